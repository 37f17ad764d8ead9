"""Checks `extremal` against geng and numpy, and the canonical form against labelg."""

import json
import random
import tempfile
from collections.abc import Callable
from typing import Any

import networkx as nx
import numpy as np
from cross_check import Record, nauty, read, require, run
from cross_check_words import clique_number, is_outerplanar
from networkx.algorithms.isomorphism import GraphMatcher

MAX_ORDER = 7
#: Distinct values of such small graphs are much further apart.
SAME = 1e-9


def lacks(pattern: Any) -> Callable[[Any], bool]:
    return lambda g: not GraphMatcher(g, pattern).subgraph_is_monomorphic()


CLASSES: dict[str, Callable[[Any], bool]] = {
    "not contains(K4)": lambda g: clique_number(g) < 4,
    "not contains(C4)": lacks(nx.cycle_graph(4)),
    "not contains(C5)": lacks(nx.cycle_graph(5)),
    "not contains(P5)": lacks(nx.path_graph(5)),
    "not contains(K(2,3))": lacks(nx.complete_bipartite_graph(2, 3)),
    "not contains(friendship(2))": lacks(nx.windmill_graph(2, 3)),
    "not induces(K(1,3)) and m <= n": lambda g: (
        g.size() <= len(g) and not GraphMatcher(g, nx.star_graph(3)).subgraph_is_isomorphic()
    ),
    "planar": nx.is_planar,
    "outerplanar": is_outerplanar,
    "max_degree <= 3": lambda g: max(d for _, d in g.degree) <= 3,
    "matching_number == 2": lambda g: len(nx.max_weight_matching(g)) == 2,
    "independence_number == 3": lambda g: clique_number(nx.complement(g)) == 3,
    "triangle_free and not bipartite": lambda g: clique_number(g) < 3 and not nx.is_bipartite(g),
    "bipartite or max_degree <= 3": lambda g: nx.is_bipartite(g) or max(d for _, d in g.degree) < 4,
    "regular and m < n*(n - 1)/2": lambda g: nx.is_regular(g) and nx.complement(g).size() > 0,
}


def spectrum(g: Any, diagonal: float = 0, edge: float = 1) -> Any:
    adjacency = nx.to_numpy_array(g)
    return np.linalg.eigvalsh(diagonal * np.diag(adjacency.sum(axis=1)) + edge * adjacency)


#: The flags, and a value that is largest for the extremal graphs.
GOALS: dict[str, Callable[[Any], float]] = {
    "--maximise rho": lambda g: spectrum(g)[-1],
    "--maximise q": lambda g: spectrum(g, 1, 1)[-1],
    "--maximise rho --alpha 3/4": lambda g: spectrum(g, 0.75, 0.25)[-1],
    "--minimise rho": lambda g: -spectrum(g)[-1],
    "--maximise energy": lambda g: abs(spectrum(g)).sum(),
}


def canonical(lines: list[str]) -> list[str]:
    return sorted(nauty("labelg", lines=lines))


def extremal(*flags: str) -> list[Record]:
    rows: list[Record] = json.loads("".join(run(["perron", "extremal", "--json", "-q", *flags])))
    return rows


def compare(rows: list[Record], groups: dict[int, dict[str, float]], key: str, what: str) -> int:
    """`groups` has the value of each graph of the class, by row. Returns the number of ties."""
    require([row[key] for row in rows] == sorted(groups), f"the rows of {what}")
    for row in rows:
        values = groups[row[key]]
        top = max(values.values())
        best = [line for line, value in values.items() if value > top - SAME]
        found = [graph["graph6"] for graph in row["graphs"]]
        place = f"{what} at {key} = {row[key]}"
        require(row["status"] == "proved" and abs(abs(top) - row["value"]) < SAME, place)
        require(row["count"] == len(best) and canonical(found) == canonical(best), place)
    return sum(row["count"] > 1 for row in rows)


def check_by_order(database: str) -> None:
    graphs = {line: read(line) for n in range(1, MAX_ORDER + 1) for line in nauty("geng", str(n))}
    connected = {line for line, graph in graphs.items() if nx.is_connected(graph)}
    values = {goal: {line: of(g) for line, g in graphs.items()} for goal, of in GOALS.items()}
    ties = 0
    for condition, is_member in CLASSES.items():
        members = {line for line, graph in graphs.items() if is_member(graph)}
        for goal in GOALS:
            for flags, lines in ([], members & connected), (["--disconnected"], members):
                groups: dict[int, dict[str, float]] = {}
                for line in lines:
                    groups.setdefault(len(graphs[line]), {})[line] = values[goal][line]
                problem = [*goal.split(), "--where", condition, *flags]
                rows = extremal(*problem, "--max-n", str(MAX_ORDER), "--db", database)
                ties += compare(rows, groups, "n", " ".join(problem))
    require(ties > 0, "some rows have ties")
    print(f"{2 * len(CLASSES) * len(GOALS)} tables agree with geng and numpy, with {ties} ties")


def check_by_size(database: str) -> None:
    every = [line for n in range(2, 11) for line in nauty("geng", "-d1", str(n), "1:9")]
    graphs = {line: read(line) for line in every}
    for condition, is_member in CLASSES.items():
        members = [line for line in every if is_member(graphs[line])]
        connected = [line for line in members if nx.is_connected(graphs[line])]
        # Ten vertices hold every connected graph with 9 edges, and every other with 5.
        for flags, lines, last in ([], connected, 9), (["--disconnected"], members, 5):
            for goal in list(GOALS)[:3]:
                groups: dict[int, dict[str, float]] = {}
                for line in (line for line in lines if graphs[line].size() <= last):
                    groups.setdefault(graphs[line].size(), {})[line] = GOALS[goal](graphs[line])
                problem = [*goal.split(), "--where", condition, *flags]
                rows = extremal(*problem, "--max-m", str(last), "--db", database)
                compare(rows, groups, "m", " ".join(problem))


def check_low_thresholds(database: str) -> None:
    """A bound that cuts too much may spare the winner. A ceiling makes poorer graphs win."""
    by_order = nauty("geng", "-c", "8")
    by_size = [line for n in range(6, 13) for line in nauty("geng", "-c", str(n), "11:11")]
    for key, row, lines in ("n", 8, by_order), ("m", 11, by_size):
        graphs = {line: read(line) for line in lines}
        index = {line: spectrum(graph)[-1] for line, graph in graphs.items()}
        for condition in "not contains(C4)", "not contains(K4)", "outerplanar":
            members = [line for line in lines if CLASSES[condition](graphs[line])]
            for ceiling in 2.31, 2.61, 2.91, 3.21, 3.51:
                below = {line: index[line] for line in members if index[line] < ceiling}
                where = f"{condition} and rho < {ceiling}"
                rows = (f"--min-{key}", str(row), f"--max-{key}", str(row), "--db", database)
                found = extremal("--maximise", "rho", "--where", where, *rows)
                compare(found, {row: below}, key, where)


def check_isomorphism() -> None:
    """`is` agrees with labelg, also where refinement alone tells no two vertices apart."""
    rng = random.Random(1)
    torus = nx.grid_2d_graph(4, 4, periodic=True)
    shrikhande = nx.Graph([*torus.edges, *(((x, y), ((x + 1) % 4, (y + 1) % 4)) for x, y in torus)])
    triangular = nx.line_graph(nx.complete_graph(8))
    changs = []
    for switched in (
        [(0, 1), (2, 3), (4, 5), (6, 7)],
        list(nx.cycle_graph(8).edges),
        list(nx.disjoint_union(nx.cycle_graph(3), nx.cycle_graph(5)).edges),
    ):
        cut = nx.Graph((v, w) for v in switched for w in triangular if w not in switched)
        changs.append(nx.symmetric_difference(triangular, cut))
    cubic = [nx.random_regular_graph(3, 10, seed=seed) for seed in range(12)]
    kinds = [
        [shrikhande, nx.line_graph(nx.complete_bipartite_graph(4, 4))],
        [triangular, *changs],
        [nx.lexicographic_product(graph, nx.empty_graph(7)) for graph in cubic],
        [nx.random_regular_graph(4, 120, seed=seed) for seed in range(4)],
    ]

    def renumbered(graph: Any) -> str:
        copy = nx.empty_graph(len(graph))
        number = dict(zip(graph, rng.sample(range(len(graph)), len(graph)), strict=True))
        copy.add_edges_from((number[v], number[w]) for v, w in graph.edges)
        return str(nx.to_graph6_bytes(copy, header=False).decode().strip())

    for kind in kinds:
        lines = [renumbered(graph) for graph in kind for _ in range(3)]
        forms = nauty("labelg", lines=lines)
        for line, form in list(zip(lines, forms, strict=True))[::3]:
            flags = ["--maximise", "n", "--where", f'is("{line}")', "--graphs", "-", "--json"]
            found = json.loads("".join(run(["perron", "optimise", "-q", *flags], lines)))[0]
            same = set(canonical([graph["graph6"] for graph in found["graphs"]]))
            require((same, found["count"]) == ({form}, forms.count(form)), f"copies of {line}")


def main() -> None:
    with tempfile.TemporaryDirectory() as folder:
        check_by_order(f"{folder}/t.db")
        check_by_size(f"{folder}/t.db")
        check_low_thresholds(f"{folder}/t.db")
        require(run(["perron", "verify", "-q", "--db", f"{folder}/t.db"])[-1] == "Verified.", "all")
    check_isomorphism()


if __name__ == "__main__":
    main()
