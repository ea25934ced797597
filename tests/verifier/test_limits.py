"""The two checkers have the same limits, and knaphull names those that its certificate passes."""

import bisect
import os
import random
import subprocess
from pathlib import Path

import pytest

BIN = Path(os.environ["KNAPHULL_BIN"])
FORMAL = BIN / "knaphull-check-formal"
CHECK = [BIN / "knaphull-check", "--threads", "1"]
CHECKERS = [CHECK, [FORMAL]] if FORMAL.exists() else [CHECK]
ROOT = Path(__file__).resolve().parents[2]
EXAMPLES = [path for path in sorted(ROOT.glob("certs/examples/*.cert"))
            if "\nhull " not in path.read_text()]

with_formal = pytest.mark.skipif(not FORMAL.exists(), reason="the formal checker is not built")


def run(*command):
    return subprocess.run(command, capture_output=True, text=True, timeout=600)


@pytest.fixture
def certificate(tmp_path):
    return tmp_path / "proof.cert"


def solve(certificate, command, rows, *flags):
    problem = certificate.with_suffix(".rows")
    problem.write_text("knaphull-rows 2\n" + rows)
    done = run(BIN / "knaphull", command, problem, "--certificate", certificate, *flags)
    assert done.returncode == 0, done.stderr
    return done


def spaced(numbers):
    return " ".join(map(str, numbers))


def assert_same_limits(certificate):
    for flag in ("--max-cells", "--max-words", "--max-coordinates"):
        def accepts(checker, limit):
            return run(*checker, certificate, flag, str(limit)).returncode == 0

        enough = next(4**power for power in range(2, 14) if accepts(CHECK, 4**power))
        least = bisect.bisect(range(enough), False, key=lambda limit: accepts(CHECK, limit))
        assert accepts([FORMAL], least), flag
        assert least == 0 or not accepts([FORMAL], least - 1), flag


@with_formal
@pytest.mark.parametrize("example", EXAMPLES, ids=lambda path: path.stem)
def test_the_checkers_agree_on_the_least_limits_of_an_example(example):
    assert_same_limits(example)


@with_formal
@pytest.mark.parametrize("seed, variables, count, bits", [
    (1, 2, 300, 20), (2, 3, 30, 1), (3, 4, 12, 50), (4, 5, 7, 130), (5, 6, 20, 1), (6, 6, 7, 45)])
def test_the_checkers_agree_on_the_least_limits_of_a_replay(certificate, seed, variables, count,
                                                            bits):
    draw = random.Random(seed).getrandbits
    points = "".join(f"given-point 1 | {spaced(draw(bits) for _ in range(variables))}\n"
                     for _ in range(count))
    free = "* " * variables
    solve(certificate, "facets", f"variables {variables}\nlower {free}\nupper {free}\n{points}")
    assert_same_limits(certificate)


@with_formal
@pytest.mark.parametrize("bits", [20, 70, 130])
def test_the_checkers_agree_on_the_least_limits_of_fillings(certificate, bits):
    draw = random.Random(bits).getrandbits
    weights = [2 * draw(bits) for _ in range(16)]
    certificate.write_text(
        f"knaphull-certificate 2\nvariables 16\nlower{' 0' * 16}\nupper{' 1' * 16}\n"
        f"constraint = {sum(weights) // 2 | 1} | {spaced(weights)}\nclaim vertices\n"
        f"fillings 1 | -1 | 1 1 | {'0 ' * 9}{spaced(range(1, 8))}\nend\n")
    assert_same_limits(certificate)


def test_knaphull_names_the_flag_that_the_checkers_need(certificate):
    items = 6000
    done = solve(certificate, "maximize",
                 f"variables {items}\nlower{' 0' * items}\nupper{' 1' * items}\n"
                 f"constraint <= {'9' * 99_000} |{' 1' * items}\n", "--objective", "x1")
    note, = [line for line in done.stderr.splitlines() if "give the checker" in line]
    flag, value = note.split("give the checker ")[1].split()
    for checker in CHECKERS:
        assert run(*checker, certificate, flag, value).returncode == 0
        assert flag in run(*checker, certificate, flag, str(int(value) - 1)).stdout
        assert flag in run(*checker, certificate).stdout
