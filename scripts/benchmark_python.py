"""The speed targets that are measured against numpy and pandas. Needs perron and nauty."""

import os
import shutil
import sqlite3
import subprocess
import tempfile
import timeit
from collections.abc import Callable
from pathlib import Path

# numpy reads these as it loads.
os.environ.update(OMP_NUM_THREADS="1", OPENBLAS_NUM_THREADS="1")

import networkx as nx  # noqa: E402
import numpy as np  # noqa: E402
import pandas as pd  # noqa: E402
import perron  # noqa: E402


def compare(
    name: str,
    target: float,
    ours: Callable[[], object],
    theirs: Callable[[], object],
    calls: int = 1,
) -> None:
    """The best of three rounds, in each of which both sides run."""
    rounds = [
        [timeit.timeit(side, number=calls) / calls for side in (ours, theirs)] for _ in range(3)
    ]
    our_time, their_time = map(min, zip(*rounds, strict=True))
    gain = f"{their_time / our_time:.2f} times as fast (target {target})"
    print(f"{name}: {our_time:.3g} s against {their_time:.3g} s, {gain}")


def main() -> None:
    matrix = perron.solve(50, 500).maximisers[0].to_numpy().astype(float)
    compare(
        "solve(50, 500)", 5, lambda: perron.solve(50, 500), lambda: np.linalg.eigvalsh(matrix), 2000
    )

    with tempfile.TemporaryDirectory() as folder:
        table = perron.build(f"{folder}/t.db", max_n=200)
        connection = sqlite3.connect(table.path)
        compare(
            "to_pandas",
            1,
            table.to_pandas,
            lambda: pd.read_sql("SELECT * FROM maximisers", connection),
        )
        connection.close()

        graphs = Path(folder, "9.g6")
        subprocess.run([shutil.which("nauty-geng") or "geng", "-qc", "9", graphs], check=True)
        matrices = np.array(
            [nx.to_numpy_array(nx.from_graph6_bytes(line)) for line in graphs.read_bytes().split()]
        )
        check = ["perron", "check", "--threads", "1", "--id", "hong-1988", "--graphs", str(graphs)]
        compare(
            "Hong's bound at order 9",
            3,
            lambda: subprocess.run(check, check=True, capture_output=True),
            lambda: np.linalg.eigvalsh(matrices),
        )


if __name__ == "__main__":
    main()
