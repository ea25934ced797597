"""The benchmark on small cases. No test here looks at how long anything takes."""

import os
import subprocess
import sys
from pathlib import Path

import pytest

import problems

BIN = Path(os.environ["KNAPHULL_BIN"])


def benchmark(*arguments, programs=BIN):
    script = Path(__file__).with_name("benchmark.py")
    return subprocess.run([sys.executable, "-B", script, "--bin", programs, "--repeat", "0.001",
                           *arguments], capture_output=True, text=True, check=False)


def with_reference(folder, script):
    (folder / "knaphull").symlink_to(BIN / "knaphull")
    (folder / "knaphull-reference").write_text(f"#!/bin/sh\n{script}\n")
    (folder / "knaphull-reference").chmod(0o755)
    return folder


def test_every_section_runs_and_the_answers_agree():
    result = benchmark("--only", r"paper-example|segment|partitions-\d|digits-3-5")
    assert (result.returncode, result.stderr) == (0, "")
    assert result.stdout.count("\n| paper-example | ") == 7
    assert "\n| segment | 2 | " in result.stdout
    assert "\n| digits-3-5 | " in result.stdout
    assert "All 8 counts, from partitions-2 to partitions-9, match" in result.stdout


def test_the_terrain_has_its_facets_and_fresh_problems_are_answered():
    result = benchmark("terrain", "--only", "cuts-5|stable-16-.*", "--seeds", "3",
                       "--baseline", BIN)
    assert (result.returncode, result.stderr) == (0, "")
    assert "\n| cuts-5 | 16 | 56 | " in result.stdout
    assert "\n| stable-16-seed3 | " in result.stdout


SMALL_ITEMS = r"(squares-20-3|items-100-onto-2|pareto-2-100)(-seed4)?"


def test_the_plain_table_confirms_convex_optima_and_shadows():
    result = benchmark("convex", "shadows", "--only", SMALL_ITEMS + "|discounts-200|millions-3",
                       "--seeds", "4", "--baseline", BIN)
    assert (result.returncode, result.stderr) == (0, "")
    rows = {line.split(" | ")[0][2:]: line for line in result.stdout.splitlines()}
    for name in ("squares-20-3", "squares-20-3-seed4", "discounts-200", "pareto-2-100-seed4"):
        assert rows[name].endswith("s |")
    assert rows["items-100-onto-2"].startswith("| items-100-onto-2 | 147 | 147 | ")
    assert "not run" not in rows["millions-3"]


def test_a_table_that_disagrees_fails_the_benchmark(tmp_path):
    (with_reference(tmp_path, "exit") / "knaphull-table").write_text("#!/bin/sh\necho 1\n")
    (tmp_path / "knaphull-table").chmod(0o755)
    result = benchmark("convex", "shadows", "--only", SMALL_ITEMS, "--seeds", programs=tmp_path)
    assert result.returncode == 1
    assert "squares-20-3: knaphull gives 2537, and the table 1" in result.stderr
    assert "items-100-onto-2: the table gives a facet another" in result.stderr


def test_a_peers_wrong_optimum_is_reported(tmp_path, monkeypatch):
    (tmp_path / "cbc").write_text("#!/bin/sh\necho 'Objective value:  519166.00000000'\n")
    (tmp_path / "cbc").chmod(0o755)
    monkeypatch.setenv("PATH", f"{tmp_path}:{os.environ['PATH']}")
    result = benchmark("optima", "--only", "groups-2-capacity-1e6", "--mip-cap", "60")
    assert (result.returncode, result.stderr) == (0, "")
    stored, fresh = (line.split(" | ") for line in result.stdout.splitlines() if "groups" in line)
    assert stored[3].endswith(", wrong") and stored[4].endswith("s")
    assert fresh[3] == "0 right, 1 wrong"


@pytest.mark.parametrize("script, message", [
    ("echo 0 0", "the reference solver gives 1 vertices, not 5"),
    ("seq 5", "the reference solver gives other vertices"),
    ("exit 7", "exits with 7"),
])
def test_a_wrong_answer_fails_the_benchmark(tmp_path, script, message):
    result = benchmark("peers", "--only", "paper-example",
                       programs=with_reference(tmp_path, script))
    assert result.returncode == 1
    assert message in result.stderr


def test_a_peer_that_hits_its_cap_gives_a_lower_bound(tmp_path):
    result = benchmark("peers", "--only", "paper-example", "--reference-cap", "0.05",
                       programs=with_reference(tmp_path, "sleep 600"))
    assert result.returncode == 0
    assert "| > 0.05 s |  | > " in result.stdout


@pytest.mark.parametrize("name", ["cuww1", "word-edge-128", "past-double", "zero-capacity",
                                  "no-lattice-point", "cuww1-equality", "covering"])
def test_the_reference_solver_prints_the_confirmed_vertices(name):
    path = problems.stored(name).path
    printed = subprocess.check_output([BIN / "knaphull-reference", path])
    assert printed == path.with_suffix(".vertices").read_bytes()
