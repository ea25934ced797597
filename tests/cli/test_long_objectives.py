"""Objectives from JSON and from files, in positions and in names."""

import json

import pytest
from programs import CASES, PAPER, answer, knaphull, proved_by, table

QUICK = ("squares-20-3", "squares-200-10", "squares-1000-10", "quartics-100", "discounts-200",
         "squares-two-rows-40", "rank-2-50", "scenarios-20-200")
# Over the vertices (0 0), (0 9), (3 7), (8 3) and (11 0).
SACK = {"weights": [4, 5], "capacity": 47}


def on(problem, *arguments):
    return knaphull(arguments[0], "-", "--quiet", *arguments[1:], input=json.dumps(problem))


@pytest.mark.parametrize("name, command, value",
                         [row for row in table("convex.tsv") if row[0] in QUICK])
def test_stored_values(name, command, value, tmp_path):
    proof = tmp_path / "proof"
    printed = answer(command, CASES / "convex" / f"{name}.json", "--certificate", proof)
    assert printed.startswith(f"value {value}\n")
    assert proved_by(proof) == printed


@pytest.mark.parametrize("names, expression", [
    (["rope", "stove"], "rope^2 + 2*stove^2"),
    (["rope", "stove"], "x1^2 + 2*stove^2"),
    (["sleeping bag", "a-b"], "\"sleeping bag\"^2 + 2*'a-b'^2"),
    (["y[1,2]", "y(2_1)"], "y[1,2]^2 + 2*y(2_1)^2"),
    (["käse", "w.2"], "käse^2 + 2*w.2^2"),
    (["max", "abs"], "max(max, 0)^2 + 2*abs (abs)^2"),
    (["x1", "x2"], "x1^2 + 2*x2^2"),
    (["x2", "x1"], "'x2'^2 + 2*'x1'^2"),
])
def test_names(names, expression):
    problem = SACK | {"names": names}
    for result in (on(problem, "maximize", "--objective", expression),
                   on(problem | {"objective": {"expression": expression}}, "maximize")):
        assert (result.stdout, result.stderr) == ("value 162\npoint 0 9\n", "")


@pytest.mark.parametrize("names, warning", [
    (["x2", "x1"], 'x2 means variable 2, whose name is "x1"; write "x2" in quotes for variable 1'),
    (["x0", "x1"], 'x2 means variable 2, whose name is "x1"\n'),
])
def test_a_position_beats_a_name_with_a_warning(names, warning):
    problem = SACK | {"names": names}
    for result in (on(problem, "maximize", "--objective", "x2^2"),
                   on(problem | {"objective": {"expression": "x2^2"}}, "maximize")):
        assert result.stdout == "value 81\npoint 0 9\n"
        assert "warning: " + warning in result.stderr


@pytest.mark.parametrize("text, message", [
    ("a^2 +\n  c", 'line 2, column 3: unknown name "c"'),
    ("a +\n\n x3", "line 3, column 2: there is no x3"),
    ("a^2 +\r\n (x2 - 1)^3", "line 2, column 2: maximize needs a convex objective"),
    ("'é' +\n", "line 1, column 6: expected a number"),
    ("'é' + 'a", "line 1, column 7: this quote is never closed"),
    ("a + (" + "é+" * 40 + "é - 1)^3", "line 1, column 5: maximize needs a convex objective"),
    ("", "line 1, column 1: expected a number"),
])
def test_a_fault_in_a_file_has_its_line_and_column(tmp_path, text, message):
    (tmp_path / "goal").write_bytes(text.encode())
    result = on(SACK | {"names": ["a", "é"]}, "maximize", "--objective", f"@{tmp_path / 'goal'}")
    assert result.returncode == 2
    assert f"goal: {message}" in result.stderr


@pytest.mark.parametrize("expression, culprit, cause", [
    ("'é😀' +\n'é😀' + zinc", "zinc", "unknown name"),
    ("x1^2 + x7", "x7", "there is no x7"),
    ("\"é😀\"^2 + (x1 - 1)^3", "(x1", "maximize needs a convex objective"),
])
@pytest.mark.parametrize("escaped", [False, True])
def test_a_fault_in_json_has_its_column_in_the_file(expression, culprit, cause, escaped):
    line = json.dumps({"expression": expression}, ensure_ascii=escaped)
    text = '{"weights": [4, 5], "capacity": 47, "names": ["a", "é😀"], "objective":\n' + line + "}"
    result = knaphull("maximize", "-", input=text)
    assert result.returncode == 2
    assert f"line 2, column {line.index(culprit) + 1}: {cause}" in result.stderr


@pytest.mark.parametrize("more, message", [
    ({"objective": {"expression": "x1", "constant": 1}}, "'constant' or 'expression', not both"),
    ({"objective": {"expression": "x1", "coefficients": [1, 1]}}, "not both"),
    ({"objective": {"expression": 5}}, "expected an expression in quotes"),
    ({"objective": {"expression": "a"}, "names": ["a", "a"]}, "the name of both x1 and x2"),
    ({"objective": {"expression": "x7"}, "names": ["x5", "x7"]}, 'write "x7" in quotes'),
])
def test_refusals(more, message):
    result = on(SACK | more, "maximize")
    assert (result.returncode, result.stdout) == (2, "")
    assert message in result.stderr


def test_flags_override_the_file_and_convert_keeps_the_expression():
    goal = {"expression": "a^2 + x2^2", "sense": "maximize"}
    problem = SACK | {"names": ["a", "b"], "objective": goal}
    assert on(problem, "maximize").stdout == "value 121\npoint 11 0\n"
    assert on(problem, "maximize", "--profits", "5,6").stdout == "value 58\npoint 8 3\n"
    assert json.loads(on(problem, "convert", "--to", "json").stdout)["objective"] == goal
    written = on(problem, "convert", "--to", "json", "--objective", "b^2").stdout
    assert json.loads(written)["objective"] == {"expression": "b^2"}
    assert "the objective is left out" in on(problem, "convert", "--to", "ine").stderr


def test_the_objectives_file_is_an_input(tmp_path):
    (tmp_path / "goal").write_text("x1^2")
    flags = ("maximize", *PAPER, "--objective")
    result = knaphull(*flags, "@goal", "--output", "goal", cwd=tmp_path)
    assert result.returncode == 2 and "would overwrite the input goal" in result.stderr
    assert answer(*flags, "@-", input="x1^2") == "value 121\npoint 11 0\n"
    assert "nothing else can" in knaphull("maximize", "-", "--objective", "@-", input="").stderr
    assert knaphull(*flags, "@absent", cwd=tmp_path).returncode == 2


def test_ten_thousand_terms(tmp_path):
    (tmp_path / "goal").write_text("\n+ ".join(f"{k}*x{1 + k % 2}^2" for k in range(10_000)))
    value = 121 * sum(range(0, 10_000, 2))
    assert answer("maximize", *PAPER, "--objective", f"@{tmp_path / 'goal'}").startswith(
        f"value {value}\n")


def test_a_stopped_convex_search_gives_its_best_value_and_bound(tmp_path):
    count = 60
    forms = [" + ".join(f"{(i * i * k + 7 * k * k) % 199 - 99}*x{i}" for i in range(1, count + 1))
             for k in range(1, count + 1)]
    goal = " + ".join(f"({form})^2" for form in forms)
    problem = {"weights": list(range(10, 10 + count)), "capacity": 1200, "upper": [1] * count,
               "objective": {"expression": goal}}
    result = on(problem, "maximize", "--time-limit", "1", "--save-best", tmp_path / "best")
    assert (result.returncode, result.stdout) == (3, "")
    _, value, _, *point = (tmp_path / "best").read_text().split()
    assert f"the best value found is {value}, and the maximum is at most " in result.stderr
    at = {f"x{i}": int(x) for i, x in enumerate(point, 1)}
    assert sum(eval(form, at) ** 2 for form in forms) == int(value)
