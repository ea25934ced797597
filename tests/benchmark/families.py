"""Fresh problems of the terrain's random families, from a seed."""

import itertools
import json
import math
import random
from collections.abc import Callable
from pathlib import Path

from problems import Case

Problem = dict[str, object]


def row(coefficients: list[int], rhs: int) -> Problem:
    return {"coefficients": coefficients, "relation": "<=", "rhs": rhs}


def numbers(dice: random.Random, count: int, least: int, most: int) -> list[int]:
    return [dice.randint(least, most) for _ in range(count)]


def ball(dice: random.Random, variables: int, rows: int, radius: int) -> Problem:
    """Random planes that touch a ball."""
    normals = [[round(dice.gauss(0, 1000)) for _ in range(variables)] for _ in range(rows)]
    return {"constraints": [row(a, radius * math.ceil(math.hypot(*a))) for a in normals],
            "lower": [-2 * radius] * variables, "upper": [2 * radius] * variables}


def packing(dice: random.Random, variables: int, rows: int, room: int) -> Problem:
    """Each row has room for `room` tenths of one of each item."""
    weights = [numbers(dice, variables, 1, 100) for _ in range(rows)]
    return {"constraints": [row(a, sum(a) * room // 10) for a in weights]}


def items(dice: random.Random, count: int) -> Problem:
    return {"weights": numbers(dice, count, 100, 999), "capacity": 5000}


def coins(dice: random.Random, count: int) -> Problem:
    return {"weights": numbers(dice, count, 2, 60), "capacity": 10**20 + 7}


def zero_one(dice: random.Random, count: int) -> Problem:
    weights = numbers(dice, count, 1, 1000)
    return {"weights": weights, "capacity": sum(weights) // 2, "upper": [1] * count}


def stable(dice: random.Random, nodes: int) -> Problem:
    """The stable sets of a graph with three tenths of all edges."""
    edges = [edge for edge in itertools.combinations(range(nodes), 2) if dice.random() < 0.3]
    return {"constraints": [row([int(i in edge) for i in range(nodes)], 1) for edge in edges],
            "upper": [1] * nodes}


def transport(dice: random.Random, sources: int, sinks: int) -> Problem:
    """The tables with the margins of a random one."""
    cells = list(itertools.product(range(sources), range(sinks)))
    table = numbers(dice, len(cells), 0, 300)
    margins = [[int(cell[side] == line) for cell in cells]
               for side, count in enumerate((sources, sinks)) for line in range(count)]
    return {"constraints": [row(a, sum(itertools.compress(table, a))) | {"relation": "="}
                            for a in margins]}


def cross(dice: random.Random, variables: int) -> Problem:
    """A weighted sum of sizes is bounded, so the corners are seldom integer."""
    weights, radius = numbers(dice, variables, 1, 3), dice.randint(1000, 2000)
    signed = itertools.product(*([weight, -weight] for weight in weights))
    return {"constraints": [row(list(a), radius) for a in signed], "lower": [None] * variables}


Recipes = list[tuple[Callable[..., Problem], tuple[int, ...]]]

FOR_FACETS: Recipes = [
    (ball, (3, 30, 1000)), (ball, (4, 12, 60)), (ball, (5, 20, 4)), (packing, (5, 5, 200)),
    (packing, (8, 3, 12)), (packing, (10, 10, 6)), (items, (9,)), (coins, (10,)),
    (zero_one, (11,)), (zero_one, (12,)), (stable, (16,)),
]
FOR_VERTICES: Recipes = [
    (ball, (2, 200, 10**6)), (ball, (5, 30, 5)), (packing, (8, 3, 12)), (items, (12,)),
    (coins, (14,)), (zero_one, (16,)), (stable, (24,)), (transport, (3, 4)), (cross, (5,)),
]


def fresh(folder: Path, seed: int, recipes: Recipes) -> list[Case]:
    cases = []
    for make, sizes in recipes:
        name = "-".join([make.__name__.replace("_", "-"), *map(str, sizes), f"seed{seed}"])
        path = folder / f"{name}.json"
        path.write_text(json.dumps(make(random.Random(name), *sizes)), encoding="utf-8")
        cases.append(Case(path))
    return cases
