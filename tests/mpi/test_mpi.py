"""knaphull-mpi, with every rank on this machine."""

import json
import os
import resource
import signal

import pytest
from programs import (
    CASES,
    LONG,
    MEDIUM,
    PAPER,
    answer,
    children_of,
    mpirun,
    output_of,
    run,
    started,
    units_in,
    wait_until,
)


def files(name):
    return ["--output", f"{name}.out", "--certificate", f"{name}.proof"]


def assert_same_files(folder):
    for kind in ("out", "proof"):
        assert (folder / f"ranks.{kind}").read_bytes() == (folder / f"threads.{kind}").read_bytes()


@pytest.mark.parametrize(
    "ranks, problem",
    [
        (1, PAPER),
        (3, [MEDIUM]),
        (2, ["-", "--method", "brimkov", "--epsilon", "1/99", "--arithmetic", "exact"]),
        (3, ["--weights", "4,6", "--capacity", "47", "--relation", "="]),
        (2, [*PAPER, "--onto", "x1 - x2"]),
    ],
)
def test_the_files_are_those_of_knaphull(tmp_path, ranks, problem):
    settings = {"cwd": tmp_path, "input": '{"weights": [4, 5], "capacity": 47}'}
    answer("vertices", *problem, *files("threads"), **settings)
    output_of(*mpirun(ranks), "vertices", *problem, *files("ranks"), **settings)
    assert_same_files(tmp_path)


@pytest.mark.parametrize(
    "command, problem",
    [
        ("vertices", "--weights 31,-57,83 --relation = --capacity -5 --modulus 101 --upper 60"),
        ("generators", "--weights 31,-57,83 --relation = --capacity -5 --modulus 101"),
        ("generators", "-"),
    ],
)
def test_workers_get_congruences_and_generators(tmp_path, command, problem):
    given = '{"points": [["1/2", 0, 0], [40, "7/3", 5]], "rays": [[3, 5, 0]], "lines": [[1, 1, 7]]}'
    settings = {"cwd": tmp_path, "input": given}
    answer(command, *problem.split(), *files("threads"), **settings)
    output_of(*mpirun(3), command, *problem.split(), *files("ranks"), **settings)
    assert (tmp_path / "ranks.out").read_text()
    assert_same_files(tmp_path)


@pytest.mark.parametrize(
    "arguments, status, cause",
    [
        (["facets", *PAPER], 2, "must be a command (vertices, generators)"),
        (["vertices", *PAPER, "--relation", ">="], 2, "unbounded"),
        (["vertices", MEDIUM, "--certificate", "/dev/full"], 2, "No space left"),
        (["vertices", LONG, "--time-limit", "0.1"], 3, "time limit"),
    ],
)
def test_a_failure_ends_every_rank_and_is_reported_once(arguments, status, cause):
    result = run(*mpirun(3), *arguments)
    assert (result.returncode, result.stdout, result.stderr.count(cause)) == (status, "", 1)


def test_a_workers_interrupt_reaches_rank_0(tmp_path):
    with started(*mpirun(3), "vertices", LONG, "--checkpoint", tmp_path) as job:
        wait_until(lambda: len(units_in(tmp_path)) > 3)
        os.kill(rank_of(job, 2), signal.SIGTERM)
        output, errors = job.communicate()
    assert (job.returncode, output) == (3, "")
    assert "rank 2: interrupted" in errors


@pytest.mark.parametrize("rank", [0, 1])
def test_a_lack_of_memory_ends_every_rank(tmp_path, rank):
    with started(*mpirun(2), "vertices", LONG, "--checkpoint", tmp_path) as job:
        wait_until(lambda: units_in(tmp_path))
        resource.prlimit(rank_of(job, rank), resource.RLIMIT_DATA, (1, 1))
        output, errors = job.communicate()
    assert (job.returncode, output) == (3, "")
    assert "out of memory" in errors


def test_an_mpi_without_threads_is_refused():
    *launcher, program = mpirun(2)
    preload = "LD_PRELOAD=" + os.environ["KNAPHULL_SINGLE_THREADED_MPI"]
    result = run(*launcher, "-x", preload, program, "vertices", *PAPER)
    assert (result.returncode, result.stdout) == (3, "")
    assert result.stderr.count("does not grant MPI_THREAD_SERIALIZED") == 1


def rank_of(job, rank):
    def has_rank(child):
        with open(f"/proc/{child}/environ", "rb") as environment:
            return f"OMPI_COMM_WORLD_RANK={rank}".encode() in environment.read().split(b"\0")

    return next(filter(has_rank, children_of(job)))


def test_a_run_whose_rank_was_killed_resumes(tmp_path):
    # Nobody reads this FIFO, so the first run cannot end before the kill.
    os.mkfifo(tmp_path / "stalled")
    stalled = os.open(tmp_path / "stalled", os.O_RDONLY | os.O_NONBLOCK)
    command = [*mpirun(3), "vertices", MEDIUM, "--checkpoint", "kept"]
    with started(*command, "--certificate", "stalled", cwd=tmp_path) as job:
        wait_until(lambda: units_in(tmp_path / "kept"))
        os.kill(rank_of(job, 1), signal.SIGKILL)
        assert job.communicate()[0] == "" and job.returncode != 0
    os.close(stalled)

    saved = units_in(tmp_path / "kept")
    output_of(*command, *files("ranks"), cwd=tmp_path)
    finished = units_in(tmp_path / "kept")
    assert saved.items() < finished.items()
    answer("vertices", MEDIUM, *files("threads"), cwd=tmp_path)
    assert_same_files(tmp_path)
    answer("vertices", MEDIUM, "--checkpoint", tmp_path / "kept")
    assert units_in(tmp_path / "kept") == finished


def test_long_messages_arrive_whole(tmp_path):
    # The first problem passes the size of one piece, and so does the data of the second's search.
    problem = {"weights": [1, 1, 4, 4], "capacity": 3, "upper": [2, "LONG", "LONG", "LONG"]}
    text = json.dumps(problem).replace('"LONG"', "9" * 99_000)
    (tmp_path / "long.json").write_text(text)
    found = output_of(*mpirun(3), "vertices", tmp_path / "long.json")
    assert found == "0 0 0 0\n0 3 0 0\n2 0 0 0\n2 1 0 0\n"
    large = CASES / "large" / "millions-7.json"
    assert output_of(*mpirun(3), "vertices", large) == answer("vertices", large)
