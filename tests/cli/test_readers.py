"""The siblings of the files in faults/: other inputs of the same kinds."""

import json

import pytest
from programs import PAPER, PAPER_VERTICES, answer, knaphull


@pytest.fixture
def ask(tmp_path):
    def run(line, text, name="input"):
        (tmp_path / name).write_text(text)
        return knaphull(*line.split(), name, "--quiet", cwd=tmp_path)

    return run


def assert_answers(result, expected, note=""):
    assert (result.returncode, result.stdout) == (0, expected), result.stderr
    assert note in result.stderr


def assert_refused(result, cause):
    assert result.returncode == 2 and cause in result.stderr, result.stderr


def lp(rows):
    return f"Maximize\n x\nSubject To\n c: x + y <= 4\n{rows}\nGeneral\n x y\nEnd\n"


@pytest.mark.parametrize("word", "bound Bounds BOUNDS gen Binary semi sos end st max".split())
def test_a_row_named_as_a_section(ask, word):
    rows = f"{word}:\n x <= 2\nBounds\n x <= 3"
    assert ask("maximize", lp(rows)).stdout.startswith("value 2\n")


@pytest.mark.parametrize(
    "rows, least",
    [
        (" bounds:\n x >= -2", 0),
        ("bound:\n x >= -2", 0),
        ("Bounds:\n x >= -2\n bin: x + y <= 3", 0),
        ("Bounds:\n -x <= 2", 0),
        ("Bounds:\n x\n + y >= -2", 0),
        ("Bounds:\n x >= -2", -2),
        (" bounds:\n -2 <= x <= 3", -2),
        (" x >= -2\n bounds:\n x free", -2),
        (" bound:\n x >= -1\nBounds:\n x >= -2", -1),
    ],
)
def test_bounds_with_a_colon(ask, rows, least):
    assert ask("minimize", lp(rows)).stdout.startswith(f"value {least}\n")


@pytest.mark.parametrize(
    "table",
    [
        "Sizes\n2024\n47\nname,weight\na,4\nb,5",
        "Mass, volume\nMay 1, 2024\nname,weight\na,4\nb,5",
        "Product weight\nas of 2024\nweight\n4\n5",
        "Weights\n01.05.2024\nw;v\n4;1\n5;1",
        "Weight in kg,,\n2024-05-01,,\nweight,,\n4,,\n5,,",
        "# weight\n4\n5",
        "Item weight\n4\n5",
        "name;weight\nsize,large;4\ncost;5",
        'w,notes\n4,"a\nweight\nb"\n5,',
        "weight,value\n4,1\n5,1,,",
        '"weight" "value"\n"1" 4 3\n"2" 5 4',
        '"weight"\n"3" 4\n"7" 5',
        '"weight";"upper"\n"rope";4;NA\n"stove";5;NA',
        "name\tweight\tupper\n1\ta\t4\t\n2\tb\t5\t",
        "weight,value\n1,4,3\n2,5,4",
        '"name","weight"\n"1",4,\n"2",5,',
        "weight per unit kg,value per item\n4,1\n5,1",
        "Weight/kg,Value (USD/unit)\n4,1\n5,1",
    ],
)
def test_tables_of_the_papers_knapsack(ask, table):
    assert_answers(ask("vertices --capacity 47", table, "a.csv"), PAPER_VERTICES)


def test_a_table_that_opens_and_ends_like_a_model(ask):
    table = "Max load\nname,weight\nend: left,4\nend: right,5\n"
    assert_answers(ask("vertices --capacity 47", table), PAPER_VERTICES)
    assert_refused(ask("vertices --capacity 47", lp("")), "--capacity is for a table")


def test_weights_that_count_up_are_no_row_numbers(ask):
    result = ask("vertices --capacity 2", "weight,value\n1,5,\n2,7,\n")
    assert_answers(result, "0 0\n0 1\n2 0\n", "warning")


@pytest.mark.parametrize(
    "table", ["weight,value\n1,200,5\n2,300,7", "name,weight\na,4\nname,weight\nb,5"]
)
def test_no_cell_and_no_row_is_dropped(ask, table):
    assert ask("vertices --capacity 47", table).returncode == 2


@pytest.mark.parametrize(
    "heading", ["price/kg", "Profit per lb", "value_per_t", "value (per 100 g)", "Value [EUR/kg]"]
)
def test_a_rate_is_no_profit(ask, heading):
    table = f"weight,{heading}\n4,1\n5,2\n"
    assert_refused(ask("maximize --capacity 47", table), f"'{heading}' holds rates")
    if heading[-1] in ")]":
        assert_answers(ask("vertices --capacity 47", table), PAPER_VERTICES, "warning")


SQUARE = "4 4\n1 1 0 0\n1 0 1 0\n1 -1 0 2\n1 0 -1 3\n"


@pytest.mark.parametrize(
    "text",
    [
        SQUARE,
        "# a box\n" + SQUARE.replace("2\n", "2  # x <= 2\n").replace("3\n", "3 ]\n") + "\n0 2\n",
        "1\n" + SQUARE.replace("4 4", "4 4 2 0 0 0"),
    ],
)
def test_polylib(ask, text):
    assert_answers(ask("vertices --from polylib", text), "0 0\n0 3\n2 0\n2 3\n")


def test_polylibs_equations(ask):
    text = "3 4\n0 2 3 -6\n1 1 0 0\n1 0 1 0\n"
    assert_answers(ask("vertices", text, "a.polylib"), "0 2\n3 0\n")


@pytest.mark.parametrize(
    "layout, text, cause",
    [
        ("polylib", SQUARE + "0 3\n", "line 6, column 1: a second matrix"),
        ("polylib", "2\n" + SQUARE + SQUARE, "a union"),
        ("polylib", SQUARE.replace("4 4", "4 4 1 0 0 1"), "parameters"),
        ("polylib", "1 3\n2 1 0\n", "as the flag of row 1"),
        ("polylib", "1 3\n1 1\n", "entry 3 of row 1"),
        ("polylib", "1 3\n1 1 0 4\n", "the end of the line"),
        ("polylib", SQUARE + "1 1 1 1\n", "the end of the file after 4 rows"),
        ("points", "0 0\n1 2 3\n", "line 2, column 1: this line has 3 coordinates"),
        ("points", "1,5 2,5\n", "'5 2' is not a number"),
        ("points", "0 0\n1 x\n", "line 2, column 3"),
        ("points", "# none\n", "no point"),
    ],
)
def test_malformed_matrices(ask, layout, text, cause):
    assert_refused(ask("vertices --from " + layout, text), cause)


@pytest.mark.parametrize("form", ["text", "csv"])
def test_our_own_vertices_are_points(ask, form):
    listed = answer("vertices", *PAPER, "--format", form)
    assert_answers(ask("vertices --from points", listed), PAPER_VERTICES)


def test_our_own_generators_are_points(ask):
    listed = answer("generators", *PAPER, "--relation", ">=")
    assert_answers(ask("generators --from points", listed), listed)


@pytest.mark.parametrize(
    "text, note",
    [
        (SQUARE, "also fit --from polylib"),
        ("2 3\n1 0 -1\n5 1 -1\n", "read as LattE"),
        ("1 3\n7 -2 -3\nlinearity 1 1\n", "read as LattE"),
        ("1 2\n3 4\n", "--from points"),
    ],
)
def test_content_alone_gives_a_note(ask, text, note):
    assert note in ask("convert --to json", text).stderr
    assert ask("convert --to json", text, "a.latte").stderr == ""


@pytest.mark.parametrize(
    "text, complaint",
    [
        ("3 9\n9 4\n5 3 1\n8 5\n", "As pairs: line 3"),
        ("3 3\n5 -1 -1\n0 1 0\n", "As latte: line 3"),
        ("2\n0 9 4\n1 5 3\n", "As jooken: line 3"),
        ("1\n2 1 0\n9 5\n4 3\n", "As mknap: line 4"),
        ("0 0 0\n1 2 3\n4 5\n", "As points: line 3"),
        ("# a box\n" + SQUARE, "As a PolyLib matrix they need --from polylib"),
    ],
)
def test_only_the_nearest_layout_complains(ask, text, complaint):
    result = ask("vertices", text)
    assert_refused(result, complaint)
    assert result.stderr.count(" As ") == 1 and "--from names" in result.stderr


@pytest.mark.parametrize(
    "sections",
    [
        "CONV_SECTION\n(  1)  0 0\n(b #2) 6 / 2 0 # -5..-1,1..5 : 0 0\n0 6/ 2",
        "COMMENT\nVALID in 2 days\nCONE_SECTION is empty\nend\nvalid\nCONV_SECTION\n0 0\n3 0\n0 3",
        "COMMENTS: none\nVALID\n1/ 2 0\nINEQUALITIES_SECTION\n"
        "(  1) +1/ 2x1+ 1/ 2x2 <=  3/ 2\n(mod) -x 1 < = 0\n0 <= x2",
        "INEQUALITIES_SECTION\n2x1 - 1 <= 2 - x2 + x1\n1 + x1 => 1\nx2 + 2 >= 2",
        "COMMENT\nINEQUALITIES_SECTION x1 + x2 <= 30E-1\nLOWER_BOUNDS 0 0",
        "COMMENT\nlower_bounds\n0\n0\nCOMMENT\nInequalities_Section\n.1x1 + .1x2 <= 3e-1",
        "COMMENT\nLOWER_BOUNDS 0\n0\nINEQUALITIES_SECTION\nx1 + x2 <= 3",
        "Names:\nu v\nInequalities:\nu + v <= 3\n-2u <= 0\nv >= 0\nMaps:\nv u",
    ],
)
def test_portas_triangle(ask, sections):
    assert_answers(ask("vertices", f"DIM = 2\n{sections}\nEND\n"), "0 0\n0 3\n3 0\n")


def test_an_empty_section_closes_a_comment(ask):
    assert_answers(ask("generators", "DIM = 1\nComment\nConv_Section\nEnd\n"), "", "the empty set")


def test_pandas_file_without_a_dimension(ask):
    text = "CONV_SECTION\n1\nEND\nCONE_SECTION\n2\nEND\n"
    assert_answers(ask("generators", text, "a.poi"), "vertex 1\nray 1\n")


@pytest.mark.parametrize("name", ["a.ieq", "a.porta", "a.csv", "input"])
def test_no_section_is_empty_only_in_a_poi_file(ask, name):
    text = "DIM = 1\nCOMMENT\nnone\nEND\n"
    assert_answers(ask("generators", text, name), "vertex 0\nline 1\n", "the whole space")
    assert_answers(ask("generators", text, "a.poi"), "", "the empty set")


@pytest.mark.parametrize(
    "side, least", [("--9", 9), ("-+9", -9), ("+-9", -9), ("++9", 9), ("- -18/2", 9), ("--.9e1", 9)]
)
def test_portas_right_side_may_have_two_signs(ask, side, least):
    text = f"DIM = 1\nINEQUALITIES_SECTION\nx1 >= {side}\nx1 <= 10\nEND\n"
    assert_answers(ask("vertices", text), f"{least}\n10\n")


@pytest.mark.parametrize(
    "extension", "poi ieq porta polylib pairs jooken mknap pisinger normaliz".split()
)
def test_content_that_does_not_fit_its_extension(ask, extension):
    name = "a." + extension
    table = ask("vertices --capacity 47", "weight\n4\n5\n", name)
    assert_answers(table, PAPER_VERTICES, "read as with --from csv, since it does not fit")
    matrix = ask("vertices", "2 2\n2 1\n5 -1\n", name)
    assert_answers(matrix, "-2\n5\n", "read as with --from latte, since it does not fit")
    assert_refused(ask("vertices --capacity 47", "weight\n4\nx\n", name), "'x' is not a number")


@pytest.mark.parametrize(
    "name, text",
    [
        ("a.polylib", "2 5\n9 4\n5 3\n"),
        ("a.jooken", "2 5\n9 4\n5 3\n"),
        ("a.poi", "2\n0 9 4\n1 5 3\n5\n"),
    ],
)
def test_a_knapsack_under_another_extension(ask, name, text):
    assert_answers(ask("vertices", text, name), "0 0\n0 1\n1 0\n", "does not fit its extension")


def test_a_broken_file_gets_its_extensions_complaint(ask):
    assert_refused(ask("vertices", "2 3\n1 1 0\n1 -1\n", "a.polylib"), "entry 3 of row 2")


@pytest.mark.parametrize("name", ["a.kp", "a.pairs"])
def test_pairs_that_are_a_matrix_too(ask, name):
    assert_answers(ask("vertices", "1 2\n6 2\n", name), "0\n1\n", "also fit --from latte")
    assert ask("vertices --from pairs", "1 2\n6 2\n", name).stderr == ""
    assert ask("vertices", "1 3\n6 2\n", name).stderr == ""


def test_a_matrix_named_kp_gets_the_complaint_of_pairs(ask):
    result = ask("convert --to json", "1 4\n6 2\n3 5\n", "a.kp")
    assert json.loads(result.stdout)["lower"] == [None] * 3
    assert "warning: read as LattE" in result.stderr and "not fit pairs: line 3" in result.stderr


@pytest.mark.parametrize(
    "option", ["hull", "V-representation", "voronoi", "bound 3", "Linearity 1 1"]
)
def test_options_that_lrs_skips(ask, option):
    result = ask("vertices", f"begin\n2 2 integer\n1 1\n4 -1\nend\n{option}\n")
    assert_answers(result, "-1\n4\n", f"'{option.split()[0]}'")


@pytest.mark.parametrize(
    "source, lower, upper",
    [("Pyomo MPS Writer", None, None), ("another", str(-(10**21)), str(10**21))],
)
def test_only_pyomos_stand_in_is_infinite(ask, source, lower, upper):
    bounds = "BOUNDS\n LI B x -10E20\n UI B x 10E20\nENDATA\n"
    text = f"* Source: {source}\nNAME\nROWS\n N c\nCOLUMNS\n x c 1\n{bounds}"
    problem = json.loads(ask("convert --to json", text).stdout)
    assert (problem["lower"], problem["upper"]) == ([lower], [upper])


def test_a_column_that_starts_before_its_marker_is_continuous(ask):
    text = "ROWS\n N c\n L r\nCOLUMNS\n x c 1\n m 'MARKER' 'INTORG'\n x r 1\nENDATA\n"
    assert "continuous: 'x'" in ask("convert --to json --all-integer", text).stderr


def test_only_doubtful_names_are_quoted(ask):
    doubtful = [" total", "limit ", "total\u00a0", "a\u2028b", "\u202eab", "a\x7f", '"a"', "a  1"]
    plain = ["caf\u00e9", "two words", "totally"]
    count = len(doubtful + plain)
    problem = {"names": doubtful + plain, "weights": [1] * count, "capacity": count}
    text = json.dumps(problem | {"profits": [1] * count})
    lines = ask("maximize --binary --format items", text).stdout.splitlines()[1:-2]
    shown = [line.rsplit(maxsplit=3)[0] for line in lines]
    assert all(name.isprintable() for name in shown)
    assert list(map(json.loads, shown[: len(doubtful)])) + shown[len(doubtful):] == problem["names"]


@pytest.mark.parametrize(
    "name, head, row",
    [
        ("a.poi", "DIM = 100\nCONV_SECTION\n", ""),
        ("a.ext", "V-representation\nbegin\n***** 101 rational\n", "1 "),
        ("a.txt", "", ""),
    ],
)
def test_too_many_points_are_refused_before_any_is_read(ask, name, head, row):
    # Reading would stop at the first point's zero denominator.
    points = f"{row}{'0/0 ' * 100}\n" + f"{row}{'0 ' * 100}\n" * 100_000
    command, end = ("vertices", "end\n") if head else ("vertices --from points", "")
    result = ask(command, head + points + end, name)
    assert_refused(result, "past the limit of 10000000 coordinates")
