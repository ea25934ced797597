#!/usr/bin/python3
"""Times knaphull beside other programs, and prints Markdown tables.

Every figure is of whole processes, with verification on and one thread unless its heading says
otherwise. The exit status is 1 if an answer is wrong or one of the project's programs fails.
"""

import argparse
import json
import os
import re
import sys
import tempfile
from collections.abc import Callable, Iterator
from dataclasses import replace
from pathlib import Path

import baseline
import cells
import convex
import corners
import optima
import problems
import shadows
import terrain
from problems import Case
from programs import Certificate, Programs

Rows = Iterator[list[str]]

# Below this, the time of a process is mostly that of loading its libraries.
SUBSTANTIAL_SECONDS = 0.05


def millions(run: Programs, first: int, last: int) -> list[Case]:
    return run.chosen([problems.stored(f"millions-{items}") for items in range(first, last + 1)])


def size_cells(certificate: Certificate, baseline_bytes: int | None) -> list[str]:
    size = certificate.path.stat().st_size if certificate.producing.finished else 0
    return [cells.per_vertex(size, certificate.producing),
            cells.figure(size / baseline_bytes) if size and baseline_bytes else ""]


def peers(run: Programs) -> None:
    """every confirmed case, beside the reference solver and Normaliz"""
    gains: list[tuple[float, str]] = []

    def rows() -> Rows:
        for case in run.chosen(problems.confirmed()):
            ours, reference, normaliz = run.knaphull(case), run.reference(case), run.normaliz(case)
            if ours.finished and reference.finished and reference.seconds > SUBSTANTIAL_SECONDS:
                gains.append((reference.seconds / ours.seconds, case.name))
            row = [case.name, cells.vertices(ours), cells.time(ours), cells.memory(ours)]
            for peer in (reference, normaliz):
                row += [cells.time(peer), cells.memory(peer), cells.ratio(peer, ours)]
            yield row

    cells.print_table("Beside other programs",
                      ["Case", "Vertices", "knaphull", "Memory", "Reference", "Memory", "Ratio",
                       "Normaliz", "Memory", "Ratio"], rows())
    print(f"\nEach peer has {run.options.peer_memory:g} GB. Normaliz is not run where a smaller"
          " case of the same family has hit a cap.")
    if gains:
        least = ", ".join(f"{name} ({cells.figure(gain)})" for gain, name in sorted(gains)[:5])
        print(f"\nThe least gains where the reference solver takes over"
              f" {SUBSTANTIAL_SECONDS * 1000:g} ms: {least}.")


def certificates(run: Programs) -> None:
    """their size, and the time to produce and to check them"""
    others = ["paper-example", "fibonacci-10-1000", "digits-2-400", "digits-3-20", "wide-5",
              "millions-4-bounded"]

    def rows() -> Rows:
        for case in run.chosen(list(map(problems.stored, others))) + millions(run, 4, 8):
            certificate = run.certificate(case)
            producing = certificate.producing
            checking = run.checker("knaphull-check", certificate)
            formal = run.checker("knaphull-check-formal", certificate)
            yield [case.name, cells.vertices(producing),
                   *size_cells(certificate, run.baseline_certificate_bytes(case)),
                   cells.time(producing), cells.time(checking), cells.memory(checking),
                   cells.ratio(checking, producing), cells.time(formal),
                   cells.ratio(formal, checking)]

    cells.print_table("Certificates",
                      ["Case", "Vertices", "Bytes a vertex", "Size / baseline's",
                       "Producing, unverified", "knaphull-check", "Memory", "Checking / producing",
                       "Formal checker", "Formal / C++"], rows())


def threads(run: Programs) -> None:
    """the large cases on one thread and on two"""
    def rows() -> Rows:
        for case in millions(run, 5, 8):
            one, two = run.knaphull(case), run.knaphull(case, threads=2)
            yield [case.name, cells.vertices(two), cells.time(one), cells.memory(one),
                   cells.time(two), cells.memory(two), cells.ratio(one, two)]

    cells.print_table("Threads", ["Case", "Vertices", "One thread", "Memory", "Two threads",
                                  "Memory", "Speed-up"], rows())


def partitions(run: Programs) -> None:
    """weights 2..N with capacity N, for N from 2 to 51"""
    cases = run.chosen([problems.partitions(run.scratch, total) for total in range(2, 52)])
    once = replace(run.own, once_above_seconds=0)
    faults = len(run.faults)
    results = [run.knaphull(case, 1, once) for case in cases]
    rows = ([case.name, cells.vertices(result), cells.time(result), cells.memory(result)]
            for case, result in zip(cases, results)
            if case.sizes[0] % 10 == 0 or case == cases[-1])
    cells.print_table("Partitions", ["Case", "Vertices", "Time", "Memory"], rows)
    if len(cases) > 1 and len(run.faults) == faults and all(result.finished for result in results):
        total = cells.duration(sum(result.seconds for result in results))
        print(f"\nAll {len(cases)} counts, from {cases[0].name} to {cases[-1].name}, match the"
              f" published ones, in {total} altogether.")


def print_growth(run: Programs, title: str, cases: list[Case]) -> None:
    def rows() -> Rows:
        for case in cases:
            result = run.knaphull(case)
            yield [case.name, cells.vertices(result), cells.time(result),
                   cells.ratio(result, run.knaphull(cases[0])),
                   cells.per_vertex(result.seconds * 1e6, result), cells.memory(result)]

    cells.print_table(title, ["Case", "Vertices", "Time", "Times the first",
                              "Microseconds a vertex", "Memory"], rows())


def growth(run: Programs) -> None:
    """how the time grows with the digits and with the items"""
    for items, lengths in ((2, (100, 200, 400, 700, 1000)), (3, (5, 10, 15, 20, 30, 40, 60))):
        cases = [problems.square_roots(run.scratch, items, digits) for digits in lengths]
        print_growth(run, f"Growth with the digits, {items} items", run.chosen(cases))
    print_growth(run, "Growth with the items", millions(run, 2, 8))


def methods(run: Programs) -> None:
    """boxes and times of the three methods on the same problems"""
    names = ["paper-example", "epsilon-counterexample", "fibonacci-5-100", "thousands-3",
             "thousands-4", "millions-2", "millions-3", "millions-4"]

    def rows() -> Rows:
        for case in run.chosen(list(map(problems.stored, names))):
            row = [case.name]
            for method in ("adaptive", "brimkov", "hayes-larman"):
                result = run.method(case, method)
                boxes = ""
                if result.finished:
                    answer = json.loads(result.output)
                    run.compare(case, method, problems.as_printed(answer["vertices"]))
                    boxes = f"{answer['boxes']:,}"
                row += [boxes, cells.time(result)]
            yield row

    cells.print_table("The three methods", ["Case", "adaptive: boxes", "Time", "brimkov: boxes",
                                            "Time", "hayes-larman: boxes", "Time"], rows())


DEFAULT_SECTIONS = (peers, certificates, threads, partitions, growth, methods, terrain.terrain,
                    terrain.hulls, terrain.baseline, corners.corners, optima.optima,
                    convex.convex, shadows.shadows)
SECTIONS: dict[str, Callable[[Programs], None]] = {
    section.__name__: section for section in (*DEFAULT_SECTIONS, terrain.large)}


def positive(text: str) -> float:
    if not 0 < float(text) < 1e9:
        raise ValueError(text)
    return float(text)


def parse_options() -> argparse.Namespace:
    listing = "".join(f"\n  {name:16}{section.__doc__}" for name, section in SECTIONS.items())
    parser = argparse.ArgumentParser(description=__doc__, epilog="sections:" + listing,
                                     formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("sections", nargs="*", metavar="SECTION", help="by default, all")
    parser.add_argument("--only", default=".*", metavar="REGEX", help="the names of cases to run")
    parser.add_argument("--bin", type=Path, default=problems.CASES.parent.parent / "build" / "bin",
                        metavar="DIR", help="where the programs are (default: build/bin)")
    parser.add_argument("--baseline", metavar="COMMIT",
                        help="an earlier commit to build and measure, or its folder of programs")
    parser.add_argument("--seeds", type=int, nargs="*", default=[1], metavar="N",
                        help="for fresh problems of each family (default: 1)")
    for command in ("maximize", "minimize"):
        parser.add_argument(f"--{command}", type=Path, nargs="*", default=[], metavar="FILE",
                            help="more LP files, MPS files or 0/1 knapsacks for the section optima")
    parser.add_argument("--pareto", type=Path, nargs="*", default=[], metavar="FILE",
                        help="more JSON files with several profits as 'onto', for shadows")
    for flag, default, meaning in (
            ("--repeat", 0.4, "seconds to spend on repeats of a quick run"),
            ("--cap", 900, "seconds for one run of knaphull or a checker"),
            ("--method-cap", 60, "seconds for one run in the section methods"),
            ("--terrain-cap", 180, "seconds for one run in the section terrain"),
            ("--reference-cap", 60, "seconds for one run of the reference solver"),
            ("--normaliz-cap", 10, "seconds for one run of Normaliz, or of a peer on the terrain"),
            ("--given-cap", 10, "seconds for one run of Normaliz, given the vertices"),
            ("--baseline-cap", 60, "seconds for the baseline's vertices"),
            ("--mip-cap", 2, "seconds for CBC or GLPK, if that is over four times knaphull's"),
            ("--peer-memory", 4, "gigabytes for the reference solver and for Normaliz")):
        parser.add_argument(flag, type=positive, default=default, metavar="N",
                            help=f"{meaning} (default: {default})")
    options = parser.parse_args()
    for name in options.sections:
        if name not in SECTIONS:
            parser.error(f"there is no section {name}; choose from {', '.join(SECTIONS)}")
    for name in ("knaphull", "knaphull-reference"):
        if not (options.bin / name).exists():
            parser.error(f"{options.bin / name} is not built; ./run benchmark builds it")
    try:
        re.compile(options.only)
    except re.error as error:
        parser.error(f"--only: {error}")
    if options.baseline is not None:
        built = Path(options.baseline)
        options.baseline = built if built.is_dir() else baseline.build(options.baseline)
    return options


def machine() -> str:
    model = re.search(r"model name\s*: (.*)", Path("/proc/cpuinfo").read_text(encoding="utf-8"))
    return f"{model[1] if model else os.uname().machine}, {len(os.sched_getaffinity(0))} cores"


def main() -> int:
    options = parse_options()
    print(f"Measured on {machine()}. A time is the median of repeated runs, or one run if slow.")
    with tempfile.TemporaryDirectory() as scratch:
        run = Programs(options, Path(scratch))
        for section in [SECTIONS[name] for name in options.sections] or DEFAULT_SECTIONS:
            section(run)
    return 1 if run.faults else 0


if __name__ == "__main__":
    sys.exit(main())
