"""Each command's options, formats, summary and exit status."""

import json
import re
import shlex

import pytest
from programs import CASES, HAS_CGAL, PAPER, PAPER_VERTICES, answer, knaphull, proved_by

needs_cgal = pytest.mark.skipif(not HAS_CGAL, reason="built without CGAL")
COMMANDS = [
    *"vertices generators facets maximize minimize".split(),
    *"bounds generate audit convert plot".split(),
]
SACK = " ".join(PAPER)
ITEMS = 'name,weight,profit\n"bolt, long",4,5\nnut,5,6\n'


@pytest.mark.parametrize("options, verdict", [([], "verified"), (["--no-verify"], "not verified")])
def test_summary(options, verdict):
    result = knaphull("vertices", *PAPER, *options)
    assert (result.returncode, result.stdout) == (0, PAPER_VERTICES)
    assert re.fullmatch(rf"5 vertices in [\d.]+ s, {verdict}\n", result.stderr)
    assert knaphull("vertices", *PAPER, *options, "--quiet").stderr == ""


@pytest.mark.parametrize("method", ["brimkov", "hayes-larman"])
def test_the_papers_methods_report_their_counts(method):
    result = knaphull("vertices", *PAPER, "--method", method, "--format", "json")
    found = json.loads(result.stdout)
    assert found["candidates"] - found["rejected"] == found["count"] == 5
    assert found["method"] == method and found["boxes"] >= 5
    counts = "{boxes} boxes, {candidates} candidates, {rejected} rejected\n".format(**found)
    assert result.stderr.endswith(counts)
    assert method != "brimkov" or f"eps {found['eps']}," in result.stderr


@pytest.mark.parametrize(
    "line, expected",
    [
        (f"vertices {SACK} --arithmetic exact --threads 3 --time-limit 1e300", PAPER_VERTICES),
        ("vertices --weights=4,5 --capacity=47 --relation = ", "3 7\n8 3\n"),
        (f"vertices {SACK} --upper null,0", "0 0\n11 0\n"),
        (f"vertices {SACK} --upper 3", "0 0\n0 3\n3 0\n3 3\n"),
        ("vertices --weights 4,5 --capacity 8 --binary", "0 0\n0 1\n1 0\n"),
        ("vertices --weights 4,6 --capacity 47 --relation =", ""),
        (f"vertices {SACK} --relation = --format csv", "x1,x2\n3,7\n8,3\n"),
        (f"maximize {SACK} --profits 5,6", "value 58\npoint 8 3\n"),
        (f"maximize {SACK} --profits 5,6 --method brimkov", "value 58\npoint 8 3\n"),
        (f"minimize {SACK} --profits -1/2,1 --method hayes-larman", "value -11/2\npoint 11 0\n"),
        (f"minimize {SACK} --objective -x1^2 --format csv", "value,x1,x2\n-121,11,0\n"),
        (f"minimize {SACK} --relation >= --objective 3*x1+4*x2", "value 36\npoint 12 0\n"),
        ("maximize --weights 4,6 --capacity 47 --relation = --profits 1,1", "infeasible\n"),
        pytest.param(f"vertices {SACK} --cross-check", PAPER_VERTICES, marks=needs_cgal),
        ("facets --weights 2 --capacity 5 --format csv", "x1,relation,rhs\n-1,<=,0\n1,<=,2\n"),
        pytest.param("facets --weights 2 --capacity 5 --cross-check", "-1 <= 0\n1 <= 2\n",
                     marks=needs_cgal),
    ],
)
def test_answers(line, expected):
    assert answer(*line.split()) == expected


@pytest.mark.parametrize(
    "options, claim",
    [
        ("--objective 5*x1+6*x2", "linear-maximum"),
        ("--profits 5,6", "linear-maximum"),
        ("--profits 5,6 --method brimkov", "maximum"),
        pytest.param("--profits 5,6 --cross-check", "maximum", marks=needs_cgal),
    ],
)
def test_an_affine_objective_lists_the_vertices_only_on_request(tmp_path, options, claim):
    answer("maximize", *PAPER, *options.split(), "--certificate", tmp_path / "proof")
    assert f"\nclaim {claim}\n" in (tmp_path / "proof").read_text()
    assert proved_by(tmp_path / "proof") == "value 58\npoint 8 3\n"


def test_names_and_the_objective_come_from_the_file():
    table = ["-", "--capacity", "47", "--format"]
    found = json.loads(answer("maximize", *table, "json", input=ITEMS))
    assert found["variables"] == ["bolt, long", "nut"]
    assert (found["value"], found["point"], found["verified"]) == (58, [8, 3], True)
    assert answer("maximize", *table, "csv", input=ITEMS) == 'value,"bolt, long",nut\n58,8,3\n'


def test_going_against_the_files_sense_is_pointed_out():
    model = "Maximize\n x\nSubject To\n 2 x <= 7\nGeneral\n x\nEnd\n"
    result = knaphull("minimize", "-", "--quiet", input=model)
    assert result.stdout == "value 0\npoint 0\n"
    assert "the file asks to maximize" in result.stderr


@pytest.mark.parametrize("case", ["knapsack/paper-example", "general/segment", "general/cube"])
def test_facets_describe_the_same_hull(case):
    expected = (CASES / f"{case}.vertices").read_text()
    ine = answer("facets", CASES / f"{case}.json", "--format", "ine")
    assert answer("vertices", "-", input=ine) == expected
    found = json.loads(answer("facets", CASES / f"{case}.json", "--format", "json"))
    free = [None] * len(found["variables"])
    problem = {"constraints": found["equations"] + found["facets"], "lower": free}
    assert answer("vertices", "-", input=json.dumps(problem)) == expected


def test_the_facets_of_an_empty_hull_are_not_the_whole_space():
    ine = answer("facets", CASES / "general" / "no-lattice-point.json", "--format", "ine")
    assert answer("vertices", "-", input=ine) == ""


@pytest.mark.skipif(HAS_CGAL, reason="built with CGAL")
@pytest.mark.parametrize("line", [f"facets {SACK} --cross-check", f"vertices {SACK} --cross-check"])
def test_a_build_without_cgal_says_so(line):
    result = knaphull(*line.split())
    assert result.returncode == 2 and "CGAL" in result.stderr


@pytest.mark.parametrize("target", ["json", "ine", "normaliz", "rows"])
def test_convert(target):
    converted = answer("convert", *PAPER, "--to", target)
    assert answer("vertices", "-", "--from", target, input=converted) == PAPER_VERTICES


def test_convert_keeps_profits():
    converted = answer("convert", *PAPER, "--profits", "5,6", "--to", "json")
    assert answer("maximize", "-", input=converted) == "value 58\npoint 8 3\n"


def test_generate():
    problem = answer("generate", "--dimension", 3, "--vertices", 12)
    assert len(json.loads(problem)["weights"]) == 3
    assert answer("vertices", "-", input=problem).count("\n") == 12


def test_bounds_agree_in_each_format():
    found = json.loads(answer("bounds", *PAPER, "--format", "json"))["bounds"]
    assert min(bound["value"] for bound in found if bound["applies"]) >= 5
    names = [bound["name"] for bound in found]
    assert [line.split()[0] for line in answer("bounds", *PAPER).splitlines()] == names
    rows = answer("bounds", *PAPER, "--format", "csv").splitlines()[1:]
    assert [row.split(",")[0] for row in rows] == names


def test_audit():
    audit = ["audit", *PAPER, "--claimed", "-"]
    assert answer(*audit, input=answer("vertices", *PAPER, "--format", "ext")) == ""
    result = knaphull(*audit, "--format", "json", input="0 0\n0 9\n3 7\n12 0\n1 1\n11 0\n")
    assert result.returncode == 1 and result.stderr.startswith("3 faults among 6 claimed points")
    faults = [(f["kind"], f["line"], f["point"]) for f in json.loads(result.stdout)["faults"]]
    assert faults == [
        ("infeasible", 4, [12, 0]),
        ("not-a-vertex", 5, [1, 1]),
        ("missing", None, [8, 3]),
    ]


@pytest.mark.parametrize("command", COMMANDS)
def test_help(command):
    assert f"\n  {command} " in answer("--help")
    assert f"Example: knaphull {command} " in answer(command, "--help")


def test_version():
    assert re.fullmatch(r"knaphull \d+\.\d+\.\d+\n", answer("--version"))


@pytest.mark.parametrize(
    "line, cause",
    [
        ("", "must be a command"),
        ("vertexes", "not 'vertexes'"),
        ("vertices", "no problem"),
        ("vertices --weights 4,5", "--weights needs --capacity"),
        ("vertices --weights 4 5 --capacity 47", "by commas"),
        ("vertices --weights 4,0 --capacity 47", "--weights"),
        ("vertices --weights -4,5 --capacity 47", "--weights"),
        ("vertices --weights 4,five --capacity 47", "five"),
        ("vertices --weights 4,5 --capacity -1", "--capacity"),
        ("vertices --weights 4,5 --capacity", "--capacity"),
        (f"vertices {SACK} --capacity 48", "--capacity is given more than once"),
        (f"vertices {SACK} --relation '>='", "unbounded"),
        (f"vertices {SACK} --fast", "unknown option --fast"),
        (f"vertices {SACK} --no-verify=false", "no-verify"),
        (f"vertices {SACK} --profits 1,2", "--profits does not apply to 'knaphull vertices'"),
        (f"vertices {SACK} --from json", "--from applies to a file"),
        (f"vertices {SACK} --epsilon 1/99", "--epsilon needs --method brimkov"),
        (f"vertices {SACK} --method brimkov --epsilon 1", "side"),
        (f"vertices {SACK} --method fast", "--method: expected"),
        (f"vertices {SACK} --threads -1", "--threads: expected"),
        (f"vertices {SACK} --time-limit 0", "--time-limit: expected"),
        (f"vertices {SACK} --time-limit nan", "--time-limit: expected"),
        (f"vertices {SACK} --time-limit 5m", "--time-limit: expected"),
        (f"vertices {SACK} --checkpoint ''", "--checkpoint: the name is empty"),
        ("vertices absent.json", "absent.json"),
        ("vertices a.json b.json", "unexpected argument 'b.json'"),
        (f"vertices {SACK} --no-header", "--no-header applies to a file"),
        ("vertices a.json --instance 0", "--instance: expected a whole number from 1"),
        ("vertices a.json --upper 1.000", "--upper: expected an integer"),
        ("vertices a.json --upper 1,1", "--upper applies to --weights"),
        ("vertices -", "colour"),
        (f"facets {SACK} --format ext", "--format: expected"),
        (f"maximize {SACK}", "no objective"),
        (f"maximize {SACK} --profits 1", "--profits"),
        (f"maximize {SACK} --profits 1,1 --objective x1", "not both"),
        (f"maximize {SACK} --objective 'x1*x2'", "convex"),
        (f"maximize {SACK} --profits 1,1 --checkpoint kept", "has no checkpoint"),
        (f"bounds {SACK} --certificate proof", "--certificate does not apply"),
        ("generate --dimension 3", "generate needs --vertices"),
        ("generate a.json --dimension 3 --vertices 5", "unexpected argument"),
        ("generate", "or --corner and --rhs"),
        ("generate --corner 7", "--corner needs --rhs"),
        ("generate --corner 1 --rhs 0", "the order is 1"),
        ("generate --corner 7 --rhs 7", "less than the order"),
        ("generate --corner 7 --rhs 1 --vertices 5", "not both"),
        (f"generators {SACK} --modulus 7", "--modulus: a modulus needs the relation ="),
        (f"generators {SACK} --relation = --modulus 0", "--modulus: the modulus is 0"),
        ("generators a.json --modulus 7", "--modulus applies to --weights"),
        (f"generators {SACK} --cross-check", "--cross-check does not apply"),
        (f"bounds {SACK} --relation = --modulus 7", "it has a congruence"),
        (f"bounds {SACK} --relation '>='", "its relation is not <="),
        (f"bounds {CASES}/unbounded/triangle-by-vertices.ext", "given by generators"),
        (f"convert {SACK} --relation = --modulus 7 --to ine", "the problem's congruences"),
        (f"convert {SACK} --to poi", "'generators --format poi'"),
        (f"audit {SACK}", "audit needs --claimed"),
        ("audit - --claimed -", "cannot both"),
        (f"convert {SACK} --to lp", "--to: expected"),
        (f"plot {SACK}", "plot needs --output"),
        ("plot --weights 1,2,3 --capacity 9 --output a.svg", "two variables"),
    ],
)
def test_bad_usage_and_input(tmp_path, line, cause):
    problem = '{"weights": [4, 5], "capacity": 47, "colour": 1}'
    result = knaphull(*shlex.split(line), cwd=tmp_path, input=problem)
    assert (result.returncode, result.stdout) == (2, "")
    assert result.stderr.startswith("knaphull: ") and cause in result.stderr
    assert list(tmp_path.iterdir()) == []
