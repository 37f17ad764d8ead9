"""The parts from which a script for a referee is put together. It gets only those that it uses."""

import functools
import itertools
import sys
from typing import Any

import mpmath as mp
import networkx as nx

mp.mp.dps = 80
TINY = mp.mpf(10) ** -50  # Numbers that differ by less than this count as equal.


def confirm(name: str, is_in_range: bool, holds: bool) -> None:
    if holds or not is_in_range:
        sys.exit(f"{name}: NOT CONFIRMED")
    print(f"{name}: the counterexample is confirmed")


def compare(a: Any, b: Any) -> int:
    return 0 if abs(a - b) < TINY else int(mp.sign(a - b))


def settled(settling: bool, parts: list[Any]) -> bool:
    """A true part settles an `or`, and a false one an `and`, even if another has no value."""
    failure = None
    for part in parts:
        try:
            if part() == settling:
                return settling
        except (ArithmeticError, LookupError, ValueError, nx.NetworkXException) as error:
            failure = error
    if failure:
        raise failure
    return not settling


def divide(a: Any, b: Any) -> Any:
    if compare(b, 0) == 0 or mp.isinf(b):
        raise ArithmeticError("a division by zero or by infinity")
    return a / b


def log(x: Any) -> Any:
    if compare(x, 0) <= 0:
        raise ArithmeticError("the logarithm of a number that is not positive")
    return mp.log(x)


def power(base: Any, exponent: Any) -> Any:
    if compare(exponent, mp.nint(exponent)) == 0:
        exponent = mp.nint(exponent)
    elif compare(base, 0) < 0:
        raise ArithmeticError("a fractional power of a negative number")
    return (base if compare(base, 0) else mp.mpf(0)) ** exponent


def floor(x: Any) -> Any:
    return mp.floor(x + TINY)


def root(x: Any) -> Any:
    return power(x, mp.mpf(1) / 2)


def at_place(descending: list[Any], place: Any) -> Any:
    if compare(place, mp.nint(place)) or compare(place, 1) < 0:
        raise LookupError("a place must be a whole number from 1")
    return descending[int(mp.nint(place)) - 1]


def deg(G: Any, v: Any) -> Any:
    return mp.mpf(G.degree[v])


def mean_deg(G: Any, v: Any) -> Any:
    return sum(deg(G, w) for w in G[v]) / deg(G, v)


def degree_at(G: Any, place: Any) -> Any:
    return at_place(sorted((deg(G, v) for v in G), reverse=True), place)


def edges_of(G: Any) -> list[Any]:
    """Each edge once, with the end of larger degree first."""
    return [sorted(edge, key=lambda v: (-deg(G, v), -mean_deg(G, v))) for edge in G.edges]


@functools.cache
def distances(G: Any) -> Any:
    return dict(nx.all_pairs_shortest_path_length(G))


def ecc_of(G: Any, v: Any) -> Any:
    return mp.mpf(max(distances(G)[v][w] for w in G))


def transmission_of(G: Any, v: Any) -> Any:
    return mp.mpf(sum(distances(G)[v][w] for w in G))


def matrix_A(G: Any, v: Any, w: Any) -> Any:
    return int(G.has_edge(v, w))


def matrix_L(G: Any, v: Any, w: Any) -> Any:
    return deg(G, v) if v == w else -matrix_A(G, v, w)


def matrix_Q(G: Any, v: Any, w: Any) -> Any:
    return deg(G, v) if v == w else matrix_A(G, v, w)


@functools.cache
def matrix_alpha(alpha: Any) -> Any:
    return lambda G, v, w: alpha * deg(G, v) if v == w else (1 - alpha) * matrix_A(G, v, w)


def matrix_NL(G: Any, v: Any, w: Any) -> Any:
    return matrix_L(G, v, w) and matrix_L(G, v, w) / mp.sqrt(deg(G, v) * deg(G, w))


def matrix_Randic(G: Any, v: Any, w: Any) -> Any:
    return (v == w) - matrix_NL(G, v, w)


def matrix_Seidel(G: Any, v: Any, w: Any) -> Any:
    return 0 if v == w else 1 - 2 * matrix_A(G, v, w)


def matrix_Dist(G: Any, v: Any, w: Any) -> Any:
    return distances(G)[v][w]


def matrix_DL(G: Any, v: Any, w: Any) -> Any:
    return transmission_of(G, v) if v == w else -distances(G)[v][w]


def matrix_DQ(G: Any, v: Any, w: Any) -> Any:
    return transmission_of(G, v) if v == w else distances(G)[v][w]


def matrix_Ecc(G: Any, v: Any, w: Any) -> Any:
    return distances(G)[v][w] * (distances(G)[v][w] == min(ecc_of(G, v), ecc_of(G, w)))


@functools.cache
def spectrum(G: Any, entry: Any) -> list[Any]:
    """The eigenvalues, largest first."""
    matrix = mp.matrix([[entry(G, v, w) for w in G] for v in G])
    return sorted(mp.eigsy(matrix, eigvals_only=True), reverse=True)


def energy_of(G: Any, entry: Any) -> Any:
    mean = sum(spectrum(G, entry)) / len(G)
    return sum(abs(x - mean) for x in spectrum(G, entry))


def k_and_t(G: Any) -> Any:
    excess = G.size() - len(G) + 1
    k = next(k for k in itertools.count(1) if excess < k * (k + 1) // 2)
    return k, excess - k * (k - 1) // 2


def r_and_s(G: Any) -> Any:
    rest = [G.size() - r * len(G) + r * (r + 1) // 2 for r in range(len(G))]
    return max((r, s) for r, s in enumerate(rest) if s >= 0)


def occurs(G: Any, text: bytes, is_induced: bool) -> Any:
    matcher = nx.isomorphism.GraphMatcher(G, nx.from_graph6_bytes(text))
    return matcher.subgraph_is_isomorphic() if is_induced else matcher.subgraph_is_monomorphic()


def min_degree(G: Any) -> Any:
    return min(degree for _, degree in G.degree)


def max_degree(G: Any) -> Any:
    return max(degree for _, degree in G.degree)


def triangles(G: Any) -> Any:
    return sum(nx.triangles(G).values()) // 3


def clique_number(G: Any) -> Any:
    return nx.max_weight_clique(G, weight=None)[1]


def independence_number(G: Any) -> Any:
    return clique_number(nx.complement(G))


def matching_number(G: Any) -> Any:
    return len(nx.max_weight_matching(G))


def chromatic_number(G: Any) -> Any:
    order = sorted(G, key=G.degree, reverse=True)

    def extends(colours: dict[Any, int], count: int) -> bool:
        if len(colours) == len(G):
            return True
        v = order[len(colours)]
        free = set(range(min(count, len(set(colours.values())) + 1))) - set(map(colours.get, G[v]))
        return any(extends({**colours, v: colour}, count) for colour in free)

    return next(count for count in itertools.count(1) if extends({}, count))


def domination_number(G: Any) -> Any:
    def covers(left: set[Any], count: int) -> bool:
        if not left or not count:
            return not left
        v = min(left, key=G.degree)
        return any(covers(left - {w, *G[w]}, count - 1) for w in [v, *G[v]])

    return next(count for count in itertools.count(1) if covers(set(G), count))


def vertex_connectivity(G: Any) -> Any:
    return nx.node_connectivity(G) if len(G) > 1 else 0


def edge_connectivity(G: Any) -> Any:
    return nx.edge_connectivity(G) if len(G) > 1 else 0


def girth(G: Any) -> Any:
    def around(u: Any, v: Any) -> Any:
        rest = nx.restricted_view(G, [], [(u, v)])
        return nx.single_source_shortest_path_length(rest, u).get(v, mp.inf) + 1

    return min((around(u, v) for u, v in G.edges), default=mp.inf)


def diameter(G: Any) -> Any:
    return nx.diameter(G)


def radius(G: Any) -> Any:
    return nx.radius(G)


def wiener_index(G: Any) -> Any:
    return sum(distances(G)[v][w] for v in G for w in G) // 2


def connected(G: Any) -> Any:
    return nx.is_connected(G)


def tree(G: Any) -> Any:
    return nx.is_tree(G)


def bipartite(G: Any) -> Any:
    return nx.is_bipartite(G)


def regular(G: Any) -> Any:
    return nx.is_regular(G)


def planar(G: Any) -> Any:
    return nx.check_planarity(G)[0]


def triangle_free(G: Any) -> Any:
    return triangles(G) == 0
