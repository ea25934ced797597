"""Saved text is untrusted: whatever a checkpoint holds, `verified` means true."""

import re

import pytest
from forge_checkpoints import Unit, checkpoint_of, resume, try_mutants
from programs import MEDIUM

SEGMENT = ["--weights", "1", "--capacity", "10"]


def test_a_worker_verifies_the_saved_units():
    saved = checkpoint_of(MEDIUM)
    unit = next(unit for unit in saved.stages["search"] if unit.lines[1].startswith("cut "))
    unit.lines[1] = unit.lines[1].replace("cut", "mirror")
    assert re.fullmatch("rank [12]: .*the box is not inside the zone", resume(saved, MEDIUM)[1])


def test_a_verdict_cannot_point_elsewhere():
    saved = checkpoint_of(MEDIUM)
    unit = saved.stages["filter"][0]
    unit.data = "r" * len(unit.data)
    unit.lines = [re.sub(r"\w+ ([^|]*).*", r"reject-elsewhere \1", line) for line in unit.lines]
    assert resume(saved, MEDIUM)[1].endswith("expected a verdict on a candidate")


def segment_with(top, units):
    saved = checkpoint_of(*SEGMENT)
    pieces = ["tighten 1\n" + top[0], *top[1:]]
    saved.stages = {
        "top": [Unit(" 0 0 10 1 0 10\n".join(f"0\n{piece};" for piece in pieces), [])],
        "search": units,
        "filter": [],
    }
    return saved


ORIGIN = ["unit 2", "sweep 0 0 1", "point 0"]
INSIDE = ["unit 2", "tighten 1", "mirror 1"]
END = ["unit 2", "sweep 0 0 1", "point 10"]
THREE_BOXES = ["split 1 0\n", "split 1 9\n", "", ""]


def test_a_top_of_ones_own_is_resumed():
    units = [Unit("1 | 0", ORIGIN), Unit("1", INSIDE), Unit("1 | 10", END)]
    assert resume(segment_with(THREE_BOXES, units), *SEGMENT) == ("0\n10\n", "")


@pytest.mark.parametrize("top, units, reasons", [
    (THREE_BOXES, [Unit("0", []), Unit("1", INSIDE), Unit("1 | 10", END)],
     "the text is cut short"),
    (["split 1 9\nsplit 1 0\n", "", "", ""],
     [Unit("0", []), Unit("1", INSIDE), Unit("1 | 10", INSIDE + END)],
     "the text is cut short|the box is not inside the zone"),
    (THREE_BOXES, [Unit("1 | 0", ORIGIN), Unit("1", INSIDE), Unit("1 | 11", END)],
     "the data of a unit is malformed"),
    (THREE_BOXES, [Unit("1 | 0", ORIGIN), Unit("1", INSIDE), Unit("1", END)],
     "the unit names other candidates than its data"),
    (THREE_BOXES, [Unit("1 | 0", ORIGIN), Unit("1", INSIDE), Unit("1", ["unit 1", "elsewhere 0"])],
     "expected a step of the cover, as a box is still open"),
    (["split 1 0\nunit 1\ncandidates 0\nsplit 1 9\n", "", ""],
     [Unit("1", INSIDE), Unit("1 | 10", END)], "the top has more open boxes than units"
     "|the box is not inside the zone|the point is outside the box"),
])
def test_every_box_is_checked_by_some_rank(top, units, reasons):
    found, reason = resume(segment_with(top, units), *SEGMENT)
    assert found is None and re.search(f"({reasons})$", reason)


def test_mutants_give_no_false_answer():
    outcomes = try_mutants(count=10, seed=1, jobs=2)
    assert len(outcomes) > 3 and not any("time limit" in outcome for outcome in outcomes)
