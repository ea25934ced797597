from collections.abc import Mapping, Sequence

_Fraction = tuple[int, int]
_Bounds = Sequence[int | None]
_Row = tuple[Sequence[int], str, int]
_Congruence = tuple[Sequence[int], int, int]
_Vectors = Sequence[Sequence[int]]
_RationalVectors = Sequence[Sequence[_Fraction]]
_Polyhedron = tuple[_RationalVectors, _Vectors, _Vectors]
_Problem = tuple[_Bounds, _Bounds, Sequence[_Row], Sequence[_Congruence], _Polyhedron | None]
_Settings = Mapping[str, object]

version: str

def knapsack(weights: Sequence[int], capacity: int, /) -> _Problem: ...
def corner_polyhedron(order: int, rhs: int, /) -> _Problem: ...
def read(
    path: bytes, settings: _Settings, /
) -> tuple[_Problem, list[str], list[_Fraction], list[str]]: ...
def vertices(problem: _Problem, settings: _Settings, /) -> list[list[int]]: ...
def generators(problem: _Problem, settings: _Settings, /) -> list[_Vectors]: ...
def facets(problem: _Problem, settings: _Settings, /) -> list[_Row]: ...
def optimize(
    problem: _Problem,
    objective: str | Sequence[_Fraction],
    is_maximum: bool,
    settings: _Settings,
    /,
) -> tuple[_Fraction, list[int]] | None: ...
def audit(
    problem: _Problem,
    names: Sequence[str],
    claimed: bytes | Sequence[_RationalVectors],
    settings: _Settings,
    /,
) -> tuple[list[tuple[str, int, list[_Fraction], str]], list[str]]: ...
def bounds(problem: _Problem, settings: _Settings, /) -> list[tuple[str, int | None, str]]: ...
def plot(problem: _Problem, names: Sequence[str], axes: str, settings: _Settings, /) -> str: ...
def check(path: bytes, problem: _Problem | None, /) -> tuple[str, str]: ...
