"""The benchmark's problems: the confirmed cases, and families made by formula."""

import csv
import json
import math
import re
from dataclasses import dataclass
from pathlib import Path

CASES = Path(__file__).resolve().parent.parent / "cases"


@dataclass(frozen=True)
class Case:
    """A problem file, with what is known of its answer."""

    path: Path
    vertices: int | None = None
    sha256: str | None = None
    facets: int | None = None

    @property
    def name(self) -> str:
        return self.path.stem

    @property
    def family(self) -> str:
        return re.split(r"\d", self.name)[0]

    @property
    def sizes(self) -> list[int]:
        return [int(number) for number in re.findall(r"\d+", self.name)]

    def is_at_least(self, other: "Case") -> bool:
        """Whether it is of the other's family, with no smaller number in its name."""
        pairs = zip(self.sizes, other.sizes)
        return self.family == other.family and all(mine >= theirs for mine, theirs in pairs)


def rows(table: str) -> list[dict[str, str]]:
    with open(CASES / table, newline="", encoding="utf-8") as file:
        return list(csv.DictReader(file, delimiter="\t"))


def column(table: str, heading: str) -> dict[str, str]:
    return {Path(row["case"]).name: row[heading] for row in rows(table)}


def case_at(path: Path) -> Case:
    count = column("counts.tsv", "vertices").get(path.stem)
    return Case(path, int(count) if count else None, column("digests.tsv", "sha256").get(path.stem))


def terrain() -> list[Case]:
    """In the order of their table, which has each family by size."""
    def known(heading: str, name: str) -> str | None:
        cell = column("terrain.tsv", heading)[name]
        return None if cell == "-" else cell

    def count(heading: str, name: str) -> int | None:
        cell = known(heading, name)
        return int(cell) if cell else None

    return [Case(CASES / "terrain" / f"{name}.json", count("vertices", name),
                 known("sha256", name), count("facets", name))
            for name in column("terrain.tsv", "case")]


def stored(name: str) -> Case:
    return case_at(next(CASES.glob(f"*/{name}.json")))


def confirmed() -> list[Case]:
    """Every case with a confirmed vertex list, each family in order of size."""
    return [case for folder in ("knapsack", "general")
            for case in sorted(map(case_at, (CASES / folder).glob("*.json")),
                               key=lambda case: (case.family, case.sizes, case.name))]


def knapsack(path: Path, weights: list[int], capacity: int) -> Case:
    path.write_text(json.dumps({"weights": weights, "capacity": capacity}), encoding="utf-8")
    return case_at(path)


def partitions(folder: Path, total: int) -> Case:
    return knapsack(folder / f"partitions-{total}.json", list(range(2, total + 1)), total)


def twelve_weights(folder: Path) -> Case:
    eight = json.loads(stored("millions-8").path.read_text(encoding="utf-8"))
    return knapsack(folder / "millions-12.json",
                    [*eight["weights"], 1587401, 1709976, 1817121, 1151257], eight["capacity"])


def square_roots(folder: Path, items: int, digits: int) -> Case:
    """Weights from the leading digits of square roots; the capacity has twice as many, and 3."""
    def leading(square: int, count: int) -> int:
        return math.isqrt(square * 100 ** (count - 1))

    weights = [leading(square, digits) for square in (2, 3, 5)[:items]]
    return knapsack(folder / f"digits-{items}-{digits}.json", weights, leading(11, 2 * digits + 3))


def as_printed(points: list[list[int]]) -> bytes:
    return "".join(" ".join(map(str, point)) + "\n" for point in points).encode()


def normaliz_vertices(report: str) -> bytes:
    """The vertices in Normaliz's report on an integer hull, as knaphull prints them."""
    block = re.search(r"^\d+ vertices of polyhedron:\n((?:.+\n)*)", report, re.MULTILINE)
    lines = block[1].splitlines() if block else []
    # The last entry of a row is its denominator.
    return as_printed(sorted([int(entry) for entry in line.split()[:-1]] for line in lines))
