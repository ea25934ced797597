"""What the end-to-end tests share: the programs, the cases and the manual."""

import os
import re
import subprocess
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

ROOT = Path(__file__).resolve().parents[2]
CASES = ROOT / "tests" / "cases"
BIN = Path(os.environ.get("KNAPHULL_BIN", ROOT / "build" / "bin"))
HAS_CGAL = os.environ.get("KNAPHULL_HAS_CGAL") != "0"

PAPER = ["--weights", "4,5", "--capacity", "47"]
PAPER_VERTICES = "0 0\n0 9\n3 7\n8 3\n11 0\n"
UNBOUNDED_CASES = sorted(
    path for path in (CASES / "unbounded").iterdir() if path.suffix != ".generators"
)
# It has many units, and is done quickly.
MEDIUM = CASES / "knapsack" / "millions-5.json"
# No test waits for the end of this one.
LONG = CASES / "large" / "millions-8.json"


def mpirun(ranks: int) -> list[str]:
    """Starts knaphull-mpi on this machine alone, over shared memory and loopback."""
    command = ["mpirun", "-n", str(ranks), "--host", f"localhost:{ranks}", "--bind-to", "none"]
    settings = {
        "pml": "ob1",
        "btl": "self,vader",
        "oob_tcp_if_include": "lo",
        "odls_base_sigkill_timeout": "0",
    }
    for name, value in settings.items():
        command += ["--mca", name, value]
    return command + ["--allow-run-as-root"] * (os.geteuid() == 0) + [str(BIN / "knaphull-mpi")]


def run(*command: object, **settings: Any) -> "subprocess.CompletedProcess[str]":
    defaults: dict[str, Any] = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE}
    return subprocess.run(list(map(str, command)), text=True, timeout=600, **(defaults | settings))


def knaphull(*arguments: object, **settings: Any) -> "subprocess.CompletedProcess[str]":
    return run(BIN / "knaphull", *arguments, **settings)


def output_of(*command: object, **settings: Any) -> str:
    """The standard output of a command that must succeed."""
    result = run(*command, **settings)
    assert result.returncode == 0, f"{command}:\n{result.stdout}{result.stderr}"
    return result.stdout


def answer(*arguments: object, **settings: Any) -> str:
    return output_of(BIN / "knaphull", *arguments, **settings)


def proved_by(certificate: Path) -> str:
    return output_of(BIN / "knaphull-check", certificate, "--print-result")


@contextmanager
def started(*command: object, **settings: Any) -> Iterator["subprocess.Popen[str]"]:
    """A running process, which does not outlive the block."""
    defaults: dict[str, Any] = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE}
    with subprocess.Popen(list(map(str, command)), text=True, **(defaults | settings)) as process:
        try:
            yield process
        finally:
            process.terminate()


def wait_until(condition: Callable[[], object]) -> None:
    deadline = time.monotonic() + 120
    while not condition():
        assert time.monotonic() < deadline, "the awaited state never came"
        time.sleep(0.005)


def children_of(process: "subprocess.Popen[str]") -> list[int]:
    children = []
    for status in Path("/proc").glob("[0-9]*/status"):
        try:
            if f"\nPPid:\t{process.pid}\n" in status.read_text(errors="replace"):
                children.append(int(status.parent.name))
        except OSError:
            continue
    return sorted(children)


def units_in(checkpoint: Path) -> dict[str, tuple[int, int]]:
    """A unit's entry changes when it is written again."""
    files = checkpoint.glob("*.unit")
    return {file.name: (file.stat().st_ino, file.stat().st_mtime_ns) for file in files}


def table(name: str) -> list[list[str]]:
    return [line.split("\t") for line in (CASES / name).read_text().splitlines()[1:]]


def examples(language: str, pages: list[Path] | None = None) -> dict[str, list[str]]:
    """The manual's code blocks in one language, by page."""
    pages = pages or [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
    pattern = re.compile(rf"^```{language}\n(.*?)^```$", re.MULTILINE | re.DOTALL)
    blocks = {page.name: pattern.findall(page.read_text()) for page in pages if page.exists()}
    return {page: found for page, found in blocks.items() if found}
