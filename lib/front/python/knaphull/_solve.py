"""The questions that the package answers."""

from __future__ import annotations

import warnings
from collections.abc import Callable, Iterable
from fractions import Fraction
from typing import TYPE_CHECKING, NamedTuple, SupportsIndex, cast, overload

from . import _arguments, _core
from ._arguments import Number, Options, Path, rational, settings, simplest
from ._errors import BestSoFar, InputError, LimitReached
from ._forms import Onto, Pareto, forms_to_plain, goal_of
from ._make import Weights, as_problem
from ._problem import Constraint, LinearObjective, Problem, to_plain

if TYPE_CHECKING:
    from typing_extensions import Unpack

Point = tuple[int, ...]
Objective = str | LinearObjective | Iterable[Number] | Callable[[Point], Number]
_Ratio = tuple[int, int]
_PlainBest = tuple[_Ratio | None, list[int], _Ratio | None]


class Generators(NamedTuple):
    """The convex hull of the vertices, plus the cone of the rays and the span of the lines."""

    vertices: list[Point]
    rays: list[Point]
    lines: list[Point]


class Shadow(NamedTuple):
    """The image of a hull under linear forms, with a coordinate for each form."""

    vertices: list[Point]
    rays: list[Point]
    lines: list[Point]
    #: For each vertex, a feasible point of which it is the image.
    witnesses: list[Point]
    #: As facets() gives them.
    facets: list[Constraint]


class Optimum(NamedTuple):
    """An optimal value, which is an int if it is whole, and a point that has it."""

    value: int | Fraction
    point: Point
    #: True when the objective was a callable, whose convexity nothing has checked.
    convexity_assumed: bool


class Proved(NamedTuple):
    """What a certificate proves."""

    #: The problem and the claim in plain words.
    statement: str
    #: The answer, exactly as the command line prints it.
    result: str


def _rows(rows: Iterable[_core._Row]) -> list[Constraint]:
    return [Constraint(tuple(coefficients), relation, rhs) for coefficients, relation, rhs in rows]


def _shadow(problem: Problem, pareto: Pareto, claim: str, options: Options) -> Shadow:
    goal, forms = goal_of(pareto, problem.onto), forms_to_plain(problem.onto)
    parts, rows = _core.shadow(to_plain(problem), forms, goal, claim, settings(options))
    corners, rays, lines, witnesses = ([tuple(vector) for vector in part] for part in parts)
    return Shadow(corners, rays, lines, witnesses, _rows(rows))


def shadow(
    problem: Problem | Weights,
    capacity: SupportsIndex | None = None,
    *,
    onto: Onto | None = None,
    pareto: Pareto = None,
    **options: Unpack[Options],
) -> Shadow:
    """The image of the integer hull under the forms `onto`, which by default are the problem's.

    With pareto="max" it has every direction in which no form rises, so its vertices are the best
    trade-offs among forms that are all to be large. "min" is the opposite.

    >>> shadow([4, 5], 47, onto="x1 + x2").vertices
    [(0,), (11,)]
    """
    problem = as_problem(problem, capacity, options.get("binary", False), onto)
    if not problem.onto:
        raise InputError("the problem has no forms, and onto gives none")
    return _shadow(problem, pareto, "generators", options)


def vertices(
    problem: Problem | Weights,
    capacity: SupportsIndex | None = None,
    *,
    onto: Onto | None = None,
    **options: Unpack[Options],
) -> list[Point]:
    """Exactly the vertices of the integer hull, in lexicographic order, verified by default.

    >>> vertices([4, 5], 47)
    [(0, 0), (0, 9), (3, 7), (8, 3), (11, 0)]
    """
    problem = as_problem(problem, capacity, options.get("binary", False), onto)
    if problem.onto:
        return _shadow(problem, None, "vertices", options).vertices
    points = _core.vertices(to_plain(problem), settings(options))
    return [tuple(point) for point in points]


def generators(
    problem: Problem | Weights,
    capacity: SupportsIndex | None = None,
    *,
    onto: Onto | None = None,
    pareto: Pareto = None,
    **options: Unpack[Options],
) -> Generators:
    """The integer hull in canonical form, bounded or not. An empty hull has three empty lists.

    >>> generators(Problem([([3, 5], ">=", 11)]))
    Generators(vertices=[(0, 3), (2, 1), (4, 0)], rays=[(0, 1), (1, 0)], lines=[])
    """
    problem = as_problem(problem, capacity, options.get("binary", False), onto)
    if problem.onto or pareto is not None:
        return Generators(*_shadow(problem, pareto, "generators", options)[:3])
    found = _core.generators(to_plain(problem), settings(options))
    return Generators(*([tuple(vector) for vector in part] for part in found))


def facets(
    problem: Problem | Weights,
    capacity: SupportsIndex | None = None,
    *,
    onto: Onto | None = None,
    pareto: Pareto = None,
    **options: Unpack[Options],
) -> list[Constraint]:
    """The equations of the integer hull and then its facets, in coprime integers.

    An empty hull has none of either, and neither has the whole space.
    """
    problem = as_problem(problem, capacity, options.get("binary", False), onto)
    if problem.onto or pareto is not None:
        return _shadow(problem, pareto, "facets", options).facets
    return _rows(_core.facets(to_plain(problem), settings(options)))


def _optimum(value: Fraction, point: Iterable[int], convexity_assumed: bool) -> Optimum:
    return Optimum(simplest(value), tuple(point), convexity_assumed)


def _best_so_far(value: _Ratio | None, point: list[int], bound: _Ratio | None) -> BestSoFar:
    return BestSoFar(
        None if value is None else simplest(Fraction(*value)),
        None if value is None else tuple(point),
        None if bound is None else simplest(Fraction(*bound)),
    )


def _affine(objective: LinearObjective | Iterable[Number], variables: int) -> list[tuple[int, int]]:
    linear = objective if isinstance(objective, LinearObjective) else (objective, 0)
    entries = [rational(entry, "objective") for entry in (*linear[0], linear[1])]
    if len(entries) != variables + 1:
        raise InputError(f"objective: {len(entries) - 1} coefficients for {variables} variables")
    return [entry.as_integer_ratio() for entry in entries]


def _optimize(
    is_maximum: bool,
    first: Problem | Weights,
    second: SupportsIndex | Objective | None,
    objective: Objective | None,
    options: Options,
) -> Optimum | None:
    if isinstance(first, Problem) and objective is None:
        second, objective = None, cast("Objective | None", second)
    problem = as_problem(first, cast("SupportsIndex | None", second), options.get("binary", False))
    objective = problem.objective if objective is None else objective
    if objective is None:
        raise InputError("the problem has no objective, and none is given")

    # Sage's vectors are callable too.
    if not isinstance(objective, Iterable):
        points = [tuple(point) for point in _core.vertices(to_plain(problem), settings(options))]
        values = [rational(objective(point), "the objective's value") for point in points]
        if not values:
            return None
        best = max(values) if is_maximum else min(values)
        return _optimum(best, points[values.index(best)], True)

    goal: str | list[tuple[int, int]]
    goal = objective if isinstance(objective, str) else _affine(objective, len(problem.lower))
    names = _arguments.labels(problem.names)
    for note in _core.objective_warnings(goal, names) if isinstance(goal, str) and names else ():
        warnings.warn(note, stacklevel=3)
    shared = dict(settings(options))
    try:
        found = _core.optimize(to_plain(problem), names, goal, is_maximum, shared)
    except (LimitReached, KeyboardInterrupt) as stop:
        vars(stop)["best"] = _best_so_far(*cast("_PlainBest", shared.get("best", (None, [], None))))
        raise
    return None if found is None else _optimum(Fraction(*found[0]), found[1], False)


@overload
def maximize(
    problem: Problem, /, objective: Objective | None = None, **options: Unpack[Options]
) -> Optimum | None:
    ...


@overload
def maximize(
    weights: Weights, /, capacity: SupportsIndex, objective: Objective, **options: Unpack[Options]
) -> Optimum | None:
    ...


def maximize(  # type: ignore[misc]
    problem: Problem | Weights,
    /,
    capacity: SupportsIndex | Objective | None = None,
    objective: Objective | None = None,
    **options: Unpack[Options],
) -> Optimum | None:
    """The greatest value of the objective, or None if no integer point is feasible.

    The objective is a list of profits, an expression such as "x1^2 + abs(x1 - 2*x2)" that the
    certificate proves convex, or a callable on a point, which is assumed to be convex.

    >>> maximize([4, 5], 47, "x1^2 - 2*x1*x2 + 3*x2^2")
    Optimum(value=243, point=(0, 9), convexity_assumed=False)
    """
    return _optimize(True, problem, capacity, objective, options)


@overload
def minimize(
    problem: Problem, /, objective: Objective | None = None, **options: Unpack[Options]
) -> Optimum | None:
    ...


@overload
def minimize(
    weights: Weights, /, capacity: SupportsIndex, objective: Objective, **options: Unpack[Options]
) -> Optimum | None:
    ...


def minimize(  # type: ignore[misc]
    problem: Problem | Weights,
    /,
    capacity: SupportsIndex | Objective | None = None,
    objective: Objective | None = None,
    **options: Unpack[Options],
) -> Optimum | None:
    """The least value of a linear or concave objective; otherwise as maximize()."""
    return _optimize(False, problem, capacity, objective, options)


def check(certificate: Path, problem: Problem | None = None) -> Proved:
    """What the certificate in a file proves, according to the independent verifier.

    Raises CheckFailed if it does not prove its claim, or if it is not about `problem`.
    """
    plain = None if problem is None else to_plain(as_problem(problem, None))
    return Proved(*_core.check(_arguments.path(certificate, "certificate"), plain))
