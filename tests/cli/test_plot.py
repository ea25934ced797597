"""The picture holds what the run found, in the right places."""

import json
import re
from xml.etree import ElementTree

import pytest
from programs import CASES, PAPER, PAPER_VERTICES, ROOT, UNBOUNDED_CASES, answer, proved_by

COUNTEREXAMPLE = CASES / "knapsack" / "epsilon-counterexample.json"
FAR = 10**400


def plot(*arguments, **settings):
    return ElementTree.fromstring(answer("plot", *arguments, "--output", "-", **settings))


def shapes(picture, style):
    return picture.findall(f"{{*}}g/*[@class='{style}']")


def centre(circle):
    return float(circle.get("cx")), float(circle.get("cy"))


def covers(rectangle, x, y):
    left, top, width, height = (float(rectangle.get(key)) for key in ("x", "y", "width", "height"))
    return left - 0.2 <= x <= left + width + 0.2 and top - 0.2 <= y <= top + height + 0.2


def words(picture):
    return ["".join(text.itertext()) for text in picture.iterfind("{*}text")]


def assert_shows(picture, vertices):
    marks = shapes(picture, "vertex")
    assert [mark.findtext("{*}title") for mark in marks] == vertices.splitlines()
    frame = picture.find("{*}rect[@class='frame']")
    for mark in marks:
        assert covers(frame, *centre(mark))
        assert any(covers(box, *centre(mark)) for box in shapes(picture, "searched"))
    assert not re.search("nan|inf", ElementTree.tostring(picture, "unicode"))


@pytest.mark.parametrize("method", ["adaptive", "brimkov", "hayes-larman"])
@pytest.mark.parametrize("axes", ["linear", "log"])
def test_each_vertex_lies_in_a_box(tmp_path, method, axes):
    problem = [COUNTEREXAMPLE, "--method", method]
    picture = plot(*problem, "--axes", axes, "--certificate", tmp_path / "proof")
    assert proved_by(tmp_path / "proof") == COUNTEREXAMPLE.with_suffix(".vertices").read_text()
    assert_shows(picture, proved_by(tmp_path / "proof"))
    found = json.loads(answer("vertices", *problem, "--format", "json"))
    assert len(shapes(picture, "rejected")) == found["rejected"]


@pytest.mark.parametrize(
    "problem, title",
    [
        ({"weights": [4, 5], "capacity": 47}, "x1"),
        ({"weights": [4, 5], "capacity": 0}, "x1"),
        ({"weights": [4, 6], "capacity": 47, "relation": "="}, "x1"),
        ({"weights": [4, 5], "capacity": FAR}, "x1 (logarithmic)"),
        (
            {
                "constraints": [{"coefficients": [7, -9], "rhs": 5}],
                "lower": [-99999, -99999],
                "upper": [99999, 99999],
            },
            "x1 (logarithmic)",
        ),
        (
            {
                "constraints": [{"coefficients": [4, 5], "rhs": 4 * FAR + 47}],
                "lower": [FAR, 0],
            },
            "x1 \u2212 1000\u20260000",
        ),
    ],
)
def test_any_size_and_shape(problem, title):
    picture = plot("-", input=json.dumps(problem))
    assert_shows(picture, answer("vertices", "-", input=json.dumps(problem)))
    assert title in words(picture)


def test_the_hull_is_drawn_to_scale_and_in_order():
    picture = plot(*PAPER)
    centres = [centre(mark) for mark in shapes(picture, "vertex")]
    (left, bottom), (_, top), _, _, (right, _) = centres
    corners = re.findall(r"L([\d.]+) ([\d.]+)", shapes(picture, "hull")[0].get("d"))
    xs = [11 * (float(x) - left) / (right - left) for x, _ in corners]
    ys = [9 * (float(y) - bottom) / (top - bottom) for _, y in corners]
    assert xs == pytest.approx([0, 11, 8, 3, 0], abs=0.01)
    assert ys == pytest.approx([0, 0, 3, 7, 9], abs=0.01)
    feasible = sum(4 * x + 5 * y <= 47 for x in range(12) for y in range(10))
    assert len(shapes(picture, "lattice")) == feasible


def titles(picture, style):
    return [mark.findtext("{*}title") for mark in shapes(picture, style)]


@pytest.mark.parametrize("axes", ["linear", "log"])
@pytest.mark.parametrize("case", UNBOUNDED_CASES, ids=lambda path: path.name)
def test_unbounded_hulls(case, axes):
    picture = plot(case, "--axes", axes)
    rows = [line.split(" ", 1) for line in case.with_suffix(".generators").read_text().splitlines()]
    assert titles(picture, "vertex") == [x for kind, x in rows if kind == "vertex"]
    directions = {x for kind, x in rows if kind != "vertex"}
    directions |= {" ".join(str(-int(a)) for a in x.split()) for kind, x in rows if kind == "line"}
    assert set(titles(picture, "ray")) == directions
    frame = picture.find("{*}rect[@class='frame']")
    assert all(covers(frame, *centre(mark)) for mark in shapes(picture, "vertex"))
    assert not re.search("nan|inf", ElementTree.tostring(picture, "unicode"))


def test_an_unbounded_hull_covers_the_points_that_meet_the_congruence():
    picture = plot("--weights", "1,2", "--relation", "=", "--capacity", 3, "--modulus", 7)
    assert_shows(picture, "0 5\n1 1\n3 0\n")
    (left, top), _, (right, bottom) = (centre(mark) for mark in shapes(picture, "vertex"))

    def point(x, y):
        return 3 * (float(x) - left) / (right - left), 5 * (float(y) - bottom) / (top - bottom)

    dots = {tuple(map(round, point(*centre(dot)))) for dot in shapes(picture, "lattice")}
    assert dots == {(x, y) for x in range(8) for y in range(10) if (x + 2 * y) % 7 == 3}
    corners = re.findall(r"L(-?[\d.]+) (-?[\d.]+)", shapes(picture, "hull")[0].get("d"))
    rounded = {tuple(map(round, point(*corner))) for corner in corners}
    assert {(x, y) for x, y in rounded if x < 8 and y < 10} == {(0, 5), (1, 1), (3, 0)}
    assert len(rounded) == 6


def test_names_stay_text():
    picture = plot("-", "--capacity", 47, input="name,weight\n<b>,4\nR&D,5\n")
    assert {"<b>", "R&D"} <= set(words(picture))


def test_the_manuals_picture():
    assert_shows(ElementTree.parse(ROOT / "docs" / "paper-example.svg").getroot(), PAPER_VERTICES)
