"""Fresh 0/1 knapsacks from a seed, to the recipes of Pisinger (2005) and of Jooken, Leyman and
De Causmaecker (2022)."""

import math
import random
from collections.abc import Callable
from functools import partial
from typing import NamedTuple

Item = tuple[int, int]
Recipe = Callable[[random.Random, int], Item]


class Knapsack(NamedTuple):
    #: Each has its weight, and then its profit.
    items: list[Item]
    capacity: int


def uncorrelated(dice: random.Random, most: int) -> Item:
    return dice.randint(1, most), dice.randint(1, most)


def weak(dice: random.Random, most: int) -> Item:
    weight = dice.randint(1, most)
    return weight, max(1, weight + dice.randint(-most // 10, most // 10))


def inverse(dice: random.Random, most: int) -> Item:
    profit = dice.randint(1, most)
    return profit + most // 10, profit


def similar(dice: random.Random, _most: int) -> Item:
    return dice.randint(100_000, 100_100), dice.randint(1, 1000)


def by_weight(profit: Callable[[int, int], int]) -> Recipe:
    def recipe(dice: random.Random, most: int) -> Item:
        weight = dice.randint(1, most)
        return weight, profit(weight, most)
    return recipe


RECIPES: dict[str, Recipe] = {
    "uncorrelated": uncorrelated,
    "weak": weak,
    "strong": by_weight(lambda w, most: w + most // 10),
    "inverse": inverse,
    "similar": similar,
    "multiple": by_weight(lambda w, most: w + (3 if w % 6 == 0 else 2) * most // 10),
    "ceiling": by_weight(lambda w, most: (w + 2) // 3 * 3),
    "circle": by_weight(lambda w, most: 2 * math.isqrt(4 * most * w - w * w) // 3),
}


def partly_filled(dice: random.Random, items: list[Item]) -> Knapsack:
    return Knapsack(items, sum(weight for weight, _ in items) * dice.randint(1, 100) // 101)


def plain(recipe: Recipe, count: int, dice: random.Random) -> Knapsack:
    return partly_filled(dice, [recipe(dice, 10_000) for _ in range(count)])


def spanner(recipe: Recipe, count: int, dice: random.Random) -> Knapsack:
    """Every item is one of two, taken 1 to 10 times."""
    basic = [[(2 * entry + 9) // 10 for entry in recipe(dice, 1000)] for _ in range(2)]
    multiples = [(dice.choice(basic), dice.randint(1, 10)) for _ in range(count)]
    return partly_filled(dice, [(k * weight, k * profit) for (weight, profit), k in multiples])


def groups(count: int, digits: int, excess: float, dice: random.Random) -> Knapsack:
    """A little over a half, a quarter, ... of the capacity, and 80 small items."""
    capacity = 10**digits
    sizes = [int((2**-group + excess) * capacity) for group in range(1, count)]
    bases = [size for size in sizes for _ in range(720 // len(sizes))]
    bases += [0] * (800 - len(bases))
    return Knapsack([(base + dice.randint(1, 200), base + dice.randint(1, 200)) for base in bases],
                    capacity)


def subset_sum(count: int, dice: random.Random) -> Knapsack:
    """There are so few subsets beside the weights' size that hardly ever one fits exactly."""
    weights = [dice.randrange(10**14, 10**15) for _ in range(count)]
    return Knapsack([(weight, weight) for weight in weights], sum(weights) // 2)


FAMILIES: dict[str, Callable[[random.Random], Knapsack]] = {
    **{f"{name}-10000": partial(plain, recipe, 10_000) for name, recipe in RECIPES.items()},
    **{f"spanner-{name}-{count}": partial(spanner, RECIPES[name], count)
       for name in ("uncorrelated", "weak", "strong") for count in (1000, 2000, 5000)},
    **{f"groups-{count}-capacity-1e{digits}": partial(groups, count, digits, excess)
       for count, digits, excess in ((2, 6, 1e-2), (2, 8, 1e-3), (2, 10, 1e-2), (6, 6, 1e-3),
                                     (6, 8, 1e-4), (10, 6, 1e-4), (14, 6, 1e-1))},
    "subset-sum-44": partial(subset_sum, 44),
}


def fresh(family: str, seed: int) -> Knapsack:
    return FAMILIES[family](random.Random(f"{family} {seed}"))
