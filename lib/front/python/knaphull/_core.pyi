from collections.abc import Mapping, Sequence

_Bounds = Sequence[int | None]
_Row = tuple[Sequence[int], str, int]
_Rows = tuple[_Bounds, _Bounds, Sequence[_Row]]
_Fraction = tuple[int, int]
_Settings = Mapping[str, object]

version: str

def knapsack(weights: Sequence[int], capacity: int, /) -> _Rows: ...
def read(
    path: bytes, settings: _Settings, /
) -> tuple[_Rows, list[str], list[_Fraction], list[str]]: ...
def vertices(rows: _Rows, settings: _Settings, /) -> list[list[int]]: ...
def facets(rows: _Rows, settings: _Settings, /) -> list[_Row]: ...
def optimize(
    rows: _Rows, objective: str | Sequence[_Fraction], is_maximum: bool, settings: _Settings, /
) -> tuple[_Fraction, list[int]] | None: ...
def check(path: bytes, rows: _Rows | None, /) -> tuple[str, str]: ...
