"""The command line of knaphull-check, and the sample certificates."""

import os
import subprocess
from pathlib import Path

import pytest

CHECK = Path(os.environ["KNAPHULL_BIN"]) / "knaphull-check"
CERTS = Path(__file__).resolve().parents[2] / "certs"
EXAMPLES = sorted((CERTS / "examples").glob("*.cert"))
PAPER = CERTS / "examples" / "vertices-adaptive.cert"
PAPER_RESULT = "0 0\n0 9\n3 7\n8 3\n11 0\n"
PAPER_ROWS = "knaphull-rows 1\nvariables 2\nlower 0 0\nupper * *\nconstraint <= 47 | 4 5\n"
KNAPSACK = ["--weights", "4,5", "--capacity", "47"]


def check(*arguments, text=None, **options):
    options.setdefault("stdout", subprocess.PIPE)
    return subprocess.run([CHECK, *arguments], input=text, stderr=subprocess.PIPE, text=True,
                          timeout=60, **options)


@pytest.mark.parametrize("example", EXAMPLES, ids=lambda path: path.stem)
@pytest.mark.parametrize("threads", ["1", "4"])
def test_example_proves_its_result(example, threads):
    done = check(example, "--result", example.with_suffix(".result"), "--threads", threads)
    assert (done.returncode, done.stdout.split("\n")[0]) == (0, "VERIFIED")


def test_every_prefix_of_a_certificate_is_rejected():
    lines = PAPER.read_text().splitlines(keepends=True)
    for count in range(len(lines)):
        done = check("-", text="".join(lines[:count]))
        expected = f"REJECTED line {count + 1}: the text is cut short\n"
        assert (done.returncode, done.stdout) == (1, expected)


def test_the_worked_example_is_the_sample():
    table = (CERTS / "worked-example.md").read_text().split("```")[1::2]
    assert "".join(block.lstrip("\n") for block in table) == PAPER.read_text()


def test_statement_of_vertices():
    assert check(PAPER).stdout == ("VERIFIED\n"
                                   "Problem: the integer points x of dimension 2 with\n"
                                   "  4 x1 + 5 x2 <= 47\n"
                                   "  x1 >= 0, x2 >= 0\n"
                                   "Claim: their convex hull has exactly 5 vertices.\n")


def test_statement_of_an_optimum():
    text = ("knaphull-certificate 1\nvariables 4\nlower 0 * -1 *\nupper 3 9 * *\n"
            "constraint >= -7 | -1 0 1 -2\nconstraint = 0 |\nclaim linear-minimum\n"
            "objective 2 -1 | 1:-2\noptimum 3 0 0 0\nempty 3:1\nend\n")
    assert check("-", text=text).stdout == (
        "VERIFIED\n"
        "Problem: the integer points x of dimension 4 with\n"
        "  -x1 + x3 - 2 x4 >= -7\n"
        "  0 = 0\n"
        "  0 <= x1 <= 3, x2 <= 9, x3 >= -1, x4 free\n"
        "Claim: the minimum of (-2 x1 - 1) / 2 is -7/2, at (3, 0, 0, 0).\n")


@pytest.mark.parametrize("flags", [
    KNAPSACK,
    ["--weights=04, 5", "--capacity=047", "--relation=<="],
    [*KNAPSACK, "--upper", "*,null"],
    [*KNAPSACK, "--upper", "inf,"],
])
def test_the_same_problem(flags):
    done = check(PAPER, "--print-result", *flags)
    assert (done.returncode, done.stdout, done.stderr) == (0, PAPER_RESULT, "")


@pytest.mark.parametrize("flags", [
    ["--weights", "4,5", "--capacity", "48"],
    ["--weights", "5,4", "--capacity", "47"],
    ["--weights", "4,5,99", "--capacity", "47"],
    ["--weights", "4,5", "--capacity", str(2**64 + 47)],
    [*KNAPSACK, "--relation", "="],
    [*KNAPSACK, "--upper", "*,6"],
])
def test_another_problem(flags):
    done = check(PAPER, *flags)
    assert done.returncode == 1
    assert done.stdout.startswith("REJECTED because the certificate is for another problem\n")
    assert check(PAPER, "--print-result", *flags).stdout == ""


@pytest.mark.parametrize("old, new, status", [
    ("4 5", "4 5", 0),
    ("47 | 4 5\n", "047  |  1:4 2:5\r\n", 0),
    ("4 5", "4 6", 1),
    ("lower 0 0", "lower 0 1", 1),
    ("4 5\n", "4 5\nconstraint <= 3 | 1 0\n", 1),
    ("constraint <= 47 | 4 5\n", "", 1),
    ("4 5\n", "4 5\nclaim vertices\n", 2),
    ("4 5\n", "4 5", 2),
    ("rows", "certificate", 2),
])
def test_problem_file(old, new, status):
    assert check(PAPER, "--problem", "-", text=PAPER_ROWS.replace(old, new)).returncode == status


@pytest.mark.parametrize("result, line", [
    (PAPER_RESULT.replace("3 7\n", ""), 3),
    (PAPER_RESULT + "12 0\n", 6),
    (PAPER_RESULT[:-1], 5),
    ("", 1),
])
def test_another_result(result, line):
    done = check(PAPER, "--result", "-", text=result)
    assert done.returncode == 1
    assert f"proves another result: line {line} of - differs" in done.stdout


@pytest.mark.parametrize("arguments, message", [
    ([], "give one certificate"),
    ([PAPER, PAPER], "give one certificate"),
    ([PAPER, "--fast"], "unknown flag --fast"),
    ([PAPER, "--threads"], "--threads needs a value"),
    ([PAPER, "--threads", "-1"], "--threads: '-1' is not a whole number"),
    ([PAPER, "--max-rows", str(2**63)], "--max-rows"),
    ([PAPER, "--weights", "4,5"], "needs both --weights and --capacity"),
    ([PAPER, "--upper", "4,5"], "needs both --weights and --capacity"),
    ([PAPER, "--weights", "4,", "--capacity", "47"], "--weights: '' is not an integer"),
    ([PAPER, "--weights", "1:4,2:5", "--capacity", "47"], "--weights: '1:4' is not an integer"),
    ([PAPER, *KNAPSACK, "--capacity", "48"], "--capacity is given twice"),
    ([PAPER, *KNAPSACK, "--relation", "<"], "--relation"),
    ([PAPER, *KNAPSACK, "--upper", "1,1,1"], "one entry for each weight"),
    ([PAPER, *KNAPSACK, "--problem", "x"], "--problem excludes --weights"),
    (["-", "--result", "-"], "only one file"),
    ([CERTS / "missing"], "missing: No such file"),
    ([CERTS], "Is a directory"),
    ([PAPER, "--result", CERTS], "Is a directory"),
])
def test_bad_usage(arguments, message):
    done = check(*arguments, text="")
    assert (done.returncode, done.stdout) == (2, "")
    assert message in done.stderr


def test_a_full_disk_is_no_success():
    with open("/dev/full", "w") as full:
        done = check(PAPER, "--print-result", stdout=full)
    assert done.returncode == 2
    assert "cannot write" in done.stderr


def test_help_and_version():
    assert "--max-sweep-nodes" in check("--help").stdout
    assert check("--version").stdout.startswith("knaphull-check 1.")


def test_a_deep_cover_needs_no_stack():
    def certificate(depth):
        splits = "".join(f"split 1 {depth - 1 - i}\n" for i in range(depth))
        return (f"knaphull-certificate 1\nvariables 1\nlower 0\nupper {depth}\nclaim vertices\n"
                f"{splits}sweep 0 0 1\npoint 0\n" + "mirror 1\n" * (depth - 1)
                + f"sweep 0 0 1\npoint {depth}\nvertex 0 |\nvertex {depth} |\nend\n")
    assert check("-", "--print-result", text=certificate(100_000)).stdout == "0\n100000\n"
    assert "--max-depth" in check("-", "--max-depth", "99999", text=certificate(100_000)).stdout


def test_a_rows_file_has_no_version_3():
    done = check(PAPER, "--problem", "-", text=PAPER_ROWS.replace("rows 1", "rows 3"))
    assert done.returncode == 2 and "the version is not from 1 to 2" in done.stderr
