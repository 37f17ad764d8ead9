"""Graphs, and the solution of a cell."""

import importlib
from abc import ABC, abstractmethod
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from decimal import Decimal
from typing import Any, SupportsIndex

from perron import _native
from perron._arguments import matrix, text, whole
from perron._errors import Error


def needed(module: str) -> Any:
    """A package that only some methods use."""
    try:
        return importlib.import_module(module)
    except ImportError as error:
        raise Error(f"this needs {error.name or module}, which is not installed") from error


class _Convertible(ABC):
    """What any graph with an order and edges can be turned into."""

    @property
    @abstractmethod
    def n(self) -> int:
        """The number of vertices."""

    @abstractmethod
    def edges(self) -> list[tuple[int, int]]:
        """The edges, with the vertices numbered from 0."""

    def to_networkx(self) -> Any:
        """A `networkx.Graph`."""
        graph = needed("networkx").empty_graph(self.n)
        graph.add_edges_from(self.edges())
        return graph

    def to_sage(self) -> Any:
        """A Sage `Graph`."""
        _start_sage("graphs")
        return needed("sage.graphs.graph").Graph(
            [range(self.n), self.edges()], format="vertices_and_edges"
        )

    def to_numpy(self) -> Any:
        """The adjacency matrix, as an array of integers."""
        numpy = needed("numpy")
        upper = numpy.zeros((self.n, self.n), dtype=int)
        for u, v in self.edges():
            upper[u, v] = 1
        return upper + upper.T


@dataclass(frozen=True)
class SimpleGraph(_Convertible):
    """Any graph, given in graph6.

    >>> graph = SimpleGraph("Ch")
    >>> graph.n, graph.edges()
    (4, [(0, 1), (1, 2), (2, 3)])
    """

    graph6: str

    def __post_init__(self) -> None:
        _native.edges(text("graph6", self.graph6))

    @property
    def n(self) -> int:
        """The number of vertices."""
        return _native.edges(self.graph6)[0]

    @property
    def m(self) -> int:
        """The number of edges."""
        return len(self.edges())

    @property
    def name(self) -> str | None:
        """A short expression that every formula reads as this graph, if there is one."""
        return _native.name(self.graph6)

    def edges(self) -> list[tuple[int, int]]:
        """The edges, with the vertices numbered from 0."""
        return _native.edges(self.graph6)[1]


@dataclass(frozen=True, order=True, init=False, repr=False)
class Graph(_Convertible):
    """The connected threshold graph with the given block lengths, the last block dominating.

    >>> graph = Graph([2, 1, 2, 2, 1])
    >>> graph.n, graph.m, graph.sequence, graph.graph6
    (8, 15, '11011001', 'Gf{?F{')
    """

    blocks: tuple[int, ...]

    def __init__(self, blocks: Iterable[SupportsIndex]) -> None:
        lengths = [whole("a block", length) for length in blocks]
        self.__dict__["blocks"] = tuple(_native.describe(lengths, False)[0])

    def __repr__(self) -> str:
        return f"Graph({self.blocks})"

    def __str__(self) -> str:
        return f"G({','.join(map(str, self.blocks))})"

    def _repr_svg_(self) -> str | None:
        return _native.svg(self.blocks)

    @property
    def n(self) -> int:
        """The number of vertices."""
        return _native.describe(self.blocks, False)[1]

    @property
    def m(self) -> int:
        """The number of edges."""
        return _native.describe(self.blocks, False)[2]

    @property
    def sequence(self) -> str:
        """The creation sequence: 1 for a vertex that is joined to all before it."""
        return _native.describe(self.blocks, True)[3]

    @property
    def graph6(self) -> str:
        """The graph in nauty's format."""
        return _native.graph6(self.blocks)

    @property
    def name(self) -> str | None:
        """A short expression that every formula reads as this graph, if there is one."""
        return _native.name(self.graph6)

    def spectral_radius(self, alpha: Any = None, signless_laplacian: bool = False) -> float:
        """The largest eigenvalue of the adjacency matrix, or of the one chosen."""
        return _native.spectral_radius(
            self.blocks, matrix(alpha, signless_laplacian) or "adjacency"
        )

    def edges(self) -> list[tuple[int, int]]:
        """The edges, with the vertices numbered from 0 in their order of creation."""
        return [(u, v) for v, bit in enumerate(self.sequence) if bit == "1" for u in range(v)]

    def to_numpy(self) -> Any:
        """The adjacency matrix, as an array of integers."""
        numpy = needed("numpy")
        bits = numpy.array([int(bit) for bit in self.sequence])
        upper = numpy.triu(numpy.broadcast_to(bits, (self.n, self.n)), 1)
        return upper + upper.T


def _start_sage(part: str) -> None:
    """Sage's modules must load in one order, which a full Sage or a part of passagemath sets."""
    try:
        importlib.import_module("sage.all")
    except ImportError:
        needed(f"sage.all__sagemath_{part}")


def _trusted(blocks: Sequence[int]) -> Graph:
    graph = object.__new__(Graph)
    graph.__dict__["blocks"] = tuple(blocks)
    return graph


@dataclass(frozen=True)
class Solution:
    """The best graphs of a cell. Only the status "proved" says that no other is as good.

    >>> from perron import solve
    >>> solution = solve(8, 15)
    >>> solution.polynomial
    (-4, 13, 0, -12, -2, 1)
    >>> solution.digits(20)
    Decimal('4.52244614779132936536')
    """

    n: int
    m: int
    rho: float
    status: str
    index_of: str
    maximisers: tuple[Graph, ...]
    #: The best graphs in order, as many as `top` asked for.
    ranking: tuple[Graph, ...] = field(repr=False, compare=False)

    @property
    def polynomial(self) -> tuple[int, ...]:
        """The integer polynomial that has rho as its largest root, from the constant term up."""
        return tuple(map(int, _native.polynomial(self.maximisers[0].blocks, self.index_of)))

    def digits(self, decimals: SupportsIndex) -> Decimal:
        """rho, correctly rounded to so many decimals."""
        blocks = self.maximisers[0].blocks
        return Decimal(_native.digits(blocks, self.index_of, whole("decimals", decimals)))

    def to_sage(self) -> Any:
        """rho as an exact algebraic number, in Sage's field `AA`."""
        _start_sage("flint")
        field = needed("sage.rings.qqbar").AA
        ring = needed("sage.rings.integer_ring").ZZ["x"]
        return max(ring(list(self.polynomial)).roots(field, multiplicities=False))


def solution(
    n: int, m: int, answer: tuple[float, str, str, list[list[int]], list[list[int]]]
) -> Solution:
    rho, status, index_of, best, ranked = answer
    maximisers = tuple(map(_trusted, best))
    ranking = tuple(map(_trusted, ranked)) if len(ranked) > len(best) else maximisers
    return Solution(n, m, rho, status, index_of, maximisers, ranking)
