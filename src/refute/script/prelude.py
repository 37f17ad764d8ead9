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


def whole(size: Any) -> int:
    if compare(size, mp.nint(size)) or compare(size, 0) < 0:
        raise ValueError("a size must be a whole number from 0")
    return int(mp.nint(size))


def nonempty(H: Any) -> Any:
    if not len(H):
        raise ValueError("a graph must have a vertex")
    return H


def is_graph(G: Any, build: Any) -> Any:
    try:
        H = build()
    except ValueError:  # There is no graph with these sizes.
        return False
    return H is not None and nx.is_isomorphic(G, H)


def contains(G: Any, H: Any) -> Any:
    return nx.isomorphism.GraphMatcher(G, H).subgraph_is_monomorphic()


def induces(G: Any, H: Any) -> Any:
    return nx.isomorphism.GraphMatcher(G, H).subgraph_is_isomorphic()


def has_minor(G: Any, H: Any) -> Any:
    @functools.cache
    def within(parts: frozenset[frozenset[Any]]) -> bool:
        merged = nx.quotient_graph(G, set(parts), edge_data=lambda *_: {}, node_data=lambda _: {})
        if len(merged) < len(H) or merged.size() < H.size():
            return False
        return contains(merged, H) or any(within(parts - {a, b} | {a | b}) for a, b in merged.edges)

    return within(frozenset(frozenset([v]) for v in G))


def graph_complete(a: int) -> Any:
    return nx.complete_graph(a)


def graph_empty(a: int) -> Any:
    return nx.empty_graph(a)


def graph_path(a: int) -> Any:
    return nx.path_graph(a)


def graph_cycle(a: int) -> Any:
    return nx.cycle_graph(whole(a - 3) + 3)


def graph_substitute(frame: Any, *parts: Any) -> Any:
    H = nx.Graph()
    for i, part in enumerate(parts):
        H.add_nodes_from((i, v) for v in part)
        H.add_edges_from(((i, v), (i, w)) for v, w in part.edges)
    for i, j in nx.convert_node_labels_to_integers(frame).edges:
        H.add_edges_from(((i, v), (j, w)) for v in parts[i] for w in parts[j])
    return nx.convert_node_labels_to_integers(H)


def graph_join(*parts: Any) -> Any:
    return graph_substitute(nx.complete_graph(len(parts)), *parts)


def graph_union(*parts: Any) -> Any:
    return graph_substitute(nx.empty_graph(len(parts)), *parts)


def graph_copies(k: int, H: Any) -> Any:
    return graph_union(*[H] * k)


def graph_complement(H: Any) -> Any:
    return nx.complement(H)


def graph_line_graph(H: Any) -> Any:
    return nx.convert_node_labels_to_integers(nx.line_graph(H))


def graph_minus_edge(H: Any) -> Any:
    return nx.restricted_view(H, [], [next(iter(H.edges))]).copy()


def graph_star(a: int) -> Any:
    return nx.star_graph(a - 1) if a else nx.Graph()


def graph_wheel(a: int) -> Any:
    return graph_join(graph_empty(1), graph_cycle(a - 1))


def graph_fan(a: int) -> Any:
    return graph_join(graph_empty(min(a, 1)), graph_path(max(a - 1, 0)))


def graph_multipartite(*sizes: int) -> Any:
    return graph_join(*map(graph_empty, sizes))


def graph_turan(a: int, r: int) -> Any:
    return graph_multipartite(*((a + i) // r for i in range(whole(r - 1) + 1)))


def graph_friendship(k: int) -> Any:
    return graph_join(graph_empty(1), graph_copies(k, graph_complete(2)))


def graph_book(k: int) -> Any:
    return graph_join(graph_complete(2), graph_empty(k))


def graph_kite(a: int, w: int) -> Any:
    return nx.compose(nx.complete_graph(w), nx.path_graph(w + whole(a - w)))


def graph_double_kite(a: int, w: int) -> Any:
    return nx.compose(graph_kite(a, w), nx.complete_graph(range(w + whole(a - 2 * w), a)))


def graph_pineapple(a: int, w: int) -> Any:
    return nx.compose(nx.complete_graph(w), graph_star(w + whole(a - w)))


def graph_tadpole(a: int, c: int) -> Any:
    return nx.compose(graph_cycle(c), nx.path_graph(c + whole(a - c)))


def graph_theta(*lengths: int) -> Any:
    H = nx.Graph()
    for i, length in enumerate(lengths):
        nx.add_path(H, ["u", *((i, j) for j in range(1, length)), "v"])
    return nx.convert_node_labels_to_integers(H)


def graph_spider(*legs: int) -> Any:
    H = nx.empty_graph(1)
    for leg in legs:
        nx.add_path(H, [0, *range(len(H), len(H) + leg)])
    return H


def graph_subdivide(j: int, H: Any) -> Any:
    (u, v), rest = next(iter(H.edges)), graph_minus_edge(H)
    nx.add_path(rest, [u, *range(len(H), len(H) + j), v])
    return rest


def graph_attach(i: int, H: Any, K: Any) -> Any:
    roots = {min(part) for part in nx.connected_components(K)}
    number = {v: len(H) + place for place, v in enumerate(sorted(set(K) - roots))}
    at = range(len(H))[whole(i - 1)]
    return nx.compose(H, nx.Graph((number.get(v, at), number.get(w, at)) for v, w in K.edges))


def graph_G(*blocks: int) -> Any:
    H = nx.Graph()
    for i, length in enumerate(blocks):
        dominates = (len(blocks) - i) % 2 == 1
        part = graph_complete(length) if dominates else graph_empty(length)
        H = graph_join(H, part) if dominates else graph_union(H, part)
    return H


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


def outerplanar(G: Any) -> Any:
    return planar(graph_join(G, graph_empty(1)))


def complete(G: Any) -> Any:
    return 2 * G.size() == len(G) * (len(G) - 1)


def circumference(G: Any) -> Any:
    return max(map(len, nx.simple_cycles(G)), default=0)


def hamiltonian(G: Any) -> Any:
    return any(len(cycle) == len(G) for cycle in nx.simple_cycles(G))


def traceable(G: Any) -> Any:
    return len(G) == 1 or hamiltonian(graph_join(G, graph_empty(1)))


def cuts_of(G: Any) -> Any:
    """Every set of vertices but the whole. Of twins, only their number matters."""
    twins = nx.equivalence_classes(G, lambda u, v: set(G[u]) - {v} == set(G[v]) - {u})
    choices = ([list(own)[:count] for count in range(len(own) + 1)] for own in twins)
    for kept in itertools.product(*choices):
        orders = list(map(len, nx.connected_components(G.subgraph(itertools.chain(*kept)))))
        if orders:
            yield {
                "removed": len(G) - sum(orders),
                "components": len(orders),
                "odd_components": sum(order % 2 for order in orders),
                "isolated": orders.count(1),
                "largest_component": max(orders),
                "smallest_component": min(orders),
            }


def toughness(G: Any) -> Any:
    cuts = (cut for cut in cuts_of(G) if cut["components"] > 1)
    return min((mp.mpf(cut["removed"]) / cut["components"] for cut in cuts), default=mp.inf)


def booksize(G: Any) -> Any:
    return max((len(set(G[u]) & set(G[v])) for u, v in G.edges), default=0)


def cut_vertices(G: Any) -> Any:
    return len(list(nx.articulation_points(G)))


def cut_edges(G: Any) -> Any:
    return len(list(nx.bridges(nx.Graph(G))))


def pendant_vertices(G: Any) -> Any:
    return sum(degree == 1 for _, degree in G.degree)


def perfect_matching(G: Any) -> Any:
    return 2 * matching_number(G) == len(G)


def fractional_matching_number(G: Any) -> Any:
    return mp.mpf(matching_number(nx.tensor_product(G, nx.path_graph(2)))) / 2


def dissociation_number(G: Any) -> Any:
    return max(len(G) - cut["removed"] for cut in cuts_of(G) if cut["largest_component"] <= 2)


def spanning_trees(G: Any) -> Any:
    rest = list(G)[1:]
    if not rest or not connected(G):
        return int(not rest)
    with mp.workdps(80 + 3 * len(G)):
        return int(mp.nint(mp.det(mp.matrix([[matrix_L(G, v, w) for w in rest] for v in rest]))))


def tree_packing(G: Any) -> Any:
    """By the theorem of Tutte and Nash-Williams, over all partitions of the vertices."""

    def least(part_of: dict[Any, int]) -> Any:
        parts = len(set(part_of.values()))
        if len(part_of) < len(G):
            v = list(G)[len(part_of)]
            return min(least({**part_of, v: part}) for part in range(parts + 1))
        crossing = sum(part_of[v] != part_of[w] for v, w in G.edges)
        return crossing // (parts - 1) if parts > 1 else mp.inf

    return least({})


def smaller_part(G: Any) -> Any:
    return min(map(len, nx.bipartite.sets(G)))


def hamilton_connected(G: Any) -> Any:
    return all(
        hamiltonian(nx.Graph([*G.edges, (u, "new"), (v, "new"), *((w, w) for w in G)]))
        for u, v in itertools.combinations(G, 2)
    )


def factor_critical(G: Any, j: int) -> Any:
    kept = itertools.combinations(G, max(len(G) - j, 0))
    return len(G) >= j and all(perfect_matching(G.subgraph(own)) for own in kept)


def extendable(G: Any, j: int) -> Any:
    ends = (set(itertools.chain(*edges)) for edges in itertools.combinations(G.edges, j))
    rests = (G.subgraph(set(G) - own) for own in ends if len(own) == 2 * j)
    return len(G) >= 2 * j + 2 and perfect_matching(G) and all(map(perfect_matching, rests))


def has_factor(G: Any, least: int, most: int | None = None) -> Any:
    """A matching of the greatest weight covers all that must be covered, if any does."""
    H = nx.Graph()
    for u, v in G.edges:
        H.add_edge((u, v, "edge"), (v, u, "edge"), weight=2)
        for end, other in (u, v), (v, u):
            for slot in range(min(least if most is None else most, len(G))):
                H.add_edge((end, other, "edge"), (end, slot), weight=1 + (slot < least))
    covered = sum(H.edges[edge]["weight"] for edge in nx.max_weight_matching(H))
    return covered == 2 * G.size() + least * len(G)


def has_spanning_tree(G: Any, j: int) -> Any:
    choices = itertools.combinations(G.edges, len(G) - 1)
    trees = (T for T in map(nx.Graph, choices) if len(T) == len(G) and nx.is_tree(T))
    return len(G) == 1 or any(max_degree(T) <= j for T in trees)
