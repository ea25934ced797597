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
Column = str | SupportsIndex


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
    None is no bound. By default each variable is at least 0 and has no upper bound. A single
    `upper` bounds every variable, and `binary` adds the bounds 0 and 1. maximize() and minimize()
    use `objective` when they are given none.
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
        upper: Bounds | SupportsIndex | None = None,
        names: Iterable[str] = (),
        objective: LinearObjective | None = None,
        *,
        binary: bool = False,
    ) -> None:
        rows = tuple(_constraint(*constraint) for constraint in constraints)
        low = None if lower is None else _bounds(lower, "lower")
        most = None if upper is None or isinstance(upper, Iterable) else integer(upper, "upper")
        high = _bounds(upper, "upper") if isinstance(upper, Iterable) else None
        labels = tuple(names)
        lists = [low, high, labels or None, *(row.coefficients for row in rows)]
        sizes = sorted({len(entries) for entries in lists if entries is not None})
        if len(sizes) > 1:
            raise InputError(f"the constraints, bounds and names differ in length: {sizes}")
        if sizes in ([], [0]):
            raise InputError("the problem has no variable")
        low = low or (0,) * sizes[0]
        high = high or (most,) * sizes[0]
        if binary:
            low = tuple(0 if bound is None else max(bound, 0) for bound in low)
            high = tuple(1 if bound is None else min(bound, 1) for bound in high)
        vars(self).update(
            constraints=rows, lower=low, upper=high, names=labels, objective=objective
        )


def rows_of(problem: Problem) -> _core._Rows:
    return problem.lower, problem.upper, problem.constraints


def knapsack(
    weights: Iterable[SupportsIndex],
    capacity: SupportsIndex,
    relation: Literal["<=", "=", ">="] = "<=",
    upper: Bounds | SupportsIndex | None = None,
    *,
    binary: bool = False,
) -> Problem:
    """The points `0 <= x <= upper` with `weights . x <= capacity`, or with another relation.

    A single `upper` bounds every item, and `binary` takes each at most once.
    Raises InputError unless there is a weight, each is positive, and the capacity is not negative.
    """
    _, _, ((coefficients, _, rhs),) = _core.knapsack(
        [integer(weight, "weights") for weight in weights], integer(capacity, "capacity")
    )
    return Problem([(coefficients, relation, rhs)], upper=upper, binary=binary)


def read(
    path: Path,
    *,
    format: str | None = None,
    capacity: Number | None = None,
    all_integer: bool = False,
    encoding: str | None = None,
    decimal_mark: Literal["point", "comma"] | None = None,
    binary: bool = False,
    upper: SupportsIndex | None = None,
    instance: SupportsIndex | None = None,
    weight_column: Column | None = None,
    profit_column: Column | None = None,
    name_column: Column | None = None,
    upper_column: Column | None = None,
    ignore_columns: Iterable[Column] = (),
    header: bool = True,
) -> Problem:
    """The problem in a file of any format that the command line reads.

    The keywords mean what its options do, so `instance` and columns are counted from 1. What it
    would say about defaults and suspicious data becomes a UserWarning.
    """
    ignored = [ignore_columns] if isinstance(ignore_columns, str) else ignore_columns
    settings = {
        "format": _arguments.text(format, "format"),
        "capacity": _arguments.ratio(capacity, "capacity"),
        "all_integer": bool(all_integer),
        "encoding": _arguments.text(encoding or "", "encoding"),
        "decimal_mark": _arguments.text(decimal_mark, "decimal_mark"),
        "binary": bool(binary),
        "upper": None if upper is None else integer(upper, "upper"),
        "instance": None if instance is None else _arguments.position(instance, "instance"),
        "weight_column": _arguments.column(weight_column, "weight_column"),
        "profit_column": _arguments.column(profit_column, "profit_column"),
        "name_column": _arguments.column(name_column, "name_column"),
        "upper_column": _arguments.column(upper_column, "upper_column"),
        "ignore_columns": [_arguments.column(entry, "ignore_columns") for entry in ignored],
        "header": bool(header),
    }
    (low, high, constraints), names, affine, notes = _core.read(
        _arguments.path(path, "path"), settings
    )
    for note in notes:
        warnings.warn(note, stacklevel=2)
    entries = [Fraction(*entry) for entry in affine]
    objective = LinearObjective(tuple(entries[:-1]), entries[-1]) if entries else None
    return Problem(constraints, low, high, names, objective)
