"""Measures each program on a case, and compares its answer with what is known."""

import argparse
import hashlib
import re
import shutil
import subprocess
import sys
from dataclasses import dataclass, replace
from pathlib import Path

from measure import Effort, Measurement, by_turns, measure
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
        self.brief = replace(self.own, cap_seconds=options.terrain_cap, once_above_seconds=0.3)
        self.brief_peer = replace(self.peer, cap_seconds=options.normaliz_cap,
                                  once_above_seconds=0.3)
        self._measured: dict[tuple[str, ...], Measurement] = {}
        self._digests: dict[str, str] = {}
        self._by_normaliz: dict[str, Measurement | None] = {}
        self._beyond_normaliz: list[Case] = []

    def chosen(self, cases: list[Case]) -> list[Case]:
        return [case for case in cases if re.fullmatch(self.options.only, case.name)]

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

    def own_run(self, program: str, *arguments: str | Path) -> Measurement:
        effort = replace(self.brief, once_above_seconds=0.1)
        return self._measure([self._program(program), *map(str, arguments)], effort)

    def both_checks(self, certificate: Path) -> tuple[Measurement | None, Measurement | None]:
        return (self.check("knaphull-check", certificate),
                self.check("knaphull-check-formal", certificate))

    def check(self, name: str, certificate: Path) -> Measurement | None:
        if not Path(self._program(name)).exists():
            return None
        command = [self._program(name), str(certificate), "--threads", "1"]
        return self._measure(command, replace(self.brief, once_above_seconds=0))

    def reference(self, case: Case, effort: Effort | None = None) -> Measurement:
        effort = effort or replace(self.peer, cap_seconds=self.options.reference_cap)
        result = self._measure([self._program("knaphull-reference"), str(case.path)], effort)
        return self._compared(case, "the reference solver", result)

    def normaliz(self, case: Case) -> Measurement | None:
        if case.name not in self._by_normaliz:
            self._by_normaliz[case.name] = self._run_normaliz(case)
        return self._by_normaliz[case.name]

    def _run_normaliz(self, case: Case) -> Measurement | None:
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

    def facets(self, case: Case, threads: int = 1) -> Measurement:
        command = [self._program("knaphull"), "facets", str(case.path), "--threads", str(threads)]
        return self._same_facets(case, "knaphull", self._measure(command, self.brief))

    def generators(self, case: Case, threads: int = 1) -> Measurement:
        command = [self._program("knaphull"), "generators", str(case.path), f"--threads={threads}"]
        result = self._measure(command, self.brief)
        if result.finished:
            lines = result.output.splitlines(keepends=True)
            self.compare(case, "knaphull", b"".join(x for x in lines if x.startswith(b"vertex")))
        return result

    def facet_stage(self, case: Case, vertices: Measurement) -> Measurement | None:
        """Finding and checking the facets, once the vertices are known."""
        if not vertices.finished:
            return None
        path = self.scratch / f"{case.name}.vertices"
        path.write_bytes(vertices.output)
        command = [self._program("knaphull-facet-stage"), str(case.path), str(path)]
        return self._same_facets(case, "the facet stage", self._measure(command, self.brief))

    def formal_facets(self, case: Case) -> Measurement | None:
        formal, path = self._program("knaphull-check-formal"), self.scratch / f"{case.name}.cert"
        if not Path(formal).exists():
            return None
        subprocess.run([self._program("knaphull"), "facets", str(case.path), "--certificate", path,
                        "--no-verify", "--quiet"], stdout=subprocess.DEVNULL, check=True)
        result = self._measure([formal, str(path), "--print-result"],
                               replace(self.brief, once_above_seconds=0))
        return self._same_facets(case, "the formal checker", result)

    def normaliz_from_vertices(self, case: Case, vertices: Measurement) -> Measurement | None:
        lines = vertices.output.decode().splitlines()
        if not shutil.which("normaliz") or not lines:
            return None
        source = self.scratch / f"{case.name}-points.in"
        heading = [f"amb_space {len(lines[0].split()) + 1}", f"polytope {len(lines)}"]
        source.write_text("\n".join([*heading, *lines, "SupportHyperplanes\n"]), encoding="utf-8")
        effort = replace(self.brief_peer, cap_seconds=self.options.given_cap)
        result = measure(["normaliz", "-x=1", str(source)], effort, self.scratch)
        if result.finished and len(lines) > 1:
            report = source.with_suffix(".out").read_text(encoding="utf-8")
            count = int(re.findall(r"(\d+) support hyperplanes", report)[0])
            if self.facets(case).finished and count != self.facets(case).output.count(b"<="):
                self.fault(f"{case.name}: Normaliz gives {count} facets")
        return result

    def baseline_vertices(self, case: Case, threads: int = 1) -> Measurement | None:
        result = self.baseline("vertices", case, threads, self.options.baseline_cap)
        return result and self._compared(case, "the baseline", result)

    def baseline_facets(self, case: Case) -> Measurement | None:
        result = self.baseline("facets", case, 1, self.options.normaliz_cap)
        return result and self._same_facets(case, "the baseline", result)

    def gain_by_turns(self, command: str, case: Case) -> float:
        """The baseline's time over knaphull's. Both must have finished before."""
        ours, old = self.times_by_turns(command, case)
        return old / ours

    def times_by_turns(self, command: str, case: Case, *flags: str) -> list[float]:
        """Those of knaphull and of the baseline."""
        programs = (self._program("knaphull"), str(self.options.baseline / "knaphull"))
        return by_turns([[program, command, str(case.path), "--threads", "1", *flags]
                         for program in programs], self.own, self.scratch)

    def baseline_certificate_bytes(self, case: Case) -> int | None:
        path = self.scratch / "baseline.cert"
        result = self.baseline("vertices", case, 1, self.options.baseline_cap, "--no-verify",
                               "--certificate", str(path))
        return path.stat().st_size if result and result.finished else None

    def baseline(self, command: str, case: Case, threads: int, cap: float,
                 *flags: str) -> Measurement | None:
        if self.options.baseline is None:
            return None
        program = str(self.options.baseline / "knaphull")
        return measure([program, command, str(case.path), "--threads", str(threads), *flags],
                       replace(self.brief_peer, cap_seconds=cap), self.scratch)

    def _same_facets(self, case: Case, author: str, result: Measurement) -> Measurement:
        if result.finished:
            digest, count = hashlib.sha256(result.output).hexdigest(), result.output.count(b"<=")
            if case.facets not in (None, count):
                self.fault(f"{case.name}: {author} gives {count} facets, not {case.facets}")
            elif digest != self._digests.setdefault(f"facets of {case.name}", digest):
                self.fault(f"{case.name}: {author} gives other facets")
        return result

    def compare(self, case: Case, author: str, answer: bytes) -> None:
        """Where no answer is confirmed, the first one stands for it."""
        digest = hashlib.sha256(answer).hexdigest()
        count = answer.count(b"\n")
        if case.vertices not in (None, count):
            self.fault(f"{case.name}: {author} gives {count} vertices, not {case.vertices}")
        elif digest != self._digests.setdefault(case.name, case.sha256 or digest):
            self.fault(f"{case.name}: {author} gives other vertices")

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
                self.fault(f"{' '.join(command)} exits with {result.status}: {result.errors}")
        return self._measured[key]

    def fault(self, message: str) -> None:
        self.faults.append(message)
        print(f"benchmark: {message}", file=sys.stderr)
