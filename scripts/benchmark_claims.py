"""Times `check` against numpy, each on one thread. Needs perron and nauty on the PATH."""

import itertools
import os
import statistics
import subprocess
import tempfile
import time
from collections.abc import Callable
from pathlib import Path
from typing import Any

os.environ["OPENBLAS_NUM_THREADS"] = "1"

import networkx as nx  # noqa: E402
import numpy as np  # noqa: E402
from cross_check import nauty, read  # noqa: E402

HOFFMAN = "1 - rho/eigenvalue(n) <= 9"


def seconds(work: Callable[[], object]) -> float:
    started = time.perf_counter()
    work()
    return time.perf_counter() - started


def check(file: Path, *claim: str) -> float:
    command = ["perron", "check", "--threads", "1", "--graphs", str(file), *claim]
    started = time.perf_counter()
    done = subprocess.run(command, stdout=subprocess.PIPE, text=True)
    if done.returncode > 1 or "untested" in done.stdout:
        raise SystemExit(f"{command} decides nothing")
    return time.perf_counter() - started


def compare(what: str, file: Path, claim: list[str], matrices: Any, most: float) -> None:
    ratios = [check(file, *claim) / seconds(lambda: np.linalg.eigvalsh(matrices)) for _ in range(3)]
    ratio = statistics.median(ratios)
    print(f"{what:<50}{ratio:8.2f} x  at most {most}: {'met' if ratio <= most else 'MISSED'}")


def written(file: Path, graphs: list[Any]) -> Path:
    file.write_bytes(b"".join(nx.to_graph6_bytes(graph, header=False) for graph in graphs))
    return file


def symplectic() -> Any:
    """The strongly regular graph of order 63 in which points are joined if not orthogonal."""
    pairs = itertools.combinations(range(1, 64), 2)
    return nx.Graph((a, b) for a, b in pairs if (a & (b >> 3 | b << 3)).bit_count() % 2)


def main(folder: Path) -> None:
    lines = nauty("geng", "-c", "9")
    nine = folder / "nine.g6"
    nine.write_text("\n".join(lines) + "\n")
    matrices = np.array([nx.to_numpy_array(read(line)) for line in lines])
    compare("68 Laplacian bounds, order 9", nine, ["--id", "laplacian-*"], matrices, 5)
    compare("energy <= 2*n - 2", nine, ["--holds", "energy <= 2*n - 2"], matrices, 1)
    compare("Hong's bound", nine, ["--id", "hong-1988"], matrices, 0.33)

    copies = [symplectic()] * 500
    matrices = np.array([nx.to_numpy_array(graph) for graph in copies])
    file = written(folder / "63.g6", copies)
    compare("Hoffman's bound, tight at order 63", file, ["--holds", HOFFMAN], matrices, 20)

    for name, graph, holds in [
        ("Paley 997", nx.paley_graph(997).to_undirected(), "eigenvalue(2) == (sqrt(n) - 1)/2"),
        ("the 10-cube", nx.hypercube_graph(10), "eigenvalue(2) == 8"),
        ("K(300, 300, 400)", nx.complete_multipartite_graph(300, 300, 400), "energy == 2*rho"),
    ]:
        file = written(folder / "large.g6", [graph])
        print(f"{name + ': ' + holds:<50}{check(file, '--holds', holds):8.2f} s")


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        main(Path(scratch))
