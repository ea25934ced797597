"""Checks the caller's numbers, paths and options, and turns them into what _core takes."""

from __future__ import annotations

import numbers
import operator
import os
import sys
from collections.abc import Callable, Iterable
from contextlib import suppress
from fractions import Fraction
from typing import Any, Literal, SupportsIndex, TypedDict

from ._errors import InputError

Number = SupportsIndex | Fraction
Path = str | os.PathLike[str]

_MOST_THREADS = 4096
_LONGEST_TIME_LIMIT = 1e9


class Options(TypedDict, total=False):
    """The keyword arguments of each function that proves its answer."""

    binary: bool
    certificate: Path | None
    verify: bool
    cross_check: bool
    method: Literal["adaptive", "brimkov", "hayes-larman"]
    epsilon: Number | None
    arithmetic: Literal["filtered", "exact"]
    threads: int
    time_limit: float | None
    checkpoint: Path | None
    progress: Callable[[str, int, int], object] | None


def integer(value: SupportsIndex, name: str) -> int:
    try:
        return int(operator.index(value))
    except TypeError:
        raise TypeError(f"{name}: expected an integer, not {type(value).__name__}") from None


def rational(value: object, name: str) -> Fraction:
    """Floats are refused, as they may have been rounded already."""
    if isinstance(value, numbers.Rational):
        # In Sage these two are methods.
        parts: list[SupportsIndex | Callable[[], SupportsIndex]]
        parts = [value.numerator, value.denominator]
        top, bottom = (integer(part() if callable(part) else part, name) for part in parts)
        return Fraction(top, bottom)
    if isinstance(value, SupportsIndex):
        return Fraction(integer(value, name))
    raise TypeError(f"{name}: expected an integer or a Fraction, not {type(value).__name__}")


def simplest(value: Fraction) -> int | Fraction:
    return value.numerator if value.denominator == 1 else value


def is_iterable(value: Any) -> bool:
    """Iterable misses what has only __getitem__, such as SymPy's matrices and ctypes' arrays."""
    if isinstance(value, Iterable):
        return True
    # Some integers can be indexed, for their bits.
    with suppress(TypeError):
        operator.index(value)
        return False
    with suppress(TypeError):
        iter(value)
        return True
    return False


def vectors(matrix: Iterable[Iterable[Number]], name: str) -> list[list[Fraction]]:
    """Some matrices, such as NumPy's and SymPy's, do not iterate over plain rows."""
    rows: Any = matrix.tolist() if hasattr(matrix, "tolist") else matrix
    rows = list(rows)
    if not all(map(is_iterable, rows)):
        raise TypeError(f"{name}: expected rows of numbers")
    return [[rational(entry, name) for entry in row] for row in rows]


def ratio(value: Number | None, name: str) -> tuple[int, int] | None:
    return None if value is None else rational(value, name).as_integer_ratio()


def path(value: Path | None, name: str) -> bytes:
    """No path is the empty one."""
    if value is None:
        return b""
    encoded = os.fsencode(value)
    if not encoded or b"\0" in encoded:
        raise InputError(f"{name}: {value!r} is not a file name")
    return b"./-" if encoded == b"-" else encoded


def text(value: object, name: str) -> str | None:
    if isinstance(value, (bytes, bytearray)):
        return value.decode(errors="replace")
    if value is None or isinstance(value, str):
        return value
    raise TypeError(f"{name}: expected a string, not {type(value).__name__}")


def labels(names: Iterable[object]) -> list[str]:
    """A problem takes anything as a name, even what UTF-8 cannot hold."""
    return [str(name).encode(errors="replace").decode() for name in names]


def position(value: SupportsIndex, name: str) -> int:
    number = integer(value, name)
    if not 1 <= number <= sys.maxsize:
        raise InputError(f"{name}: expected a position, counted from 1")
    return number


def column(value: str | SupportsIndex | None, name: str) -> str:
    """A heading, or a number counted from 1. No column is the empty one."""
    if value is None or isinstance(value, str):
        return value or ""
    return str(position(value, name))


def settings(options: Options) -> dict[str, object]:
    for name in options.keys() - Options.__annotations__.keys():
        raise TypeError(f"unexpected keyword argument {name!r}")
    threads = integer(options.get("threads", 0), "threads")
    if not 0 <= threads <= _MOST_THREADS:
        raise InputError(f"threads: expected a number from 0 to {_MOST_THREADS}")
    time_limit = options.get("time_limit")
    if time_limit is not None and not time_limit > 0:
        raise InputError("time_limit: expected a positive number of seconds")
    if options.get("epsilon") is not None and options.get("method") != "brimkov":
        raise InputError("epsilon needs method='brimkov'")
    progress = options.get("progress")
    if progress is not None and not callable(progress):
        raise TypeError("progress: expected a callable")
    return {
        "certificate": path(options.get("certificate"), "certificate"),
        "verify": bool(options.get("verify", True)),
        "cross_check": bool(options.get("cross_check", False)),
        "method": str(options.get("method", "adaptive")),
        "epsilon": ratio(options.get("epsilon"), "epsilon"),
        "arithmetic": str(options.get("arithmetic", "filtered")),
        "threads": threads,
        "time_limit": None if time_limit is None else float(min(time_limit, _LONGEST_TIME_LIMIT)),
        "checkpoint": path(options.get("checkpoint"), "checkpoint"),
        "progress": progress,
    }
