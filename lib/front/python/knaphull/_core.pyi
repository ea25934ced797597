from collections.abc import Mapping, Sequence

_Fraction = tuple[int, int]
_Bounds = Sequence[int | None]
_Row = tuple[Sequence[int], str, int]
_Congruence = tuple[Sequence[int], int, int]
_Vectors = Sequence[Sequence[int]]
_RationalVectors = Sequence[Sequence[_Fraction]]
_Polyhedron = tuple[_RationalVectors, _Vectors, _Vectors]
_Problem = tuple[_Bounds, _Bounds, Sequence[_Row], Sequence[_Congruence], _Polyhedron | None]
_Forms = Sequence[tuple[Sequence[int], str]]
_Settings = Mapping[str, object]

version: str

def knapsack(weights: Sequence[int], capacity: int, /) -> _Problem: ...
def corner_polyhedron(order: int, rhs: int, /) -> _Problem: ...
def read(
    path: bytes, settings: _Settings, /
) -> tuple[_Problem, list[str], list[_Fraction] | str, _Forms, list[str]]: ...
def vertices(problem: _Problem, settings: _Settings, /) -> list[list[int]]: ...
def generators(problem: _Problem, settings: _Settings, /) -> list[_Vectors]: ...
def facets(problem: _Problem, settings: _Settings, /) -> list[_Row]: ...
def forms(
    variables: int, names: Sequence[str], onto: str | _RationalVectors, /
) -> tuple[_Forms, list[str]]: ...
def shadow(
    problem: _Problem, forms: _Forms, pareto: str | None, claim: str, settings: _Settings, /
) -> tuple[list[_Vectors], list[_Row]]: ...
def objective_warnings(text: str, names: Sequence[str], /) -> list[str]: ...
def optimize(
    problem: _Problem,
    names: Sequence[str],
    objective: str | Sequence[_Fraction],
    is_maximum: bool,
    settings: _Settings,
    /,
) -> tuple[_Fraction, list[int]] | None: ...
def audit(
    problem: _Problem,
    names: Sequence[str],
    forms: _Forms,
    claimed: bytes | Sequence[_RationalVectors],
    settings: _Settings,
    /,
) -> tuple[list[tuple[str, int, list[_Fraction], str]], list[str]]: ...
def bounds(problem: _Problem, settings: _Settings, /) -> list[tuple[str, int | None, str]]: ...
def plot(
    problem: _Problem,
    names: Sequence[str],
    forms: _Forms,
    pareto: str | None,
    axes: str,
    settings: _Settings,
    /,
) -> str: ...
def check(path: bytes, problem: _Problem | None, /) -> tuple[str, str]: ...
