"""Each side condition, broken by a certificate that is rejected for exactly that reason."""

import os
import re
from pathlib import Path

import pytest

from forged import all_cases

BIN = Path(os.environ["KNAPHULL_BIN"])
FORMAL = BIN / "knaphull-check-formal"
CASES = all_cases()


def each(cases):
    return pytest.mark.parametrize("case", cases, ids=lambda case: case.title)


@each(CASES)
def test_verdict(case):
    assert case.run([BIN / "knaphull-check", "--threads", "1"]) == case.expected


@each([case for case in CASES if re.search(rb"\n(sweep|vertex|replay) ", case.text)])
def test_plain_code_gives_the_same_verdict(case):
    assert case.run([BIN / "knaphull-check", "--plain"]) == case.expected


@each([case for case in CASES if re.search(rb"\n(unit|bound) ", case.text)])
def test_threads_give_the_same_verdict(case):
    assert case.run([BIN / "knaphull-check", "--threads", "3"]) == case.expected


@pytest.mark.skipif(not FORMAL.exists(), reason="the formal checker is not built")
@each([case for case in CASES if b"\nhull " not in case.text])
def test_formal_checker_agrees(case):
    assert case.run([FORMAL])[:2] == case.expected[:2]
