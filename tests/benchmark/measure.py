"""Times whole processes, under caps on time and memory."""

import contextlib
import os
import shutil
import signal
import statistics
import time
from dataclasses import dataclass
from pathlib import Path

MAX_RUNS = 200


@dataclass(frozen=True)
class Effort:
    """How much a measurement may cost."""

    cap_seconds: float
    cap_bytes: int | None
    once_above_seconds: float
    repeat_seconds: float


@dataclass(frozen=True)
class Measurement:
    """The median time of a command, with what its first run used and printed."""

    seconds: float
    status: int
    timed_out: bool
    peak_bytes: int | None
    output: bytes
    errors: str

    @property
    def finished(self) -> bool:
        return self.status == 0

    @property
    def out_of_memory(self) -> bool:
        signs = ("bad_alloc", "Cannot allocate memory", "Cannot reallocate memory")
        return not self.finished and any(sign in self.errors for sign in signs)

    @property
    def capped(self) -> bool:
        """Whether a cap ended it, so that its time is a lower bound."""
        return self.timed_out or self.out_of_memory


def run_once(command: list[str], cap_seconds: float, scratch: Path) -> tuple[float, int]:
    """The wall-clock time and the exit status. An alarm ends it, since polling would add delay."""
    create = os.O_WRONLY | os.O_CREAT | os.O_TRUNC
    with contextlib.ExitStack() as stack:
        redirections = []
        for target, name in enumerate(("stdout", "stderr"), start=1):
            descriptor = os.open(scratch / name, create, 0o600)
            stack.callback(os.close, descriptor)
            redirections.append((os.POSIX_SPAWN_DUP2, descriptor, target))
        start = time.perf_counter()
        pid = os.posix_spawnp(command[0], command, os.environ, file_actions=redirections,
                              setpgroup=0)

        def stop(*_: object) -> None:
            os.killpg(pid, signal.SIGKILL)

        try:
            signal.signal(signal.SIGALRM, stop)
            signal.setitimer(signal.ITIMER_REAL, cap_seconds)
            # Until the process is reaped below, its id cannot pass to another.
            os.waitid(os.P_PID, pid, os.WEXITED | os.WNOWAIT)
            seconds = time.perf_counter() - start
        finally:
            signal.setitimer(signal.ITIMER_REAL, 0)
            stop()
            _, status = os.waitpid(pid, 0)
    return seconds, os.waitstatus_to_exitcode(status)


def measure(command: list[str], effort: Effort, scratch: Path) -> Measurement:
    """Runs the command once under the caps, and then, unless it is slow, bare and repeatedly."""
    # A direct child would inherit this interpreter's size as its least peak. GNU time is small.
    peak_file = scratch / "peak"
    peak_file.write_text("")
    wrappers = ["time", "-q", "-f", "%M", "-o", str(peak_file)] if shutil.which("time") else []
    if effort.cap_bytes is not None:
        wrappers += ["prlimit", f"--as={effort.cap_bytes}", "--core=0"]
    first, status = run_once(wrappers + command, effort.cap_seconds, scratch)
    peak = peak_file.read_text().strip()
    output = (scratch / "stdout").read_bytes()
    errors = (scratch / "stderr").read_text(errors="replace")

    times: list[float] = []
    if first <= effort.once_above_seconds:
        while status == 0 and len(times) < MAX_RUNS and (
                len(times) < 3 or sum(times) < effort.repeat_seconds):
            seconds, status = run_once(command, effort.cap_seconds, scratch)
            times.append(seconds)
    timed_out = status != 0 and max([first, *times]) >= effort.cap_seconds
    seconds = effort.cap_seconds if timed_out else statistics.median(times or [first])
    return Measurement(seconds, status, timed_out, int(peak) * 1024 if peak else None, output,
                       errors)


def by_turns(commands: list[list[str]], effort: Effort, scratch: Path) -> list[float]:
    """The median times of quick commands. They alternate, so a change in the machine hits all."""
    rounds: list[list[float]] = []
    while len(rounds) < 3 or (len(rounds) < MAX_RUNS
                              and sum(max(times) for times in rounds) < effort.repeat_seconds):
        rounds.append([run_once(command, effort.cap_seconds, scratch)[0] for command in commands])
    return [statistics.median(times) for times in zip(*rounds)]
