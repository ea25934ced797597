"""Problems, and their passage to and from _core."""

from __future__ import annotations

import math
from collections.abc import Iterable
from dataclasses import dataclass
from fractions import Fraction
from typing import NamedTuple, SupportsIndex, cast

from . import _core
from ._arguments import Number, integer, is_iterable, rational, simplest, vectors
from ._errors import InputError
from ._forms import Onto, forms_from_plain, read_forms

Bounds = Iterable[SupportsIndex | None]
Vectors = Iterable[Iterable[Number]]


class Constraint(NamedTuple):
    """`coefficients . x`, compared with `rhs` by `relation`: "<=", "=" or ">="."""

    coefficients: tuple[int, ...]
    relation: str
    rhs: int


class Congruence(NamedTuple):
    """`coefficients . x = rhs (mod modulus)`."""

    coefficients: tuple[int, ...]
    rhs: int
    modulus: int


class LinearObjective(NamedTuple):
    """`coefficients . x + constant`."""

    coefficients: tuple[Number, ...]
    constant: Number = 0


def _without_denominators(entries: list[Fraction]) -> tuple[int, ...]:
    scale = math.lcm(*(entry.denominator for entry in entries))
    return tuple(int(entry * scale) for entry in entries)


def _constraint(coefficients: Iterable[Number], relation: str, rhs: Number) -> Constraint:
    if relation not in ("<=", "=", ">="):
        raise InputError(f"relation: expected '<=', '=' or '>=', not {relation!r}")
    entries = [rational(entry, "coefficients") for entry in coefficients]
    *row, bound = _without_denominators([*entries, rational(rhs, "rhs")])
    return Constraint(tuple(row), relation, bound)


def _congruence(coefficients: Iterable[Number], rhs: Number, modulus: Number) -> Congruence:
    entries = [rational(entry, "coefficients") for entry in coefficients]
    entries += [rational(rhs, "rhs"), rational(modulus, "modulus")]
    if entries[-1] <= 0:
        raise InputError("modulus: expected a positive number")
    *row, remainder, period = _without_denominators(entries)
    return Congruence(tuple(row), remainder, period)


def _points(points: Vectors | None) -> tuple[tuple[int | Fraction, ...], ...] | None:
    if points is None:
        return None
    return tuple(tuple(map(simplest, point)) for point in vectors(points, "points"))


def _directions(directions: Vectors, name: str) -> tuple[tuple[int, ...], ...]:
    return tuple(map(_without_denominators, vectors(directions, name)))


def _bounds(bounds: Bounds, name: str) -> tuple[int | None, ...]:
    return tuple(None if bound is None else integer(bound, name) for bound in bounds)


@dataclass(frozen=True, init=False)
class Problem:
    """The integer points within the bounds that meet every constraint and congruence.

    A constraint is `(coefficients, relation, rhs)`; fractions in it are multiplied away. A bound of
    None is no bound. By default each variable is at least 0 and has no upper bound. A single
    `upper` bounds every variable, and `binary` adds the bounds 0 and 1. maximize() and minimize()
    use `objective` when they are given none.

    A congruence is `(coefficients, rhs, modulus)`. With `points`, the problem is confined to their
    convex hull plus the cone of `rays` and the span of `lines`, and has no default bounds.

    With `onto`, linear forms as text or as rows of coefficients, vertices(), generators(),
    facets(), audit() and plot() answer for the image of the hull under those forms.
    """

    constraints: tuple[Constraint, ...]
    lower: tuple[int | None, ...]
    upper: tuple[int | None, ...]
    names: tuple[str, ...]
    objective: LinearObjective | str | None
    # With these defaults, a problem that an older version pickled still loads.
    congruences: tuple[Congruence, ...] = ()
    points: tuple[tuple[int | Fraction, ...], ...] | None = None
    rays: tuple[tuple[int, ...], ...] = ()
    lines: tuple[tuple[int, ...], ...] = ()
    onto: tuple[tuple[int, ...], ...] = ()

    def __init__(
        self,
        constraints: Iterable[tuple[Iterable[Number], str, Number]] = (),
        lower: Bounds | None = None,
        upper: Bounds | SupportsIndex | None = None,
        names: Iterable[str] = (),
        objective: LinearObjective | str | None = None,
        *,
        binary: bool = False,
        congruences: Iterable[tuple[Iterable[Number], Number, Number]] = (),
        points: Vectors | None = None,
        rays: Vectors = (),
        lines: Vectors = (),
        onto: Onto = (),
    ) -> None:
        rows = tuple(_constraint(*constraint) for constraint in constraints)
        modular = tuple(_congruence(*congruence) for congruence in congruences)
        corners = _points(points)
        one_way, both_ways = _directions(rays, "rays"), _directions(lines, "lines")
        if not corners and (corners is not None or one_way or both_ways):
            raise InputError("points: expected at least one point; for a cone, give the origin")
        low = None if lower is None else _bounds(lower, "lower")
        high = _bounds(cast("Bounds", upper), "upper") if is_iterable(upper) else None
        is_single = upper is not None and high is None
        most = integer(cast("SupportsIndex", upper), "upper") if is_single else None
        labels = tuple(names)
        lists = [low, high, labels or None, *(row.coefficients for row in rows)]
        lists += [row.coefficients for row in modular]
        given = [*lists, *(corners or ()), *one_way, *both_ways]
        sizes = sorted({len(entries) for entries in given if entries is not None})
        if len(sizes) > 1:
            raise InputError(f"the rows, generators, bounds and names differ in length: {sizes}")
        if sizes in ([], [0]):
            raise InputError("the problem has no variable")
        low = low or (None if corners else 0,) * sizes[0]
        high = high or (most,) * sizes[0]
        if binary:
            low = tuple(0 if bound is None else max(bound, 0) for bound in low)
            high = tuple(1 if bound is None else min(bound, 1) for bound in high)
        vars(self).update(
            constraints=rows, lower=low, upper=high, names=labels, objective=objective
        )
        vars(self).update(congruences=modular, points=corners, rays=one_way, lines=both_ways)
        vars(self).update(onto=read_forms(onto, sizes[0], labels))


def to_plain(problem: Problem) -> _core._Problem:
    points = [[x.as_integer_ratio() for x in point] for point in problem.points or ()]
    polyhedron = (points, problem.rays, problem.lines) if points else None
    return problem.lower, problem.upper, problem.constraints, problem.congruences, polyhedron


def from_plain(
    plain: _core._Problem,
    names: Iterable[str] = (),
    objective: LinearObjective | str | None = None,
    forms: _core._Forms = (),
) -> Problem:
    lower, upper, constraints, congruences, polyhedron = plain
    points, rays, lines = polyhedron or ((), (), ())
    return Problem(
        constraints,
        lower,
        upper,
        names,
        objective,
        congruences=congruences,
        points=[[Fraction(*x) for x in point] for point in points] or None,
        rays=rays,
        lines=lines,
        onto=forms_from_plain(forms),
    )
