"""Both checkers reject a certificate that answers another question than the flags ask."""

import os
import subprocess
from pathlib import Path

import pytest

BIN = Path(os.environ["KNAPHULL_BIN"])
CHECKERS = [path for path in (BIN / "knaphull-check", BIN / "knaphull-check-formal")
            if path.exists()]
EXAMPLES = Path(__file__).resolve().parents[2] / "certs" / "examples"
CLAIMS = ["vertices", "facets", "generators", "maximum", "minimum"]

SMALLEST = ("knaphull-certificate 1\nvariables 2\nlower 0 0\nupper * *\nconstraint <= 47 | 4 5\n"
            "claim linear-minimum\nobjective 1 0 | 1 1\noptimum\ntighten 1 0\nempty 0 1\nend\n")
ORIGIN = "knaphull-certificate 1\nvariables 2\nlower 0 0\nupper 0 0\n"
NOTHING = "knaphull-certificate 1\nvariables 2\nlower 1 0\nupper 0 0\n"
AFFINE_CLAIMS = [
    ORIGIN + "claim linear-maximum\nobjective {}\noptimum\nempty 1\nend\n",
    NOTHING + "claim linear-maximum\nobjective {}\ninfeasible\nempty\nend\n",
    ORIGIN + "claim maximum\nsweep 0 0 1\npoint\nvertex |\nobjective 1\naffine {}\noptimum\nend\n",
    NOTHING + "claim maximum\nempty\nobjective 1\naffine {}\ninfeasible\nend\n",
]


def outcome(text, *flags):
    """The status and the first line of the output, in which the checkers must agree."""
    outcomes = set()
    for checker in CHECKERS[:1] if "\nhull " in text else CHECKERS:
        done = subprocess.run([checker, "-", *flags], input=text, capture_output=True, text=True,
                              timeout=60)
        output = done.stdout + done.stderr.removeprefix(f"{checker.name}: ")
        outcomes.add((done.returncode, output.split("\n")[0]))
    assert len(outcomes) == 1
    return outcomes.pop()


def test_a_minimum_does_not_pass_for_a_maximum():
    knapsack = ["--weights", "4,5", "--capacity", "47"]
    assert outcome(SMALLEST, *knapsack, "--claim", "minimum", "--profits", "1,1") == (0, "VERIFIED")
    assert outcome(SMALLEST, *knapsack, "--claim", "maximum") == (
        1, "REJECTED because the certificate's claim is minimum, not maximum")


@pytest.mark.parametrize("example, proved", [
    ("vertices-adaptive", "vertices"), ("facets", "facets"), ("linear-maximum", "maximum"),
    ("linear-minimum", "minimum"), ("convex-maximum", "maximum"), ("concave-minimum", "minimum"),
    ("generators-corner", "generators"), ("facets-unbounded", "facets"),
])
def test_only_its_own_claim_fits_a_certificate(example, proved):
    text = (EXAMPLES / f"{example}.cert").read_text()
    statuses = {claim: outcome(text, "--claim", claim)[0] for claim in CLAIMS}
    assert statuses == {claim: int(claim != proved) for claim in CLAIMS}


@pytest.mark.parametrize("template", AFFINE_CLAIMS)
@pytest.mark.parametrize("objective, profits, status", [
    ("1 0 | 3 4", "3, 4", 0),
    ("2 0 | 6 8", "+3,04", 0),
    ("4 0 | 2 -5", "1/2,-1.25", 0),
    ("4 0 | 2 -5", ".5,-125e-2", 0),
    ("1 0 | 1:1200", "1.2E+3,-0.", 0),
    ("1 0 | 3 4", "4,3", 1),
    ("1 0 | 3 4", "6,8", 1),
    ("1 0 | 3 4", "-3,-4", 1),
    ("1 1 | 3 4", "3,4", 1),
    ("3 0 | 1 0", "0.3333333333333333333,0", 1),
    ("1 0 | 3 0", "3", 1),
    ("1 0 | 3 4", "3,4,0", 1),
])
def test_profits_are_compared_by_value(template, objective, profits, status):
    text = template.format(objective)
    assert outcome(text, "--claim", "maximum", "--profits", profits)[0] == status


@pytest.mark.parametrize("template", AFFINE_CLAIMS)
def test_the_aim_counts_even_without_a_feasible_point(template):
    assert outcome(template.format("1 0 | 3 4"), "--claim", "minimum")[0] == 1


@pytest.mark.parametrize("text", [
    (EXAMPLES / "vertices-adaptive.cert").read_text(),
    AFFINE_CLAIMS[2].format("1 0 | 3 4\nabs").replace("objective 1", "objective 2"),
])
def test_profits_need_a_linear_objective(text):
    assert outcome(text, "--profits", "3,4") == (
        1, "REJECTED because the certificate does not have the objective of --profits")


@pytest.mark.parametrize("entry", ["", ".", "x", "1/0", "1/-2", "1.5/2", "1/2/3", "1.2.3", "--1",
                                   "1e", "e1", "1e1.5", "1e10001", "1e99999999999999999999", "0x1"])
def test_a_profit_that_is_no_number(entry):
    assert outcome(SMALLEST, "--profits", f"1,{entry}") == (
        2, f"--profits: '{entry}' is not an integer, a fraction or a decimal")


def test_an_unknown_claim():
    status, message = outcome(SMALLEST, "--claim", "max")
    assert status == 2 and message.startswith("--claim: 'max' is not vertices")


def no_point(lower, upper):
    """A certificate for these bounds, and a row that never holds."""
    return (f"knaphull-certificate 1\nvariables 2\nlower {lower}\nupper {upper}\n"
            "constraint <= -1 | 0 0\nclaim vertices\nempty 1\nend\n")


@pytest.mark.parametrize("flags, upper, status", [
    (["--binary"], "1 1", 0),
    (["--binary"], "1 *", 1),
    ([], "1 1", 1),
    (["--upper", "3"], "3 3", 0),
    (["--upper", "3"], "3 *", 1),
    (["--upper", "*"], "* *", 0),
    (["--upper", "0,5", "--binary"], "0 1", 0),
])
def test_bounds_of_a_knapsack(flags, upper, status):
    knapsack = ["--weights", "0,0", "--capacity", "-1"]
    assert outcome(no_point("0 0", upper), *knapsack, *flags)[0] == status


@pytest.mark.parametrize("flags, lower, upper, status", [
    (["--binary"], "0 1", "1 1", 0),
    (["--binary"], "0 0", "1 1", 1),
    (["--upper", "3"], "* 1", "3 2", 0),
    (["--upper", "3"], "* 1", "3 3", 1),
    (["--upper", "3,2"], "* 1", "3 2", 2),
])
def test_a_files_own_bounds_hold_too(tmp_path, flags, lower, upper, status):
    rows = tmp_path / "problem.rows"
    rows.write_text("knaphull-rows 1\nvariables 2\nlower * 1\nupper * 2\nconstraint <= -1 |\n")
    assert outcome(no_point(lower, upper), "--problem", rows, *flags)[0] == status


def test_bounds_alone_are_no_problem():
    assert outcome(SMALLEST, "--binary") == (
        2, "a problem given by flags needs both --weights and --capacity")


@pytest.mark.parametrize("flags, status", [
    (["--capacity", "1", "--relation", "=", "--modulus", "5"], 0),
    (["--capacity", "1", "--relation", "=", "--modulus", "6"], 1),
    (["--capacity", "6", "--relation", "=", "--modulus", "5"], 1),
    (["--capacity", "1", "--relation", "="], 1),
    (["--capacity", "1", "--modulus", "5"], 2),
    (["--capacity", "1", "--relation", "=", "--modulus", "0"], 2),
])
def test_a_congruence_is_bound_as_it_was_stated(flags, status):
    text = (EXAMPLES / "generators-corner.cert").read_text()
    for checker in CHECKERS:
        done = subprocess.run([checker, "-", "--weights", "1,2,3,4", *flags], input=text,
                              capture_output=True, text=True, timeout=60)
        assert done.returncode == status


@pytest.mark.parametrize("old, new, status", [
    ("", "", 0),
    ("given-point 2 | 1 1", "given-point 2 | 1 3", 1),
    ("given-point 2 | 1 1", "given-point 3 | 1 1", 1),
    ("given-ray 2 1", "given-line 2 1", 1),
    ("given-ray 2 1\n", "", 1),
])
def test_generators_are_bound_as_they_were_stated(tmp_path, old, new, status):
    stated = ("knaphull-rows 2\nvariables 2\nlower * *\nupper * *\ngiven-point 2 | 1 1\n"
              "given-ray 1 3\ngiven-ray 2 1\n")
    rows = tmp_path / "problem.rows"
    rows.write_text(stated.replace(old, new))
    assert outcome((EXAMPLES / "generators-given.cert").read_text(), "--problem", rows)[0] == status
