"""Reads the hand-made certificates in forged/, and compares a checker's verdicts with theirs.

# TITLE       starts a case, whose other lines are a certificate
LINE !! WHY   the certificate must be rejected at this line, for this reason
> LINE        otherwise it must be verified, and these lines are the result
@ FLAGS       flags for the checker
% NAME        starts a block of lines, which `< NAME` inserts later in the file

Blank lines are ignored. \\r, \\t and \\xNN stand for bytes, and a final \\c drops the line feed.
"""

import subprocess
from dataclasses import dataclass, field
from pathlib import Path


@dataclass
class Case:
    title: str
    text: bytes = b""
    flags: list[str] = field(default_factory=list)
    rejection: str = ""
    result: str = ""

    def add(self, line: str) -> None:
        if line.startswith("@ "):
            self.flags += line.split()[1:]
        elif line.startswith("> "):
            self.result += line[2:] + "\n"
        else:
            line, _, reason = line.partition(" !! ")
            if reason:
                assert not self.rejection, f"{self.title}: two lines are blamed"
                number = self.text.count(b"\n") + 1
                self.rejection = f"REJECTED line {number}: {reason}\n"
            line = line[:-2] if line.endswith("\\c") else line + "\n"
            self.text += line.encode().decode("unicode_escape").encode("latin-1")

    @property
    def expected(self) -> tuple[int, str, str]:
        return (1, "", self.rejection) if self.rejection else (0, self.result, "")

    def run(self, command: list[str]) -> tuple[int, str, str]:
        """The checker's exit status, standard output and standard error."""
        done = subprocess.run([*command, "-", "--print-result", *self.flags], input=self.text,
                              capture_output=True, timeout=60, check=False)
        return done.returncode, done.stdout.decode("latin-1"), done.stderr.decode("latin-1")


def read_cases(path: Path) -> list[Case]:
    sections: dict[str, list[str]] = {}
    lines: list[str] = []
    for line in path.read_text().split("\n"):
        if line.startswith(("# ", "% ")):
            assert line not in sections, f"{path}: {line} appears twice"
            lines = sections[line] = []
        elif line.startswith("< "):
            lines += sections["% " + line[2:]]
        elif line:
            lines.append(line)
    cases = []
    for heading, lines in sections.items():
        if heading.startswith("# "):
            cases.append(Case(f"{path.stem}: {heading[2:]}"))
            for line in lines:
                cases[-1].add(line)
    return cases


def all_cases() -> list[Case]:
    paths = sorted((Path(__file__).parent / "forged").glob("*.txt"))
    return [case for path in paths for case in read_cases(path)]
