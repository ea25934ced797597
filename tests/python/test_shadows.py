"""Shadows and long objectives. The expected values are from a listing of all points."""

import json
import pickle
from dataclasses import replace
from fractions import Fraction

import knaphull
import pytest

SACK = knaphull.Problem([([3, 2, 4], "<=", 6)], names=["rope", "kite", "stove"], binary=True)
FORMS = ((1, 8, 5), (9, 0, 6))
# The other image is (5, 6).
VERTICES = [(0, 0), (1, 9), (8, 0), (9, 9), (13, 6)]


@pytest.mark.parametrize("onto", [FORMS, "rope + 8*kite + 5*x3, 9*rope + 6*stove",
                                  ["x1 + 8*x2 + 5*x3", "9*x1 + 6*x3"]])
def test_each_question_takes_forms(onto):
    assert knaphull.vertices(SACK, onto=onto) == VERTICES
    problem = replace(SACK, onto=onto)
    assert problem.onto == FORMS and pickle.loads(pickle.dumps(problem)) == problem
    assert knaphull.generators(problem) == (VERTICES, [], [])
    assert knaphull.facets(problem) == knaphull.facets(knaphull.Problem(points=VERTICES))
    assert [fault.point for fault in knaphull.audit(problem, VERTICES[1:])] == [(0, 0)]
    assert knaphull.vertices(problem, onto=()) == knaphull.vertices(SACK)
    assert knaphull.maximize(problem, lambda x: x[2] + x[1]).point == (0, 1, 1)


def test_trade_offs_with_their_witnesses_and_proof(tmp_path):
    best = knaphull.shadow(SACK, onto=FORMS, pareto="max", certificate=tmp_path / "proof")
    assert best[:4] == ([(9, 9), (13, 6)], [(-1, 0), (0, -1)], [], [(1, 1, 0), (0, 1, 1)])
    assert best.facets == [((0, 1), "<=", 9), ((1, 0), "<=", 13), ((3, 4), "<=", 63)]
    assert knaphull.check(tmp_path / "proof", SACK).result.startswith("vertex 9 9\nvertex 13 6\n")
    assert knaphull.generators(SACK, onto=FORMS, pareto="min").vertices == [(0, 0)]
    assert knaphull.audit(SACK, knaphull.shadow(SACK, onto=FORMS), onto=FORMS) == []


def test_files_bring_their_forms_and_expression(tmp_path):
    (tmp_path / "items.csv").write_text("weight,fun,safety\n3,1,9\n2,8,0\n4,5,6\n")
    items = knaphull.read(tmp_path / "items.csv", capacity=6, binary=True, onto="fun, safety")
    assert items.onto == FORMS
    assert ">safety</text>" in knaphull.plot(items, pareto="max", binary=True).svg
    (tmp_path / "sack.json").write_text(json.dumps({
        "weights": [4, 5], "capacity": 47, "names": ["a", "b"], "onto": [[1, 1]],
        "objective": {"expression": "a^2 + 2*b^2"}}))
    sack = knaphull.read(tmp_path / "sack.json")
    assert knaphull.vertices(sack) == [(0,), (11,)]
    assert knaphull.maximize(sack)[:2] == (162, (0, 9))


def test_a_position_that_a_name_contradicts_warns():
    swapped = knaphull.Problem([([4, 5], "<=", 47)], names=["x2", "x1"])
    with pytest.warns(UserWarning, match="x1 means variable 1"):
        assert knaphull.maximize(swapped, "x1^2").value == 121
    with pytest.warns(UserWarning, match="x1 means variable 1"):
        assert knaphull.vertices(swapped, onto="x1") == [(0,), (11,)]


@pytest.mark.parametrize("keywords, message", [
    ({}, "the problem has no forms"),
    ({"onto": "rope*kite"}, "onto, column 1: form 1, .* is not linear"),
    ({"onto": [[1, 2]]}, "form 1 has 2 coefficients"),
    ({"onto": [[Fraction(1, 2), 0, 0]]}, "multiply the form by 2"),
    ({"onto": FORMS, "pareto": "up"}, "pareto: expected max|min"),
    ({"onto": FORMS, "cross_check": True}, "does not apply to a shadow"),
])
def test_refusals(keywords, message):
    with pytest.raises(knaphull.InputError, match=message):
        knaphull.shadow(SACK, **keywords)


def test_pareto_needs_forms():
    for question in (knaphull.generators, knaphull.facets, knaphull.plot):
        with pytest.raises(knaphull.InputError, match="pareto needs the forms"):
            question([4, 5], 47, pareto="max")
