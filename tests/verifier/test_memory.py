"""Both checkers under a cap on memory: short certificates fit, and a lack of it is a message."""

import itertools
import os
import subprocess
from pathlib import Path

import pytest

from costly import (chain_of_lines, costly_certificates, growing_bounds, long_fillings, origin,
                    orthant, repeated_vertex)

BIN = Path(os.environ["KNAPHULL_BIN"])
FORMAL = BIN / "knaphull-check-formal"

pytestmark = pytest.mark.parametrize("checker", [
    "knaphull-check",
    pytest.param(FORMAL.name, marks=pytest.mark.skipif(not FORMAL.exists(), reason="not built")),
])


def check(checker, megabytes, text, *flags, timeout=600):
    command = ["prlimit", f"--data={megabytes << 20}", "--core=0", BIN / checker, "-", *flags]
    return subprocess.run([*command, "--threads", "1"], input=text, capture_output=True, text=True,
                          timeout=timeout)


@pytest.mark.parametrize("text, verdict", [
    pytest.param(text, verdict, id=title) for title, text, verdict in costly_certificates()])
def test_lower_limits_hold_a_short_certificate_to_little_memory(checker, text, verdict):
    done = check(checker, 450, text, "--max-words", "10000000", "--max-cells", "10000000")
    assert (done.returncode, done.stderr) == (0 if verdict == "VERIFIED" else 1, "")
    assert verdict in done.stdout.split("\n")[0]


def test_the_default_limits_admit_many_vertices_with_many_rows(checker, tmp_path):
    """The permutahedron, whose vertices are the 8! orders."""
    if checker == FORMAL.name and not os.environ.get("KNAPHULL_LARGE"):
        pytest.skip("set KNAPHULL_LARGE=1")
    problem, proof = tmp_path / "problem.rows", tmp_path / "proof.cert"
    problem.write_text(
        f"knaphull-rows 2\nvariables 8\nlower{' 1' * 8}\nupper{' 8' * 8}\n"
        f"constraint = 36 |{' 1' * 8}\n"
        + "".join(f"constraint >= {sum(s) * (sum(s) + 1) // 2} | {' '.join(map(str, s))}\n"
                  for s in itertools.product((0, 1), repeat=8) if 2 <= sum(s) < 8))
    subprocess.run([BIN / "knaphull", "vertices", problem, "--no-verify", "--certificate", proof],
                   capture_output=True, check=True)
    assert check(checker, 1000, proof.read_text(), "--print-result").stdout == "".join(
        " ".join(order) + "\n" for order in itertools.permutations("12345678"))


def test_long_fillings_get_a_verdict_under_the_default_limits(checker):
    done = check(checker, 600, long_fillings(4_900_000))
    assert (done.returncode, done.stdout) == (
        1, "REJECTED line 7: the fillings exceed --max-words\n")


def test_the_lines_of_a_replay_are_counted_as_they_grow(checker):
    done = check(checker, 150, chain_of_lines(300), "--max-words", "1000000")
    assert done.returncode == 1 and "the rays exceed --max-words" in done.stdout


def test_a_replay_leaves_alone_what_a_row_does_not_touch(checker):
    done = check(checker, 450, orthant(1500), timeout=30)
    assert (done.returncode, done.stdout) == (
        1, "REJECTED line 7: the sides have an extreme ray that is no listed point\n")


def test_coordinates_are_counted_before_they_are_computed(checker):
    done = check(checker, 40, repeated_vertex(1, 2000, 2000), "--max-coordinates", "10")
    assert done.returncode == 1 and "--max-coordinates" in done.stdout


@pytest.mark.parametrize("text", [
    pytest.param(growing_bounds(4000, 100), id="long numbers"),
    pytest.param(growing_bounds(1, 200).replace("9" * 50, "9" * 5000), id="one huge number"),
    pytest.param(origin(4000, "constraint = 0 | 4000:1\n" * 4000), id="short numbers"),
])
@pytest.mark.parametrize("megabytes", [24, 40])
def test_a_lack_of_memory_is_a_message(checker, megabytes, text):
    no_limits = [f"--max-{name}={2**60}" for name in ("words", "growth", "cells")]
    done = check(checker, megabytes, text, *no_limits)
    assert (done.returncode, done.stdout, done.stderr) == (2, "", f"{checker}: out of memory\n")
