"""Graphs of networkx, Sage and numpy, as the library takes them.

They are recognised by their methods, so that none of those packages is imported here.
"""

import os
from collections.abc import Hashable, Iterable, Iterator
from typing import Any, NamedTuple

from perron._arguments import optional_text, path
from perron._errors import ArgumentError
from perron._graph import Graph, SimpleGraph

Edge = tuple[Hashable, Hashable, Any]
#: A text, or an order with the edges among the vertices from 0 on.
Item = str | tuple[int, list[tuple[int, int]]]

_DIRECTIONS = "drop_directions=True takes each arc for an edge"


class Reading(NamedTuple):
    """How graphs are to be read."""

    notation: str | None = None
    drop_weights: bool = False
    drop_loops: bool = False
    drop_directions: bool = False

    def checked(self) -> tuple[str | None, bool, bool, bool]:
        notation = optional_text("notation", self.notation)
        return notation, bool(self.drop_weights), bool(self.drop_loops), bool(self.drop_directions)


def source(
    graphs: Any, reading: Reading
) -> tuple[str | Iterator[Item], str | None, bool, bool, bool]:
    """A file, one graph, or an iterable of graphs."""
    if isinstance(graphs, str | os.PathLike):
        return path("graphs", graphs), *reading.checked()
    if (
        isinstance(graphs, Graph | SimpleGraph)
        or hasattr(graphs, "is_directed")
        or _is_matrix(graphs)
    ):
        graphs = [graphs]
    if not isinstance(graphs, Iterable):
        raise ArgumentError(f"graphs must be a path or an iterable of graphs, not {graphs!r}")
    return (written(graph, reading)[0] for graph in graphs), *reading.checked()


def written(graph: Any, reading: Reading) -> tuple[Item, list[Hashable] | None]:
    """A graph for the library, and the labels of its vertices if it has any."""
    if isinstance(graph, bytes):
        return graph.decode(errors="replace"), None
    if isinstance(graph, str):
        return graph, None
    if isinstance(graph, Graph):
        return str(graph), None
    if isinstance(graph, SimpleGraph):
        return graph.graph6, None
    if hasattr(graph, "is_directed"):
        vertices, edges = _parts(graph, reading)
        return _numbered(vertices, edges, reading), vertices
    if _is_matrix(graph) or isinstance(graph, list | tuple):
        return _matrix(graph, reading), None
    raise ArgumentError(f"cannot read a {type(graph).__name__} as a graph")


def _is_matrix(value: Any) -> bool:
    return getattr(value, "ndim", None) == 2 or hasattr(value, "nrows")


def _parts(graph: Any, reading: Reading) -> tuple[list[Hashable], Iterable[Edge]]:
    if graph.is_directed() and not reading.drop_directions:
        raise ArgumentError(f"a directed graph was given; {_DIRECTIONS}")
    is_networkx = hasattr(graph, "is_multigraph")
    if not is_networkx and not hasattr(graph, "edge_iterator"):
        raise ArgumentError(f"cannot read a {type(graph).__name__} as a graph")
    if graph.is_multigraph() if is_networkx else graph.has_multiple_edges():
        raise ArgumentError("a multigraph was given; perron takes simple graphs")
    if is_networkx:
        return list(graph), graph.edges(data="weight", default=1)
    # Sage's edge labels are weights only in a weighted graph.
    edges = graph.edge_iterator()
    is_weighted = graph.weighted()
    return list(graph), ((u, v, w if is_weighted and w is not None else 1) for u, v, w in edges)


def _numbered(vertices: list[Hashable], edges: Iterable[Edge], reading: Reading) -> Item:
    if not vertices:
        raise ArgumentError("the graph has no vertex")
    numbers = {vertex: number for number, vertex in enumerate(vertices)}
    pairs = []
    for u, v, weight in edges:
        if weight == 0:
            continue
        if numbers[u] == numbers[v]:
            if reading.drop_loops:
                continue
            raise ArgumentError(f"the graph has a loop at {u!r}; drop_loops=True leaves it out")
        if weight != 1 and not reading.drop_weights:
            raise ArgumentError(
                f"the edge {u!r}, {v!r} has weight {weight}; only 1 is taken without drop_weights"
            )
        pairs.append((numbers[u], numbers[v]))
    return len(vertices), pairs


def _matrix(matrix: Any, reading: Reading) -> Item:
    for method in "toarray", "to_numpy", "tolist":
        matrix = getattr(matrix, method)() if hasattr(matrix, method) else matrix
    if any(isinstance(row, str) or not isinstance(row, Iterable) for row in matrix):
        raise ArgumentError("a list is read as the rows of an adjacency matrix, and this is none")
    rows = [list(row) for row in matrix]
    if any(len(row) != len(rows) for row in rows):
        raise ArgumentError("an adjacency matrix must be square")
    pairs = [(u, v) for u in range(len(rows)) for v in range(len(rows))]
    if not reading.drop_directions and any(rows[u][v] != rows[v][u] for u, v in pairs):
        raise ArgumentError(f"the matrix is not symmetric, so its graph is directed; {_DIRECTIONS}")
    edges = ((u, v, rows[u][v]) for u, v in pairs)
    return _numbered(list(range(len(rows))), edges, reading)
