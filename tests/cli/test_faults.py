"""Ordinary files that are easy to misread. Each in faults/ stands for a kind."""

import json
import shlex
from xml.etree import ElementTree

import pytest
from programs import HAS_CGAL, PAPER_VERTICES, ROOT, answer, knaphull

FAULTS = ROOT / "tests" / "cli" / "faults"
TRIANGLE = "0 0\n0 5\n5 0\n"
BEST = "value 17\npoint 1 0 1\n"

# The command, the start of its answer, and a part of its notes, or None if there must be no note.
ANSWERS = [
    ("maximize items-once-each.csv --capacity 9", "value 18\n", "--binary"),
    ("maximize items-once-each.csv --capacity 9 --binary", BEST, None),
    ("maximize items-once-each.csv --capacity 9 --upper 1", BEST, None),
    ("minimize cbc-free.lp", "value -3\n", "keeps that bound"),
    ("maximize capacity-mark.csv --capacity 4.700 --decimal-mark comma", "value 77/2\n", "as 4700"),
    ("maximize capacity-mark.csv --capacity 4.700", "value 77/2\n", "as 4700"),
    ("maximize capacity-mark.csv --capacity 4700,5 --upper 99", "value 77/2\n", None),
    ("maximize capacity-mark.csv --capacity 400.5 --binary", "value 7/2\n", None),
    (
        "maximize capacity-mark.csv --capacity 400 --decimal-mark comma --profits 1.500,1",
        "value 3/2\n",
        "a point in --profits",
    ),
    ("maximize heading-values.csv --capacity 9.000", "value 18\n", "taken as a decimal point"),
    ("minimize bounds-colon.lp", "value -2\n", "taken for the section"),
    ("maximize rhs-1e30.lp", f"value {10**30}\n", "'1e+30' is taken as finite"),
    ("maximize bound-1e20.lp", f"value {2 * 10**20}\n", "'1e+20' is taken as finite"),
    ("minimize pulp-sense.mps", "value 0\n", "the file asks to maximize"),
    ("maximize total-weight.csv --capacity 47", "value", "warning: the row 'Total weight'"),
    ("vertices one-line-weights.csv --capacity 4700", "0\n", "is read as one weight"),
    ("vertices json-implied-lower.json", "0 0\n0 2\n2 0\n", "'lower'"),
    ("vertices grading-denominator.in", "", "Normaliz divides"),
    ("minimize negative-ui.mps", "infeasible\n", "keeps the lower bound 0"),
    ("vertices begin-comment.lp", PAPER_VERTICES, None),
    ("maximize constant-on-left.lp", "value 4\n", None),
    ("maximize gurobi-const.lp", "value 42\n", None),
    ("maximize max-colon.lp", "value 4\n", None),
    ("maximize heading-values.csv --capacity 9", "value 18\n", "--binary"),
    (
        "maximize heading-values.csv --capacity 9 --binary --weight-column values "
        "--profit-column 1",
        "value 5\npoint 0 0 1\n",
        None,
    ),
    ("maximize count-capacity-pairs.txt", BEST, "'profit weight'"),
    ("maximize count-then-capacity.kp", BEST, None),
    ("maximize numbered-items-capacity-last.in", BEST, "--from jooken"),
    ("maximize instance-blocks.csv --instance 1", BEST, None),
    ("maximize instance-blocks.csv", BEST, None),
    ("maximize several-rows.txt", "value 14\npoint 1 1 0\n", "--from mknap"),
    ("vertices porta-system.ieq", "0 0 0\n0 0 1\n0 1 0\n0 1 1\n1 0 0\n1 1 0\n", "bounds apply"),
    ("audit --weights 4,6 --capacity 47 --relation = --claimed lrs-empty.ext", "", None),
    ("maximize extra-cell.csv --capacity 4700", "value", "line 3, column 1: warning: this row has"),
    ("generators four-ti-two.mat", "vertex", "4ti2"),
    ("maximize row-named-bound.lp", "value 2\n", "taken for a row's label"),
    ("vertices title-item-weights.csv --capacity 47", PAPER_VERTICES, "taken for a title"),
    ("vertices title-weight-in-kg.csv --capacity 47", PAPER_VERTICES, "taken for a title"),
    ("vertices triangle.mat", TRIANGLE, "warning: this looks like a file of 4ti2"),
    ("vertices triangle.lat", TRIANGLE, "warning: this looks like a file of 4ti2"),
    ("vertices triangle.mat --from latte", TRIANGLE, None),
    ("generators pairs-or-latte.txt", "vertex -3\nray 1\n", "also fit --from pairs"),
    ("maximize pairs-or-latte.txt --from pairs", "value 8\n", None),
    ("vertices ragged.csv --capacity 47", PAPER_VERTICES, "warning: this row has 3 cells"),
    ("vertices flag-first-matrix.polylib", "0 0\n0 4\n3 0\n4 2\n", None),
    ("maximize value-per-kg.csv --capacity 5 --binary --profit-column 3", "value 10\n", None),
    ("vertices row-numbers.tsv --capacity 47", PAPER_VERTICES, "taken for a row number"),
    (
        "generators stand-in-infinity.mps",
        "vertex 0 3\nvertex 1 2\nvertex 5 0\nray 0 1\nray 1 0\n",
        "since Pyomo wrote",
    ),
    ("vertices half-points.poi", "0 0\n0 1\n1 0\n1 1\n", "line 6, column 1: this given point is"),
    ("vertices comment-starts-with-end.poi", "0 0\n2 2\n", None),
    ("generators no-section.poi", "", "the empty set"),
    ("vertices padded-denominator.poi", "0 0\n0 2\n1 3\n2 0\n2 3\n", "fractional"),
    ("vertices variable-on-right.ieq", "0 0\n3 0\n3 3\n", None),
    ("vertices named-rows.ieq", "0 0\n0 3\n3 0\n", None),
    ("vertices index-line.poi --format csv", "u,v,w\n0,0,0\n0,0,1\n0,3,0\n1,1,1\n2,0,0\n", None),
    ("vertices bare-points.txt --from points", "0 0 0\n0 0 1\n0 3 0\n1 1 1\n2 0 0\n", None),
    ("minimize marker-inside-column.mps", "value -38\n", "the first decides"),
    ("vertices option-after-end.ine", "0 0\n0 4\n5 2\n9 0\n", "skipped, as in lrs"),
    ("vertices past-32-bits.json --format poi", "DIM", "silently wraps '4294967299'"),
    ("convert past-32-bits.json --to ieq", "DIM", "silently wraps '4294967299'"),
    ("vertices empty.json --format poi", "DIM", "as the origin"),
    ("generators empty.json --format poi", "DIM", "as the origin"),
    ("generators covering.json --format poi", "DIM", None),
    ("convert covering.json --to ieq", "DIM", "VALID"),
    ("convert --weights 4,5 --capacity 47 --relation = --to ieq", "DIM", "VALID"),
    ("convert --weights 4,5 --capacity 2147483647 --to ieq", "DIM", None),
]


def in_faults(line):
    return knaphull(*shlex.split(line), "--quiet", cwd=FAULTS)


@pytest.mark.parametrize("line, start, note", ANSWERS)
def test_answers(line, start, note):
    result = in_faults(line)
    assert result.returncode == 0, result.stderr
    assert result.stdout.startswith(start) and bool(result.stdout) == bool(start)
    assert note in result.stderr if note else result.stderr == ""


@pytest.mark.parametrize(
    "line, cause",
    [
        ("maximize heading-values.csv --capacity 4,700", "--capacity: '4,700' is ambiguous"),
        ("maximize value-per-kg.csv --capacity 5 --binary", "'value per kg' holds rates"),
        ("maximize counted-mknap2.txt", "OR-Library's mknap2"),
        ("maximize counted-mknap2.txt --from mknap", "OR-Library's mknap2"),
        ("vertices bare-points.txt", "unasked. As one point a line they need --from points."),
    ],
)
def test_refusals(line, cause):
    result = in_faults(line)
    assert result.returncode == 2 and cause in result.stderr


def test_a_4ti2_matrix_without_an_extension(tmp_path):
    for source, target in (("mat", "system"), ("rhs", "system.rhs")):
        (tmp_path / target).write_text((FAULTS / f"four-ti-two.{source}").read_text())
    result = knaphull("convert", tmp_path / "system", "--to", "json")
    assert result.returncode == 0 and "4ti2" in result.stderr


def test_a_table_without_a_header():
    flags = "--no-header --name-column 1 --weight-column 2 --upper-column 3 --ignore-columns 4,5"
    found = answer("vertices", "-", "--capacity", 9, *flags.split(), input="a,2,3,x,y\n")
    assert found == "0\n3\n"


@pytest.mark.skipif(not HAS_CGAL, reason="built without CGAL")
@pytest.mark.parametrize(
    "line, count",
    [("porta-system.ieq", 5), ("index-line.poi", 6), ("bare-points.txt --from points", 6)],
)
def test_facets(line, count):
    assert len(in_faults("facets " + line).stdout.splitlines()) == count


def test_names_that_could_pass_for_totals():
    lines = answer("maximize", FAULTS / "names-in-items.json", "--format", "items").splitlines()
    assert [line.split("  ")[0] for line in lines[1:4]] == ['"a\\u0085total"', '"total "', "total"]


def test_the_matrix_after_lrs_restarts():
    path = FAULTS / "lrs-restart.ine"
    last = path.read_text().rpartition("H-representation")[2]
    converted = answer("convert", path, "--to", "json")
    assert converted == answer("convert", "-", "--to", "json", input=last)
    # Four of lrs's 41 facets are bounds.
    assert len(json.loads(converted)["constraints"]) == 37


def test_the_audit_reads_a_name_of_two_lines():
    path = FAULTS / "name-newline.json"
    listed = answer("vertices", path, "--format", "csv")
    assert answer("audit", path, "--claimed", "-", input=listed) == ""


def test_a_name_that_xml_forbids():
    picture = ElementTree.fromstring(answer("plot", FAULTS / "name-fffe.json", "--output", "-"))
    assert "a\ufffd" in picture.itertext()
