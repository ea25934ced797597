"""Edits and reseals checkpoints, and resumes each on three ranks. No false answer may come out.

Usage: forge_checkpoints.py COUNT SEED [JOBS], with tests/cli on PYTHONPATH.
"""

import collections
import concurrent.futures
import copy
import ctypes
import os
import random
import re
import sys
import tempfile
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

from programs import CASES, answer, mpirun, proved_by, run

PROBLEMS = ["knapsack/paper-example", "knapsack/thousands-3", "knapsack/thousands-4",
            "knapsack/millions-3", "knapsack/fibonacci-8-60", "general/three-rows"]


def xxh3_128(text: str) -> str:
    class Hash(ctypes.Structure):
        _fields_ = [("low", ctypes.c_uint64), ("high", ctypes.c_uint64)]

    function = ctypes.CDLL("libxxhash.so.0").XXH3_128bits
    function.restype = Hash
    digest = function(text.encode(), ctypes.c_size_t(len(text)))
    return f"{digest.high:016x}{digest.low:016x}"


@dataclass
class Unit:
    data: str
    lines: list[str]

    def recount(self) -> None:
        if self.lines and self.lines[0].startswith("unit "):
            self.lines[0] = f"unit {len(self.lines) - 1}"


class Checkpoint:
    def __init__(self, folder: Path) -> None:
        self.claim = (folder / "knaphull-checkpoint").read_text()
        self.stages: dict[str, list[Unit]] = {"top": [], "search": [], "filter": []}
        self.headings: dict[str, str] = {}
        for stage, units in self.stages.items():
            while (path := folder / f"{stage}-{len(units)}.unit").exists():
                *heading, _, size, rest = path.read_text()[:-33].split("\n", 5)
                self.headings[stage] = "\n".join(heading)
                length = int(size.split()[1])
                units.append(Unit(rest[:length], rest[length:].splitlines()))

    def pieces(self) -> list[str]:
        """The steps of the top's pieces."""
        parts = self.stages["top"][0].data.split(";")[:-1]
        return [part.split("\n", 1 if i == 0 else 2)[-1] for i, part in enumerate(parts)]

    def save(self, folder: Path) -> None:
        """The search is sealed for the top as it now is, so that its units are not redone."""
        folder.mkdir(exist_ok=True)
        (folder / "knaphull-checkpoint").write_text(self.claim)
        top = "".join(piece + "\n" for piece in self.pieces())
        start = self.headings["top"].rpartition("\n")[0]
        search = f"{start}\nstage search {len(self.pieces()) - 1} {xxh3_128(top)}"
        for stage, units in self.stages.items():
            for number, unit in enumerate(units):
                heading = search if stage == "search" else self.headings[stage]
                text = f"{heading}\nunit {number}\ndata {len(unit.data)}\n{unit.data}"
                text += "".join(line + "\n" for line in unit.lines)
                (folder / f"{stage}-{number}.unit").write_text(text + xxh3_128(text) + "\n")


def stand_in(unit: Unit, chance: random.Random) -> list[str]:
    """The lines that a rank is given for the unit, or those of an earlier release."""
    points = ["point" + point for point in unit.data.split("|")[1:]]
    return chance.choice([["unit 1", f"candidates {len(points)}"],
                          [f"elsewhere {len(points)}"]]) + points


def neighbours(saved: Checkpoint, chance: random.Random, stage: str) -> tuple[Unit, Unit]:
    units = saved.stages[stage]
    first = chance.randrange(len(units))
    second = (first + chance.choice([-1, 1, 1, 2, chance.randrange(len(units))])) % len(units)
    return units[first], units[second]


def move_lines(saved: Checkpoint, chance: random.Random) -> None:
    source, target = neighbours(saved, chance, chance.choice(["search", "filter"]))
    start = chance.randint(0, len(source.lines))
    end = chance.choice([start + 1, len(source.lines)])
    moved, source.lines[start:end] = source.lines[start:end], []
    place = chance.choice([0, 1, len(target.lines)])
    target.lines[place:place] = moved
    if chance.random() < 0.7:
        source.recount()
        target.recount()


def move_subtree(saved: Checkpoint, chance: random.Random) -> None:
    source, target = neighbours(saved, chance, "search")
    moved, source.lines = source.lines, []
    target.lines = chance.choice([moved + target.lines, target.lines + moved])
    if chance.random() < 0.5:
        target.data += "".join(source.data.partition(" ")[1:])
    if chance.random() < 0.7:
        source.data = "0"


def swap_units(saved: Checkpoint, chance: random.Random) -> None:
    one, other = neighbours(saved, chance, chance.choice(["search", "filter"]))
    one.lines, other.lines = other.lines, one.lines
    if chance.random() < 0.7:
        one.data, other.data = other.data, one.data


def hide_candidates(saved: Checkpoint, chance: random.Random) -> None:
    unit = chance.choice([unit for unit in saved.stages["search"] if "|" in unit.data]
                         or saved.stages["search"])
    unit.data = unit.data.rsplit(" |", chance.choice([1, 1, -1]))[0]
    if chance.random() < 0.6:
        unit.lines = unit.lines[:chance.randint(0, 1)] + stand_in(unit, chance)
        unit.recount()


def change_outcomes(saved: Checkpoint, chance: random.Random) -> None:
    unit = chance.choice(saved.stages["filter"])
    place = chance.randint(0, len(unit.data))
    unit.data = unit.data[:place] + chance.choice(["r", "v", "", "rr"]) + unit.data[place + 1:]
    if place < len(unit.lines) and chance.random() < 0.6:
        point = unit.lines[place].partition(" ")[2].partition("|")[0]
        unit.lines[place] = chance.choice([f"reject-elsewhere {point}", f"vertex-elsewhere {point}",
                                           f"vertex {point}|", f"reject {point}"])


def move_into_top(saved: Checkpoint, chance: random.Random) -> None:
    number = chance.randrange(len(saved.stages["search"]))
    unit = saved.stages["search"][number]
    if chance.random() < 0.5:
        unit.data = "0"
    lines = chance.choice([unit.lines, unit.lines[1:], unit.lines[1:2], stand_in(unit, chance)])
    parts = saved.stages["top"][0].data.split(";")
    parts[number] += "".join(line + "\n" for line in lines)
    saved.stages["top"][0].data = ";".join(parts)
    unit.lines = chance.choice([[], unit.lines, unit.lines[:1] + unit.lines[2:]])
    unit.recount()


def change_top(saved: Checkpoint, chance: random.Random) -> None:
    top = saved.stages["top"][0]
    token = chance.choice(list(re.finditer(r"\d+|(?<=\n)[a-z].*\n", top.data)))
    other = str(int(token[0]) + chance.choice([-1, 1])) if token[0].isdigit() else ""
    top.data = top.data[:token.start()] + other + top.data[token.end():]


EDITS: list[Callable[[Checkpoint, random.Random], None]] = [
    move_lines, move_subtree, swap_units, hide_candidates, change_outcomes, move_into_top,
    change_top,
]


def checkpoint_of(*problem: object) -> Checkpoint:
    with tempfile.TemporaryDirectory() as folder:
        answer("vertices", *problem, "--checkpoint", folder)
        return Checkpoint(Path(folder))


def resume(saved: Checkpoint, *problem: object) -> tuple[str | None, str]:
    """The answer, which its certificate must prove too; or else the reason for giving none."""
    with tempfile.TemporaryDirectory() as folder:
        saved.save(Path(folder) / "kept")
        done = run(*mpirun(3), "vertices", *problem, "--checkpoint", "kept", "--certificate",
                   "proof", "--time-limit", "30", cwd=folder, input="",
                   env=os.environ | {"TMPDIR": folder})
        if done.returncode == 0:
            assert proved_by(Path(folder) / "proof") == done.stdout
            return done.stdout, ""
    reason = re.search(r"knaphull-mpi: (.*)", done.stderr)
    assert done.returncode in (1, 2, 3) and reason and not done.stdout, done.stderr
    return None, reason[1]


def try_mutants(count: int, seed: int, jobs: int) -> collections.Counter[str]:
    originals = {name: checkpoint_of(CASES / f"{name}.json") for name in PROBLEMS}
    names = [name for name, saved in originals.items() if len(saved.stages["search"]) > 1]

    def outcome(number: int) -> str:
        chance = random.Random(f"{seed} {number}")
        name = chance.choice(names)
        saved = copy.deepcopy(originals[name])
        for edit in chance.choices(EDITS, k=chance.choice([1, 1, 2, 3])):
            edit(saved, chance)
        found, reason = resume(saved, CASES / f"{name}.json")
        if found is None:
            return re.sub(r"^.*(line|rank) \d+: ", "", reason)
        assert found == (CASES / f"{name}.vertices").read_text(), f"mutant {number} is false"
        return "the right answer"

    with concurrent.futures.ThreadPoolExecutor(jobs) as pool:
        return collections.Counter(pool.map(outcome, range(count)))


if __name__ == "__main__":
    numbers = [*map(int, sys.argv[1:]), 2]
    for text, times in try_mutants(numbers[0], numbers[1], numbers[2]).most_common():
        print(f"{times:6} {text}")
