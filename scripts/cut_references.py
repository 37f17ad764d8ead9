"""The words on cuts and factors, straight from their definitions, for small graphs."""

import functools
import itertools
import math
from collections.abc import Callable, Iterable, Iterator
from typing import Any

import networkx as nx
import numpy as np


def subsets(items: Iterable[Any]) -> Iterator[tuple[Any, ...]]:
    """Those that are not empty."""
    pool = list(items)
    return (own for size in range(len(pool)) for own in itertools.combinations(pool, size + 1))


@functools.cache
def cuts(g: Any) -> set[tuple[int, tuple[int, ...]]]:
    """The size of each cut, with the orders of the components that it leaves, ascending."""

    def orders(left: set[int]) -> Iterator[int]:
        while left:
            component = [left.pop()]
            for v in component:
                component.extend(left.intersection(g[v]))
                left.difference_update(g[v])
            yield len(component)

    return {(len(g) - len(kept), tuple(sorted(orders(set(kept))))) for kept in subsets(g)}


def can_match(g: Any, vertices: Iterable[int]) -> bool:
    left = list(vertices)
    partners = (w for w in left[1:] if g.has_edge(left[0], w))
    return not left or any(can_match(g, set(left[1:]) - {w}) for w in partners)


def binding_number(g: Any) -> float:
    pairs = ((own, set().union(*(g[v] for v in own))) for own in subsets(g))
    return min(len(around) / len(own) for own, around in pairs if len(around) < len(g))


def isolated_toughness(g: Any) -> float:
    ratios = (s / parts.count(1) for s, parts in cuts(g) if parts.count(1) > 1)
    return min(ratios, default=math.inf)


def is_factor_critical(g: Any, j: int) -> bool:
    return len(g) >= j and all(can_match(g, set(g) - set(s)) for s in itertools.combinations(g, j))


def is_extendable(g: Any, j: int) -> bool:
    ends = (set(itertools.chain(*edges)) for edges in itertools.combinations(g.edges, j))
    rests = (set(g) - own for own in ends if len(own) == 2 * j)
    return len(g) > 2 * j + 1 and can_match(g, g) and all(can_match(g, rest) for rest in rests)


def has_factor(g: Any, least: int, most: int) -> bool:
    degrees = {(0,) * len(g)}
    for edge in g.edges:
        raised = (tuple(d + (v in edge) for v, d in enumerate(own)) for own in degrees)
        degrees |= {own for own in raised if max(own) <= most}
    return any(min(own) >= least for own in degrees)


def has_spanning_tree(g: Any, most: int) -> bool:
    trees = {(0, *[-1] * (len(g) - 1))}
    for _ in range(len(g) - 1):
        trees = {
            tuple(d + (u == v) + 2 * (u == w) for u, d in enumerate(tree))
            for tree in trees
            for v, w in g.to_directed(as_view=True).edges
            if 0 <= tree[v] < most and tree[w] < 0
        }
    return bool(trees)


def partitions(items: list[int]) -> Iterator[list[list[int]]]:
    if not items:
        yield []
        return
    for rest in partitions(items[1:]):
        yield [[items[0]], *rest]
        for place, part in enumerate(rest):
            yield [*rest[:place], [items[0], *part], *rest[place + 1 :]]


def tree_packing(g: Any) -> int:
    """By the theorem of Tutte and Nash-Williams."""

    def crossing(parts: list[list[int]]) -> int:
        return sum(all(v not in part or w not in part for part in parts) for v, w in g.edges)

    return min(crossing(own) // (len(own) - 1) for own in partitions(list(g)) if len(own) > 1)


def is_hamilton_connected(g: Any) -> bool:
    paths = [[v] for v in g]
    for _ in range(len(g) - 1):
        paths = [[*path, w] for path in paths for w in g[path[-1]] if w not in path]
    return len({(path[0], path[-1]) for path in paths}) == len(g) * (len(g) - 1)


def fractional_matching_number(g: Any) -> float:
    """By duality: the least cover of the edges by weights 0, 1/2 and 1 on the vertices."""
    weights = np.array(list(itertools.product(range(3), repeat=len(g))))
    covers = np.all([weights[:, v] + weights[:, w] >= 2 for v, w in g.edges], axis=0)
    return float(weights[covers].sum(axis=1).min() / 2)


CUT_NUMBERS: dict[str, Callable[[Any], Any]] = {
    "isolated_toughness": isolated_toughness,
    "0 + scattering_number": lambda g: max(
        (len(parts) - s for s, parts in cuts(g) if len(parts) > 1), default=None
    ),
    "integrity": lambda g: min(s + parts[-1] for s, parts in cuts(g)),
    "tenacity": lambda g: min(
        ((s + parts[-1]) / len(parts) for s, parts in cuts(g) if len(parts) > 1), default=len(g)
    ),
    "binding_number": binding_number,
    "fractional_matching_number": fractional_matching_number,
    "dissociation_number": lambda g: max(sum(parts) for _, parts in cuts(g) if parts[-1] <= 2),
    "spanning_trees": lambda g: round(nx.number_of_spanning_trees(g)),
    "tree_packing": tree_packing,
    "smaller_part": lambda g: min(map(len, nx.bipartite.sets(g))) if nx.is_bipartite(g) else None,
    "max_cuts(odd_components*smallest_component - removed, components > isolated)": lambda g: max(
        sum(part % 2 for part in parts) * parts[0] - s for s, parts in cuts(g) if parts[-1] > 1
    ),
    "min_cuts(2*removed + largest_component)": lambda g: min(
        2 * s + parts[-1] for s, parts in cuts(g)
    ),
}

CUT_CLASSES: dict[str, Callable[[Any], bool]] = {
    "perfect_matching": lambda g: can_match(g, g),
    "some_cut(isolated > 2*removed)": lambda g: any(own.count(1) > 2 * s for s, own in cuts(g)),
    "scattering_number <= 0": lambda g: all(len(own) <= max(s, 1) for s, own in cuts(g)),
    "factor_critical(1)": lambda g: is_factor_critical(g, 1),
    "factor_critical(3)": lambda g: is_factor_critical(g, 3),
    "extendable(1)": lambda g: is_extendable(g, 1),
    "extendable(2)": lambda g: is_extendable(g, 2),
    "hamilton_connected": is_hamilton_connected,
    "unicyclic": lambda g: g.size() == len(g),
    "has_factor(2)": lambda g: has_factor(g, 2, 2),
    "has_factor(1, 2)": lambda g: has_factor(g, 1, 2),
    "has_factor(2, 3)": lambda g: has_factor(g, 2, 3),
    "has_spanning_tree(2)": lambda g: has_spanning_tree(g, 2),
    "has_spanning_tree(3)": lambda g: has_spanning_tree(g, 3),
}
