"""Each confirmed case, through knaphull and then knaphull-check."""

import hashlib
import json

import pytest
from programs import CASES, UNBOUNDED_CASES, answer, proved_by, table


def certified(tmp_path, *arguments):
    """knaphull-check does the verifying, so that each certificate is checked only once."""
    text = answer(*arguments, "--no-verify", "--certificate", tmp_path / "proof")
    assert proved_by(tmp_path / "proof") == text
    return text


@pytest.mark.parametrize("case, size, digest", table("digests.tsv"), ids=lambda cell: cell[:32])
def test_vertices(tmp_path, case, size, digest):
    text = certified(tmp_path, "vertices", CASES / f"{case}.json")
    assert (len(text), hashlib.sha256(text.encode()).hexdigest()) == (int(size), digest)


@pytest.mark.parametrize("case, facets", [(r[0], r[2]) for r in table("counts.tsv") if r[2] != "-"])
def test_facets(tmp_path, case, facets):
    assert certified(tmp_path, "facets", CASES / f"{case}.json").count("<=") == int(facets)


@pytest.mark.parametrize("case", UNBOUNDED_CASES, ids=lambda path: path.name)
def test_generators(tmp_path, case):
    assert certified(tmp_path, "generators", case) == case.with_suffix(".generators").read_text()


@pytest.mark.parametrize(
    "order, rhs, vertices, facets", [row for row in table("corners.tsv") if int(row[0]) <= 14]
)
def test_corner_polyhedra(tmp_path, order, rhs, vertices, facets):
    problem = tmp_path / "corner.json"
    answer("generate", "--corner", order, "--rhs", rhs, "--output", problem)
    text = certified(tmp_path, "generators", problem)
    assert (text.count("vertex"), text.count("ray")) == (int(vertices), int(order) - 1)
    assert certified(tmp_path, "facets", problem).count("<=") == int(facets)


@pytest.mark.parametrize("case, command, objective, value", table("optima.tsv"))
def test_optima(tmp_path, case, command, objective, value):
    given = [] if objective == "-" else ["--objective", objective]
    text = certified(tmp_path, command, CASES / f"{case}.json", *given)
    assert text.splitlines()[0] == (value if value == "infeasible" else f"value {value}")


def test_json_survives_a_reader_that_has_only_doubles():
    case = CASES / "knapsack" / "word-edge-128"
    document = json.loads(answer("vertices", f"{case}.json", "--format", "json"), parse_int=float)
    lines = [" ".join(str(int(x)) for x in vertex) for vertex in document["vertices"]]
    assert lines == case.with_suffix(".vertices").read_text().splitlines()
