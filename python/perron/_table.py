"""A database of maximisers."""

import os
from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any, SupportsIndex

from perron import _jobs, _native
from perron._arguments import (
    Path,
    is_range,
    matrix,
    optional_path,
    optional_real,
    optional_text,
    optional_whole,
    path,
    text,
    whole,
)
from perron._errors import ArgumentError, MissingCellError
from perron._graph import Solution, needed, solution
from perron._progress import Progress
from perron._records import Finding, Mined, Optimum, Phases, Results, Verification, loaded

_COLUMNS = ["n", "m", "e", "status", "rho", "blocks", "sequence", "family", "method", "run_id"]
#: The order in which the extension gives them: numbers, and then texts.
_NUMBERS = {"n": "int64", "m": "int64", "e": "int64", "rho": "float64", "run_id": "int64"}
_TEXTS = ["status", "blocks", "sequence", "family", "method"]

Cell = tuple[SupportsIndex, SupportsIndex]


@dataclass(frozen=True, init=False)
class Table:
    """A database that `build` or the command made. It is opened anew for each call.

    >>> import tempfile
    >>> with tempfile.TemporaryDirectory() as folder:
    ...     table = build(f"{folder}/t.db", max_n=10)
    ...     print(table[8, 15].status, table.verify().verified, table.check("rho < n")[0].verdict)
    proved True holds
    """

    path: str
    index_of: str

    def __init__(self, db: Path) -> None:
        absolute = os.path.abspath(path("db", db))
        self.__dict__.update(path=absolute, index_of=_native.table_matrix(absolute))

    def get(self, n: SupportsIndex, m: SupportsIndex) -> Solution | None:
        """What the table has for a cell, or None."""
        if is_range(self.index_of):
            raise ArgumentError("this table is for a range of alpha; ask for its phases(n, m)")
        order, size = whole("n", n, 64), whole("m", m, 64)
        answer = _native.entry(self.path, order, size)
        return None if answer is None else solution(order, size, answer)

    def phases(
        self, n: SupportsIndex, m: SupportsIndex, *, alpha: Any = None, disconnected: bool = False
    ) -> Phases | None:
        """What the table has for its range of alpha, or for a part of it, or None.

        With `disconnected` the maximisers are those among all graphs, in a table of any kind.
        """
        order, size = whole("n", n, 64), whole("m", m, 64)
        found = _native.stored_phases(
            self.path, order, size, matrix(alpha, False), bool(disconnected)
        )
        return None if found is None else loaded(Phases, found)

    def __getitem__(self, cell: Cell) -> Solution:
        if not isinstance(cell, tuple) or len(cell) != 2:
            raise ArgumentError(f"a table is indexed by n and m, not by {cell!r}")
        found = self.get(*cell)
        if found is None:
            raise MissingCellError(f"the table has no cell ({cell[0]}, {cell[1]})")
        return found

    def __contains__(self, cell: Cell) -> bool:
        try:
            return self.get(*cell) is not None
        except ArgumentError:
            return False

    def to_pandas(self) -> Any:
        """A data frame with a row for each stored maximiser, and the columns of the CSV export."""
        pandas, numpy = needed("pandas"), needed("numpy")
        columns = dict(
            zip([*_NUMBERS, *_TEXTS], _native.columns(Progress(), self.path), strict=True)
        )
        for name, kind in _NUMBERS.items():
            columns[name] = numpy.frombuffer(columns[name], dtype=kind)
        return pandas.DataFrame({name: columns[name] for name in _COLUMNS}, copy=False)

    def check(
        self,
        holds: str | None = None,
        *,
        where: str | None = None,
        equality: str | None = None,
        maximiser: str | Iterable[str] = (),
        parameters: str | Iterable[str] = (),
        eventually: bool = False,
        claims: Path | None = None,
        ids: str | Iterable[str] = (),
        notation: str | None = None,
        disconnected: bool = False,
        store: bool = False,
        alpha: Any = None,
        signless_laplacian: bool = False,
    ) -> Results[Finding]:
        """Test claims on the maximisers. The options are those of `perron.check`."""
        return _jobs.check(
            holds,
            db=self.path,
            where=where,
            equality=equality,
            maximiser=maximiser,
            parameters=parameters,
            eventually=eventually,
            claims=claims,
            ids=ids,
            notation=notation,
            disconnected=disconnected,
            store=store,
            alpha=alpha,
            signless_laplacian=signless_laplacian,
        )

    def optimise(
        self,
        *,
        maximise: str | None = None,
        minimise: str | None = None,
        where: str | None = None,
        min_n: SupportsIndex | None = None,
        max_n: SupportsIndex | None = None,
        over: str = "maximisers",
        graphs: Any = None,
        notation: str | None = None,
        disconnected: bool = False,
        alpha: Any = None,
        signless_laplacian: bool = False,
        maximize: str | None = None,
        minimize: str | None = None,
    ) -> Results[Optimum]:
        """Optimise over the maximisers. The options are those of `perron.optimise`."""
        return _jobs.optimise(
            db=self.path,
            maximise=maximise,
            minimise=minimise,
            where=where,
            min_n=min_n,
            max_n=max_n,
            over=over,
            graphs=graphs,
            notation=notation,
            disconnected=disconnected,
            alpha=alpha,
            signless_laplacian=signless_laplacian,
            maximize=maximize,
            minimize=minimize,
        )

    def verify(
        self,
        *,
        min_n: SupportsIndex | None = None,
        max_n: SupportsIndex | None = None,
        min_excess: SupportsIndex | None = None,
        max_excess: SupportsIndex | None = None,
    ) -> Verification:
        """Re-check the stored results in integers. A range that is named must be whole."""
        orders = optional_whole("min_n", min_n), optional_whole("max_n", max_n)
        excesses = (
            optional_whole("min_excess", min_excess),
            optional_whole("max_excess", max_excess),
        )
        return loaded(Verification, _native.verify(Progress(), self.path, orders, excesses))

    def mine(
        self, out: Path | None = None, *, attack: float | None = None, disconnected: bool = False
    ) -> Mined:
        """Find families and conjectures. With `out`, also write them as a file of claims.

        `attack` is about how many seconds go into trying them on larger cells: 30 by default, and
        0 for none. With `disconnected` the maximisers are those among all graphs.
        """
        seconds = optional_real("attack", attack)
        target = optional_path("out", out)
        return loaded(
            Mined, _native.mine(Progress(), self.path, target, seconds, bool(disconnected))
        )

    def report(
        self,
        out: Path,
        *,
        format: str | None = None,
        claims: Path | None = None,
        attack: float | None = None,
    ) -> None:
        """Write the report as html, md or tex: by default, as the ending of `out` says."""
        target = path("out", out)
        progress = Progress(f"perron.Table({os.path.basename(self.path)!r}).report({target!r})")
        _native.report(
            progress,
            self.path,
            target,
            optional_text("format", format),
            optional_path("claims", claims),
            optional_real("attack", attack),
        )


def build(
    db: Path,
    max_n: SupportsIndex,
    *,
    min_n: SupportsIndex = 1,
    alpha: Any = None,
    signless_laplacian: bool = False,
    method: str = "auto",
) -> Table:
    """Fill a table with every cell up to an order. An interrupted build resumes where it was."""
    target, first, last = path("db", db), whole("min_n", min_n), whole("max_n", max_n)
    index_of = matrix(alpha, signless_laplacian)
    choice = ", signless_laplacian=True" if signless_laplacian else ""
    if index_of and index_of.startswith("alpha="):
        choice = f", alpha={index_of.removeprefix('alpha=')!r}"
    origin = f"perron.build({target!r}, {last}, min_n={first}, method={method!r}{choice})"
    _native.build(Progress(origin), target, first, last, index_of, text("method", method))
    return Table(target)
