"""Where the answer and the certificate may go, and what a failed write leaves behind."""

import os
import resource
import stat

import pytest
from programs import (
    BIN,
    CASES,
    PAPER,
    PAPER_VERTICES,
    answer,
    knaphull,
    output_of,
    proved_by,
    started,
)

# Its answer is longer than SMALL_DISK, and its certificate is much longer.
WORDY = CASES / "knapsack" / "digits-2-100.json"
SMALL_DISK = 10_000
# This is refused as soon as the work starts, so another complaint must have come before.
UNBOUNDED = [*PAPER, "--relation", ">="]


def on_a_small_disk():
    resource.setrlimit(resource.RLIMIT_FSIZE, (SMALL_DISK, SMALL_DISK))


def contents(folder):
    return {file.name: file.read_text() for file in folder.iterdir()}


def assert_refused(result, cause):
    assert result.returncode == 2 and cause in result.stderr and not result.stdout


def test_files_are_replaced_and_keep_their_permissions(tmp_path):
    (tmp_path / "out").write_text("old")
    (tmp_path / "out").chmod(0o640)
    assert answer("vertices", *PAPER, "--output", "out", "--certificate", "c", cwd=tmp_path) == ""
    assert (tmp_path / "out").read_text() == proved_by(tmp_path / "c") == PAPER_VERTICES
    assert stat.S_IMODE((tmp_path / "out").stat().st_mode) == 0o640
    assert sorted(contents(tmp_path)) == ["c", "out"]


def test_a_symbolic_link_is_followed_even_to_a_new_file(tmp_path):
    (tmp_path / "link").symlink_to("real")
    answer("vertices", *PAPER, "--output", tmp_path / "link")
    assert (tmp_path / "link").is_symlink() and (tmp_path / "real").read_text() == PAPER_VERTICES


def test_a_fifo_is_written_not_replaced(tmp_path):
    os.mkfifo(tmp_path / "fifo")
    with started(BIN / "knaphull", "vertices", *PAPER, "--certificate", tmp_path / "fifo") as run:
        assert proved_by(tmp_path / "fifo") == run.communicate()[0] == PAPER_VERTICES
    assert (tmp_path / "fifo").is_fifo()


@pytest.mark.parametrize("name", ["-", "/dev/stdout", "/dev/fd/1"])
def test_standard_output_by_any_name(tmp_path, name):
    (tmp_path / "log").write_text("before\n")
    with open(tmp_path / "log", "a") as log:
        knaphull("vertices", *PAPER, "--output", name, stdout=log)
    assert (tmp_path / "log").read_text() == "before\n" + PAPER_VERTICES
    proof = answer("vertices", *PAPER, "--certificate", name, "--output", "/dev/null")
    assert output_of(BIN / "knaphull-check", "-", "--print-result", input=proof) == PAPER_VERTICES
    assert_refused(knaphull("vertices", *PAPER, "--certificate", name), "the same file")


def test_both_may_go_to_the_null_device():
    assert answer("vertices", *PAPER, "--output", "/dev/null", "--certificate", "/dev/null") == ""
    assert stat.S_ISCHR(os.stat("/dev/null").st_mode)


@pytest.mark.parametrize("option", ["--output", "--certificate"])
@pytest.mark.parametrize(
    "path, cause",
    [("absent/file", "No such file"), ("absent/", "No such file"), (".", "Is a directory")],
)
def test_an_unwritable_file_is_found_before_the_work(tmp_path, option, path, cause):
    assert_refused(knaphull("vertices", *UNBOUNDED, option, path, cwd=tmp_path), f"{path}: {cause}")


@pytest.mark.parametrize(
    "line, cause",
    [
        ("vertices problem --output problem", "would overwrite the input"),
        ("vertices problem --certificate link", "would overwrite the input"),
        ("vertices - --output ./problem", "would overwrite the input"),
        ("audit problem --claimed claims --output claims", "would overwrite the input"),
        ("vertices problem --output new --certificate ./new", "the same file"),
    ],
)
def test_nothing_is_overwritten_by_mistake(tmp_path, line, cause):
    (tmp_path / "problem").write_text('{"weights": [4, 5], "capacity": 47}')
    (tmp_path / "claims").write_text(PAPER_VERTICES)
    (tmp_path / "link").symlink_to("problem")
    before = contents(tmp_path)
    with open(tmp_path / "problem") as problem:
        assert_refused(knaphull(*line.split(), cwd=tmp_path, stdin=problem), cause)
    assert contents(tmp_path) == before


@pytest.mark.parametrize(
    "options, cause",
    [
        ("--output old", "cannot write old: File too large"),
        ("--output new --certificate old", "cannot write old: File too large"),
        ("--output old --certificate /dev/full", "cannot write /dev/full: No space left"),
        ("--output /dev/full", "cannot write /dev/full: No space left"),
    ],
)
def test_a_full_disk_leaves_the_old_files(tmp_path, options, cause):
    (tmp_path / "old").write_text("old")
    result = knaphull("vertices", WORDY, *options.split(), cwd=tmp_path, preexec_fn=on_a_small_disk)
    assert_refused(result, cause)
    assert contents(tmp_path) == {"old": "old"}


def test_a_full_disk_leaves_no_part_of_a_redirected_answer(tmp_path):
    (tmp_path / "log").write_text("before\n")
    with open(tmp_path / "log", "a") as log:
        result = knaphull("vertices", WORDY, stdout=log, preexec_fn=on_a_small_disk)
    assert_refused(result, "cannot write standard output")
    assert contents(tmp_path) == {"log": "before\n"}


@pytest.mark.parametrize("options", ["", "--certificate - --output out"])
def test_a_closed_pipe(tmp_path, options):
    reader, writer = os.pipe()
    os.close(reader)
    result = knaphull("vertices", *PAPER, *options.split(), stdout=writer, cwd=tmp_path)
    os.close(writer)
    assert_refused(result, "standard output: its reader has closed the pipe")
    assert contents(tmp_path) == {}


def test_closed_standard_streams(tmp_path):
    assert_refused(knaphull("vertices", *PAPER, preexec_fn=lambda: os.close(1)), "standard output")
    answer("vertices", *PAPER, "--output", tmp_path / "out", preexec_fn=lambda: os.close(2))
    assert contents(tmp_path) == {"out": PAPER_VERTICES}
