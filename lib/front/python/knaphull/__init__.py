"""Certified vertices, facets and optima of knapsack polytopes and other integer hulls.

Integers have any size. Each call releases the GIL, answers Ctrl-C, and by default has its answer
checked by an independent verifier.
"""

from . import _core
from ._arguments import Options
from ._errors import BestSoFar, CheckFailed, Error, InputError, IoError, LimitReached
from ._inspect import Fault, Picture, VertexBound, audit, bounds, plot
from ._make import corner_polyhedron, from_matrix, knapsack, read
from ._problem import Congruence, Constraint, LinearObjective, Problem
from ._solve import (
    Generators,
    Optimum,
    Proved,
    Shadow,
    check,
    facets,
    generators,
    maximize,
    minimize,
    shadow,
    vertices,
)

__version__ = _core.version

__all__ = [
    "BestSoFar",
    "CheckFailed",
    "Congruence",
    "Constraint",
    "Error",
    "Fault",
    "Generators",
    "InputError",
    "IoError",
    "LimitReached",
    "LinearObjective",
    "Optimum",
    "Options",
    "Picture",
    "Problem",
    "Proved",
    "Shadow",
    "VertexBound",
    "audit",
    "bounds",
    "check",
    "corner_polyhedron",
    "facets",
    "from_matrix",
    "generators",
    "knapsack",
    "maximize",
    "minimize",
    "plot",
    "read",
    "shadow",
    "vertices",
]
