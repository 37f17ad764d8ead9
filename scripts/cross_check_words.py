"""Checks every word of formulas against networkx and numpy, on all connected graphs to n = 7."""

import itertools
import math
import re
from collections.abc import Callable
from pathlib import Path
from typing import Any

import networkx as nx
import numpy as np
from cross_check import nauty, read, require
from cross_check_claims import check
from cut_references import CUT_CLASSES, CUT_NUMBERS
from networkx.algorithms.isomorphism import GraphMatcher

#: Gives a number for a graph, or None where the formula has no value.
Reference = Callable[[Any], Any]

#: These are about a cell of the table, and the tests of the crate cover them.
NOT_OF_GRAPHS = {"k", "t", "r", "s", "alpha", "maximisers"}


def clique_number(g: Any) -> int:
    return max(map(len, nx.find_cliques(g)))


def chromatic_number(g: Any) -> int:
    """Greedy colouring is optimal in some order of the vertices."""
    least, best = clique_number(g), len(g)
    for order in itertools.permutations(g):
        best = min(best, 1 + max(nx.greedy_color(g, lambda *_, order=order: order).values()))
        if best == least:
            break
    return best


def domination_number(g: Any) -> int:
    sets = (chosen for size in range(len(g)) for chosen in itertools.combinations(g, size + 1))
    return len(next(chosen for chosen in sets if nx.is_dominating_set(g, chosen)))


def is_outerplanar(g: Any) -> bool:
    return bool(nx.is_planar(nx.full_join(g, nx.empty_graph(["apex"]))))


def circumference(g: Any) -> int:
    return max(map(len, nx.simple_cycles(g)), default=0)


def toughness(g: Any) -> float:
    cuts = (cut for size in range(1, len(g) - 1) for cut in itertools.combinations(g, size))
    parts = ((cut, nx.number_connected_components(g.subgraph(g.nodes - cut))) for cut in cuts)
    return min((len(cut) / count for cut, count in parts if count > 1), default=math.inf)


def has_k4_minor(g: Any) -> bool:
    """Without one, deleting and smoothing vertices of degree at most 2 leaves nothing."""
    rest = nx.Graph(g)
    while light := [v for v in rest if rest.degree[v] <= 2]:
        rest.add_edges_from(list(itertools.combinations(rest[light[0]], 2)))
        rest.remove_node(light[0])
    return len(rest) > 0


def degrees(g: Any) -> list[int]:
    return sorted((degree for _, degree in g.degree), reverse=True)


def md(g: Any, v: int) -> float:
    return float(sum(g.degree[w] for w in g[v]) / g.degree[v])


def ends(g: Any) -> list[list[tuple[int, float]]]:
    """The degree and the mean degree at both ends of each edge, the larger end first."""
    return [sorted(((g.degree[v], md(g, v)) for v in edge), reverse=True) for edge in g.edges]


def transmissions(g: Any) -> Any:
    return nx.floyd_warshall_numpy(g).sum(axis=1)


def eccentricity_matrix(g: Any) -> Any:
    distances = nx.floyd_warshall_numpy(g)
    far = distances.max(axis=1)
    return np.where(distances == np.minimum.outer(far, far), distances, 0)


MATRICES: dict[str, Reference] = {
    "A": nx.to_numpy_array,
    "L": lambda g: nx.laplacian_matrix(g).toarray(),
    "Q": lambda g: abs(nx.laplacian_matrix(g).toarray()),
    "NL": lambda g: nx.normalized_laplacian_matrix(g).toarray(),
    "Dist": nx.floyd_warshall_numpy,
    "DL": lambda g: np.diag(transmissions(g)) - nx.floyd_warshall_numpy(g),
    "DQ": lambda g: np.diag(transmissions(g)) + nx.floyd_warshall_numpy(g),
    "Seidel": lambda g: 1 - np.eye(len(g)) - 2 * nx.to_numpy_array(g),
    "Randic": lambda g: np.eye(len(g)) - nx.normalized_laplacian_matrix(g).toarray(),
    "Ecc": eccentricity_matrix,
}


def spectrum(g: Any, matrix: str = "A") -> Any:
    """Largest first. Rounding keeps the error of numpy from giving a zero a sign."""
    return np.round(np.linalg.eigvalsh(MATRICES[matrix](g))[::-1], 11)


def energy(g: Any, matrix: str) -> float:
    return float(abs(spectrum(g, matrix) - spectrum(g, matrix).mean()).sum())


NUMBERS: dict[str, Reference] = {
    "n + 10*m + 1000*e": lambda g: len(g) + 10 * g.size() + 1000 * (g.size() - len(g) + 1),
    "rho": lambda g: spectrum(g)[0],
    "min_degree": lambda g: degrees(g)[-1],
    "max_degree": lambda g: degrees(g)[0],
    "average_degree": lambda g: np.mean(degrees(g)),
    "degree(2)": lambda g: degrees(g)[1],
    "triangles": lambda g: sum(nx.triangles(g).values()) // 3,
    "clique_number": clique_number,
    "independence_number": lambda g: clique_number(nx.complement(g)),
    "matching_number": lambda g: len(nx.max_weight_matching(g)),
    "chromatic_number": chromatic_number,
    "domination_number": domination_number,
    "vertex_connectivity": nx.node_connectivity,
    "edge_connectivity": nx.edge_connectivity,
    "girth": nx.girth,
    "toughness": toughness,
    "booksize": lambda g: max(len(set(g[v]) & set(g[w])) for v, w in g.edges),
    "circumference": circumference,
    "cut_vertices": lambda g: len(list(nx.articulation_points(g))),
    "cut_edges": lambda g: len(list(nx.bridges(g))),
    "pendant_vertices": lambda g: degrees(g).count(1),
    "exp(rho/n) + cos(m) + sin(pi*m/7)": lambda g: (
        math.exp(spectrum(g)[0] / len(g)) + math.cos(g.size()) + math.sin(math.pi * g.size() / 7)
    ),
    "of(line_graph(G), rho + m)": lambda g: spectrum(nx.line_graph(g))[0] + nx.line_graph(g).size(),
    "diameter": nx.diameter,
    "radius": nx.radius,
    "wiener_index": nx.wiener_index,
    "mean_distance": nx.average_shortest_path_length,
    "proximity": lambda g: transmissions(g).min() / (len(g) - 1),
    "remoteness": lambda g: transmissions(g).max() / (len(g) - 1),
    "randic_index": lambda g: sum((u[0] * v[0]) ** -0.5 for u, v in ends(g)),
    "harmonic_index": lambda g: sum(2 / (u[0] + v[0]) for u, v in ends(g)),
    "q": lambda g: spectrum(g, "Q")[0],
    "algebraic_connectivity": lambda g: spectrum(g, "L")[-2],
    "positive_eigenvalues": lambda g: (spectrum(g) > 0).sum(),
    "negative_eigenvalues": lambda g: (spectrum(g) < 0).sum(),
    "nullity": lambda g: (spectrum(g) == 0).sum(),
    "s_plus": lambda g: sum(x**2 for x in spectrum(g) if x > 0),
    "s_minus": lambda g: sum(x**2 for x in spectrum(g) if x < 0),
    "energy": lambda g: energy(g, "A"),
    "laplacian_energy": lambda g: energy(g, "L"),
    "floor(20*eigenvalue(2))": lambda g: math.floor(round(20 * spectrum(g)[1], 8)),
    "sum_vertices(d^2)": lambda g: sum(d**2 for d in degrees(g)),
    "min_vertices(md, d > 1)": lambda g: min(
        (md(g, v) for v in g if g.degree[v] > 1), default=None
    ),
    "max_vertices(d*eccentricity + transmission)": lambda g: max(
        g.degree[v] * nx.eccentricity(g, v) + transmissions(g)[v] for v in g
    ),
    "sum_vertices(d*without(energy))": lambda g: sum(
        g.degree[v] * energy(nx.restricted_view(g, [v], []), "A") for v in g
    ),
    "sum_edges(du^2*mdv)": lambda g: sum(u[0] ** 2 * v[1] for u, v in ends(g)),
    "min_edges(dv + mdu)": lambda g: min(v[0] + u[1] for u, v in ends(g)),
    "max_edges(mdu - mdv, du == dv)": lambda g: max(
        (u[1] - v[1] for u, v in ends(g) if u[0] == v[0]), default=None
    ),
    "min_eigenvalues(A, abs(x), x != 0)": lambda g: min(abs(x) for x in spectrum(g) if x != 0),
    "max_eigenvalues(L, x*place)": lambda g: max(spectrum(g, "L") * range(1, len(g) + 1)),
    "sum_places(degree(place), place <= 2)": lambda g: sum(degrees(g)[:2]),
    "min_places(degree(place) + place)": lambda g: min(np.add(degrees(g), range(len(g)))) + 1,
    "max_places(degree(place)*place)": lambda g: max(d * i for i, d in enumerate(degrees(g), 1)),
    "complement(q + m)": lambda g: spectrum(nx.complement(g), "Q")[0] + nx.complement(g).size(),
    "complement(diameter)": lambda g: (
        nx.diameter(nx.complement(g)) if nx.is_connected(nx.complement(g)) else None
    ),
    "C(m, 3) + ceil(sqrt(m)) + min(n, m) + 2*max(n, m)": lambda g: (
        math.comb(g.size(), 3)
        + math.ceil(g.size() ** 0.5)
        + min(len(g), g.size())
        + 2 * max(len(g), g.size())
    ),
    "log(m) + 2*log2(m) + 3*log10(m)": lambda g: (
        math.log(g.size()) + 2 * math.log2(g.size()) + 3 * math.log10(g.size())
    ),
}

CLASSES: dict[str, Reference] = {
    "complement(connected)": lambda g: nx.is_connected(nx.complement(g)),
    "tree": nx.is_tree,
    "bipartite": nx.is_bipartite,
    "regular": nx.is_regular,
    "planar": nx.is_planar,
    "outerplanar": is_outerplanar,
    "hamiltonian": lambda g: circumference(g) == len(g),
    "traceable": lambda g: circumference(nx.full_join(g, nx.empty_graph(["apex"]))) > len(g),
    "complete": lambda g: nx.complement(g).size() == 0,
    "has_minor(K4)": has_k4_minor,
    "is(star(n))": lambda g: nx.is_isomorphic(g, nx.star_graph(len(g) - 1)),
    "triangle_free": lambda g: not any(nx.triangles(g).values()),
    "contains(C5)": lambda g: GraphMatcher(g, nx.cycle_graph(5)).subgraph_is_monomorphic(),
    "contains(K(2,3))": lambda g: GraphMatcher(
        g, nx.complete_bipartite_graph(2, 3)
    ).subgraph_is_monomorphic(),
    "induces(P4)": lambda g: GraphMatcher(g, nx.path_graph(4)).subgraph_is_isomorphic(),
}


def of_matrix(name: str) -> dict[str, Reference]:
    """The sum with weights tests each eigenvalue in its place."""
    return {
        f"eigenvalue({name}, 2)": lambda g: spectrum(g, name)[1],
        f"energy({name})": lambda g: energy(g, name),
        f"sum_eigenvalues({name}, x*place)": lambda g: spectrum(g, name) @ range(1, len(g) + 1),
    }


def value_in(detail: str) -> float:
    """A least value over no cuts is infinite, and then the detail gives no number."""
    number = re.match(r"the left side is (-?\d\S*)", detail)
    return float(number[1]) if number else math.inf


def values(formula: str, lines: list[str]) -> dict[str, float]:
    """Each graph refutes a false equation, and its detail gives the value."""
    failures = check(f"{formula} == -10^6", lines)["counterexamples"]
    return {failure["graph6"]: value_in(failure["detail"]) for failure in failures}


def main() -> None:
    # Text that perron wrote itself names each graph in the way that its results do.
    given = [line for n in range(2, 8) for line in nauty("geng", "-c", str(n))]
    graphs = {line: read(line) for line in values("n", given)}
    require(len(graphs) == 995, "all graphs are listed")

    numbers = NUMBERS | CUT_NUMBERS
    numbers |= {key: own for name in MATRICES for key, own in of_matrix(name).items()}
    for formula, reference in numbers.items():
        found = values(formula, list(graphs))
        for line, graph in graphs.items():
            expected = reference(graph)
            if expected is None:
                require(line not in found, f"{formula} has no value for {line}")
            else:
                is_near = math.isclose(found.get(line, math.nan), expected, rel_tol=0, abs_tol=1e-8)
                require(is_near, f"{formula} of {line}")
    for formula, is_member in (CLASSES | CUT_CLASSES).items():
        failures = check(formula, list(graphs))["counterexamples"]
        outside = {line for line, graph in graphs.items() if not is_member(graph)}
        require({failure["graph6"] for failure in failures} == outside, formula)

    manual = (Path(__file__).parent.parent / "docs/formulas.md").read_text(encoding="utf-8")
    words = set(re.findall(r"^\| `(\w+)`", manual.split("## The words")[1].split("\n## ")[0], re.M))
    tested = set(re.findall(r"\w+", " ".join([*numbers, *CLASSES, *CUT_CLASSES])))
    require(words - tested == NOT_OF_GRAPHS, f"each word is tested, but not {words - tested}")
    print(f"{len(words & tested)} words agree with networkx and numpy on {len(graphs)} graphs")


if __name__ == "__main__":
    main()
