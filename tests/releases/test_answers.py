"""Each command that a release's tests ran with success gives the same answer today.

With KNAPHULL_LARGE=1 the slow commands and whole random series run too. KNAPHULL_ARCHIVES names
other archives, such as the whole ones that record.py leaves.
"""

import json
import os
import re
import shutil
from collections import defaultdict
from dataclasses import replace
from pathlib import Path

import pytest
from programs import BIN, HAS_CGAL, ROOT, mpirun, output_of
from recording import ARCHIVE, HERE, STREAM, abridged, as_text, load

ARCHIVES = [Path(name) for name in os.environ.get("KNAPHULL_ARCHIVES", "").split()]
MOST_SECONDS = 0.03
SERIES_END = 60
PROGRAMS = ["knaphull", "knaphull-check", "knaphull-check-formal", "knaphull-mpi", "bash"]
STATISTICS = {"boxes", "candidates", "rejected"}


def flags_in(text):
    return set(re.findall(r"--[a-z-]+", text))


def without_point(answer):
    """What the answers to one linear objective share, in any format."""
    if answer.startswith("{"):
        return json.dumps({**json.loads(answer), "point": None})
    if answer.startswith("value,"):
        return [line.partition(",")[0] for line in answer.splitlines()]
    return re.sub(r"(?m)^point .*$", "point", answer)


def is_same(words, then, now):
    if {"--help", "-h"} & set(words):
        return flags_in(then) <= flags_in(now)
    if "--version" in words:
        return then.split()[0] == now.split()[0]
    if then.startswith("{") and now.startswith("{") and not {"convert", "generate"} & set(words):
        today = json.loads(now)
        kept = json.loads(then).items()
        return all(key in today and (key in STATISTICS or today[key] == x) for key, x in kept)
    return then == now


def is_tie(command, then, now, folder):
    """Today's point is another, but is proved to have the same value for a linear objective."""
    if command.words[1] not in ("maximize", "minimize") or command.words[0] != "knaphull":
        return False
    if not is_same(command.words, without_point(then), without_point(now)):
        return False
    words = [word for word in command.words if word != "--no-verify"]
    if "--certificate" not in words:
        words += ["--certificate", "tie.cert"]
    done = replace(command, words=words).run(folder, BIN)
    proof = folder / words[words.index("--certificate") + 1]
    return done.returncode == 0 and b"\nclaim linear-" in proof.read_bytes()


def difference(command, folder):
    done = command.run(folder, BIN, mpirun(command.ranks) if command.ranks else None)
    if done.returncode != 0:
        return f"exit status {done.returncode}: {done.stdout[:300]} {done.stderr[:300]}"
    for name, then in command.outputs.items():
        if name != STREAM and not (folder / name).is_file():
            return f"it does not write {name}"
        now = abridged(as_text(done.stdout if name == STREAM else (folder / name).read_bytes()))
        if not is_same(command.words, then, now) and not is_tie(command, then, now, folder):
            return f"{name} was {then[:600]!r}, and is {now[:600]!r}"
    return None


def quick(commands):
    """Of a series that differs only in its inputs, both ends: random inputs fill the middle."""
    series = defaultdict(list)
    for command in commands:
        if command.seconds <= MOST_SECONDS:
            series[tuple(command.words)].append(command)
    for members in series.values():
        del members[SERIES_END:-SERIES_END]
        yield from members


@pytest.fixture(scope="module", params=ARCHIVES or sorted(HERE.glob(f"*/{ARCHIVE}")),
                ids=lambda path: path.parent.name)
def commands(request):
    every = load(request.param)
    chosen = every if os.environ.get("KNAPHULL_LARGE") else quick(every)
    return [command for command in chosen if HAS_CGAL or "--cross-check" not in command.words]


@pytest.mark.parametrize("program", ["knaphull", "knaphull-check", "knaphull-check-formal"])
def test_each_program_gives_the_number_of_this_release(program):
    if not (BIN / program).exists():
        pytest.skip("the program is not built")
    name, number = output_of(BIN / program, "--version").split()
    assert name == program and f" {number})" in (ROOT / "cmake" / "version.cmake").read_text()


@pytest.mark.parametrize("program", PROGRAMS)
def test_the_answers_are_the_same(tmp_path, commands, program):
    chosen = [command for command in commands if command.words[0] == program]
    if not chosen or not (program == "bash" or (BIN / program).exists()):
        pytest.skip("no quick command, or the program is not built")
    differences = []
    for command in chosen:
        (tmp_path / "run").mkdir()
        if found := difference(command, tmp_path / "run"):
            differences.append(f"{command}\n  {found}")
        shutil.rmtree(tmp_path / "run")
    assert not differences, f"{len(differences)} of {len(chosen)}:\n" + "\n".join(differences)
