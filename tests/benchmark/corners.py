"""The benchmark's section on master corner polyhedra of cyclic groups."""

import csv
import json
from collections.abc import Iterator
from dataclasses import replace
from pathlib import Path

import cells
import problems
from measure import Measurement
from problems import Case
from programs import Programs

LAST_ORDER = 50
LAST_ORDER_WITH_FACETS = 25


def corner(folder: Path, order: int, rhs: int) -> Case:
    path = folder / f"corner-{order}-{rhs}.json"
    row = {"coefficients": list(range(1, order)), "relation": "=", "rhs": rhs, "modulus": order}
    path.write_text(json.dumps({"constraints": [row]}), encoding="utf-8")
    return Case(path)


def published(folder: Path) -> Iterator[Case]:
    with open(problems.CASES / "corners.tsv", newline="", encoding="utf-8") as file:
        for row in csv.DictReader(file, delimiter="\t"):
            yield replace(corner(folder, int(row["order"]), int(row["rhs"])),
                          vertices=int(row["vertices"]), facets=int(row["facets"]))


def counted(result: Measurement | None, mark: bytes) -> str:
    return f"{result.output.count(mark):,}" if result and result.finished else ""


def corners(run: Programs) -> None:
    """the published corner polyhedra, and those with right-hand side 1 up to order 50"""
    cases = run.chosen(list(published(run.scratch)))
    faults = len(run.faults)
    results = [result for case in cases for result in (run.generators(case), run.facets(case))]

    def rows() -> Iterator[list[str]]:
        for case in run.chosen([corner(run.scratch, n, 1) for n in range(2, LAST_ORDER + 1)]):
            hull = run.generators(case, threads=2)
            has_facets = case.sizes[0] <= LAST_ORDER_WITH_FACETS
            facets = run.facets(case, threads=2) if has_facets else None
            yield [case.name, counted(hull, b"vertex"), cells.time(hull), cells.memory(hull),
                   counted(facets, b"<="), cells.time(facets)]

    cells.print_table("Corner polyhedra, on two threads",
                      ["Case", "Vertices", "Time", "Memory", "Facets", "Time"], rows())
    if results and len(run.faults) == faults and all(result.finished for result in results):
        slowest = cells.duration(max(result.seconds for result in results))
        print(f"\nThe vertices and facets of {len(cases)} published corner polyhedra match, on one"
              f" thread, each within {slowest}.")
