"""Unbounded hulls, congruences and given generators, through each command and format."""

import json

import pytest
from programs import PAPER, PAPER_VERTICES, UNBOUNDED_CASES, answer, knaphull, proved_by, units_in

COVERING = ["--weights", "3,5", "--relation", ">=", "--capacity", "11"]
MODULAR = ["--weights", "-1,2", "--relation", "=", "--capacity", "-3", "--modulus", "7"]
each_case = pytest.mark.parametrize("case", UNBOUNDED_CASES, ids=lambda path: path.name)


@each_case
def test_each_format_describes_the_same_hull(case):
    expected = case.with_suffix(".generators").read_text()
    found = json.loads(answer("generators", case, "--format", "json"))
    keys = {"vertex": "vertices", "ray": "rays", "line": "lines"}
    lines = [" ".join(map(str, [word, *x])) for word, key in keys.items() for x in found[key]]
    assert lines == expected.splitlines()
    files = [answer("generators", case, "--format", name) for name in ("ext", "poi")]
    files += [answer("facets", case, "--format", name) for name in ("ine", "ieq")]
    files += [answer("convert", case, "--to", name) for name in ("json", "normaliz", "rows")]
    for text in files:
        assert answer("generators", "-", input=text) == expected


@each_case
@pytest.mark.parametrize("name", ["text", "json", "ext", "poi"])
def test_the_audit_accepts_each_format(case, name):
    claimed = answer("generators", case, "--format", name)
    assert answer("audit", case, "--claimed", "-", input=claimed) == ""


def test_the_audit_misses_no_ray(tmp_path):
    audit = ["audit", "--claimed", "-", "--certificate", tmp_path / "proof"]
    result = knaphull(*audit, *COVERING, input="0 3\n2 1\n4 0\nray 0 2\n")
    assert (result.returncode, result.stdout.partition(":")[0]) == (1, "missing-ray 1 0")
    assert result.stderr.startswith("1 fault among 4 claimed generators and 3 vertices and 2 rays")
    assert proved_by(tmp_path / "proof").endswith("ray 1 0\n")
    answer(*audit, *PAPER, input=PAPER_VERTICES)
    assert proved_by(tmp_path / "proof") == PAPER_VERTICES


def test_the_summary_and_a_checkpoint(tmp_path):
    first = knaphull("generators", *COVERING, "--checkpoint", tmp_path)
    assert first.stderr.startswith("3 vertices and 2 rays in ")
    saved = units_in(tmp_path)
    assert answer("generators", *COVERING, "--checkpoint", tmp_path) == first.stdout
    assert saved and units_in(tmp_path) == saved


def test_a_congruence_holds_for_every_command():
    points = [(x, y) for x in range(10) for y in range(10) if (2 * y - x + 3) % 7 == 0]
    problem = [*MODULAR, "--upper", 9]
    vertices = [tuple(map(int, row.split())) for row in answer("vertices", *problem).splitlines()]
    assert set(vertices) <= set(points)
    for row in json.loads(answer("facets", *problem, "--format", "json"))["facets"]:
        a, b = row["coefficients"]
        assert max(a * x + b * y for x, y in points) == row["rhs"]
        assert sum(a * x + b * y == row["rhs"] for x, y in vertices) == 2
    for command, goal, value in [
        ("maximize", ["--profits", "3,-1"], max(3 * x - y for x, y in points)),
        ("minimize", ["--profits", "3,4"], min(3 * x + 4 * y for x, y in points)),
        ("maximize", ["--objective", "(x1-x2)^2"], max((x - y) ** 2 for x, y in points)),
    ]:
        assert answer(command, *problem, *goal).startswith(f"value {value}\n")


def test_vertices_as_a_poi_file():
    poi = answer("vertices", *PAPER, "--format", "poi")
    assert answer("vertices", "-", input=poi) == PAPER_VERTICES
    ext = answer("convert", "-", "--to", "ext", input=poi)
    assert answer("convert", "-", "--to", "poi", input=ext) == poi


def test_facets_for_traf_have_a_valid_point():
    assert answer("facets", *COVERING, "--format", "ieq") == (
        "DIM = 2\n\nVALID\n0 3\n\nINEQUALITIES_SECTION\n"
        "(1) -x1-2x2 <= -4\n(2) -x1-x2 <= -3\n(3) -x1 <= 0\n(4) -x2 <= 0\n\nEND\n"
    )
