"""Runs the scripts that `refute --script` writes. Needs perron on the PATH."""

import json
import subprocess
import sys
import tempfile
from pathlib import Path

from cross_check import require
from cross_check_words import CLASSES, MATRICES, NUMBERS, of_matrix

DATABASE = Path(__file__).parent.parent / "data/conjectures.db"


def confirmed(script: Path) -> list[str]:
    done = subprocess.run([sys.executable, "-I", script], stdout=subprocess.PIPE, text=True)
    require(done.returncode == 0, f"{script.name} confirms its counterexamples")
    return done.stdout.splitlines()


def check_every_word(folder: Path) -> None:
    """Each false equation has a counterexample, whose left side the script must find again."""
    formulas = [*NUMBERS, *(key for name in MATRICES for key in of_matrix(name))]
    formulas += ["k + 10*t + 100*r + 1000*s + alpha + m % 4"]
    holds = [f"{formula} == -1000" for formula in formulas] + [f"not {name}" for name in CLASSES]
    claims = (
        f"[[claim]]\nid = 'c{number}'\nholds = '{text}'\n"
        f"where = 'n == 7 and m >= 6 + {number % 9 if number < len(formulas) else 0}'\n"
        for number, text in enumerate(holds)
    )
    (folder / "claims.toml").write_text("".join(claims))
    command = ["perron", "refute", "--claims", "claims.toml", "--alpha", "1/3", "--first"]
    command += ["--json", "--no-store", "--script", "words.py"]
    results = json.loads(subprocess.run(command, cwd=folder, stdout=subprocess.PIPE).stdout)

    lines = confirmed(folder / "words.py")
    require(sum("confirmed" in line for line in lines) == len(holds), "each claim is refuted")
    theirs = [float(line.split()[2]) for line in lines if line.startswith("left side")]
    ours = [float(found["counterexample"]["detail"].split()[4]) for found in results[: len(theirs)]]
    for formula, their, our in zip(formulas, theirs, ours, strict=True):
        require(abs(their - our) < 1e-8, f"the script agrees on {formula}")
    print(f"the script for a referee agrees on {len(holds)} formulas")


def check_that_it_can_fail(folder: Path) -> None:
    command = ["perron", "refute", "--holds", "rho >= sqrt(n - 1)", "--no-store", "--json"]
    done = subprocess.run([*command, "--script", "one.py"], cwd=folder, stdout=subprocess.PIPE)
    graph6 = json.loads(done.stdout)[0]["counterexample"]["graph6"]
    script = folder / "one.py"
    script.write_text(script.read_text().replace(f'b"{graph6}"', 'b"C~"'))
    done = subprocess.run([sys.executable, script], capture_output=True)
    require(done.returncode == 1 and b"NOT CONFIRMED" in done.stderr, "K4 is no counterexample")


def check_edge_cases(folder: Path) -> None:
    """Zeros that floats miss, parts without a value, and the girth of a forest."""
    for condition, holds in [
        ("n >= 3", "sum_eigenvalues(L, x^(1/2)) <= 2"),
        ("1/(m - n + 1) > 5 or tree", "n <= 3"),
        ("n >= 4", "1/(rho - rho) > 0 and n <= 3"),
        ("girth >= 5", "n <= 3"),
        ("not tree", "girth <= 4"),
    ]:
        command = ["perron", "refute", "--where", condition, "--holds", holds, "--no-store"]
        subprocess.run([*command, "--script", "edge.py"], cwd=folder, stdout=subprocess.DEVNULL)
        confirmed(folder / "edge.py")
        (folder / "edge.py").unlink()


def check_shipped(folder: Path) -> None:
    """mpmath takes minutes for the largest graphs, which `perron verify` checks."""
    command = ["perron", "show", "--db", str(DATABASE), "--json"]
    claims = json.loads(subprocess.run(command, stdout=subprocess.PIPE, check=True).stdout)
    small = [
        claim["id"] for claim in claims if 0 < (claim["counterexample"] or {}).get("n", 0) < 70
    ]
    for name in small:
        script = folder / f"{name}.py"
        subprocess.run([*command, name, "--script", script], stdout=subprocess.DEVNULL, check=True)
        confirmed(script)
    require(len(small) >= 44, "the shipped database refutes the false Laplacian bounds")
    print(f"networkx and mpmath confirm {len(small)} shipped counterexamples")


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        check_every_word(Path(scratch))
        check_that_it_can_fail(Path(scratch))
        check_edge_cases(Path(scratch))
        check_shipped(Path(scratch))
