"""Certified vertices, facets and optima of knapsack polytopes and other integer hulls.

Integers have any size. Each call releases the GIL, answers Ctrl-C, and by default has its answer
checked by an independent verifier.
"""

from . import _core
from ._arguments import Options
from ._errors import CheckFailed, Error, InputError, IoError, LimitReached
from ._problem import Constraint, LinearObjective, Problem, knapsack, read
from ._solve import Optimum, Proved, check, facets, maximize, minimize, vertices

__version__ = _core.version

__all__ = [
    "CheckFailed",
    "Constraint",
    "Error",
    "InputError",
    "IoError",
    "LimitReached",
    "LinearObjective",
    "Optimum",
    "Options",
    "Problem",
    "Proved",
    "check",
    "facets",
    "knapsack",
    "maximize",
    "minimize",
    "read",
    "vertices",
]
