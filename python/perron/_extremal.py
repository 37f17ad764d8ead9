"""The extremal graphs of a class."""

import os
from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any, SupportsIndex

from perron import _native
from perron._arguments import (
    Path,
    matrix,
    optional_path,
    optional_real,
    optional_text,
    optional_whole,
    path,
    texts,
    whole,
)
from perron._progress import Progress
from perron._records import BlankRows, Comparison, Extremum, Families, Results, Verification, loaded


def extremal(
    *,
    maximise: str | None = None,
    minimise: str | None = None,
    where: str | None = None,
    ids: str | Iterable[str] = (),
    parameters: str | Iterable[str] = (),
    disconnected: bool = False,
    min_n: SupportsIndex | None = None,
    max_n: SupportsIndex | None = None,
    min_m: SupportsIndex | None = None,
    max_m: SupportsIndex | None = None,
    seconds: float | None = None,
    evaluations: SupportsIndex | None = None,
    starts: str | Iterable[str] = (),
    seed: SupportsIndex = 0,
    db: Path | None = None,
    alpha: Any = None,
    signless_laplacian: bool = False,
) -> Results[Extremum]:
    """Find the best graphs of a class, for each order or for each size.

    The arguments are the flags of `perron extremal`. Rows are stored only if `db` is given.
    A warning names the rows that are unsettled.

    >>> row = extremal(maximise="rho", where="not contains(K3)", max_n=20)[-1]
    >>> row.value, row.status, row.graphs[0].m
    (10.0, 'proved', 100)
    """
    options = {
        "maximise": optional_text("maximise", maximise),
        "minimise": optional_text("minimise", minimise),
        "ids": texts("ids", ids),
        "condition": optional_text("where", where),
        "parameters": texts("parameters", parameters),
        "index_of": matrix(alpha, signless_laplacian),
        "disconnected": bool(disconnected),
        "orders": [optional_whole("min_n", min_n), optional_whole("max_n", max_n)],
        "sizes": [optional_whole("min_m", min_m), optional_whole("max_m", max_m)],
        "seconds": optional_real("seconds", seconds),
        "evaluations": optional_whole("evaluations", evaluations, 64),
        "starts": texts("starts", starts),
        "seed": whole("seed", seed),
        "db": optional_path("db", db),
    }
    progress = Progress(f"perron.extremal(maximise={maximise!r}, minimise={minimise!r}, …)")
    return Results(loaded(Extremum, row) for row in _native.extremal(progress, options))


@dataclass(frozen=True, init=False)
class ExtremalTable:
    """A database that `extremal` or the command made. It is opened anew for each call.

    >>> import tempfile
    >>> with tempfile.TemporaryDirectory() as folder:
    ...     _ = extremal(ids="no-c7", max_n=12, db=f"{folder}/t.db")
    ...     table = ExtremalTable(f"{folder}/t.db")
    ...     print(table.rows()[-1].n, table.verify().verified)
    12 True
    """

    path: str

    def __init__(self, db: Path) -> None:
        self.__dict__["path"] = os.path.abspath(path("db", db))
        # A file of another kind is refused now, and not at the first question.
        self.rows()

    def rows(self) -> Results[Extremum]:
        """Every row that has a graph."""
        return Results(loaded(Extremum, row) for row in _native.extremal_rows(self.path))

    def blank_rows(self) -> Results[BlankRows]:
        """The rows that are proved empty or are unsettled, for each problem that has any."""
        return Results(loaded(BlankRows, own) for own in _native.extremal_blank_rows(self.path))

    def verify(self) -> Verification:
        """Prove every row again, in integers where the checker knows the class."""
        no_range = None, None
        return loaded(Verification, _native.verify(Progress(), self.path, no_range, no_range))

    def check(self, ids: str | Iterable[str] = ()) -> Results[Comparison]:
        """Compare each built-in problem, or those with these ids, with its published statement."""
        found = _native.extremal_comparisons(Progress(), self.path, texts("ids", ids))
        return Results(loaded(Comparison, comparison) for comparison in found)

    def mine(self, out: Path | None = None, *, attack: float | None = None) -> Families:
        """Find the families, attack them for about `attack` seconds, and write claims to `out`."""
        seconds = optional_real("attack", attack)
        found = _native.extremal_families(Progress(), self.path, seconds, optional_path("out", out))
        return loaded(Families, found)

    def report(self, out: Path, *, format: str | None = None, attack: float | None = None) -> None:
        """Write the report as html, md or tex: by default, as the ending of `out` says."""
        seconds = optional_real("attack", attack)
        target, form = path("out", out), optional_text("format", format)
        _native.report(Progress(), self.path, target, form, None, seconds)
