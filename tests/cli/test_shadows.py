"""--onto and --pareto. Small shadows are held against the hull of the images of all points."""

import hashlib
import itertools
import json
import xml.etree.ElementTree as ElementTree

import pytest
from programs import CASES, PAPER, answer, knaphull, proved_by, table

SACK = {"weights": [4, 5, 7], "capacity": 20, "names": ["a", "b", "c"]}
FORMS = [[1, 0, 0], [0, 1, 3]]
ITEMS = "name,weight,fun,Safety (pts),colour\nrope,3,1,9,red\nkite,2,8,0,blue\nstove,4,5,6,grey\n"
TABLE = ("--from", "csv", "--capacity", "6", "--binary")


def on(problem, command, *flags):
    text = problem if isinstance(problem, str) else json.dumps(problem)
    return knaphull(command, "-", "--quiet", *flags, input=text)


def printed(problem, command, *flags):
    result = on(problem, command, *flags)
    assert result.returncode == 0, result.stderr
    return result.stdout


def image(forms, point):
    return [sum(a * x for a, x in zip(form, point)) for form in forms]


def is_feasible(point):
    return min(point) >= 0 and image([SACK["weights"]], point) <= [SACK["capacity"]]


def by_brute_force(forms, rays=()):
    points = filter(is_feasible, itertools.product(range(6), repeat=3))
    return {"points": [image(forms, point) for point in points], "rays": rays}


@pytest.mark.parametrize("name, vertices, facets, digest",
                         [row for row in table("shadows.tsv") if int(row[1]) < 900])
def test_stored_shadows(name, vertices, facets, digest, tmp_path):
    path = CASES / "shadows" / f"{name}.json"
    listed = answer("vertices", path)
    assert listed.count("\n") == int(vertices)
    assert hashlib.sha256(listed.encode()).hexdigest().startswith(digest)
    rows = answer("facets", path, "--certificate", tmp_path / "proof")
    assert rows.count("<=") == int(facets)
    assert proved_by(tmp_path / "proof") == rows


@pytest.mark.parametrize("forms", [FORMS, [[1, -2, 3]], [[1, 1, 0], [2, 2, 0], [0, 0, 1]]])
@pytest.mark.parametrize("command, formats", [("vertices", "text ext poi"),
                                              ("generators", "text ext poi"),
                                              ("facets", "text ine ieq")])
def test_every_format_has_the_image(forms, command, formats):
    for name in formats.split():
        expected = printed(by_brute_force(forms), command, "--format", name)
        assert printed(SACK | {"onto": forms}, command, "--format", name) == expected


@pytest.mark.parametrize("goal, sign", [("max", -1), ("min", 1)])
@pytest.mark.parametrize("command", ["generators", "facets"])
def test_pareto_adds_an_orthant(goal, sign, command):
    forms = [[3, -1, 2], [-2, 1, 3]]
    expected = printed(by_brute_force(forms, [[sign, 0], [0, sign]]), command)
    assert printed(SACK | {"onto": forms}, command, "--pareto", goal) == expected


def test_each_spelling_gives_the_same_forms(tmp_path):
    expected = printed(by_brute_force(FORMS), "vertices")
    (tmp_path / "forms").write_text("a,\nb\n  + 3*x3\n")
    for text in ("x1, x2 + 3*x3", "a,2*(b/2+c)+c", f"@{tmp_path / 'forms'}"):
        assert printed(SACK | {"onto": [[1, 1, 1]]}, "vertices", "--onto", text) == expected
    assert answer("vertices", "--weights", "4,5,7", "--capacity", "20", "--onto",
                  "x1,x2+3*x3") == expected
    assert printed(SACK | {"onto": FORMS}, "vertices", "--format", "csv") == (
        'a,"b + 3*c"\n' + expected.replace(" ", ","))


@pytest.mark.parametrize("command", ["vertices", "generators", "facets"])
def test_json_has_a_witness_for_each_vertex(command):
    found = json.loads(printed(SACK | {"onto": FORMS}, command, "--format", "json"))
    assert (found["variables"], found["witness_variables"]) == (["a", "b + 3*c"], ["a", "b", "c"])
    assert [image(FORMS, point) for point in found["witnesses"]] == found["vertices"] != []
    assert all(map(is_feasible, found["witnesses"])) and found["verified"]


def test_unbounded_and_empty_shadows(tmp_path):
    strip = {"constraints": [{"coefficients": [1, 0, 0], "rhs": 2}]}
    assert printed(strip, "vertices", "--onto", "3*x1") == "0\n6\n"
    assert printed(strip, "generators", "--onto", "x1, x2") == "vertex 0 0\nvertex 2 0\nray 0 1\n"
    assert printed(strip, "generators", "--onto", "x2 - x3") == "vertex 0\nline 1\n"
    refused = on(strip, "vertices", "--onto", "x1, x2")
    assert refused.returncode == 2 and "unbounded" in refused.stderr
    empty = {"weights": [4, 6], "capacity": 9, "relation": "=", "onto": [[1, 0], [1, 1]]}
    for command in ("vertices", "generators", "facets"):
        assert printed(empty, command) == ""
    assert "no point is feasible" in printed(empty, "plot", "--output", "-")
    (tmp_path / "claimed").write_text("0 0\n")
    assert "the shadow is empty" in on(empty, "audit", "--claimed", tmp_path / "claimed").stdout


def test_audit(tmp_path):
    problem, claimed = SACK | {"onto": FORMS}, tmp_path / "claimed"
    for name in ("text", "csv", "json", "ext"):
        claimed.write_text(printed(problem, "vertices", "--format", name))
        result = on(problem, "audit", "--claimed", claimed)
        assert (result.returncode, result.stdout, result.stderr) == (0, "", "")
    claimed.write_text("0 0\n0 7\n1 6\n5 0\n1 1\n0 8\n")
    result = on(problem, "audit", "--claimed", claimed)
    inside, outside = result.stdout.splitlines()
    assert result.returncode == 1
    assert inside.startswith("not-a-vertex 1 1 (line 5): in the shadow, but")
    assert outside.startswith("infeasible 0 8 (line 6): the shadow's row")


def test_plot_labels_its_axes():
    svg = printed(ITEMS, "plot", *TABLE, "--onto", "fun, 'safety (pts)'", "--pareto", "max",
                  "--output", "-")
    texts = [element.text for element in ElementTree.fromstring(svg).iter()]
    assert {"fun", "safety (pts)", "9 9", "13 6", "vertices (2)", "rays (2)"} <= set(texts)


@pytest.mark.parametrize("items, onto, weights, forms", [
    (ITEMS, "FUN + rope, 'Safety (pts)' - weight", [3, 2, 4], [[2, 8, 5], [6, -2, 2]]),
    ("weight,value,profit\n3,1,9\n2,8,0\n", "value, profit", [3, 2], [[1, 8], [9, 0]]),
    ("volume,weight\n1,3\n8,2\n", "volume, weight", [3, 2], [[1, 8], [3, 2]]),
    ("volume,mass\n1,3\n8,2\n", "volume", [3, 2], [[1, 8]]),
    ("cost,price,value\n3,1,9\n2,8,0\n", "price, value", [3, 2], [[1, 8], [9, 0]]),
    ("weight;tax\n3;0,25\n2;1,5\n", "4*tax", [3, 2], [[1, 6]]),
    ('"weight","tax"\n"1",3,1\n"2",2,8\n', "tax", [3, 2], [[1, 8]]),
])
def test_forms_name_columns(items, onto, weights, forms):
    result = on(items, "convert", *TABLE, "--onto", onto, "--to", "json")
    written = json.loads(result.stdout)
    assert (written["constraints"][0]["coefficients"], written["onto"]) == (weights, forms)
    assert ("not read: 'colour'\n" in result.stderr) == (items == ITEMS)


@pytest.mark.parametrize("problem, arguments, message", [
    (SACK, ["--onto", "a, b*c"], "--onto, column 4: form 2, 'b*c', is not linear"),
    (SACK, ["--onto", "abs(a)"], "--onto, column 1: form 1, 'abs(a)', is not linear"),
    (SACK, ["--onto", "a, x4"], "--onto, column 4: there is no x4"),
    (SACK, ["--onto", "a, d"], '--onto, column 4: unknown name "d"'),
    (SACK, ["--onto", "1,0,0"], "--onto, column 1: form 1 names no variable"),
    (SACK, ["--onto", "a, b - b"], "--onto, column 4: form 2 names no variable"),
    (SACK, ["--onto", "a,"], "--onto, column 3: expected a number, a variable"),
    (SACK, ["--onto", ""], "--onto, column 1: expected a number, a variable"),
    (SACK, ["--onto", "a + 2"], "column 1: form 1 has the constant term 2; leave it out"),
    (SACK, ["--onto", "a/2 + b/3"], "coefficient 1/2, which is no integer; multiply the form by 6"),
    ({"onto": [[1, 2]]} | SACK, [], "column 11: form 1 has 2 coefficients, but the problem has 3"),
    ({"onto": [[0, 0, 0]]} | SACK, [], "column 11: form 1 names no variable"),
    ({"onto": [[1, 0.5, 0]]} | SACK, [], "multiply the form by 2"),
    ({"onto": [1, 2, 3]} | SACK, [], "column 11: expected a list"),
    ({"onto": []} | SACK, [], "'onto' is empty"),
    (ITEMS, [*TABLE, "--onto", "colour"], "line 2, column 12: 'red' is not a number"),
    (ITEMS, [*TABLE, "--onto", "fun, x4"], "there is no x4"),
    ("weight,fun\n3,1\n2\n", [*TABLE, "--onto", "fun"], "line 3, column 1: this row has no 'fun'"),
    ("name,weight,fun\nfun,3,1\n", [*TABLE, "--onto", "fun"], "the name of both x1 and one of"),
    (SACK, ["--onto", "a", "--pareto", "max"], "it is for generators, facets and plot"),
    (SACK, ["--onto", "a", "--cross-check"], "--cross-check needs the vertices of the whole hull"),
    (SACK, ["--onto", "a", "--method", "brimkov"], "method"),
])
def test_refusals(problem, arguments, message):
    result = on(problem, "vertices", *arguments)
    assert (result.returncode, result.stdout) == (2, "")
    assert message in result.stderr


@pytest.mark.parametrize("arguments, message", [
    (["facets", "--pareto", "max"], "--pareto needs the forms"),
    (["facets", "--onto", "x1", "--pareto", "up"], "--pareto: expected max|min, not 'up'"),
    (["plot", "--onto", "x1", "--output", "-"], "a plot needs two forms, and this shadow has 1"),
    (["maximize", "--onto", "x1"], "--onto does not apply"),
])
def test_bad_usage(arguments, message):
    result = knaphull(*arguments, *PAPER)
    assert result.returncode == 2 and message in result.stderr


def test_other_commands_do_not_drop_the_forms_silently():
    problem = SACK | {"onto": FORMS, "profits": [1, 0, 0]}
    best = on(problem, "maximize")
    assert best.stdout == "value 5\npoint 5 0 0\n" and "the file's 'onto' is for" in best.stderr
    assert json.loads(printed(problem, "convert", "--to", "json"))["onto"] == FORMS
    assert "the forms of the shadow are left out" in on(problem, "convert", "--to", "rows").stderr
