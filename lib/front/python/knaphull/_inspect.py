"""Audits, the paper's bounds, and pictures."""

from __future__ import annotations

import os
import warnings
from dataclasses import dataclass, field
from fractions import Fraction
from typing import TYPE_CHECKING, Literal, NamedTuple, SupportsIndex

from . import _arguments, _core
from ._arguments import Number, Options, Path, settings, simplest
from ._errors import InputError, IoError
from ._forms import Onto, Pareto, forms_to_plain, goal_of
from ._make import Weights, as_problem
from ._problem import Problem, Vectors, to_plain
from ._solve import Generators, Shadow

if TYPE_CHECKING:
    from typing_extensions import Unpack


class Fault(NamedTuple):
    """What is wrong with a claimed vertex, ray or line, or one that is not claimed."""

    #: As on the command line, such as "infeasible" or "missing".
    kind: str
    #: The line in the file, or the place in the lists, counted from 1. None for what is missing.
    line: int | None
    point: tuple[int | Fraction, ...]
    reason: str


class VertexBound(NamedTuple):
    """One of the paper's upper bounds on the number of vertices."""

    name: str
    #: None unless the bound is proved to hold for the problem.
    value: int | None
    note: str


@dataclass(frozen=True)
class Picture:
    """An SVG picture, which a notebook shows."""

    svg: str = field(repr=False)

    def _repr_svg_(self) -> str:
        return self.svg

    def save(self, path: Path) -> None:
        try:
            with open(_arguments.path(path, "path"), "wb") as file:
                file.write(self.svg.encode())
        except OSError as error:
            raise IoError(f"cannot write {os.fsdecode(path)}: {error.strerror}") from None


def _claims(claimed: Vectors, name: str, variables: int) -> list[list[tuple[int, int]]]:
    rows = _arguments.vectors(claimed, name)
    for number, row in enumerate(rows, 1):
        if len(row) != variables:
            raise InputError(f"{name}: entry {number} has {len(row)} of {variables} coordinates")
    return [[x.as_integer_ratio() for x in row] for row in rows]


def audit(
    problem: Problem,
    claimed: Path | Generators | Shadow | Vectors,
    *,
    onto: Onto | None = None,
    **options: Unpack[Options],
) -> list[Fault]:
    """The faults of another program's description of the hull; none if it is exactly right.

    `claimed` is a list of points, a Generators, or a file that `knaphull audit` reads.
    """
    if not isinstance(problem, Problem):
        raise TypeError("expected a Problem; knapsack() makes one of weights and a capacity")
    problem = as_problem(problem, None, options.get("binary", False), onto)
    claims: bytes | list[list[list[tuple[int, int]]]]
    if isinstance(claimed, (str, bytes, os.PathLike)):
        claims = _arguments.path(claimed, "claimed")
    else:
        parts = claimed[:3] if isinstance(claimed, (Generators, Shadow)) else (claimed, (), ())
        size = len(problem.onto or problem.lower)
        claims = [_claims(part, name, size) for name, part in zip(Generators._fields, parts)]
    forms = forms_to_plain(problem.onto)
    found, notes = _core.audit(to_plain(problem), problem.names, forms, claims, settings(options))
    for note in notes:
        warnings.warn(note, stacklevel=2)
    return [
        Fault(kind, line or None, tuple(simplest(Fraction(*x)) for x in point), reason)
        for kind, line, point, reason in found
    ]


def bounds(
    problem: Problem | Weights,
    capacity: SupportsIndex | None = None,
    *,
    epsilon: Number | None = None,
    time_limit: float | None = None,
) -> list[VertexBound]:
    """Each of the paper's bounds. Raises InputError unless the problem is a plain knapsack."""
    options: Options = {"method": "brimkov", "epsilon": epsilon, "time_limit": time_limit}
    found = _core.bounds(to_plain(as_problem(problem, capacity)), settings(options))
    return [VertexBound(*bound) for bound in found]


def plot(
    problem: Problem | Weights,
    capacity: SupportsIndex | None = None,
    *,
    axes: Literal["auto", "linear", "log"] = "auto",
    onto: Onto | None = None,
    pareto: Pareto = None,
    **options: Unpack[Options],
) -> Picture:
    """The hull in two variables and the boxes that proved it, or a shadow on two forms."""
    problem = as_problem(problem, capacity, options.get("binary", False), onto)
    forms, goal = forms_to_plain(problem.onto), goal_of(pareto, problem.onto)
    plain = to_plain(problem)
    return Picture(_core.plot(plain, problem.names, forms, goal, str(axes), settings(options)))
