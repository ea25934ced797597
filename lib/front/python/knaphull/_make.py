"""The ways to make a problem without spelling out its rows."""

from __future__ import annotations

import sys
import warnings
from collections.abc import Iterable
from dataclasses import replace
from fractions import Fraction
from typing import Literal, SupportsIndex

from . import _arguments, _core
from ._arguments import Number, Path, integer
from ._errors import InputError
from ._forms import Onto
from ._problem import Bounds, LinearObjective, Problem, from_plain

Column = str | SupportsIndex
Weights = Iterable[SupportsIndex]


def knapsack(
    weights: Weights,
    capacity: SupportsIndex,
    relation: Literal["<=", "=", ">="] = "<=",
    upper: Bounds | SupportsIndex | None = None,
    *,
    binary: bool = False,
    modulus: SupportsIndex | None = None,
) -> Problem:
    """The points `0 <= x <= upper` with `weights . x <= capacity`, or with another relation.

    A single `upper` bounds every item, and `binary` takes each at most once.
    Raises InputError unless there is a weight, each is positive, and the capacity is not negative.
    With the relation "=", a `modulus` makes the row a congruence, whose numbers may have any sign.
    """
    row = [integer(weight, "weights") for weight in weights]
    rhs = integer(capacity, "capacity")
    if modulus is None:
        _core.knapsack(row, rhs)
        return Problem([(row, relation, rhs)], upper=upper, binary=binary)
    if relation != "=":
        raise InputError(f"modulus: needs the relation '=', not {relation!r}")
    congruence = (row, rhs, integer(modulus, "modulus"))
    return Problem(congruences=[congruence], upper=upper, binary=binary)


def as_problem(
    problem: Problem | Weights,
    capacity: SupportsIndex | None,
    binary: bool = False,
    onto: Onto | None = None,
) -> Problem:
    """What the first two arguments of a question stand for."""
    if onto is not None:
        return replace(as_problem(problem, capacity, binary), onto=onto)
    if isinstance(problem, Problem) and capacity is None:
        return replace(problem, binary=True) if binary else problem
    if isinstance(problem, (Problem, str, bytes)) or capacity is None:
        raise TypeError("expected a Problem, or weights and a capacity")
    return knapsack(problem, capacity, binary=binary)


def from_matrix(
    matrix: Iterable[Iterable[Number]],
    rhs: Iterable[Number],
    relation: str | Iterable[str] = "<=",
    lower: Bounds | None = None,
    upper: Bounds | SupportsIndex | None = None,
    *,
    binary: bool = False,
) -> Problem:
    """The points with `matrix @ x <= rhs`, from lists or from NumPy's integer arrays.

    `relation` is one for all rows, or one for each. The bounds are those of Problem, so by default
    `x >= 0`.
    """
    rows = _arguments.vectors(matrix, "matrix")
    sides = [_arguments.rational(entry, "rhs") for entry in rhs]
    relations = [relation] * len(rows) if isinstance(relation, str) else list(relation)
    for name, count in ("rhs", len(sides)), ("relation", len(relations)):
        if count != len(rows):
            raise InputError(f"{name}: {count} entries for the matrix's {len(rows)} rows")
    return Problem(zip(rows, map(str, relations), sides), lower, upper, binary=binary)


def corner_polyhedron(order: SupportsIndex, rhs: SupportsIndex) -> Problem:
    """Gomory's master corner polyhedron of a cyclic group.

    Its points are the `t >= 0` with `t1 + 2 t2 + ... + (order - 1) t(order - 1) = rhs (mod order)`.
    Raises InputError unless `2 <= order <= 10000` and `0 <= rhs < order`.
    """
    numbers = integer(order, "order"), integer(rhs, "rhs")
    if not all(0 <= number <= sys.maxsize for number in numbers):
        raise InputError("order and rhs: expected 2 <= order <= 10000 and 0 <= rhs < order")
    return from_plain(_core.corner_polyhedron(*numbers))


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
    onto: str | None = None,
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
        "onto": _arguments.text(onto, "onto"),
    }
    plain, names, goal, forms, notes = _core.read(_arguments.path(path, "path"), settings)
    for note in notes:
        warnings.warn(note, stacklevel=2)
    if isinstance(goal, str):
        return from_plain(plain, names, goal, forms)
    entries = [Fraction(*entry) for entry in goal]
    objective = LinearObjective(tuple(entries[:-1]), entries[-1]) if entries else None
    return from_plain(plain, names, objective, forms)
