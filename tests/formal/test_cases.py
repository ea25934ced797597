"""Both checkers accept knaphull's certificates for the confirmed cases, and prove the known answer.

With KNAPHULL_LARGE=1 the slow cases run too, which takes minutes.
"""

import csv
import hashlib
import os
import subprocess
from pathlib import Path

import pytest

BIN = Path(os.environ["KNAPHULL_BIN"])
CASES = Path(__file__).resolve().parents[1] / "cases"
PAPER_METHODS = ["brimkov", "hayes-larman"]

# The paper's methods visit every box, so they suit few items and short numbers.
QUICK_FOR_THE_PAPER = [
    "all-too-heavy", "common-factor", "epsilon-counterexample", "fibonacci-5-100", "fibonacci-8-60",
    "millions-2", "millions-3", "one-item", "one-item-too-heavy", "paper-example", "past-double",
    "rubin-10", "thousands-3", "thousands-4", "word-edge-64", "word-edge-128", "zero-capacity",
]
SLOW_FOR_THE_PAPER = ["digits-2-100", "millions-4", "rubin-100", "word-edge-63"]

large = pytest.mark.skipif(not os.environ.get("KNAPHULL_LARGE"), reason="set KNAPHULL_LARGE=1")


def table(name):
    with open(CASES / name, newline="") as rows:
        return list(csv.DictReader(rows, delimiter="\t"))


DIGESTS = {row["case"]: row["sha256"] for row in table("digests.tsv")}


def run(program, *arguments):
    done = subprocess.run([BIN / program, *arguments], capture_output=True, timeout=3600)
    assert done.returncode == 0, done.stdout[:200] + done.stderr
    return done.stdout


@pytest.fixture
def certified(tmp_path):
    """Runs a knaphull command, and returns its output once both checkers have proved it."""
    certificate, result = tmp_path / "proof.cert", tmp_path / "result.txt"

    def answer(*arguments):
        result.write_bytes(run("knaphull", *arguments, "--no-verify", "--certificate", certificate))
        statement = run("knaphull-check", certificate, "--result", result)
        assert run("knaphull-check-formal", certificate, "--result", result) == statement
        certificate.unlink()
        return result.read_bytes()

    return answer


@pytest.mark.parametrize("case, method", [
    *((case, "adaptive") for case in DIGESTS),
    *((f"knapsack/{name}", method) for name in QUICK_FOR_THE_PAPER for method in PAPER_METHODS),
    *(pytest.param(f"knapsack/{name}", method, marks=large)
      for name in SLOW_FOR_THE_PAPER for method in PAPER_METHODS),
])
def test_vertices(certified, case, method):
    output = certified("vertices", CASES / f"{case}.json", "--method", method)
    assert hashlib.sha256(output).hexdigest() == DIGESTS[case]


@pytest.mark.parametrize("total", [2, 12, 30, pytest.param(50, marks=large)])
def test_partitions(certified, total):
    counts = {row["case"]: int(row["vertices"]) for row in table("counts.tsv")}
    weights = ",".join(map(str, range(2, total + 1)))
    output = certified("vertices", "--weights", weights, "--capacity", str(total))
    assert output.count(b"\n") == counts[f"partitions-{total}"]


QUICK_TERRAIN = ["ball-3-20-1000", "birkhoff-5", "cross-5", "cuts-6", "matching-6", "orderings-5",
                 "permutahedron-6", "stable-12", "subset-sum-20", "tours-6", "transport-3-3"]


@pytest.mark.parametrize("row", [
    pytest.param(row, id=row["case"], marks=() if row["case"] in QUICK_TERRAIN else large)
    for row in table("terrain.tsv")
    if row["facets"] != "-" and row["case"] not in ("cuts-7", "cross-8")
])
def test_facets(certified, row):
    output = certified("facets", CASES / "terrain" / f"{row['case']}.json")
    assert output.count(b"<=") == int(row["facets"])


@pytest.mark.parametrize("expected", sorted(CASES.glob("unbounded/*.generators")),
                         ids=lambda path: path.stem)
def test_generators(certified, expected):
    problem = next(path for path in expected.parent.glob(f"{expected.stem}.*") if path != expected)
    assert certified("generators", problem) == expected.read_bytes()
    assert (certified("facets", problem) == b"") == (expected.read_bytes() == b"")


@pytest.mark.parametrize("row", [
    pytest.param(row, id=f"{row['order']}-{row['rhs']}",
                 marks=large if int(row["order"]) > 12 else ())
    for row in table("corners.tsv")
])
def test_corner_polyhedra(certified, row):
    corner = ["--weights", ",".join(map(str, range(1, int(row["order"])))), "--relation", "=",
              "--capacity", row["rhs"], "--modulus", row["order"]]
    assert certified("generators", *corner).count(b"vertex") == int(row["vertices"])
    assert certified("facets", *corner).count(b"<=") == int(row["facets"])


@large
@pytest.mark.parametrize("problem", sorted(CASES.glob("large/*.json")), ids=lambda path: path.stem)
def test_large_vertices(certified, problem):
    assert certified("vertices", problem).startswith(b"0 0 0 ")


@pytest.mark.parametrize("row", table("optima.tsv"), ids=lambda row: row["case"])
def test_optimum(certified, row):
    objective = [] if row["objective"] == "-" else ["--objective", row["objective"]]
    output = certified(row["command"], CASES / f"{row['case']}.json", *objective)
    expected = "infeasible" if row["value"] == "infeasible" else f"value {row['value']}"
    assert output.decode().splitlines()[0] == expected


@pytest.mark.parametrize("row", [
    pytest.param(row, id=row["name"], marks=large if row["name"] == "rank-24-24" else ())
    for row in table("convex.tsv")
])
def test_convex_optimum_by_bounding(certified, row):
    output = certified(row["command"], CASES / "convex" / f"{row['name']}.json")
    assert output.decode().splitlines()[0] == f"value {row['value']}"


@pytest.mark.parametrize("row", [
    pytest.param(row, id=row["name"], marks=large if int(row["facets"]) > 900 else ())
    for row in table("shadows.tsv")
])
def test_shadow(certified, row):
    problem = CASES / "shadows" / f"{row['name']}.json"
    assert hashlib.sha256(certified("vertices", problem)).hexdigest().startswith(row["sha256"])
    assert certified("facets", problem).count(b"<=") == int(row["facets"])
