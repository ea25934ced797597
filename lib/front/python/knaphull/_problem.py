"""Problems, and the ways to make one."""

from __future__ import annotations

import math
import warnings
from collections.abc import Iterable
from dataclasses import dataclass
from fractions import Fraction
from typing import Literal, NamedTuple, SupportsIndex

from . import _arguments, _core
from ._arguments import Number, Path, integer, rational
from ._errors import InputError

Bounds = Iterable[SupportsIndex | None]


class Constraint(NamedTuple):
    """`coefficients . x`, compared with `rhs` by `relation`: "<=", "=" or ">="."""

    coefficients: tuple[int, ...]
    relation: str
    rhs: int


class LinearObjective(NamedTuple):
    """`coefficients . x + constant`."""

    coefficients: tuple[Number, ...]
    constant: Number = 0


def _constraint(coefficients: Iterable[Number], relation: str, rhs: Number) -> Constraint:
    if relation not in ("<=", "=", ">="):
        raise InputError(f"relation: expected '<=', '=' or '>=', not {relation!r}")
    entries = [rational(entry, "coefficients") for entry in coefficients]
    bound = rational(rhs, "rhs")
    scale = math.lcm(bound.denominator, *(entry.denominator for entry in entries))
    return Constraint(tuple(int(entry * scale) for entry in entries), relation, int(bound * scale))


def _bounds(bounds: Bounds, name: str) -> tuple[int | None, ...]:
    return tuple(None if bound is None else integer(bound, name) for bound in bounds)


@dataclass(frozen=True, init=False)
class Problem:
    """The integer points within the bounds that meet every constraint.

    A constraint is `(coefficients, relation, rhs)`; fractions in it are multiplied away. A bound of
    None is no bound. By default each variable is at least 0 and has no upper bound. maximize() and
    minimize() use `objective` when they are given none.
    """

    constraints: tuple[Constraint, ...]
    lower: tuple[int | None, ...]
    upper: tuple[int | None, ...]
    names: tuple[str, ...]
    objective: LinearObjective | None

    def __init__(
        self,
        constraints: Iterable[tuple[Iterable[Number], str, Number]] = (),
        lower: Bounds | None = None,
        upper: Bounds | None = None,
        names: Iterable[str] = (),
        objective: LinearObjective | None = None,
    ) -> None:
        rows = tuple(_constraint(*constraint) for constraint in constraints)
        low = None if lower is None else _bounds(lower, "lower")
        high = None if upper is None else _bounds(upper, "upper")
        labels = tuple(names)
        lists = [low, high, labels or None, *(row.coefficients for row in rows)]
        sizes = sorted({len(entries) for entries in lists if entries is not None})
        if len(sizes) > 1:
            raise InputError(f"the constraints, bounds and names differ in length: {sizes}")
        if sizes in ([], [0]):
            raise InputError("the problem has no variable")
        vars(self).update(
            constraints=rows,
            lower=low or (0,) * sizes[0],
            upper=high or (None,) * sizes[0],
            names=labels,
            objective=objective,
        )


def rows_of(problem: Problem) -> _core._Rows:
    return problem.lower, problem.upper, problem.constraints


def knapsack(
    weights: Iterable[SupportsIndex],
    capacity: SupportsIndex,
    relation: Literal["<=", "=", ">="] = "<=",
    upper: Bounds | None = None,
) -> Problem:
    """The points `0 <= x <= upper` with `weights . x <= capacity`, or with another relation.

    Raises InputError unless there is a weight, each is positive, and the capacity is not negative.
    """
    _, _, ((coefficients, _, rhs),) = _core.knapsack(
        [integer(weight, "weights") for weight in weights], integer(capacity, "capacity")
    )
    return Problem([(coefficients, relation, rhs)], upper=upper)


def read(
    path: Path,
    *,
    format: str | None = None,
    capacity: Number | None = None,
    all_integer: bool = False,
    encoding: str | None = None,
    decimal_mark: Literal["point", "comma"] | None = None,
) -> Problem:
    """The problem in a file of any format that the command line reads.

    What the command line would say about defaults and suspicious data becomes a UserWarning.
    """
    (lower, upper, constraints), names, affine, notes = _core.read(
        _arguments.path(path, "path"),
        format,
        _arguments.ratio(capacity, "capacity"),
        all_integer,
        encoding or "",
        decimal_mark,
    )
    for note in notes:
        warnings.warn(note, stacklevel=2)
    entries = [Fraction(*entry) for entry in affine]
    objective = LinearObjective(tuple(entries[:-1]), entries[-1]) if entries else None
    return Problem(constraints, lower, upper, names, objective)
