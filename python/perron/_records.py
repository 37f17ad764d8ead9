"""Results that have the keys of the command's JSON as their attributes."""

import html
import json
from collections.abc import Iterator, Mapping
from typing import Any, ClassVar, TypeVar

from perron._graph import Graph, SimpleGraph


class Record(Mapping[str, Any]):
    """A read-only result. `record.key` and `record["key"]` are the same."""

    #: The keys that `repr` and a table show; by default all.
    _shown: ClassVar[tuple[str, ...]] = ()
    _values: dict[str, Any]
    _text: str

    def __init__(self, values: Mapping[str, Any], text: str = "") -> None:
        self.__dict__.update(_values=dict(values), _text=text)

    def __getattr__(self, key: str) -> Any:
        if key.startswith("_") or key not in self._values:
            raise AttributeError(f"{type(self).__name__} has no {key!r}")
        return self[key]

    def __setattr__(self, key: str, value: Any) -> None:
        raise AttributeError(f"a {type(self).__name__} cannot be changed")

    def __getitem__(self, key: str) -> Any:
        return _wrapped(self._values[key])

    def __iter__(self) -> Iterator[str]:
        return iter(self._values)

    def __len__(self) -> int:
        return len(self._values)

    def __dir__(self) -> list[str]:
        return [*super().__dir__(), *self]

    def __hash__(self) -> int:
        return hash(
            frozenset(
                item for item in self._values.items() if isinstance(item[1], str | int | float)
            )
        )

    def __repr__(self) -> str:
        keys = [key for key in self._shown if key in self] or self
        return f"{type(self).__name__}({', '.join(f'{key}={self[key]!r}' for key in keys)})"

    def __str__(self) -> str:
        return str(self._text).rstrip() or repr(self)


class GraphRecord(Record):
    """A result that is about one graph, such as a counterexample."""

    @property
    def graph(self) -> Graph | SimpleGraph:
        """The graph: a `Graph` if it is a connected threshold graph."""
        return Graph(self["blocks"]) if self.get("blocks") else SimpleGraph(self["graph6"])


def _wrapped(value: Any) -> Any:
    if isinstance(value, dict):
        return GraphRecord(value) if value.get("blocks") or value.get("graph6") else Record(value)
    return [_wrapped(item) for item in value] if isinstance(value, list) else value


class Finding(Record):
    """The verdict on one claim, which is about the graphs that `over` names."""

    _shown = ("id", "verdict", "over", "all_connected", "violations", "statement")
    id: str
    verdict: str
    over: str
    all_connected: bool
    violations: int
    statement: str
    read_as: str
    counterexamples: list[GraphRecord]


class Refutation(Record):
    """What a hunt found about one claim. Its verdict is "refuted" or "not-refuted"."""

    _shown = ("id", "verdict", "exhausted_up_to", "is_least", "evaluations")
    id: str
    verdict: str
    read_as: str
    exhausted_up_to: int
    is_least: bool
    evaluations: int
    counterexample: GraphRecord | None
    nearest_miss: GraphRecord | None


class Phases(Record):
    """The maximisers for a range of alpha, or among graphs that need not be connected.

    A range has `phases` and `breakpoints`. One matrix has `rho` and `maximisers`.
    """

    n: int
    m: int
    status: str
    index_of: str
    disconnected: bool

    def __repr__(self) -> str:
        return str(self)


class Optimum(Record):
    """The best graphs of one order, in the class that `among` names."""

    _shown = ("n", "value", "status", "among", "count")
    n: int
    value: float
    status: str
    among: str
    count: int
    graphs: list[GraphRecord]


class Extremum(Record):
    """A row of an extremal table. Only the status "proved" says that no other graph is as good."""

    _shown = ("problem", "n", "m", "value", "status", "method", "count")
    problem: str
    n: int
    m: int
    value: float
    status: str
    method: str
    count: int
    graphs: list[GraphRecord]


class BlankRows(Record):
    """The orders or sizes of a problem that have no row with a graph."""

    _shown = ("problem", "by", "empty", "without_value", "unsettled")
    problem: str
    by: str
    empty: list[int]
    without_value: list[int]
    unsettled: list[int]


class Comparison(Record):
    """A built-in problem of an extremal table, against its published statement."""

    _shown = ("id", "verdict", "closes_the_gap")
    id: str
    problem: str
    verdict: str
    closes_the_gap: bool
    counterexample: GraphRecord | None


class Families(Record):
    """The families of an extremal table, with their exceptions."""

    def __repr__(self) -> str:
        return str(self)


class Facts(Record):
    """What `inspect` found about a graph."""

    _shown = ("n", "m", "rho", "index_of", "connected", "threshold", "maximiser")
    n: int
    m: int
    rho: float | None
    rho_between: list[float]
    connected: bool
    threshold: bool
    maximiser: bool | None


class Verification(Record):
    """What the checker re-checked, and the statement that follows. It is true if all passed."""

    _shown = ("verified", "statement")
    verified: bool
    statement: list[str]

    def __bool__(self) -> bool:
        return self.verified


class Mined(Record):
    """The families and conjectures of a table."""

    families: list[Record]
    conjectures: list[Record]
    uncovered: int

    def __repr__(self) -> str:
        return str(self)


R = TypeVar("R", bound=Record)


class Results(tuple[R, ...]):
    """Records of one kind. A notebook shows them as a table."""

    def __str__(self) -> str:
        return "\n".join(map(str, self))

    def _repr_html_(self) -> str:
        keys = self[0]._shown if self else ()
        rows = [[f"<th>{key}</th>" for key in keys]]
        rows += [[f"<td>{html.escape(str(record[key]))}</td>" for key in keys] for record in self]
        return f"<table>{''.join('<tr>' + ''.join(row) + '</tr>' for row in rows)}</table>"


def loaded(kind: type[R], record: tuple[str, str]) -> R:
    return kind(json.loads(record[0]), record[1])
