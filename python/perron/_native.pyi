from collections.abc import Callable, Iterable, Sequence
from typing import Any, TypeAlias

from perron._progress import Progress

_Answer: TypeAlias = tuple[float, str, str, list[list[int]], list[list[int]]]
_Record: TypeAlias = tuple[str, str]
_Item: TypeAlias = str | tuple[int, list[tuple[int, int]]]
_Input: TypeAlias = tuple[str | Iterable[_Item], str | None, bool, bool, bool]
_Range: TypeAlias = tuple[int | None, int | None]

__all__ = [
    "VERSION",
    "build",
    "check",
    "columns",
    "describe",
    "digits",
    "edges",
    "entry",
    "extremal",
    "extremal_families",
    "extremal_rows",
    "graph6",
    "inspect",
    "main",
    "matrix_name",
    "mine",
    "name",
    "optimise",
    "polynomial",
    "refute",
    "report",
    "solve",
    "solve_phases",
    "spectral_radius",
    "stored_phases",
    "svg",
    "table_matrix",
    "verify",
]

VERSION: str

def main(arguments: Sequence[str]) -> int: ...
def matrix_name(alpha: str | None, signless_laplacian: bool) -> str | None: ...
def describe(blocks: Sequence[int], with_sequence: bool) -> tuple[list[int], int, int, str]: ...
def graph6(blocks: Sequence[int]) -> str: ...
def edges(graph6: str) -> tuple[int, list[tuple[int, int]]]: ...
def name(graph6: str) -> str | None: ...
def svg(blocks: Sequence[int]) -> str | None: ...
def spectral_radius(blocks: Sequence[int], index_of: str) -> float: ...
def polynomial(blocks: Sequence[int], index_of: str) -> list[str]: ...
def digits(blocks: Sequence[int], index_of: str, decimals: int) -> str: ...
def table_matrix(db: str) -> str: ...
def entry(db: str, n: int, m: int) -> _Answer | None: ...
def columns(progress: Progress, db: str) -> list[Any]: ...
def solve(
    progress: Callable[[], Progress], n: int, m: int, index_of: str | None, method: str, top: int
) -> _Answer: ...
def solve_phases(
    progress: Progress, n: int, m: int, index_of: str | None, disconnected: bool
) -> _Record: ...
def stored_phases(
    db: str, n: int, m: int, index_of: str | None, disconnected: bool
) -> _Record | None: ...
def build(
    progress: Progress, db: str, min_n: int, max_n: int, index_of: str | None, method: str
) -> None: ...
def check(progress: Progress, options: dict[str, Any]) -> list[_Record]: ...
def optimise(progress: Progress, options: dict[str, Any]) -> list[_Record]: ...
def refute(progress: Progress, options: dict[str, Any]) -> list[_Record]: ...
def extremal(progress: Progress, options: dict[str, Any]) -> list[_Record]: ...
def extremal_rows(db: str) -> list[_Record]: ...
def extremal_families(
    progress: Progress, db: str, attack: float | None, out: str | None
) -> _Record: ...
def inspect(progress: Progress, graphs: _Input, index_of: str | None) -> list[_Record]: ...
def verify(progress: Progress, db: str, orders: _Range, excesses: _Range) -> _Record: ...
def mine(
    progress: Progress, db: str, out: str | None, attack: float | None, disconnected: bool
) -> _Record: ...
def report(
    progress: Progress,
    db: str,
    out: str,
    format: str | None,
    claims: str | None,
    attack: float | None,
) -> None: ...
