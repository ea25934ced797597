"""Fresh problems from a seed, to the recipes of the cases in convex/ and shadows/."""

import json
import random
from collections.abc import Callable
from functools import partial
from pathlib import Path

Document = dict[str, object]
Recipe = Callable[[random.Random], Document]


def draw(dice: random.Random, count: int, least: int, most: int) -> list[int]:
    return [dice.randint(least, most) for _ in range(count)]


def load(weights: list[int], upper: list[int]) -> int:
    return sum(weight * most for weight, most in zip(weights, upper))


def half_full(dice: random.Random, count: int, copies: int = 1) -> Document:
    weights, upper = draw(dice, count, 10, 99), draw(dice, count, 1, copies)
    return {"weights": weights, "capacity": load(weights, upper) // 2, "upper": upper}


def objective(expression: str, sense: str = "maximize") -> Document:
    return {"objective": {"expression": expression, "sense": sense}}


def summed(term: Callable[[str], str], count: int) -> str:
    return " + ".join(term(f"x{i}") for i in range(1, count + 1))


def parabolas(dice: random.Random, count: int) -> Document:
    return objective(
        summed(lambda x: f"{dice.randint(1, 99)}*{x}^2 - {dice.randint(0, 99)}*{x}", count))


def squares(count: int, copies: int, dice: random.Random) -> Document:
    return half_full(dice, count, copies) | parabolas(dice, count)


def squares_two_rows(count: int, dice: random.Random) -> Document:
    upper, rows = draw(dice, count, 1, 3), [draw(dice, count, 10, 99) for _ in range(2)]
    constraints = [{"coefficients": row, "rhs": load(row, upper) // 3} for row in rows]
    return {"constraints": constraints, "upper": upper, **parabolas(dice, count)}


def quartics(count: int, dice: random.Random) -> Document:
    return half_full(dice, count, 12) | objective(
        summed(lambda x: f"{dice.randint(1, 9)}*({x} - {dice.randint(0, 4)})^4", count))


def discounts(count: int, dice: random.Random) -> Document:
    """Each item has a list price, and a lower one after a fee."""
    def cost(x: str) -> str:
        price, lower, fee = dice.randint(60, 99), dice.randint(10, 59), dice.randint(50, 400)
        return f"min({price}*{x}, {lower}*{x} + {fee})"

    cover = half_full(dice, count, 20) | {"relation": ">="}
    return cover | objective(summed(cost, count), "minimize")


def forms(dice: random.Random, number: int, count: int, positive: int = 0) -> list[list[int]]:
    """The first few have only positive coefficients."""
    return [draw(dice, count, 1 if k < positive else -99, 99) for k in range(number)]


def spelled(form: list[int]) -> str:
    return " + ".join(f"{entry}*x{i}" for i, entry in enumerate(form, 1)).replace("+ -", "- ")


def rank(number: int, count: int, dice: random.Random) -> Document:
    terms = [f"({spelled(form)})^2" for form in forms(dice, number, count, positive=1)]
    return half_full(dice, count) | objective(" + ".join(terms))


def scenarios(number: int, count: int, dice: random.Random) -> Document:
    terms = map(spelled, forms(dice, number, count))
    return half_full(dice, count) | objective(f"max({', '.join(terms)})")


def deviations(number: int, count: int, dice: random.Random) -> Document:
    terms = [f"abs({spelled(form)})" for form in forms(dice, number, count)]
    return half_full(dice, count) | objective(" + ".join(terms))


def items_onto(count: int, number: int, dice: random.Random) -> Document:
    return half_full(dice, count) | {"onto": forms(dice, number, count, positive=1)}


def assignments(size: int, dice: random.Random) -> Document:
    """What each person is paid, when each gets one of the jobs."""
    pay, cells = sorted(dice.sample(range(1, 20), size)), range(size * size)
    people = [[int(cell // size == k) for cell in cells] for k in range(size)]
    jobs = [[int(cell % size == k) for cell in cells] for k in range(size)]
    rows = [{"coefficients": row, "relation": "=", "rhs": 1} for row in people + jobs]
    return {"constraints": rows,
            "onto": [[row[cell] * pay[cell % size] for cell in cells] for row in people]}


def profits(number: int, count: int, dice: random.Random) -> Document:
    weights = draw(dice, count, 1, 299)
    return {"weights": weights, "capacity": (sum(weights) + 1) // 2, "upper": [1] * count,
            "onto": [draw(dice, count, 1, 299) for _ in range(number)]}


CONVEX: dict[str, Recipe] = {
    **{f"squares-{count}-{copies}": partial(squares, count, copies)
       for count, copies in ((20, 3), (200, 10), (1000, 10), (30, 200))},
    "quartics-100": partial(quartics, 100),
    "squares-two-rows-40": partial(squares_two_rows, 40),
    "discounts-200": partial(discounts, 200),
    **{f"rank-{number}-{count}": partial(rank, number, count)
       for number, count in ((2, 50), (2, 500), (3, 100), (5, 30), (24, 24))},
    "scenarios-20-200": partial(scenarios, 20, 200),
    "deviations-6-100": partial(deviations, 6, 100),
}
SHADOWS: dict[str, Recipe] = {
    **{f"items-{count}-onto-{number}": partial(items_onto, count, number)
       for count, number in ((100, 2), (700, 2), (50, 3), (100, 3), (25, 4))},
    "assignments-6": partial(assignments, 6),
}
PARETO: dict[str, Recipe] = {
    f"pareto-{number}-{count}": partial(profits, number, count)
    for number, count in ((2, 100), (2, 750), (3, 100), (4, 40), (5, 30))}


def fresh(families: dict[str, Recipe], seeds: list[int], folder: Path) -> list[Path]:
    paths = []
    for family, recipe in families.items():
        for seed in seeds:
            paths.append(folder / f"{family}-seed{seed}.json")
            document = recipe(random.Random(f"{family} {seed}"))
            paths[-1].write_text(json.dumps(document), encoding="utf-8")
    return paths
