"""The core, built with no other folder of the verifier, and the whole without its fast paths."""

import os
import subprocess
from pathlib import Path

import pytest

BIN = Path(os.environ["KNAPHULL_BIN"])
ROOT = Path(__file__).resolve().parents[2]
EXAMPLES = ROOT / "certs" / "examples"
MOST_LINES = 2800


def run(program, *arguments, text=None):
    return subprocess.run([BIN / program, *arguments], input=text, capture_output=True, text=True)


def test_the_core_stays_small():
    files = [*(ROOT / "certs" / "core").iterdir(), *(ROOT / "certs" / "include").rglob("*.hpp")]
    assert 0 < sum(len(path.read_text().splitlines()) for path in files) <= MOST_LINES


@pytest.mark.parametrize("problem", sorted((ROOT / "tests" / "cases" / "knapsack").glob("*.json")),
                         ids=lambda path: path.stem)
def test_the_core_alone_checks_a_knapsack(problem, tmp_path):
    answer = run("knaphull", "vertices", problem, "--no-verify", "--certificate", tmp_path / "c")
    whole = run("knaphull-check", tmp_path / "c")
    core = run("knaphull-check-core", text=(tmp_path / "c").read_text())
    assert (answer.returncode, core.returncode) == (0, 0)
    assert core.stdout == whole.stdout + answer.stdout


@pytest.mark.parametrize("name", ["vertices-brimkov", "vertices-local", "linear-maximum", "facets"])
def test_the_core_alone_refuses_other_kinds_of_proof(name):
    core = run("knaphull-check-core", text=(EXAMPLES / f"{name}.cert").read_text())
    assert core.returncode == 1 and core.stdout.startswith("REJECTED line")


@pytest.mark.parametrize("path", sorted(EXAMPLES.glob("*.cert")), ids=lambda path: path.stem)
def test_plain_code_proves_each_example(path):
    result = run("knaphull-check", path, "--plain", "--print-result")
    assert (result.returncode, result.stdout) == (0, path.with_suffix(".result").read_text())
