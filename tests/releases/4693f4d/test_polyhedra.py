"""Unbounded hulls, congruences, matrices, audits, bounds and pictures in Python."""

import json
import pickle
import sys
from fractions import Fraction
from xml.etree import ElementTree

import knaphull
import pytest
from knaphull import Generators, InputError, Problem
from programs import CASES, PAPER, UNBOUNDED_CASES, answer, output_of, table

COVERING = knaphull.knapsack([3, 5], 11, ">=")
HALF = Fraction(1, 2)


@pytest.mark.filterwarnings("ignore")
@pytest.mark.parametrize("case", UNBOUNDED_CASES, ids=lambda path: path.name)
def test_generators(tmp_path, case):
    problem = pickle.loads(pickle.dumps(knaphull.read(case)))
    hull = knaphull.generators(problem, certificate=tmp_path / "proof")
    expected = case.with_suffix(".generators").read_text()
    rows = [line.split() for line in expected.splitlines()]
    for word, found in ("vertex", hull.vertices), ("ray", hull.rays), ("line", hull.lines):
        assert found == [tuple(map(int, row[1:])) for row in rows if row[0] == word]
    assert knaphull.check(tmp_path / "proof", problem).result == expected
    assert knaphull.audit(problem, hull) == []
    assert knaphull.audit(problem, case.with_suffix(".generators")) == []


def test_problems_are_those_of_the_files():
    modular = Problem(congruences=[([HALF, 1], 3 * HALF, 7 * HALF), ([2, 2], 4, 13)])
    assert modular == knaphull.read(CASES / "unbounded" / "two-congruences.json")
    triangle = Problem(points=[(-HALF, -HALF), (7 * HALF, -HALF), (-HALF, 7 * HALF)])
    assert triangle == knaphull.read(CASES / "unbounded" / "triangle-by-vertices.ext")
    assert Problem(points=[(0, 0)], rays=[(HALF, 2)]).rays == ((1, 4),)


def test_binary_keeps_congruences_and_generators():
    odd = knaphull.knapsack([1, -1], -1, "=", modulus=2)
    assert knaphull.vertices(odd, binary=True) == [(0, 1), (1, 0)]
    diagonal = Problem(points=[(HALF, HALF)], lines=[(1, 1)])
    assert knaphull.vertices(diagonal, binary=True) == [(0, 0), (1, 1)]


def test_a_certificate_is_for_one_modulus(tmp_path):
    knaphull.generators(knaphull.knapsack([1], 1, "=", modulus=2), certificate=tmp_path / "proof")
    with pytest.raises(knaphull.CheckFailed, match="another problem"):
        knaphull.check(tmp_path / "proof", knaphull.knapsack([1], 1, "=", modulus=3))


def test_a_corner_polyhedron():
    order, rhs, vertices, facets = map(int, table("corners.tsv")[15])
    corner = knaphull.corner_polyhedron(order, rhs)
    assert len(knaphull.generators(corner).vertices) == vertices
    assert len(knaphull.facets(corner)) == facets


def test_a_matrix_and_a_vector():
    expected = Problem([([4, 1], "<=", 28), ([1, -1], ">=", -3)], upper=9)
    assert knaphull.from_matrix([[4, 1], [1, -1]], [28, -3], ["<=", ">="], upper=9) == expected
    script = "import knaphull, sys; knaphull.from_matrix([[1]], [1]); print('numpy' in sys.modules)"
    assert output_of(sys.executable, "-c", script) == "False\n"


def test_numpy_arrays():
    numpy = pytest.importorskip("numpy")
    large = 2**62 + 1
    problem = knaphull.from_matrix(numpy.array([[large, 1]]), numpy.array([large]), ">=")
    assert problem == Problem([([large, 1], ">=", large)])
    assert Problem(points=numpy.eye(2, dtype=numpy.int8)).points == ((1, 0), (0, 1))
    with pytest.raises(TypeError, match="matrix: expected an integer or a Fraction"):
        knaphull.from_matrix(numpy.eye(2), [1, 1])


def test_audit():
    faults = knaphull.audit(COVERING, Generators([(0, 3), (HALF, 2), (4, 0)], [(0, 5)], []))
    assert [fault[:3] for fault in faults] == [
        ("infeasible", 2, (HALF, 2)),
        ("missing", None, (2, 1)),
        ("missing-ray", None, (1, 0)),
    ]
    assert knaphull.audit(knaphull.knapsack([2], 5), [[2], [0]]) == []


def test_bounds_are_those_of_the_command_line():
    printed = json.loads(answer("bounds", *PAPER, "--epsilon", "1/99", "--format", "json"))
    found = knaphull.bounds([4, 5], 47, epsilon=Fraction(1, 99))
    assert found == [(b["name"], b["value"], b["note"]) for b in printed["bounds"]]


def test_a_picture(tmp_path):
    picture = knaphull.plot(COVERING)
    marks = ElementTree.fromstring(picture._repr_svg_()).findall("{*}g/*[@class='vertex']")
    assert [mark.findtext("{*}title") for mark in marks] == ["0 3", "2 1", "4 0"]
    picture.save(tmp_path / "hull.svg")
    assert (tmp_path / "hull.svg").read_text(encoding="utf-8") == picture.svg
    with pytest.raises(knaphull.IoError, match="absent"):
        picture.save(tmp_path / "absent" / "hull.svg")


@pytest.mark.parametrize(
    "call, error, cause",
    [
        (lambda: Problem(congruences=[([1], 1, 0)]), InputError, "modulus"),
        (lambda: knaphull.knapsack([1], 1, modulus=2), InputError, "needs the relation '='"),
        (lambda: Problem(points=[]), InputError, "at least one point"),
        (lambda: Problem(rays=[(1,)]), InputError, "give the origin"),
        (lambda: Problem(points=[(0, 0)], rays=[(1,)]), InputError, "differ in length"),
        (lambda: Problem(points=[(0.5,)]), TypeError, "points"),
        (lambda: Problem(points=[1, 2]), TypeError, "rows of numbers"),
        (lambda: knaphull.from_matrix([[1], [2]], [1]), InputError, "rhs: 1 entries"),
        (lambda: knaphull.corner_polyhedron(5, -1), InputError, "0 <= rhs"),
        (lambda: knaphull.corner_polyhedron(5, 5), InputError, "less than the order"),
        (lambda: knaphull.generators(COVERING, cross_check=True), InputError, "does not apply"),
        (lambda: knaphull.audit(COVERING, [(1,)]), InputError, "1 of 2 coordinates"),
        (lambda: knaphull.audit(COVERING, "absent.ext"), knaphull.IoError, "absent.ext"),
        (lambda: knaphull.bounds(knaphull.corner_polyhedron(3, 1)), InputError, "congruence"),
        (lambda: knaphull.plot([1, 2, 3], 9), InputError, "two variables"),
        (lambda: knaphull.plot(COVERING, axes="polar"), InputError, "axes"),
    ],
)
def test_bad_input(call, error, cause):
    with pytest.raises(error, match=cause):
        call()
