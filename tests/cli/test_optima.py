"""Linear optima: the hard knapsacks, the table of items, and stopping early."""

import csv
import json
import random
import re
import signal

import pytest
from programs import BIN, CASES, answer, knaphull, started, wait_until

with open(CASES / "hard.tsv", newline="") as table:
    HARD = list(csv.DictReader(table, delimiter="\t"))


@pytest.mark.parametrize("row", HARD, ids=lambda row: row["case"])
def test_hard_knapsack(row):
    path = next(CASES.glob(f"hard/{row['case']}.*"))
    assert answer(row["command"], path).startswith(f"value {row['value']}\n")


def test_the_table_has_only_the_items_that_are_taken(tmp_path):
    (tmp_path / "pack.csv").write_text(
        "name,weight,profit\ntent,4,9\nstove,3,5\ncafé,5,8\n", encoding="utf-8")
    assert answer("maximize", tmp_path / "pack.csv", "--capacity", "9", "--binary",
                  "--format", "items") == (
        "item   count  weight  profit\n"
        "tent       1       4       9\n"
        "café       1       5       8\n"
        "total      2       9      17\n"
        "limit           <= 9\n")


def test_the_table_has_each_row_and_the_constant():
    problem = {"constraints": [{"coefficients": [4, 5], "relation": ">=", "rhs": 47},
                               {"coefficients": [1, -1], "relation": "=", "rhs": 2}]}
    assert answer("minimize", "-", "--objective", "x1/2 + x2 - 1", "--format", "items",
                  input=json.dumps(problem)) == (
        "item      count  weight1  weight2  profit\n"
        "x1            7       28        7     7/2\n"
        "x2            5       25       -5       5\n"
        "constant                               -1\n"
        "total        12       53        2    15/2\n"
        "limit              >= 47      = 2\n")


def test_the_table_of_a_convex_objective_ends_with_its_value():
    assert answer("maximize", "--weights", "4,5", "--capacity", "47", "--objective", "x2^2",
                  "--format", "items") == (
        "item   count  weight\nx2         9      45\ntotal      9      45\n"
        "limit          <= 47\nvalue 81\n")


def test_the_table_of_an_infeasible_problem():
    assert answer("maximize", "--weights", "4,6", "--capacity", "7", "--relation", "=",
                  "--profits", "1,1", "--format", "items") == "infeasible\n"


def test_a_name_cannot_pass_for_the_totals(tmp_path):
    pack = tmp_path / "pack.json"
    pack.write_text(json.dumps({"weights": [1, 1], "capacity": 9, "profits": [1, 1],
                                "names": ["total", "two\nlines"]}))
    lines = answer("maximize", pack, "--binary", "--format", "items").splitlines()
    assert [line.split()[0] for line in lines] == [
        "item", '"total"', '"two\\u000alines"', "total", "limit"]


@pytest.fixture(name="endless")
def endless_search(tmp_path):
    dice = random.Random(1)
    rows = [[dice.randint(500, 1000) for _ in range(120)] for _ in range(12)]
    problem = {"constraints": [{"coefficients": a, "relation": "<=", "rhs": 45000} for a in rows],
               "profits": [sum(column) for column in zip(*rows)], "upper": [1] * 120}
    (tmp_path / "endless.json").write_text(json.dumps(problem))
    return problem


def assert_unproved(problem, errors, saved):
    value, bound = map(int, re.search(
        r"unproved: the best value found is (\d+), and the maximum is at most (\d+); the point is",
        errors).groups())
    best = json.loads(saved.read_text())
    assert (best["verified"], best["value"]) == (False, value) and value <= bound <= 12 * 45000
    assert sum(p * x for p, x in zip(problem["profits"], best["point"])) == value
    for row in problem["constraints"]:
        assert sum(a * x for a, x in zip(row["coefficients"], best["point"])) <= row["rhs"]


def test_a_time_limit_keeps_the_best_point(tmp_path, endless):
    done = knaphull("maximize", "endless.json", "--time-limit", "2", "--format", "json",
                    "--save-best", "best.json", "--certificate", "proof", cwd=tmp_path)
    assert (done.returncode, done.stdout) == (3, "")
    assert_unproved(endless, done.stderr, tmp_path / "best.json")
    assert not (tmp_path / "proof").exists()


def test_an_interrupt_keeps_it_too(tmp_path, endless):
    def has_worked(job):
        with open(f"/proc/{job.pid}/stat") as stat:
            return int(stat.read().split()[13]) > 100

    with started(BIN / "knaphull", "maximize", "endless.json", "--format", "json",
                 "--save-best", "best.json", cwd=tmp_path) as job:
        wait_until(lambda: has_worked(job))
        job.send_signal(signal.SIGINT)
        output, errors = job.communicate()
    assert (job.returncode, output) == (3, "")
    assert_unproved(endless, errors, tmp_path / "best.json")


def test_a_finished_search_saves_its_optimum(tmp_path):
    output = answer("maximize", "--weights", "4,5", "--capacity", "47", "--profits", "5,6",
                    "--save-best", tmp_path / "best")
    assert output == (tmp_path / "best").read_text() == "value 58\npoint 8 3\n"


@pytest.mark.parametrize("flags, cause", [
    (["--objective", "x1^2", "--save-best", "a", "--method", "brimkov"], "the default method"),
    (["--profits", "1,1", "--save-best", "a", "--output", "a"], "same file as the answer"),
    (["--profits", "1,1", "--save-best", "a", "--certificate", "a"], "same file as the cert"),
])
def test_a_place_for_the_best_point_is_checked_first(tmp_path, flags, cause):
    done = knaphull("maximize", "--weights", "4,5", "--capacity", "47", *flags, cwd=tmp_path)
    assert (done.returncode, done.stdout, list(tmp_path.iterdir())) == (2, "", [])
    assert cause in done.stderr
