"""Reads what real tools write. Needs perron and nauty on the PATH.

Seeded random graphs, with several kinds of vertex names and with or without attributes, go through
each writer. Every file must be read as an isomorphic graph, or be refused with one error. Those
that the manual promises must be read.
"""

import json
import random
import shutil
import subprocess
import tempfile
from collections import Counter
from collections.abc import Callable, Hashable, Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import networkx as nx
import numpy as np
import scipy.io
from cross_check import require

NAMES: dict[str, Callable[[int], Hashable]] = {
    "from 0": lambda v: v,
    "from 1": lambda v: v + 1,
    "scattered": lambda v: 7 * v + 100,
    "named": lambda v: f"v{v}x",
    "two words": lambda v: f"Old Mill{v}",
    "tuples": lambda v: (v // 3, v % 3),
}
ALL = frozenset(NAMES)
NO_SPACES = ALL - {"two words"}
WORDS = NO_SPACES - {"tuples"}
NONE: frozenset[str] = frozenset()


@dataclass(frozen=True)
class Writer:
    """`promised` has the kinds of names with which its files must be read."""

    file: str
    write: Callable[[Any, Path], object]
    promised: frozenset[str] = ALL
    flags: tuple[str, ...] = ()


def printed(value: Callable[[Any], object]) -> Callable[[Any, Path], object]:
    return lambda graph, path: path.write_text(f"{value(graph)}\n")


def framed(index: bool) -> Callable[[Any, Path], object]:
    """A printed table whose header has no known names."""
    return printed(lambda g: nx.to_pandas_edgelist(g, "left", "right").to_string(index=index))


def numbered(graph: Any) -> Any:
    return nx.convert_node_labels_to_integers(graph)


def as_texts(graph: Any) -> Any:
    return nx.relabel_nodes(graph, str)


def nauty(program: str, *flags: str) -> Callable[[Any, Path], object]:
    command = [shutil.which(f"nauty-{program}") or program, *flags]

    def write(graph: Any, path: Path) -> None:
        graph6 = nx.to_graph6_bytes(numbered(graph), header=False)
        done = subprocess.run(command, input=graph6, capture_output=True, check=True)
        path.write_bytes(done.stdout)

    return write


def matrix(graph: Any) -> Any:
    return nx.to_numpy_array(graph, dtype=int)


def writers() -> Iterator[Writer]:
    yield Writer("a.g6", lambda g, p: nx.write_graph6(numbered(g), p))
    yield Writer("graph6", lambda g, p: nx.write_graph6(numbered(g), p, header=False))
    yield Writer("a.s6", lambda g, p: nx.write_sparse6(numbered(g), p))
    yield Writer("sparse6", lambda g, p: nx.write_sparse6(numbered(g), p, header=False))
    yield Writer("bytes.txt", printed(lambda g: nx.to_graph6_bytes(numbered(g), header=False)))

    yield Writer("data.txt", nx.write_edgelist, NO_SPACES)
    yield Writer("a.edgelist", lambda g, p: nx.write_edgelist(g, p, data=False), NO_SPACES)
    yield Writer("bare.txt", lambda g, p: nx.write_edgelist(g, p, data=False), NONE)
    yield Writer("weighted.edgelist", nx.write_weighted_edgelist, NO_SPACES)
    yield Writer("commas.txt", lambda g, p: nx.write_edgelist(g, p, delimiter=","), WORDS)
    yield Writer("tabs.txt", lambda g, p: nx.write_edgelist(g, p, delimiter="\t"))
    yield Writer("a.adjlist", nx.write_adjlist, NO_SPACES)
    yield Writer("lists.txt", nx.write_adjlist, NONE)
    yield Writer("multiline.txt", nx.write_multiline_adjlist, NONE)
    yield Writer("edges.txt", printed(lambda g: list(g.edges)), flags=("--notation", "edges"))
    yield Writer("edge-data.txt", printed(lambda g: list(g.edges(data=True))))
    yield Writer("dict.txt", printed(nx.to_dict_of_lists), WORDS - {"named"})
    yield Writer("dicts.txt", printed(nx.to_dict_of_dicts), WORDS - {"named"})
    yield Writer("a.graphml", lambda g, p: nx.write_graphml(as_texts(g), p))
    yield Writer("graphml.xml", lambda g, p: nx.write_graphml_xml(as_texts(g), p))
    yield Writer("a.gml", lambda g, p: nx.write_gml(as_texts(g), p))
    yield Writer("gml.txt", lambda g, p: nx.write_gml(as_texts(g), p))
    yield Writer("a.gexf", lambda g, p: nx.write_gexf(as_texts(g), p), NONE)
    yield Writer("a.net", lambda g, p: nx.write_pajek(nx.Graph(as_texts(g).edges), p), NONE)
    yield Writer("a.json", printed(lambda g: json.dumps(nx.node_link_data(g))), NONE)
    yield Writer("a.dot", lambda g, p: nx.nx_pydot.write_dot(as_texts(g), p))
    yield Writer("dot.txt", lambda g, p: nx.nx_pydot.write_dot(as_texts(g), p))

    yield Writer("edges.csv", lambda g, p: nx.to_pandas_edgelist(g).to_csv(p, index=False))
    yield Writer("indexed.csv", lambda g, p: nx.to_pandas_edgelist(g).to_csv(p))
    yield Writer("edges.tsv", lambda g, p: nx.to_pandas_edgelist(g).to_csv(p, sep="\t"))
    yield Writer("quoted.csv", lambda g, p: nx.to_pandas_edgelist(g).to_csv(p, quoting=1))
    yield Writer("frame.txt", printed(lambda g: nx.to_pandas_edgelist(g).to_string()), NONE)
    for index in False, True:
        yield Writer(f"frame-{index}.txt", framed(index), NONE)
    yield Writer("matrix.csv", lambda g, p: nx.to_pandas_adjacency(as_texts(g)).to_csv(p))
    yield Writer("semi.csv", lambda g, p: nx.to_pandas_adjacency(as_texts(g)).to_csv(p, sep=";"))

    yield Writer("floats.txt", lambda g, p: np.savetxt(p, matrix(g)))
    yield Writer("ints.csv", lambda g, p: np.savetxt(p, matrix(g), fmt="%d", delimiter=","))
    yield Writer("str.txt", printed(matrix))
    yield Writer("repr.txt", printed(lambda g: repr(nx.to_numpy_array(g))))
    yield Writer("pairs.edgelist", lambda g, p: np.savetxt(p, np.array(numbered(g).edges)))
    yield Writer("dense.mtx", lambda g, p: scipy.io.mmwrite(p, matrix(g)))
    yield Writer("sparse.mtx", lambda g, p: scipy.io.mmwrite(p, nx.to_scipy_sparse_array(g)))

    for flag in "", "-a", "-A", "-e", "-t -a", "-q -e", "-l20":
        yield Writer(f"showg{flag}.txt", nauty("showg", *flag.split()))
    yield Writer("copyg.txt", nauty("copyg", "-sh"))
    for flag in "-b", "-c", "-d", "-G", "-H", "-M", "-s", "-W", "-y":
        yield Writer(f"listg{flag}.txt", nauty("listg", flag), ALL if flag in "-c-y" else NONE)


def random_graph(chance: random.Random, kind: str, has_attributes: bool) -> Any:
    """A connected graph, since a list of edges cannot hold an isolated vertex."""
    order = chance.randint(5, 14)
    graph = nx.gnp_random_graph(order, chance.uniform(0.1, 0.5), seed=chance)
    graph.add_edges_from((v, chance.randrange(v)) for v in range(1, order))
    if has_attributes:
        nx.set_node_attributes(graph, "#ff0000", "color")
        nx.set_edge_attributes(graph, 1.0, "weight")
        nx.set_edge_attributes(graph, "a road, long", "kind")
        nx.set_edge_attributes(graph, 2020, "year")
    return nx.relabel_nodes(graph, NAMES[kind])


def is_read(graph: Any, writer: Writer, kind: str, folder: Path) -> bool:
    path = folder / writer.file
    writer.write(graph, path)
    command = ["perron", "inspect", "--json", "--file", str(path), *writer.flags]
    done = subprocess.run(command, capture_output=True, text=True)
    case = f"{writer.file} with names {kind}:\n{path.read_text()[:300]}\n{done.stderr[:500]}"
    found = json.loads(done.stdout or "[]")
    if done.returncode != 0:
        require(done.returncode == 2 and not found, f"no graph is given for {case}")
        require(done.stderr.count(", line ") <= 1, f"one error is given for {case}")
        require(kind not in writer.promised, f"it reads {case}")
        return False

    graphs = [nx.from_graph6_bytes(facts["notations"]["graph6"].encode()) for facts in found]
    require(len(graphs) == 1 and nx.is_isomorphic(graphs[0], graph), f"it rightly reads {case}")
    return True


def main() -> None:
    chance = random.Random(1986)
    counts: Counter[bool] = Counter()
    with tempfile.TemporaryDirectory() as folder:
        for writer in writers():
            for kind in NAMES:
                for has_attributes in False, True, False, True:
                    graph = random_graph(chance, kind, has_attributes)
                    counts[is_read(graph, writer, kind, Path(folder))] += 1
    print(f"{counts[True]} files were read rightly, and {counts[False]} refused with one error")


if __name__ == "__main__":
    main()
