"""Measures each program on a case, and compares its answer with what is known."""

import argparse
import hashlib
import shutil
import subprocess
import sys
from dataclasses import dataclass, replace
from pathlib import Path

from measure import Effort, Measurement, measure
from problems import Case, normaliz_vertices


@dataclass(frozen=True)
class Certificate:
    path: Path
    producing: Measurement


class Programs:
    """Each method gives None if its program is absent or was not run."""

    def __init__(self, options: argparse.Namespace, scratch: Path) -> None:
        self.options = options
        self.scratch = scratch
        self.faults: list[str] = []
        self.own = Effort(options.cap, None, once_above_seconds=5, repeat_seconds=options.repeat)
        self.peer = replace(self.own, cap_bytes=int(options.peer_memory * 1e9),
                            once_above_seconds=0.5)
        self._measured: dict[tuple[str, ...], Measurement] = {}
        self._digests: dict[str, str] = {}
        self._beyond_normaliz: list[Case] = []

    def knaphull(self, case: Case, threads: int = 1, effort: Effort | None = None) -> Measurement:
        result = self._measure(self._vertices(case, threads), effort or self.own)
        return self._compared(case, "knaphull", result)

    def method(self, case: Case, method: str) -> Measurement:
        """Its output is JSON."""
        command = self._vertices(case, 1, "--method", method, "--format", "json")
        effort = replace(self.own, cap_seconds=self.options.method_cap, once_above_seconds=1)
        return self._measure(command, effort)

    def certificate(self, case: Case) -> Certificate:
        path = self.scratch / f"{case.name}.cert"
        command = self._vertices(case, 1, "--no-verify", "--certificate", str(path))
        result = self._measure(command, self.own)
        return Certificate(path, self._compared(case, "--no-verify", result))

    def checker(self, name: str, certificate: Certificate) -> Measurement | None:
        if not certificate.producing.finished or not Path(self._program(name)).exists():
            return None
        return self._measure([self._program(name), str(certificate.path), "--threads", "1"],
                             self.own)

    def reference(self, case: Case) -> Measurement:
        effort = replace(self.peer, cap_seconds=self.options.reference_cap)
        result = self._measure([self._program("knaphull-reference"), str(case.path)], effort)
        return self._compared(case, "the reference solver", result)

    def normaliz(self, case: Case) -> Measurement | None:
        if not shutil.which("normaliz") or any(map(case.is_at_least, self._beyond_normaliz)):
            return None
        source = self.scratch / f"{case.name}.in"
        subprocess.run([self._program("knaphull"), "convert", str(case.path), "--to", "normaliz",
                        "--output", str(source), "--quiet"], check=True)
        effort = replace(self.peer, cap_seconds=self.options.normaliz_cap)
        # That Normaliz fails is a result for the table, and no fault of this project.
        result = measure(["normaliz", "-x=1", "--IntegerHull", str(source)], effort, self.scratch)
        if result.capped:
            self._beyond_normaliz.append(case)
        if result.finished:
            report = source.with_suffix(".IntHull.out").read_text(encoding="utf-8")
            self.compare(case, "Normaliz", normaliz_vertices(report))
        return result

    def compare(self, case: Case, author: str, answer: bytes) -> None:
        """Where no answer is confirmed, the first one stands for it."""
        digest = hashlib.sha256(answer).hexdigest()
        count = answer.count(b"\n")
        if case.vertices not in (None, count):
            self._fault(f"{case.name}: {author} gives {count} vertices, not {case.vertices}")
        elif digest != self._digests.setdefault(case.name, case.sha256 or digest):
            self._fault(f"{case.name}: {author} gives other vertices")

    def _compared(self, case: Case, author: str, result: Measurement) -> Measurement:
        if result.finished:
            self.compare(case, author, result.output)
        return result

    def _program(self, name: str) -> str:
        return str(self.options.bin / name)

    def _vertices(self, case: Case, threads: int, *flags: str) -> list[str]:
        return [self._program("knaphull"), "vertices", str(case.path), "--threads", str(threads),
                *flags]

    def _measure(self, command: list[str], effort: Effort) -> Measurement:
        key = tuple(command)
        if key not in self._measured:
            result = self._measured[key] = measure(command, effort, self.scratch)
            if not result.finished and not result.capped:
                self._fault(f"{' '.join(command)} exits with {result.status}: {result.errors}")
        return self._measured[key]

    def _fault(self, message: str) -> None:
        self.faults.append(message)
        print(f"benchmark: {message}", file=sys.stderr)
