"""Checks perron against nauty, networkx, numpy and pandas. Needs perron and nauty on the PATH."""

import csv
import io
import json
import shutil
import subprocess
import sys
import tempfile
from collections import defaultdict
from collections.abc import Callable
from pathlib import Path
from typing import Any

import networkx as nx
import numpy as np
import pandas as pd
from networkx.algorithms import threshold

MAX_ORDER = 9
CONNECTED_GRAPHS = 273_193  # with 1 to 9 vertices, OEIS A001349
# The accuracy that is asked of numpy. Nothing in perron's own results depends on it.
NEAR = 1e-9

Cell = tuple[int, int]
Record = dict[str, Any]


def require(condition: object, what: str) -> None:
    if not condition:
        sys.exit(f"FAILED: {what}")


def run(command: list[str], lines: list[str] | None = None) -> list[str]:
    text = "".join(f"{line}\n" for line in lines or [])
    done = subprocess.run(command, input=text, stdout=subprocess.PIPE, text=True, check=True)
    return done.stdout.splitlines()


def nauty(tool: str, *arguments: str, lines: list[str] | None = None) -> list[str]:
    program = shutil.which(f"nauty-{tool}") or tool
    return run([program, "-q", *arguments], lines)


def inspect(lines: list[str], *flags: str) -> list[Record]:
    output = run(["perron", "inspect", "--file", "-", "--json", *flags], lines)
    records: list[Record] = json.loads("".join(output))
    return records


def radius(graph: Any) -> float:
    return float(np.linalg.eigvalsh(nx.to_numpy_array(graph))[-1])


def read(graph6: str) -> Any:
    return nx.from_graph6_bytes(graph6.encode())


def check_all_connected_graphs(database: str) -> None:
    """The maximum of each cell, its maximisers, and what `inspect` says of every graph."""
    lines = [line for n in range(1, MAX_ORDER + 1) for line in nauty("geng", "-c", str(n))]
    require(len(lines) == CONNECTED_GRAPHS, "geng gives every connected graph")
    cells: dict[Cell, list[tuple[float, str, bool]]] = defaultdict(list)
    for line, facts in zip(lines, inspect(lines, "--brief"), strict=True):
        graph = read(line)
        cell, rho = (len(graph), graph.number_of_edges()), radius(graph)
        require((facts["n"], facts["m"]) == cell, f"inspect reads {line}")
        require(abs(facts["rho"] - rho) < NEAR, f"inspect gives the radius of {line}")
        is_threshold = threshold.is_threshold_graph(graph)
        require(facts["threshold"] == is_threshold, f"inspect knows whether {line} is threshold")
        cells[cell].append((rho, line, facts["maximiser"]))

    export = ["perron", "export", "--db", database, "--max-n", str(MAX_ORDER), "--format"]
    rows = [json.loads(line) for line in run([*export, "jsonl"])]
    require({(row["n"], row["m"]) for row in rows} == set(cells), "the table has every cell")
    best = {cell: max(graphs)[0] for cell, graphs in cells.items()}
    for row in rows:
        require(abs(row["rho"] - best[row["n"], row["m"]]) < NEAR, f"numpy's maximum for {row}")
    winners = []
    for cell, graphs in cells.items():
        for rho, line, is_maximiser in graphs:
            require(is_maximiser == (rho > best[cell] - NEAR), f"inspect judges {line}")
            winners += [line] if is_maximiser else []
    ours = nauty("labelg", lines=run([*export, "graph6"]))
    require(sorted(ours) == sorted(nauty("labelg", lines=winners)), "the maximisers are numpy's")
    print(f"{len(lines)} connected graphs in {len(cells)} cells agree with the table")


def check_other_matrix(
    database: str, flags: list[str], diagonal: float, edge: float, *, connected: bool = True
) -> None:
    """The maximisers of diagonal * Deg + edge * A, among all graphs to order 8."""
    cells: dict[Cell, list[tuple[float, str]]] = defaultdict(list)
    kind = ["-c"] if connected else []
    for line in (line for n in range(1, 9) for line in nauty("geng", *kind, str(n))):
        adjacency = nx.to_numpy_array(read(line))
        matrix = diagonal * np.diag(adjacency.sum(axis=0)) + edge * adjacency
        cells[len(matrix), int(adjacency.sum()) // 2].append((np.linalg.eigvalsh(matrix)[-1], line))
    best = {cell: max(graphs)[0] for cell, graphs in cells.items()}

    flags = flags if connected else [*flags, "--disconnected"]
    export = ["perron", "export", "--db", database, *flags, "--format"]
    for row in csv.DictReader(run([*export, "csv"])):
        error = float(row["rho"]) - best[int(row["n"]), int(row["m"])]
        require(abs(error) < NEAR, f"the maximum of {row}")
    winners = [line for cell in cells for rho, line in cells[cell] if rho > best[cell] - NEAR]
    ours = nauty("labelg", lines=run([*export, "graph6"]))
    require(sorted(ours) == sorted(nauty("labelg", lines=winners)), f"the maximisers for {flags}")
    print(f"with {' '.join(flags)}, {len(winners)} maximisers in {len(cells)} cells are numpy's")


def check_other_matrices(folder: str) -> None:
    """Q and A_alpha, from their own tables and from the table of every alpha."""

    def build(name: str, *flags: str) -> str:
        database = f"{folder}/{name}.db"
        run(["perron", "build", "--max-n", "8", *flags, "--db", database, "--quiet"])
        return database

    signless = build("q", "--signless-laplacian", "--method=certify")
    quarter = build("quarter", "--alpha=1/4", "--method=certify")
    every = build("every", "--alpha=0..1")
    for connected in True, False:
        check_other_matrix(signless, ["--signless-laplacian"], 1, 1, connected=connected)
        check_other_matrix(quarter, ["--alpha=1/4"], 0.25, 0.75, connected=connected)
        for alpha in 0, 0.5, 0.9:
            check_other_matrix(every, [f"--alpha={alpha}"], alpha, 1 - alpha, connected=connected)


def check_we_read_their_files(folder: str) -> None:
    """One graph, as networkx, numpy, pandas and showg write it."""
    graph = nx.Graph(nx.krackhardt_kite_graph().edges)
    graph6 = nx.to_graph6_bytes(graph, header=False).decode().strip()
    writers: dict[str, Callable[[str], object]] = {
        "edges": lambda path: nx.write_edgelist(graph, path),
        "edges.gz": lambda path: nx.write_edgelist(graph, path, data=False),
        "adjlist": lambda path: nx.write_adjlist(graph, path),
        "numpy": lambda path: np.savetxt(path, nx.to_numpy_array(graph)),
        "printed": lambda path: Path(path).write_text(repr(nx.to_numpy_array(graph))),
        "matrix.csv": lambda path: nx.to_pandas_adjacency(graph).to_csv(path),
        "edges.csv": lambda path: nx.to_pandas_edgelist(graph).to_csv(path, index=False),
    }
    for name, write in writers.items():
        write(f"{folder}/{name}")
    showg = shutil.which("nauty-showg") or "showg"
    flags = ["-l0", "-a", "-A", "-e", "-d", "-q", "-qa", "-qA", "-qe", "-eo1"]
    for flag in flags:
        Path(folder, f"showg{flag}").write_text("\n".join(run([showg, flag], [graph6])))

    for name in [*writers, *(f"showg{flag}" for flag in flags)]:
        # Rows of bare integers have several readings, so perron must be told which.
        notation = ["--notation", "adjacency-lists"] if name == "adjlist" else []
        command = ["perron", "inspect", "--json", "--file", f"{folder}/{name}", *notation]
        (facts,) = json.loads("".join(run(command)))
        require(nx.is_isomorphic(read(facts["notations"]["graph6"]), graph), f"perron reads {name}")
    print(f"perron reads {len(writers) + len(flags)} kinds of file")


def check_they_read_ours(database: str) -> None:
    """graph6 on both sides of order 62, CSV, and the networkx snippet."""
    export = ["perron", "export", "--db", database, "--min-n", "62", "--max-m", "400", "--format"]
    rows, lines = [json.loads(line) for line in run([*export, "jsonl"])], run([*export, "graph6"])
    require(nauty("copyg", "-g", lines=nauty("copyg", "-s", lines=lines)) == lines, "nauty reads")
    for row, line in zip(rows, lines, strict=True):
        graph = read(line)
        require((len(graph), graph.number_of_edges()) == (row["n"], row["m"]), f"size of {row}")
        require(abs(radius(graph) - row["rho"]) < NEAR, f"radius of {row}")

    frame = pd.read_csv(io.StringIO("\n".join(run([*export, "csv"]))))
    require(list(frame["rho"]) == [row["rho"] for row in rows], "pandas gets the same floats")
    require(list(frame["sequence"]) == [f"{{{row['sequence']}}}" for row in rows], "text stays")

    row = rows[-1]
    snippet = run(["perron", "solve", str(row["n"]), str(row["m"]), "--format", "networkx"])
    size = run([sys.executable, "-"], [*snippet, "print(len(G), G.number_of_edges())"])
    require(size == [f"{row['n']} {row['m']}"], "the snippet runs")
    print(f"nauty, networkx and pandas read {len(rows)} exported graphs")


def check_we_read_theirs() -> None:
    """graph6 and sparse6 from both tools, and the creation sequences of networkx."""
    orders = [2, 3, 4, 8, 16, 32, 62, 63, 64, 100]
    graphs = [nx.gnm_random_graph(n, m, seed=n + m) for n in orders for m in (0, 1, n, 3 * n)]
    graph6 = [nx.to_graph6_bytes(graph, header=False).decode().strip() for graph in graphs]
    sparse6 = [nx.to_sparse6_bytes(graph).decode().strip() for graph in graphs]
    for lines in (graph6, sparse6, nauty("copyg", "-s", "-h", lines=graph6)):
        for graph, facts in zip(graphs, inspect(lines), strict=True):
            written = facts["notations"]
            for back in read(written["graph6"]), nx.from_sparse6_bytes(written["sparse6"].encode()):
                require(nx.is_isomorphic(graph, back), f"a round trip gives {written['graph6']}")

    sequences = [threshold.random_threshold_sequence(12, 0.5, seed=seed) for seed in range(50)]
    compact = [str(threshold.make_compact(sequence)) for sequence in sequences]
    for lines, notation in (list(map(str, sequences)), "networkx"), (compact, "compact"):
        for sequence, facts in zip(sequences, inspect(lines, "--notation", notation), strict=True):
            graph = read(facts["notations"]["graph6"])
            require(nx.is_isomorphic(graph, threshold.threshold_graph(sequence)), f"{sequence}")
    print(f"perron reads {len(graphs)} graphs in nauty's formats and {len(sequences)} sequences")


def main() -> None:
    with tempfile.TemporaryDirectory() as folder:
        database = f"{folder}/perron.db"
        run(["perron", "build", "--max-n", "64", "--db", database, "--quiet"])
        check_we_read_theirs()
        check_we_read_their_files(folder)
        check_other_matrices(folder)
        check_they_read_ours(database)
        check_all_connected_graphs(database)


if __name__ == "__main__":
    main()
