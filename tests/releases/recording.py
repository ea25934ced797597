"""A command that a release answered: its words, its input files and what it wrote."""

import hashlib
import json
import lzma
import os
import resource
import shlex
import subprocess
from dataclasses import asdict, dataclass, field
from functools import cache
from pathlib import Path

HERE = Path(__file__).resolve().parent
CASES = HERE.parent / "cases"
ARCHIVE = "commands.jsonl.xz"
# The name of standard input among the inputs, and of standard output among the outputs.
STREAM = "-"
CERTIFICATE = "knaphull-certificate"
DIGEST = "sha256:"
LONG = 2000


def as_text(content: bytes) -> str:
    """One character for each byte, since inputs come in many encodings."""
    return content.decode("latin-1")


def digest(text: str) -> str:
    return DIGEST + hashlib.sha256(text.encode("latin-1")).hexdigest()


def abridged(output: str) -> str:
    """What is kept of an output: all of it only if it is short, or may differ in harmless ways."""
    if output.startswith(CERTIFICATE):
        return CERTIFICATE
    if output.startswith(("<svg", "<?xml")):
        return "a picture"
    if len(output) <= LONG or output.startswith(("{", "value")) or "--help" in output:
        return output
    return digest(output)


@cache
def stored_cases() -> dict[str, str]:
    """The long problems of tests/cases, by digest. An archive does not repeat them."""
    texts = (as_text(path.read_bytes()) for path in CASES.rglob("*") if path.is_file())
    return {digest(text): text for text in texts if len(text) > LONG}


def processor_seconds() -> float:
    usage = resource.getrusage(resource.RUSAGE_CHILDREN)
    return usage.ru_utime + usage.ru_stime


@dataclass
class Command:
    #: The program's name and its arguments, or `bash -c` and a line of the manual.
    words: list[str]
    inputs: dict[str, str] = field(default_factory=dict)
    outputs: dict[str, str] = field(default_factory=dict)
    #: The processor time that the release took.
    seconds: float = 0
    #: For knaphull-mpi.
    ranks: int = 0

    def __str__(self) -> str:
        shown = {name: text[:300] for name, text in self.inputs.items()}
        return f"{shlex.join(self.words)[:300]} with {shown}"

    def identity(self) -> str:
        return digest(json.dumps([self.words, self.inputs, self.outputs, self.ranks]))

    def run(
        self, folder: Path, programs: Path, launcher: list[str] | None = None
    ) -> "subprocess.CompletedProcess[bytes]":
        """Runs it in an empty folder. `launcher` replaces the first word."""
        contents = {}
        for name, text in self.inputs.items():
            contents[name] = stored_cases()[text] if text.startswith(DIGEST) else text
        given = contents.pop(STREAM, "").encode("latin-1")
        for name, text in contents.items():
            (folder / name).parent.mkdir(parents=True, exist_ok=True)
            (folder / name).write_bytes(text.encode("latin-1"))
        first, *arguments = self.words
        words = (launcher or [first if first == "bash" else str(programs / first)]) + arguments
        environment = os.environ | {"PATH": f"{programs}:{os.environ['PATH']}"}
        return subprocess.run(
            words, cwd=folder, env=environment, input=given, capture_output=True, timeout=3600
        )


def load(archive: Path) -> list[Command]:
    with lzma.open(archive, "rt", encoding="utf-8") as lines:
        return [Command(**json.loads(line)) for line in lines]


def line_of(command: Command) -> str:
    return json.dumps(asdict(command)) + "\n"


def save(commands: list[Command], archive: Path, preset: int = 9) -> None:
    with lzma.open(archive, "wt", encoding="utf-8", preset=preset) as lines:
        lines.writelines(map(line_of, commands))
