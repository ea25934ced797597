"""The exceptions of the package."""

from fractions import Fraction
from typing import NamedTuple


class BestSoFar(NamedTuple):
    """What a stopped search for a linear optimum had reached. None of it is proved."""

    #: The value and the point are None if no feasible point was found.
    value: int | Fraction | None
    point: tuple[int, ...] | None
    #: No point does better than this, if it is known.
    bound: int | Fraction | None


class Error(Exception):
    """The base of the package's exceptions."""


class InputError(Error, ValueError):
    """The input is malformed or unsupported. The message names the place and the cause."""


class IoError(Error, OSError):
    """A file could not be read or written."""


class LimitReached(Error, TimeoutError):
    """The time limit passed before the answer was complete."""

    #: Set by a search for a linear optimum, as it is on a KeyboardInterrupt.
    best: BestSoFar | None = None


class CheckFailed(Error):
    """The verifier or the cross-check refused an answer or a certificate."""
