"""The checkers take a shadow for an answer only to the question that it answers."""

import subprocess

import pytest

from forged import all_cases
from test_question import CHECKERS

TEXTS = {case.title: case.text.decode() for case in all_cases()}
SEGMENT = TEXTS["shadows: a segment"]  # onto x1 + 2 x2
FRONT = TEXTS["shadows: a front of maxima"]
FLAT = TEXTS["shadows: a flat shadow"]
NO_SHADOW = TEXTS["bounds: a sum of squares"]

pytestmark = pytest.mark.parametrize("checker", CHECKERS, ids=lambda path: path.name)


def check(checker, text, *flags):
    return subprocess.run([checker, "-", *flags], input=text, capture_output=True, text=True)


@pytest.mark.parametrize("text, flags, status", [
    (SEGMENT, ["--weights", "1,1", "--capacity", "2", "--upper", "2"], 0),
    (SEGMENT, ["--onto", "x1+2*x2", "--claim", "vertices"], 0),
    (SEGMENT, ["--onto", " + 3 x2 + x1 - 1 * x2 + 0x9 "], 0),
    (SEGMENT, ["--claim", "vertices"], 1),
    (SEGMENT, ["--onto", "x1+2*x2", "--claim", "facets"], 1),
    (SEGMENT, ["--onto", "x1+2*x2", "--pareto", "max"], 1),
    (SEGMENT, ["--onto", "x1-2*x2"], 1),
    (SEGMENT, ["--onto", "x1+2*x2+x3"], 1),
    (SEGMENT, ["--onto", "x1+2*x2,0"], 1),
    (SEGMENT, ["--profits", "1,2"], 1),
    (FRONT, ["--onto", "x1, x2", "--pareto", "max"], 0),
    (FRONT, ["--onto", "x1,x2", "--pareto", "min"], 1),
    (FRONT, ["--onto", "x2,x1", "--pareto", "max"], 1),
    (FRONT, ["--onto", "x1,x2"], 1),
    (FRONT, ["--pareto", "max"], 1),
    (NO_SHADOW, ["--claim", "maximum"], 0),
    (NO_SHADOW, ["--onto", "x1,x2"], 1),
    (NO_SHADOW, ["--pareto", "max"], 1),
    (FRONT, ["--onto", "x1,x2", "--pareto", "none"], 2),
    *((SEGMENT, ["--onto", forms], 2)
      for forms in ("", "x1,", "x0", "x", "1", "x1 x2", "x1*x2", "x1+1", "*x1", "x1+", "y1")),
], ids=lambda value: " ".join(value) if isinstance(value, list) else "")
def test_the_flags_must_ask_for_the_shadow(checker, text, flags, status):
    assert check(checker, text, *flags).returncode == status


@pytest.mark.parametrize("text, words", [
    (SEGMENT, "(x1 + 2 x2) has exactly 2 vertices"),
    (FLAT, "(x1, 2 x1) has dimension 1 and exactly 2 facets"),
    (FRONT, "(x1, x2), with every direction in which no form rises, has exactly 2 vertices, "
            "2 rays and 0 lines"),
], ids=["segment", "flat", "front"])
def test_the_claim_names_the_forms(checker, text, words):
    assert check(checker, text).stdout.endswith(
        f"Claim: the image of their convex hull under {words}.\n")
