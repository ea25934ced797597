"""The command line of knaphull-check-formal is that of knaphull-check, but for triangulations."""

import os
import subprocess
from pathlib import Path

import pytest

BIN = Path(os.environ["KNAPHULL_BIN"])
EXAMPLES = Path(__file__).resolve().parents[2] / "certs" / "examples"
PAPER = EXAMPLES / "vertices-adaptive.cert"
RESULT = "0 0\n0 9\n3 7\n8 3\n11 0\n"
ROWS = "knaphull-rows 1\nvariables 2\nlower 0 0\nupper * *\nconstraint <= 47 | 4 5\n"
KNAPSACK = ["--weights", "4,5", "--capacity", "47"]


def run(program, *arguments, text="", stdout=subprocess.PIPE):
    return subprocess.run([BIN / program, *arguments], input=text, stdout=stdout,
                          stderr=subprocess.PIPE, text=True, timeout=120)


def formal(*arguments, **options):
    return run("knaphull-check-formal", *arguments, **options)


@pytest.mark.parametrize("example", sorted(EXAMPLES.glob("*.cert")), ids=lambda path: path.stem)
def test_example_is_proved_unless_it_has_a_triangulation(example):
    done = formal(example, "--result", example.with_suffix(".result"))
    if "\nhull " in example.read_text():
        assert done.returncode == 1 and "not covered by the theorem" in done.stdout
    else:
        assert (done.returncode, done.stdout) == (0, run("knaphull-check", example).stdout)


def test_a_hull_section_is_refused_after_a_vertex_claim():
    text = (EXAMPLES / "facets.cert").read_text().replace("claim facets", "claim vertices")
    assert run("knaphull-check", "-", text=text).returncode == 0
    done = formal("-", text=text)
    assert done.returncode == 1 and "not covered by the theorem" in done.stdout


@pytest.mark.parametrize("status, flags, text", [
    (0, ["--print-result", "--threads", "4"], ""),
    (0, ["--weights=04, 5", "--capacity=047", "--relation=<=", "--upper", "inf,"], ""),
    (0, ["--problem", "-"], ROWS.replace("4 5\n", " 1:4 2:5\r\n")),
    (0, ["--result", "-"], RESULT),
    (0, ["--max-cells", str(2**63 - 1), "--max-sweep-nodes", str(2**63 - 1)], ""),
    (1, ["--weights", "5,4", "--capacity", "47"], ""),
    (1, ["--weights", "4,5", "--capacity", str(2**64 + 47), "--print-result"], ""),
    (1, [*KNAPSACK, "--relation", "="], ""),
    (1, [*KNAPSACK, "--upper", "*,6"], ""),
    (1, ["--problem", "-"], ROWS.replace("lower 0 0", "lower 0 1")),
    (1, ["--problem", "-"], ROWS + "constraint <= 99 | 1 0\n"),
    (1, ["--result", "-"], RESULT.replace("3 7\n", "")),
    (1, ["--result", "-"], RESULT[:-1]),
    (2, ["--problem", "-"], ROWS + "claim vertices\n"),
    (2, ["--problem", "-"], ROWS[:-1]),
    (2, ["--problem", "-", "--result", "-"], ""),
    (2, [PAPER], ""),
    (2, ["--fast"], ""),
    (2, ["--threads"], ""),
    (2, ["--threads", "-1"], ""),
    (2, ["--max-rows", str(2**63)], ""),
    (2, ["--upper", "4,5"], ""),
    (2, ["--weights", "4,0x5", "--capacity", "47"], ""),
    (2, [*KNAPSACK, "--capacity", "48"], ""),
    (2, [*KNAPSACK, "--relation", "<"], ""),
    (2, [*KNAPSACK, "--upper", "1,1,1"], ""),
    (2, [*KNAPSACK, "--problem", "x"], ""),
    (2, ["--result", EXAMPLES / "missing"], ""),
    (2, ["--result", EXAMPLES], ""),
])
def test_flags_mean_the_same(status, flags, text):
    done = formal(PAPER, *flags, text=text)
    reference = run("knaphull-check", PAPER, *flags, text=text)
    assert (done.returncode, reference.returncode) == (status, status)
    assert done.stdout == reference.stdout
    assert done.stderr.replace("knaphull-check-formal", "knaphull-check") == reference.stderr


@pytest.mark.parametrize("limit", ["digits", "rows", "depth", "cells", "sweep-nodes",
                                   "coordinates", "words"])
def test_each_limit_starts_at_the_same_value(limit):
    flag = f"--max-{limit}"
    least = next(value for value in range(200)
                 if run("knaphull-check", PAPER, flag, str(value)).returncode == 0)
    assert formal(PAPER, flag, str(least)).returncode == 0
    refused = formal(PAPER, flag, str(least - 1))
    assert refused.returncode == 1 and flag in refused.stdout


def test_help_lists_the_same_limits():
    def limits(program):
        return run(program, "--help").stdout.split("Limits")[1]
    assert limits("knaphull-check-formal") == limits("knaphull-check")


def test_a_full_disk_is_no_success():
    with open("/dev/full", "w") as full:
        assert formal(PAPER, stdout=full).returncode == 2


def test_a_deep_cover_needs_no_stack():
    depth = 100_000
    text = (f"knaphull-certificate 1\nvariables 1\nlower 0\nupper {depth}\nclaim vertices\n"
            + "".join(f"split 1 {t}\n" for t in reversed(range(depth)))
            + "sweep 0 0 1\npoint 0\n" + "mirror 1\n" * (depth - 1)
            + f"sweep 0 0 1\npoint {depth}\nvertex 0 |\nvertex {depth} |\nend\n")
    assert formal("-", "--print-result", text=text).stdout == f"0\n{depth}\n"


def test_many_candidates_need_no_stack():
    """All the integers from 0 to `last` are candidates, and all but the two ends are rejected."""
    last = 300_000
    text = (f"knaphull-certificate 1\nvariables 1\nlower 0\nupper {last}\nclaim vertices\n"
            + "".join(f"split 1 {x}\nsweep 0 0 1\npoint {x}\n" for x in range(last))
            + f"sweep 0 0 1\npoint {last}\nvertex 0 |\n"
            + "".join(f"reject {x} | 1 | {x - 1} | 1 | {x + 1}\n" for x in range(1, last))
            + f"vertex {last} |\nend\n")
    assert formal("-", "--print-result", text=text).stdout == f"0\n{last}\n"


def test_the_batch_driver_answers_each_certificate():
    good = PAPER.read_text()
    requests = "".join(f"{len(text)}\n{text}" for text in (good[:-1], good))
    statement = formal(PAPER).stdout.removeprefix("VERIFIED\n")
    assert run("formal-batch", text=requests).stdout == (
        f"REJECTED line {good.count(chr(10))}: the text is cut short\n"
        f"VERIFIED {len(RESULT)} {len(statement)}\n{RESULT}{statement}")


def test_a_lack_of_stack_is_a_message():
    zeros = " 0" * 50_000
    text = (f"knaphull-certificate 1\nvariables 50000\nlower{zeros}\nupper{zeros}\n"
            "claim vertices\nsweep 0 0 1\npoint\nvertex |\nend\n")
    assert formal("-", text=text).returncode == 0
    done = subprocess.run(["prlimit", "--stack=262144", BIN / "knaphull-check-formal", "-"],
                          input=text, capture_output=True, text=True, timeout=120)
    assert (done.returncode, done.stdout) == (2, "")
    assert "out of stack space" in done.stderr
