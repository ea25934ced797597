"""Bounds that are too many, too long or too wide to write by hand."""

import pytest

from test_program import check

ABS = ("knaphull-certificate 3\nvariables 1\nlower -2\nupper 3\nclaim maximum bounds\n"
       "objective 2\naffine 1 0 | 1\nabs\noptimum 3\n")
TRUE = "bound 2\nchords 1 |\nempty 1\n"
FALSE = "bound 2\nchords 1 |\nempty 0\n"


def verdicts(text):
    return {check("-", "--threads", threads, text=text).stdout.split("\n")[0]
            for threads in ("1", "3")}


def as_cases(bounds):
    return ABS + "".join("cases 1\n" + bound for bound in bounds[:-1]) + bounds[-1] + "end\n"


@pytest.mark.parametrize("faults", [[], [0], [29_999], [15_000, 15_001, 29_000]])
def test_the_first_fault_among_many_batches_is_reported(faults):
    text = as_cases([FALSE if k in faults else TRUE for k in range(30_000)])
    line = text[:text.find("empty 0")].count("\n") + 1
    assert verdicts(text) == {
        f"REJECTED line {line}: the tightened box is not empty" if faults else "VERIFIED"}


def test_a_bound_that_is_checked_as_it_is_read_keeps_its_place():
    def long(bound):
        return bound.replace("bound 2\n", "bound 1000002\n" + "tighten\n" * 1_000_000)

    assert verdicts(as_cases([TRUE, long(TRUE), TRUE])) == {"VERIFIED"}
    assert verdicts(as_cases([FALSE, long(FALSE)])) == {
        "REJECTED line 13: the tightened box is not empty"}


def test_the_default_limits_admit_a_term_for_each_of_many_variables():
    n = 5000
    terms = "".join(f"affine 1 0 | {i}:1\npower 2\nscale {i} 100\n" for i in range(1, n + 1))
    text = (f"knaphull-certificate 3\nvariables {n}\nlower{' 0' * n}\nupper{' 10' * n}\n"
            f"claim maximum bounds\nobjective {3 * n + 1}\n{terms}sum {n}\n"
            f"optimum{' 10' * n}\n{TRUE}end\n")
    assert check("-", "--print-result", text=text).stdout.startswith(f"value {n * (n + 1) // 2}\n")
