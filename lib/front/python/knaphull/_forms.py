"""The linear forms of a shadow."""

from __future__ import annotations

import warnings
from collections.abc import Iterable, Sequence
from typing import Any, Literal

from . import _core
from ._arguments import Number, labels, vectors
from ._errors import InputError

Onto = str | Iterable[str] | Iterable[Iterable[Number]]
Pareto = Literal["max", "min"] | None


class Form(tuple[int, ...]):
    """A tuple of coefficients that remembers what a picture is to call it."""

    label: str


def forms_from_plain(plain: _core._Forms) -> tuple[Form, ...]:
    forms = tuple(Form(coefficients) for coefficients, _ in plain)
    for form, (_, label) in zip(forms, plain):
        form.label = label
    return forms


def forms_to_plain(forms: Iterable[tuple[int, ...]]) -> _core._Forms:
    return [(form, getattr(form, "label", "")) for form in forms]


def read_forms(onto: Onto, variables: int, names: Sequence[str]) -> tuple[Form, ...]:
    rows: Any = [onto] if isinstance(onto, str) else onto
    rows = list(rows.tolist() if hasattr(rows, "tolist") else rows)
    if all(isinstance(row, Form) and len(row) == variables for row in rows):
        return tuple(rows)
    given: str | list[list[tuple[int, int]]]
    if all(isinstance(row, str) for row in rows):
        given = ", ".join(rows)
    else:
        given = [[x.as_integer_ratio() for x in row] for row in vectors(rows, "onto")]
    plain, notes = _core.forms(variables, labels(names), given)
    for note in notes:
        warnings.warn(note, stacklevel=3)
    return forms_from_plain(plain)


def goal_of(pareto: Pareto, forms: Sequence[object]) -> str | None:
    if pareto is not None and not forms:
        raise InputError("pareto needs the forms that are traded off; give them as onto")
    return None if pareto is None else str(pareto)
