"""Limits, signals, progress and checkpoints."""

import os
import pty
import resource
import signal
import subprocess

import pytest
from kill_and_resume import kill_and_resume
from programs import BIN, LONG, MEDIUM, PAPER, answer, knaphull, started, units_in, wait_until

PROGRAM = BIN / "knaphull"
FILES = ["--output", "out", "--certificate", "proof"]


@pytest.fixture(scope="module")
def undisturbed(tmp_path_factory):
    folder = tmp_path_factory.mktemp("undisturbed")
    answer("vertices", MEDIUM, *FILES, cwd=folder)
    return results(folder)


def results(folder):
    return (folder / "out").read_bytes(), (folder / "proof").read_bytes()


def resume(folder, **settings):
    return knaphull("vertices", MEDIUM, *FILES, "--checkpoint", "a/b", cwd=folder, **settings)


def test_time_limit(tmp_path):
    result = knaphull("vertices", LONG, "--time-limit", 0.05, "--certificate", tmp_path / "proof")
    assert (result.returncode, result.stdout) == (3, "")
    assert result.stderr == "knaphull: the time limit was reached\n"
    assert list(tmp_path.iterdir()) == []


def test_time_limit_while_the_input_never_comes():
    with started(PROGRAM, "vertices", "-", "--time-limit", 0.01, stdin=subprocess.PIPE) as run:
        assert run.wait(timeout=120) == 3
        assert "time limit" in run.stderr.read()


@pytest.mark.parametrize("number", [signal.SIGINT, signal.SIGTERM, signal.SIGKILL])
def test_signals_leave_only_the_checkpoint(tmp_path, number):
    with started(PROGRAM, "vertices", LONG, *FILES, "--checkpoint", "kept", cwd=tmp_path) as run:
        wait_until(lambda: units_in(tmp_path / "kept"))
        run.send_signal(number)
        output, errors = run.communicate()
    if number != signal.SIGKILL:
        assert (run.returncode, output) == (3, "")
        assert errors.startswith("knaphull: interrupted") and errors.count("\n") == 1
    # A file system that has no nameless files keeps hidden ones after SIGKILL.
    assert [file.name for file in tmp_path.glob("[!.]*")] == ["kept"]


def test_lack_of_memory():
    def on_a_small_machine():
        resource.setrlimit(resource.RLIMIT_DATA, (24 << 20, 24 << 20))

    result = knaphull("vertices", LONG, "--threads", 1, preexec_fn=on_a_small_machine)
    assert (result.returncode, result.stdout, result.stderr) == (3, "", "knaphull: out of memory\n")


def test_progress_on_a_terminal_is_erased_at_the_end():
    screen, terminal = pty.openpty()
    with started(PROGRAM, "vertices", LONG, "--threads", 1, stderr=terminal) as run:
        os.close(terminal)
        shown = b""
        while b" of " not in shown:
            shown += os.read(screen, 1000)
        run.send_signal(signal.SIGINT)
        while not shown.endswith(b"\n"):
            shown += os.read(screen, 1000)
    os.close(screen)
    assert shown.startswith(b"search: ") and shown.endswith(b"\r\x1b[Kknaphull: interrupted\r\n")


def test_only_damaged_and_missing_units_are_redone(tmp_path, undisturbed):
    kept = tmp_path / "a" / "b"
    resume(tmp_path)
    before = units_in(kept)
    (kept / "search-0.unit").write_bytes((kept / "search-0.unit").read_bytes()[:-40])
    (kept / "filter-1.unit").unlink()
    assert resume(tmp_path).returncode == 0 and results(tmp_path) == undisturbed
    redone = {name for name, stamp in units_in(kept).items() if stamp != before[name]}
    assert redone == {"search-0.unit", "filter-1.unit"}

    for other in (PAPER, [MEDIUM, "--arithmetic", "exact"]):
        result = knaphull("vertices", *other, "--checkpoint", kept)
        assert result.returncode == 2 and "belongs to another problem" in result.stderr


def test_resuming_after_a_full_disk(tmp_path, undisturbed):
    def on_a_small_disk():
        resource.setrlimit(resource.RLIMIT_FSIZE, (1000, 1000))

    result = resume(tmp_path, preexec_fn=on_a_small_disk)
    assert result.returncode == 2 and "cannot write" in result.stderr
    assert resume(tmp_path).returncode == 0 and results(tmp_path) == undisturbed


def test_two_runs_share_a_checkpoint(tmp_path, undisturbed):
    with started(PROGRAM, "vertices", MEDIUM, "--checkpoint", tmp_path / "a" / "b") as rival:
        assert resume(tmp_path).returncode == 0 and results(tmp_path) == undisturbed
        assert rival.communicate()[0].encode() == undisturbed[0]


def test_kills_at_random_moments(tmp_path):
    assert len(kill_and_resume(MEDIUM, kills=8, ranks=0, seed=1, folder=tmp_path)) == 8
