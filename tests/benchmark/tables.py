"""Puts questions about a knapsack with upper bounds to the plain table, knaphull-table."""

import json
import re
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from measure import Measurement
from programs import Programs

#: For each item, the value of taking 0, 1, ... copies.
Values = list[list[int]]

MOST_GAIN = 2**62


def knapsack_in(path: Path) -> dict[str, Any] | None:
    problem: dict[str, Any] = json.loads(path.read_text(encoding="utf-8"))
    is_plain = problem.keys() <= {"weights", "capacity", "relation", "upper", "objective", "onto"}
    is_bounded = None not in problem.get("upper", [None])
    return problem if is_plain and is_bounded and problem.get("relation") != "=" else None


def maxima(run: Programs, name: str, knapsack: dict[str, Any],
           objectives: list[Values]) -> tuple[Measurement, list[int]] | None:
    weights, upper, capacity = knapsack["weights"], knapsack["upper"], knapsack["capacity"]
    if knapsack.get("relation") == ">=":
        # What is left out of a cover fills a knapsack.
        capacity = sum(weight * most for weight, most in zip(weights, upper)) - capacity
        objectives = [[item[::-1] for item in values] for values in objectives]
    lines = [f"{capacity} {len(weights)}", *(f"{w} {most}" for w, most in zip(weights, upper))]
    for values in objectives:
        gains = [value - item[0] for item in values for value in item[1:]]
        if sum(abs(gain) for gain in gains) >= MOST_GAIN:
            return None
        lines.append(" ".join(map(str, gains)))
    path = run.scratch / f"{name}.table"
    path.write_text("\n".join(lines) + "\n", encoding="utf-8")
    result = run.own_run("knaphull-table", path)
    return result, [int(gain) + sum(item[0] for item in values)
                    for gain, values in zip(result.output.split(), objectives)]


def terms_of(expression: str) -> Iterator[str]:
    depth = start = 0
    for position, character in enumerate(expression):
        depth += (character == "(") - (character == ")")
        if depth == 0 and character in "+-" and position > 0:
            yield expression[start:position]
            start = position
    yield expression[start:]


def separated(expression: str, upper: list[int], sign: int) -> Values | None:
    """None unless each term has one variable."""
    values = [[0] * (most + 1) for most in upper]
    for term in terms_of(expression):
        names = set(re.findall(r"x\d+", term))
        if len(names) != 1:
            return None
        name, code = names.pop(), compile(term.replace("^", "**"), "term", "eval")
        item = values[int(name[1:]) - 1]
        for copies in range(len(item)):
            item[copies] += sign * eval(code, {name: copies})
    return values


def optimum(run: Programs, path: Path, command: str, claimed: int) -> Measurement | None:
    """Also confirms the value."""
    knapsack, sign = knapsack_in(path), 1 if command == "maximize" else -1
    if knapsack is None:
        return None
    values = separated(knapsack["objective"]["expression"], knapsack["upper"], sign)
    found = maxima(run, path.stem, knapsack, [values]) if values else None
    if found and found[0].finished and found[1] != [sign * claimed]:
        run.fault(f"{path.stem}: knaphull gives {claimed}, and the table {sign * found[1][0]}")
    return found[0] if found else None


def facets(run: Programs, path: Path, printed: bytes) -> Measurement | None:
    """A table for each facet of a shadow, which confirms its right-hand side."""
    knapsack = knapsack_in(path)
    if knapsack is None:
        return None
    rows = [line.split(b"<=") for line in printed.splitlines() if b"<=" in line]
    columns = list(zip(*knapsack["onto"]))
    objectives = []
    for left, _ in rows:
        normal = list(map(int, left.split()))
        profits = [sum(a * entry for a, entry in zip(normal, column)) for column in columns]
        objectives.append([[profit * copies for copies in range(most + 1)]
                           for profit, most in zip(profits, knapsack["upper"])])
    found = maxima(run, path.stem, knapsack, objectives)
    if found and found[0].finished and found[1] != [int(rhs) for _, rhs in rows]:
        run.fault(f"{path.stem}: the table gives a facet another right-hand side")
    return found[0] if found else None
