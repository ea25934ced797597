#!/usr/bin/python3
"""Kills a checkpointed run at random moments, and compares its files with an undisturbed run's."""

import argparse
import contextlib
import filecmp
import os
import random
import shutil
import signal
import subprocess
import tempfile
import time
from pathlib import Path

from programs import BIN, children_of, mpirun, output_of, started, units_in

RESULTS = ("vertices", "certificate")


def arguments(case: Path, folder: Path) -> list[object]:
    return ["vertices", case, "--output", folder / RESULTS[0], "--certificate", folder / RESULTS[1]]


def kill_after(command: list[object], delay: float, ranks: int, chance: random.Random) -> bool:
    """Whether the kill came before the end."""
    with started(*command) as process:
        with contextlib.suppress(subprocess.TimeoutExpired):
            _, errors = process.communicate(timeout=delay)
            assert process.returncode == 0, errors
            return False
        victims = children_of(process) if ranks else [process.pid]
        if victims:
            with contextlib.suppress(ProcessLookupError):
                os.kill(chance.choice(victims), signal.SIGKILL)
        process.communicate(timeout=600)
        return process.returncode != 0


def compare(folder: Path, undisturbed: Path, may_be_absent: bool) -> None:
    for name in RESULTS:
        if (folder / name).exists() or not may_be_absent:
            assert filecmp.cmp(folder / name, undisturbed / name, shallow=False), f"{name} differs"
            (folder / name).unlink()


def kill_and_resume(case: Path, kills: int, ranks: int, seed: int, folder: Path) -> list[int]:
    """Returns how many units each kill left behind."""
    chance = random.Random(seed)
    undisturbed, checkpoint = folder / "undisturbed", folder / "checkpoint"
    undisturbed.mkdir()
    program = mpirun(ranks) if ranks else [str(BIN / "knaphull")]
    start = time.monotonic()
    output_of(*program, *arguments(case, undisturbed))
    duration = time.monotonic() - start

    command = [*program, *arguments(case, folder), "--checkpoint", checkpoint]
    kept: list[int] = []
    while len(kept) < kills:
        # Each attempt gets only a little further, so that the kills spread over the whole run.
        delay = chance.uniform(0, duration * min(0.5, 3 / kills))
        killed = kill_after(command, delay, ranks, chance)
        compare(folder, undisturbed, may_be_absent=killed)
        if killed:
            kept.append(len(units_in(checkpoint)))
        else:
            shutil.rmtree(checkpoint)
    output_of(*command)
    compare(folder, undisturbed, may_be_absent=False)
    return kept


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("case", type=Path, help="a problem file")
    parser.add_argument("--kills", type=int, default=20)
    parser.add_argument("--ranks", type=int, default=0, help="use MPI, and kill a random rank")
    parser.add_argument("--seed", type=int, default=1)
    given = parser.parse_args()
    with tempfile.TemporaryDirectory() as folder:
        kept = kill_and_resume(given.case, given.kills, given.ranks, given.seed, Path(folder))
    print("Units on disk after each kill:", *kept)
    print("The output and the certificate equal those of the undisturbed run.")


if __name__ == "__main__":
    main()
