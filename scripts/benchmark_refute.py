"""Hunts the statements of data/conjectures.toml, and compares with the targets.

Needs perron on the PATH. The arguments are the seeds; each takes about a quarter of an hour.
"""

import csv
import json
import os
import resource
import statistics
import subprocess
import sys
import time
from pathlib import Path
from typing import Any

import tomllib

os.environ["OPENBLAS_NUM_THREADS"] = "1"

import numpy as np  # noqa: E402

DATA = Path(__file__).parent.parent / "data"


def refute(*arguments: str, threads: int = 2) -> Any:
    command = ["perron", "refute", "--no-store", "--json", "--threads", str(threads), *arguments]
    return json.loads(subprocess.run(command, stdout=subprocess.PIPE, text=True).stdout)[0]


def report(what: str, figure: float, target: str, is_met: bool) -> None:
    print(f"{what:<58}{figure:10.4g}  {target}: {'met' if is_met else 'MISSED'}", flush=True)


def hunt_false(seed: str) -> None:
    with (DATA / "counterexamples.tsv").open() as file:
        rows = csv.DictReader(file, delimiter="\t", quoting=csv.QUOTE_NONE)
        known = {row["id"]: int(row["smallest_known_order"]) for row in rows}
    results = {name: refute("--id", name, "--seed", seed) for name in known}
    orders = {name: (found["counterexample"] or {}).get("n") for name, found in results.items()}
    for name in (name for name in known if orders[name] != known[name]):
        print(f"  {name}: order {orders[name]}, where {known[name]} is known")

    bounds = [name for name in known if name.startswith("laplacian")]
    refuted = [name for name in bounds if orders[name]]
    report(f"seed {seed}: Laplacian bounds refuted", len(refuted), "44", len(refuted) == 44)
    median = statistics.median(results[name]["first_seconds"] or 10 for name in bounds)
    report("  median seconds to the first", median, "under 0.1", median < 0.1)
    small = sum(1 for name in refuted if (orders[name] or 0) <= known[name])
    report("  at most the smallest known order", small, "at least 42", small >= 42)
    missed = [name for name in known if name not in bounds and not orders[name]]
    report("  other statements refuted", 9 - len(missed), "at least 7", len(missed) <= 2)
    for name in missed:
        found = refute("--id", name, "--seed", seed, "--seconds", "300", "--first")
        report(f"  seconds for {name}", found["seconds"], "300", found["verdict"] == "refuted")


def hunt_proved(seed: str) -> None:
    claims = tomllib.loads((DATA / "conjectures.toml").read_text(encoding="utf-8"))["claim"]
    proved = [claim["id"] for claim in claims if claim["status"] == "proved"]
    wrong = sum(refute("--id", name, "--seed", seed)["verdict"] == "refuted" for name in proved)
    report(f"  of {len(proved)} proved statements, refuted", wrong, "0", wrong == 0)


def throughput() -> None:
    def rate(threads: int) -> float:
        flags = ["--space", "edges", "--min-n", "20", "--max-n", "20", "--seconds", "3"]
        found = refute("--holds", "rho^2 <= 2*m - n + 1", *flags, threads=threads)
        return float(found["evaluations"] / found["seconds"])

    def numpy_rate() -> float:
        upper = np.triu(np.random.default_rng(0).random((50_000, 20, 20)) < 0.3, 1)
        matrices = (upper + upper.transpose(0, 2, 1)).astype(float)
        started = time.perf_counter()
        np.linalg.eigvalsh(matrices)
        return len(matrices) / (time.perf_counter() - started)

    rounds = [(numpy_rate(), rate(1), rate(2)) for _ in range(5)]
    gain = statistics.median(one / dense for dense, one, _ in rounds)
    report("edge moves at n = 20, against eigvalsh", gain, "at least 3", gain >= 3)
    gain = statistics.median(two / one for _, one, two in rounds)
    report("  two threads against one", gain, "at least 1.8", gain >= 1.8)


if __name__ == "__main__":
    for each in sys.argv[1:]:
        hunt_false(each)
        hunt_proved(each)
    if sys.argv[1:]:
        megabytes = resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss / 1024
        report("the most memory of any hunt, in MB", megabytes, "under 200", megabytes < 200)
    throughput()
