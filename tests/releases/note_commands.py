"""A pytest plugin for record.py: notes each command that a test runs with exit status 0."""

import os
import shlex
import subprocess
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from recording import STREAM, Command, abridged, as_text, line_of, processor_seconds

PROGRAMS = {"knaphull", "knaphull-check", "knaphull-check-formal", "knaphull-mpi"}
run_unnoted = subprocess.run


def as_bytes(content: str | bytes) -> bytes:
    return content.encode() if isinstance(content, str) else content


def portable(word: str) -> str:
    """The paths of this machine give way to bare names."""
    return Path(word).name if word.startswith("/") and not word.startswith("/dev/") else word


def command_in(words: list[str]) -> tuple[Command, list[str]] | None:
    """The command without its launcher, and the words that may name its files."""
    if words[:2] == ["bash", "-c"]:
        return (Command(words), shlex.split(words[2])) if "knaphull" in words[2] else None
    for start, word in enumerate(words):
        if Path(word).parent == Path(os.environ["KNAPHULL_BIN"]) and Path(word).name in PROGRAMS:
            ranks = int(words[words.index("-n") + 1]) if words[0] == "mpirun" else 0
            return Command(list(map(portable, words[start:])), ranks=ranks), words[start + 1:]
    return None


def files_among(words: list[str], folder: Path, with_folders: bool) -> Iterator[tuple[str, str]]:
    # LattE's objective is in a file that no word names.
    for word in {name + ending for name in words for ending in ("", ".cost")}:
        if not word or word == STREAM or word.startswith("/dev/"):
            continue
        if os.path.isfile(folder / word):
            yield portable(word), as_text((folder / word).read_bytes())
        elif with_folders and os.path.isdir(folder / word) and "--checkpoint" in " ".join(words):
            for path in (folder / word).iterdir():
                if path.name == "knaphull-checkpoint" or path.suffix == ".unit":
                    yield f"{portable(word)}/{path.name}", as_text(path.read_bytes())


def run_noted(words: list[object], **settings: Any) -> "subprocess.CompletedProcess[Any]":
    found = command_in(list(map(str, words)))
    if found is None:
        return run_unnoted(list(map(str, words)), **settings)
    command, names = found
    folder = Path(settings.get("cwd") or ".")
    is_piped = any(os.path.exists(folder / name) and (folder / name).is_fifo() for name in names)
    command.inputs = dict(sorted(files_among(names, folder, with_folders=True)))
    if settings.get("input"):
        command.inputs[STREAM] = as_text(as_bytes(settings["input"]))

    start = processor_seconds()
    done = run_unnoted(list(map(str, words)), **settings)
    command.seconds = round(processor_seconds() - start, 3)
    if done.returncode != 0 or is_piped:
        return done

    shown = done.stdout
    if shown is None:
        settings["stdout"] = subprocess.PIPE
        shown = run_unnoted(done.args, **settings).stdout
    command.outputs[STREAM] = abridged(as_text(as_bytes(shown)))
    for name, text in sorted(files_among(names, folder, with_folders=False)):
        if text != command.inputs.get(name):
            command.outputs[name] = abridged(text)
    with open(os.environ["KNAPHULL_NOTES"], "a", encoding="utf-8") as notes:
        notes.write(line_of(command))
    return done


def pytest_configure() -> None:
    setattr(subprocess, "run", run_noted)
