"""Checks the proofs by a cut against geng and numpy, for each word, objective and least degree."""

import functools
import math
import tempfile
from collections.abc import Callable
from typing import Any

import networkx as nx
import numpy as np
from cross_check import nauty, read, require, run
from cross_check_extremal import SAME, compare, extremal
from cut_references import (
    CUT_NUMBERS,
    binding_number,
    can_match,
    cuts,
    is_extendable,
    is_factor_critical,
    isolated_toughness,
)

MAX_ORDER = 9
#: A row is compared if its winners are among so many of the best graphs. Order 7 has fewer in all.
MAX_TESTED = 2000


def toughness(g: Any) -> float:
    return min((s / len(parts) for s, parts in cuts(g) if len(parts) > 1), default=math.inf)


CONDITIONS: dict[str, Callable[[Any], bool]] = {
    "not perfect_matching": lambda g: not can_match(g, g),
    "not factor_critical(1)": lambda g: not is_factor_critical(g, 1),
    "not factor_critical(2)": lambda g: not is_factor_critical(g, 2),
    "not extendable(1)": lambda g: not is_extendable(g, 1),
    "matching_number <= n/2 - 1": lambda g: len(nx.max_weight_matching(g)) <= len(g) / 2 - 1,
    "fractional_matching_number < n/2": lambda g: any(own.count(1) > s for s, own in cuts(g)),
    "toughness < 1": lambda g: toughness(g) < 1,
    "toughness <= 3/2 and toughness >= 1": lambda g: 1 <= toughness(g) <= 1.5,
    "isolated_toughness < 3/2": lambda g: isolated_toughness(g) < 1.5,
    "scattering_number >= 0": lambda g: toughness(g) <= 1,
    "integrity <= n - 3": lambda g: CUT_NUMBERS["integrity"](g) <= len(g) - 3,
    "tenacity < 2": lambda g: CUT_NUMBERS["tenacity"](g) < 2,
    "binding_number < 3/2": lambda g: len(g) == 1 or binding_number(g) < 1.5,
    "vertex_connectivity == 3": lambda g: len(g) > 1 and nx.node_connectivity(g) == 3,
    "independence_number >= 3": lambda g: any(own.count(1) >= 3 for _, own in cuts(g)),
    "dissociation_number >= 5": lambda g: CUT_NUMBERS["dissociation_number"](g) >= 5,
    "some_cut(components - odd_components > removed)": lambda g: any(
        sum(part % 2 == 0 for part in own) > s for s, own in cuts(g)
    ),
}


def values_of(lines: list[str], n: int) -> dict[str, Any]:
    """For each goal, a value of each graph that is largest for the extremal ones."""
    bits = (np.array([list(line[1:].encode()) for line in lines], dtype=np.uint8) - 63)[:, :, None]
    pairs = ((bits >> np.arange(5, -1, -1)) & 1).reshape(len(lines), -1)
    adjacency = np.zeros((len(lines), n, n))
    below = np.tril_indices(n, -1)
    adjacency[:, below[0], below[1]] = pairs[:, : len(below[0])]
    adjacency += adjacency.transpose(0, 2, 1)
    distance = np.where(adjacency > 0, 1.0, n) * (1 - np.eye(n))
    for via in range(n):
        distance = np.minimum(distance, distance[:, :, via, None] + distance[:, None, via, :])

    def largest(matrix: Any, diagonal: float, edge: float) -> Any:
        whole = edge * matrix + diagonal * matrix.sum(axis=2)[:, :, None] * np.eye(n)
        return np.linalg.eigvalsh(whole)[:, -1]

    return {
        "least degree": adjacency.sum(axis=2).min(axis=1),
        "--maximise rho": largest(adjacency, 0, 1),
        "--maximise q": largest(adjacency, 1, 1),
        "--maximise rho --alpha 3/4": largest(adjacency, 0.75, 0.25),
        "--maximise m": adjacency.sum(axis=(1, 2)) / 2,
        "--minimise eigenvalue(Dist,1)": -largest(distance, 0, 1),
        "--minimise eigenvalue(DQ,1)": -largest(distance, 1, 1),
    }


def main() -> None:
    lines = {n: nauty("geng", "-c", str(n)) for n in range(MAX_ORDER - 2, MAX_ORDER + 1)}
    values = {n: values_of(own, n) for n, own in lines.items()}
    graph_of = functools.cache(read)
    ties = compared = passed_over = 0

    @functools.cache
    def is_member(condition: str, line: str) -> bool:
        return CONDITIONS[condition](graph_of(line))

    @functools.cache
    def ranking(n: int, goal: str, least: int) -> Any:
        places = np.argsort(-values[n][goal])
        return places[values[n]["least degree"][places] >= least][: MAX_TESTED + 1]

    def best(n: int, goal: str, least: int, condition: str) -> dict[str, float] | None:
        """The best members with their values, or nothing if they lie too deep in the ranking."""
        found: dict[str, float] = {}
        for place in ranking(n, goal, least):
            line, value = lines[n][place], values[n][goal][place]
            if found and value < max(found.values()) - SAME:
                return found
            found |= {line: value} if is_member(condition, line) else {}
        return found if len(ranking(n, goal, least)) <= MAX_TESTED else None

    with tempfile.TemporaryDirectory() as folder:
        db = ("--db", f"{folder}/t.db")
        span = ("--min-n", str(min(lines)), "--max-n", str(MAX_ORDER), "--shard", "0/1")
        for condition in CONDITIONS:
            for least in 1, 2, 3:
                where = f"{condition} and min_degree >= {least}"
                for goal in list(values[MAX_ORDER])[1:]:
                    rows = extremal(*goal.split(), "--where", where, *span, *db)
                    require(all(row["method"] == "cuts" for row in rows), f"a cut proves {where}")
                    found = {n: best(n, goal, least, condition) for n in lines}
                    rows = [row for row in rows if found[row["n"]] is not None]
                    groups = {n: own for n, own in found.items() if own}
                    ties += compare(rows, groups, "n", f"{goal} where {where}")
                    compared += len(rows)
                    passed_over += list(found.values()).count(None)
        checked = run(["perron", "verify", "-q", *db])
        require("solver" not in "".join(checked), "the checker proves each row again")
    require(ties > 0, "some rows have ties")
    print(f"{compared} rows by a cut agree with geng and numpy, with {ties} ties")
    print(f"{passed_over} more lie past the best {MAX_TESTED} graphs, and were not compared")


if __name__ == "__main__":
    main()
