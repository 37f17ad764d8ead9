"""The functions that need no table."""

import os
from collections.abc import Iterable
from fractions import Fraction
from typing import Any, SupportsIndex, overload

from perron import _foreign, _native
from perron._arguments import (
    Path,
    is_range,
    matrix,
    optional_path,
    optional_real,
    optional_text,
    optional_whole,
    text,
    texts,
    whole,
)
from perron._errors import ArgumentError
from perron._graph import Solution, solution
from perron._progress import Progress
from perron._records import Facts, Finding, Optimum, Phases, Record, Refutation, Results, loaded


@overload
def solve(
    n: SupportsIndex,
    m: SupportsIndex,
    *,
    alpha: float | Fraction | None = None,
    signless_laplacian: bool = False,
    top: SupportsIndex = 1,
    method: str = "auto",
) -> Solution: ...
@overload
def solve(
    n: SupportsIndex,
    m: SupportsIndex,
    *,
    alpha: Any = None,
    signless_laplacian: bool = False,
    top: SupportsIndex = 1,
    method: str = "auto",
    disconnected: bool = False,
) -> Any: ...
def solve(
    n: SupportsIndex,
    m: SupportsIndex,
    *,
    alpha: Any = None,
    signless_laplacian: bool = False,
    top: SupportsIndex = 1,
    method: str = "auto",
    disconnected: bool = False,
) -> Any:
    """Find the maximisers among the connected graphs with n vertices and m edges.

    The result is a `Solution`. For a range of alpha such as "0..1", and with `disconnected`, it is
    a `Phases`.

    >>> solve(11, 16, alpha="0..1").breakpoints[0].fraction
    '1/4'

    >>> found = solve(10, 12, signless_laplacian=True)
    >>> found.status, len(found.maximisers), round(found.rho, 6)
    ('proved', 2, 10.224635)
    """
    order, size = whole("n", n, 64), whole("m", m, 64)
    index_of = matrix(alpha, signless_laplacian)
    if disconnected or is_range(index_of):
        if top != 1 or method != "auto":
            raise ArgumentError("top and method are for one matrix and connected graphs")
        return loaded(
            Phases, _native.solve_phases(Progress(), order, size, index_of, bool(disconnected))
        )
    answer = _native.solve(
        Progress, order, size, index_of, text("method", method), whole("top", top)
    )
    return solution(order, size, answer)


def inspect(
    graph: Any,
    *,
    notation: str | None = None,
    drop_weights: bool = False,
    drop_loops: bool = False,
    drop_directions: bool = False,
    of: str | None = None,
    alpha: Any = None,
    signless_laplacian: bool = False,
) -> Facts:
    """Describe one graph: of networkx or Sage, a matrix, a text, or a `pathlib.Path`.

    >>> inspect("3,2,2,1", notation="degrees").maximiser
    True

    An expression in n or m is a family, and gives its value, or the eigenvalue `of`, as a formula.

    >>> inspect("star(n)").cases[0].closed_form
    'sqrt(n - 1)'
    """
    index_of, of = matrix(alpha, signless_laplacian), optional_text("of", of)
    if isinstance(graph, str) and (family := _native.family(Progress(), graph, index_of, of)):
        return loaded(Facts, family)
    if of is not None:
        raise ArgumentError("`of` is for a family: a graph expression with the letter n or m")

    reading = _foreign.Reading(notation, drop_weights, drop_loops, drop_directions)
    if isinstance(graph, os.PathLike):
        source, labels = _foreign.source(graph, reading), None
    else:
        written, labels = _foreign.written(graph, reading)
        source = iter([written]), *reading.checked()
    found = _native.inspect(Progress(), source, index_of)
    if len(found) > 1:
        raise ArgumentError(f"this holds {len(found)} graphs; inspect takes one, and check many")

    facts = loaded(Facts, found[0])
    values = {**facts._values, "line": None}
    if labels and facts.witness:
        vertices = [labels[number] for number in facts.witness.vertices]
        values["witness"] = {"subgraph": facts.witness.subgraph, "vertices": vertices}
        # The library's text has numbers for these vertices.
        return Facts(values)
    return Facts(values, found[0][1].removeprefix("line 1, "))


def compare(
    first: str,
    second: str,
    *,
    of: str | None = None,
    alpha: Any = None,
    signless_laplacian: bool = False,
) -> Record:
    """Prove which of two families has the larger eigenvalue, for every n.

    >>> compare("turan(n, 2)", "join(complete(3), empty(n - 3))").ranges[-1]
    Record(where='n >= 14', larger='first')
    """
    if not (isinstance(first, str) and isinstance(second, str)):
        raise ArgumentError("a family is a text, such as 'turan(n, 2)'")
    index_of, of = matrix(alpha, signless_laplacian), optional_text("of", of)
    return loaded(Record, _native.compare(Progress(), first, second, index_of, of))


def check(
    holds: str | None = None,
    *,
    graphs: Any = None,
    all_graphs: SupportsIndex | None = None,
    threshold_graphs: SupportsIndex | None = None,
    db: Path | None = None,
    where: str | None = None,
    equality: str | None = None,
    maximiser: str | Iterable[str] = (),
    parameters: str | Iterable[str] = (),
    eventually: bool = False,
    claims: Path | None = None,
    ids: str | Iterable[str] = (),
    notation: str | None = None,
    drop_weights: bool = False,
    drop_loops: bool = False,
    drop_directions: bool = False,
    disconnected: bool = False,
    store: bool = False,
    alpha: Any = None,
    signless_laplacian: bool = False,
) -> Results[Finding]:
    """Test a claim, the claims of a file, or the built-in ones.

    They are tested on `graphs` (an iterable or a file), on every connected graph or every
    connected threshold graph up to an order, or on the maximisers in `db`. The other arguments are
    the flags of `perron check`.

    >>> check("energy <= 2*n - 2", all_graphs=7)[0].verdict
    'holds'
    >>> check("rho >= sqrt(n - 1)", graphs=["CF", "CU"])[0].counterexamples[0].graph6
    'CU'
    """
    reading = _foreign.Reading(notation, drop_weights, drop_loops, drop_directions)
    options = {
        "db": optional_path("db", db),
        "all_graphs": optional_whole("all_graphs", all_graphs),
        "threshold_graphs": optional_whole("threshold_graphs", threshold_graphs),
        "graphs": None if graphs is None else _foreign.source(graphs, reading),
        "index_of": matrix(alpha, signless_laplacian),
        "claims": optional_path("claims", claims),
        "ids": texts("ids", ids),
        "holds": optional_text("holds", holds),
        "equality": optional_text("equality", equality),
        "maximiser": texts("maximiser", maximiser),
        "condition": optional_text("where", where),
        "parameters": texts("parameters", parameters),
        "eventually": bool(eventually),
        "disconnected": bool(disconnected),
        "store": bool(store),
    }
    return Results(loaded(Finding, found) for found in _native.check(Progress(), options))


def refute(
    holds: str | None = None,
    *,
    where: str | None = None,
    equality: str | None = None,
    disconnected: bool = False,
    parameters: str | Iterable[str] = (),
    claims: Path | None = None,
    ids: str | Iterable[str] = (),
    seconds: float | None = None,
    evaluations: SupportsIndex | None = None,
    min_n: SupportsIndex | None = None,
    max_n: SupportsIndex | None = None,
    seed: SupportsIndex = 0,
    first: bool = False,
    spaces: str | Iterable[str] = (),
    db: Path | None = None,
    script: Path | None = None,
    alpha: Any = None,
    signless_laplacian: bool = False,
) -> Results[Refutation]:
    """Hunt for counterexamples among all connected graphs.

    The arguments are the flags of `perron refute`. Results are stored only if `db` is given.

    >>> found = refute("rho >= sqrt(n - 1)")[0]
    >>> found.verdict, found.counterexample.n, found.is_least
    ('refuted', 4, True)
    """
    options = {
        "holds": optional_text("holds", holds),
        "equality": optional_text("equality", equality),
        "condition": optional_text("where", where),
        "parameters": texts("parameters", parameters),
        "claims": optional_path("claims", claims),
        "ids": texts("ids", ids),
        "index_of": matrix(alpha, signless_laplacian),
        "seconds": optional_real("seconds", seconds),
        "evaluations": optional_whole("evaluations", evaluations, 64),
        "min_n": optional_whole("min_n", min_n),
        "max_n": optional_whole("max_n", max_n),
        "seed": whole("seed", seed),
        "first": bool(first),
        "disconnected": bool(disconnected),
        "spaces": texts("spaces", spaces),
        "db": optional_path("db", db),
        "script": optional_path("script", script),
    }
    return Results(loaded(Refutation, found) for found in _native.refute(Progress(), options))


def optimise(
    *,
    maximise: str | None = None,
    minimise: str | None = None,
    where: str | None = None,
    min_n: SupportsIndex | None = None,
    max_n: SupportsIndex | None = None,
    over: str = "maximisers",
    graphs: Any = None,
    db: Path | None = None,
    notation: str | None = None,
    drop_weights: bool = False,
    drop_loops: bool = False,
    drop_directions: bool = False,
    disconnected: bool = False,
    alpha: Any = None,
    signless_laplacian: bool = False,
    maximize: str | None = None,
    minimize: str | None = None,
) -> Results[Optimum]:
    """Find the graphs of each order that maximise or minimise an expression.

    >>> row = optimise(maximise="rho - 2*m/n", max_n=10)[-1]
    >>> round(row.value, 10), row.among, row.graphs[0].blocks
    (1.3448521908, 'connected', [5, 4, 1])
    """
    goals = [goal for goal in (maximise, maximize, minimise, minimize) if goal is not None]
    if len(goals) != 1:
        raise ArgumentError("give exactly one of maximise and minimise")
    if over not in ("maximisers", "maximizers", "threshold", "graphs"):
        raise ArgumentError(f"over must be 'maximisers', 'threshold' or 'graphs', not {over!r}")
    reading = _foreign.Reading(notation, drop_weights, drop_loops, drop_directions)
    options = {
        "expression": text("the expression", goals[0]),
        "is_minimum": maximise is None and maximize is None,
        "condition": optional_text("where", where),
        "min_n": optional_whole("min_n", min_n),
        "max_n": optional_whole("max_n", max_n),
        "index_of": matrix(alpha, signless_laplacian),
        "db": optional_path("db", db),
        "threshold": over == "threshold",
        "all_graphs": over == "graphs",
        "graphs": None if graphs is None else _foreign.source(graphs, reading),
        "disconnected": bool(disconnected),
    }
    return Results(loaded(Optimum, row) for row in _native.optimise(Progress(), options))
