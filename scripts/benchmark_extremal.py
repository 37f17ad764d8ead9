"""The targets of `extremal`, of the generator and of graphs as values. Needs nauty.

Give the names of the groups to run: proofs, cuts, joins, generator, threads, parts, merge,
candidates, values.
"""

import json
import resource
import shutil
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import numpy as np
import tomllib

#: Each built-in problem with the order that its table must be proved to, in the default time.
REACH = {
    "turan-3": 64,
    "no-c5": 64,
    "no-c7": 64,
    "no-bowtie": 64,
    "turan-4": 48,
    "no-book-3": 48,
    "no-wheel-5": 32,
    "no-friendship-3": 24,
    "no-c6": 26,
    "no-c4": 21,
    "outerplanar": 19,
    "planar": 16,
    "q-no-c4": 64,
    "q-no-c5": 64,
    "q-no-c6": 50,
    "q-no-c7": 48,
    "q-turan-3": 48,
}
#: Classes for the largest index, with the letter of their rows and the last that must be proved.
TYPED = [
    *((f"not contains({graph})", "m", 150) for graph in ("C4", "C5", "C7")),
    *(
        (f"not contains({graph})", "m", 100)
        for graph in ("theta(2,2,3)", "fan(6)", "C6", "friendship(3)", "K4")
    ),
    ("outerplanar", "m", 100),
    ("not contains(K(2,3))", "m", 80),
    ("not contains(wheel(5))", "m", 60),
    ("not contains(book(2))", "m", 60),
    ("planar", "m", 50),
    ("triangle_free and not bipartite", "m", 40),
    ("not contains(P7)", "n", 64),
    ("not contains(P8)", "n", 64),
]
#: The flags of geng, and the same class as a condition.
CLASSES = {
    "-f 13": "not contains(C4)",
    "-t 12": "triangle_free",
    "-b 13": "bipartite",
    "-d3 -D3 16": "regular and max_degree == 3",
}


def timed(*command: str) -> tuple[str, float, float]:
    """The output, the time by the clock, and the processor time."""
    before, start = resource.getrusage(resource.RUSAGE_CHILDREN).ru_utime, time.monotonic()
    out = subprocess.run(command, capture_output=True, text=True, check=False).stdout
    used = resource.getrusage(resource.RUSAGE_CHILDREN).ru_utime - before
    return out, time.monotonic() - start, used


def perron(*arguments: str) -> tuple[Any, float, float]:
    out, clock, used = timed("perron", *arguments, "--json")
    return json.loads(out), clock, used


def table(*problem: str) -> None:
    with tempfile.TemporaryDirectory() as folder:
        db = ("--db", f"{folder}/t.db", "--threads", "2")
        rows, proof, _ = perron("extremal", *problem, *db)
        checked, check, _ = perron("verify", *db)
    open_rows = sum(row["status"] != "proved" for row in rows)
    print(f"{' '.join(problem)}: {open_rows} rows not proved, {proof:.1f} s (at most 60);", end=" ")
    print(f"verified {checked['verified']} in {check / proof:.1f}x that (at most 20)")


def proofs() -> None:
    for name, last in REACH.items():
        table("--id", name, "--max-n", str(last))
    for condition, letter, last in TYPED:
        table("--maximise", "rho", "--where", condition, f"--max-{letter}", str(last))
    peak = resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss / 1024
    print(f"peak memory: {peak:.0f} MB (at most 2000)")


def cuts() -> None:
    goals = [("--maximise", "rho", "200"), ("--maximise", "q", "200")]
    for lack in "not perfect_matching", "toughness < 1", "fractional_matching_number < n/2":
        for least in range(1, 5):
            for sense, objective, last in [*goals, ("--minimise", "eigenvalue(Dist, 1)", "100")]:
                where = f"{lack} and min_degree >= {least}"
                table(sense, objective, "--where", where, "--max-n", last)
    for bound in "integrity <= n/2", "tenacity < 1", "binding_number < 2":
        table("--maximise", "rho", "--where", bound, "--max-n", "50")


def partitions(total: int, least: int) -> Iterator[list[int]]:
    for first in range(least, total // 2 + 1):
        yield from ([first, *rest] for rest in partitions(total - first, first))
    if total >= least:
        yield [total]


def best_join(n: int, least_degree: int, largest_counted: int) -> float:
    """The largest index of a clique joined to cliques, where more of those are small than the
    first has vertices. With every clique counted these are the joins with no Hamilton cycle, and
    with those of one or two vertices, the joins with no 2-factor."""
    best = 0.0
    for apex in range(1, (n + 1) // 2):
        for parts in partitions(n - apex, max(1, least_degree - apex + 1)):
            if sum(part <= largest_counted for part in parts) > apex:
                quotient = np.diag(np.array([apex, *parts]) - 1.0)
                quotient[1:, 0] = np.sqrt(apex * np.array(parts))
                best = max(best, np.linalg.eigvalsh(quotient)[-1])
    return best


def joins() -> None:
    for lack, largest_counted in ("not hamiltonian", 40), ("not has_factor(2)", 2):
        for least in 2, 3:
            where = f"{lack} and min_degree >= {least}"
            job = ("extremal", "--maximise", "rho", "--where", where, "--max-n", "40")
            rows, clock, _ = perron(*job, "--no-store")
            found = {row["n"]: row["value"] or 0.0 for row in rows}
            beaten = [
                n
                for n in range(1, 41)
                if found.get(n, 0.0) < best_join(n, least, largest_counted) - 1e-9
            ]
            print(f"{where}: {clock:.0f} s (at most 60); a join is better at {beaten} (at none)")


def generator() -> None:
    for flags, condition in CLASSES.items():
        theirs = timed(shutil.which("nauty-geng") or "geng", "-cu", *flags.split())[2]
        order = flags.split()[-1]
        where = f"n == {order} and {condition}"
        ours = perron("check", "--all-graphs", order, "--where", where, "--holds", "m > 0")[2]
        print(f"geng -c {flags}: {theirs:.2f} s; ours {ours / theirs:.1f}x that (at most 3)")


def threads() -> None:
    for name, last in ("no-c4", "22"), ("q-no-c7", "48"):
        job = ("extremal", "--id", name, "--max-n", last, "--no-store", "--seconds", "600")
        one, two = (perron(*job, "--threads", count)[1] for count in "12")
        print(f"{name}: two threads give {one / two:.2f}x one (at least 1.7)")


def parts() -> None:
    job = ("extremal", "--id", "no-c4", "--min-n", "23", "--max-n", "23", "--seconds", "3000")
    whole = perron(*job, "--no-store")[1]
    dearest = max(perron(*job, "--no-store", "--shard", f"{part}/4")[1] for part in range(4))
    print(f"the dearest of 4 parts costs {dearest / whole:.2f} of {whole:.0f} s (at most 0.5)")


def merge() -> None:
    problem = ("--maximise", "m", "--where", "matching_number <= k", "--for", "k=1..1000")
    with tempfile.TemporaryDirectory() as folder:
        source = f"{folder}/source.db"
        timed("perron", "extremal", *problem, "--max-n", "30", "--db", source)
        merged, clock, _ = perron("merge", source, "--db", f"{folder}/merged.db")
    print(f"a merge of {merged['rows']} rows takes {clock:.1f} s (about 1)")


def candidates() -> None:
    """Each order is searched alone, so that no smaller row helps."""
    problems = tomllib.loads((Path(__file__).parent.parent / "data/problems.toml").read_text())
    for problem in (problem for problem in problems["problem"] if "graph" in problem):
        letter = "m" if problem.get("by_size") else "n"
        for key, seed in ((key, seed) for key in ("20", "30", "50", "100") for seed in "123"):
            with tempfile.TemporaryDirectory() as folder:
                db = ("--db", f"{folder}/t.db")
                row = (f"--min-{letter}", key, f"--max-{letter}", key, "--seed", seed)
                timed("perron", "extremal", "--id", problem["id"], *row, "--seconds", "10", *db)
                found = timed("perron", "check", *db, "--json")[0]
            # A candidate that is worse than the published graph leaves the statement untested.
            verdict = json.loads(found)[0]["verdict"] if found else "past a limit"
            print(f"{problem['id']} at {letter} = {key}, seed {seed}: {verdict}")


def values() -> None:
    plain, fixed = (
        perron("check", "--all-graphs", "9", "--holds", f"rho <= 2*({bound})")[2]
        for bound in ("n/2", "rho(turan(n, 2))")
    )
    print(f"a fixed term costs {fixed / plain:.2f}x a number (at most 1.2)")
    tight = "rho(join(complete(2), path(198))) == rho(join(path(198), complete(2)))"
    clock = perron("check", "--all-graphs", "1", "--holds", tight)[1]
    print(f"a tight case of order 200 takes {clock:.3f} s (at most 0.1)")
    clock = perron("inspect", "join(complete(2), union(path(49), cycle(49)))")[1]
    print(f"all of inspect, with a name of order 100, takes {1000 * clock:.0f} ms (the name: 10)")


if __name__ == "__main__":
    for group in (proofs, cuts, joins, generator, threads, parts, merge, candidates, values):
        if group.__name__ in (sys.argv[1:] or [group.__name__]):
            group()
