#!/usr/bin/python3
"""Keeps what a release's tests ran in a folder beside this file, for today's build to repeat.

TREE is a checkout of the release, built in TREE/build. It is not changed. WORK receives an archive
of every command, however long its inputs; what WORK has already is not recorded again.
"""

import argparse
import json
import lzma
import os
import re
import shutil
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from pathlib import Path

from recording import (
    ARCHIVE,
    HERE,
    STREAM,
    Command,
    abridged,
    as_text,
    digest,
    line_of,
    load,
    processor_seconds,
    save,
    stored_cases,
)

SUITES = ["cli", "verifier", "formal", "mpi", "python"]
# A command whose inputs are longer than this, once compressed, stays out of the tree.
MOST_BYTES = 4000
# Random properties are no samples, so they are never run.
NO_PROPERTIES = "#include <rapidcheck.h>\nnamespace rc { void prop(const char*, auto) {} }\n"


def note_suite(tree: Path, suite: str, notes: Path) -> None:
    """Runs a copy of the release's tests. Those that need other programs may fail."""
    with tempfile.TemporaryDirectory() as name:
        copy = Path(name)
        for part in "tests", "docs", "certs":
            shutil.copytree(tree / part, copy / part)
        shutil.copy(tree / "README.md", copy)
        paths = [HERE, copy / "tests" / "cli", tree / "build" / "python"]
        environment = os.environ | {
            "KNAPHULL_BIN": str(tree / "build" / "bin"),
            "KNAPHULL_NOTES": str(notes),
            "PYTHONDONTWRITEBYTECODE": "1",
            "PYTHONPATH": ":".join(map(str, paths)),
        }
        pytest = [sys.executable, "-m", "pytest", "-q", "--tb=line", "-p", "note_commands"]
        pytest += ["--continue-on-collection-errors", f"--basetemp={copy / 'tmp'}"]
        subprocess.run(pytest, cwd=copy / "tests" / suite, env=environment)


def run_reader_tests(tree: Path, folder: Path) -> None:
    (folder / "rapidcheck").mkdir()
    (folder / "rapidcheck" / "catch.h").write_text(NO_PROPERTIES)
    includes = [folder, tree / "lib", tree / "lib" / "include", tree / "tests"]
    compiler = ["c++", "-std=c++20", *(f"-I{path}" for path in includes)]
    subprocess.run([*compiler, "-c", HERE / "note_readings.cpp"], cwd=folder, check=True)
    macros = [f"-D{name}=noted_{name}" for name in ("parse_problem", "read_problem")]
    macros.append(f'-DKNAPHULL_SOURCE_DIR="{tree}"')
    sources = [*sorted((tree / "tests" / "io").glob("*_test.cpp")), "note_readings.o"]
    libraries = [tree / "build/lib/libknaphull.a", tree / "build/certs/libknaphull_verifier.a"]
    names = ["Catch2WithMain", "rapidcheck", "flint", "gmp", "tbb", "yajl"]
    words = [*compiler, *macros, *sources, *libraries, *(f"-l{name}" for name in names)]
    subprocess.run([*map(str, words), "-o", "readers"], cwd=folder, check=True)
    subprocess.run(["./readers"], cwd=folder, check=True)


def note_readings(tree: Path, notes: Path) -> None:
    """Each text that the C++ tests have read becomes a command that converts it to JSON."""
    with tempfile.TemporaryDirectory() as name, open(notes, "w", encoding="utf-8") as lines:
        run_reader_tests(tree, Path(name))
        for words in sorted(Path(name).glob("*.words"), key=lambda path: int(path.stem)):
            folder = words.with_suffix("")
            inputs = {path.name: as_text(path.read_bytes()) for path in sorted(folder.iterdir())}
            command = Command(words.read_text(encoding="utf-8").splitlines(), inputs)
            start = processor_seconds()
            done = command.run(folder, tree / "build" / "bin")
            command.seconds = round(processor_seconds() - start, 3)
            command.outputs[STREAM] = abridged(as_text(done.stdout))
            if done.returncode == 0:
                lines.write(line_of(command))
            else:
                print("not a command:", command, done.stderr)


def noted_commands(tree: Path, work: Path) -> Iterator[Command]:
    for suite in ["io", *SUITES]:
        notes = work / f"{suite}.jsonl"
        if not notes.exists():
            unfinished = notes.with_suffix(".part")
            unfinished.write_text("")
            if suite == "io":
                note_readings(tree, unfinished)
            else:
                note_suite(tree, suite, unfinished)
            unfinished.rename(notes)
        with open(notes, encoding="utf-8") as lines:
            yield from (Command(**json.loads(line)) for line in lines)


def shortened(command: Command) -> Command:
    inputs = {
        name: digest(text) if digest(text) in stored_cases() else text
        for name, text in command.inputs.items()
    }
    return Command(command.words, inputs, command.outputs, command.seconds, command.ranks)


def is_short(command: Command) -> bool:
    inputs = "".join(command.inputs.values()).encode()
    if len(inputs) <= MOST_BYTES or len(inputs) > 100 * MOST_BYTES:
        return len(inputs) <= MOST_BYTES
    return len(lzma.compress(inputs, preset=1)) <= MOST_BYTES


def copy_programs(tree: Path, kept: Path) -> None:
    """The Python tests, and the manual's examples in C++ and Python."""
    for test in (tree / "tests" / "python").glob("test_*.py"):
        shutil.copy(test, kept)
    pages = [tree / "README.md", *sorted((tree / "docs").glob("*.md"))]
    block = re.compile(r"^```(?:cpp|pycon)\n.*?^```\n", re.MULTILINE | re.DOTALL)
    blocks = [found for page in pages for found in block.findall(page.read_text("utf-8"))]
    (kept / "examples.txt").write_text("".join(blocks), "utf-8")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("name", help="of the release's folder")
    parser.add_argument("tree", metavar="TREE", type=Path)
    parser.add_argument("work", metavar="WORK", type=Path)
    arguments = parser.parse_args()
    tree, work, kept = arguments.tree.resolve(), arguments.work.resolve(), HERE / arguments.name
    for folder in work, kept:
        folder.mkdir(parents=True, exist_ok=True)
    copy_programs(tree, kept)

    others = [archive for archive in HERE.glob(f"*/{ARCHIVE}") if archive.parent != kept]
    known = {command.identity() for archive in others for command in load(archive)}
    distinct = {each.identity(): each for each in map(shortened, noted_commands(tree, work))}
    new = [command for identity, command in distinct.items() if identity not in known]
    short = list(filter(is_short, new))
    save(new, work / ARCHIVE, preset=0)
    save(short, kept / ARCHIVE)
    print(f"{len(distinct)} commands, {len(new)} of them new, and {len(short)} of those kept")


if __name__ == "__main__":
    main()
