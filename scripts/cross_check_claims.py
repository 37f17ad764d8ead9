"""Checks the claims language against networkx, and a known counterexample among nauty's trees."""

import itertools
import json
import subprocess
from collections import defaultdict
from collections.abc import Callable
from typing import Any

import networkx as nx
import numpy as np
from cross_check import Record, nauty, read, require


def check(holds: str, lines: list[str]) -> Record:
    command = ["perron", "check", "--json", "--graphs", "-", "--holds", holds]
    done = subprocess.run(command, input="\n".join(lines), stdout=subprocess.PIPE, text=True)
    require(done.returncode in (0, 1), f"check takes {holds}")
    finding: Record = json.loads(done.stdout)[0]
    return finding


def clique_number(graph: Any) -> int:
    return max(map(len, nx.find_cliques(graph)))


def chromatic_number(graph: Any) -> int:
    """Greedy colouring is optimal in some order of the vertices."""
    least, best = clique_number(graph), len(graph)
    for order in itertools.permutations(graph):
        best = min(best, 1 + max(nx.greedy_color(graph, lambda *_, order=order: order).values()))
        if best == least:
            break
    return best


def degrees(graph: Any) -> list[int]:
    return sorted((degree for _, degree in graph.degree), reverse=True)


def second_eigenvalue(graph: Any) -> float:
    return float(np.linalg.eigvalsh(nx.to_numpy_array(graph))[-2])


INVARIANTS: dict[str, Callable[[Any], float]] = {
    "min_degree": lambda graph: degrees(graph)[-1],
    "max_degree": lambda graph: degrees(graph)[0],
    "degree(2)": lambda graph: degrees(graph)[1],
    "triangles": lambda graph: sum(nx.triangles(graph).values()) // 3,
    "clique_number": clique_number,
    "independence_number": lambda graph: clique_number(nx.complement(graph)),
    "matching_number": lambda graph: len(nx.max_weight_matching(graph)),
    "chromatic_number": chromatic_number,
    "diameter": nx.diameter,
    "sum_vertices(d^2)": lambda graph: sum(degree**2 for degree in degrees(graph)),
    "sum_edges(du*dv)": lambda graph: sum(
        graph.degree[u] * graph.degree[v] for u, v in graph.edges
    ),
    # Rounding keeps numpy's error from moving a whole eigenvalue down a step.
    "floor(20*eigenvalue(2))": lambda graph: np.floor(round(20 * second_eigenvalue(graph), 9)),
}


def check_invariants() -> None:
    graphs = {line: read(line) for n in range(2, 8) for line in nauty("geng", "-c", str(n))}
    for name, invariant in INVARIANTS.items():
        by_value = defaultdict(list)
        for line, graph in graphs.items():
            by_value[int(invariant(graph))].append(line)
        for value, lines in by_value.items():
            finding = check(f"{name} == {value}", lines)
            require(
                (finding["verdict"], finding["graphs"]) == ("holds", len(lines)),
                f"{name} is {value}",
            )
    regular = sum(nx.is_regular(graph) for graph in graphs.values())
    require(
        check("rho >= 2*m/n", list(graphs))["equalities"]["count"] == regular, "equality is exact"
    )
    print(f"{len(INVARIANTS)} invariants agree with networkx on {len(graphs)} connected graphs")


def check_trees() -> None:
    """A conjecture of AutoGraphiX, whose smallest counterexample among trees has order 18."""
    claim = "rho + matching_number >= sqrt(n-1) + 1"
    smaller, larger = (check(claim, nauty("gentreeg", order)) for order in ("17", "18"))
    require((smaller["verdict"], smaller["graphs"]) == ("holds", 48_629), "it holds at order 17")
    require((larger["violations"], larger["graphs"]) == (1, 123_867), "it fails once at order 18")
    (tree,) = larger["counterexamples"]
    require(f"{tree['rho']:.10f}" == "3.1012955339", "the radius of the counterexample")
    require(len(nx.max_weight_matching(read(tree["graph6"]))) == 2, "its matching number")
    print("one tree of order 18 refutes the conjecture on the matching number")


if __name__ == "__main__":
    check_invariants()
    check_trees()
