"""Checks equality cases, generated graphs and a known counterexample against nauty."""

import json
import subprocess

import networkx as nx
from cross_check import Record, nauty, read, require


def check(holds: str, lines: list[str]) -> Record:
    command = ["perron", "check", "--json", "--graphs", "-", "--holds", holds]
    done = subprocess.run(command, input="\n".join(lines), stdout=subprocess.PIPE, text=True)
    require(done.returncode in (0, 1), f"check takes {holds}")
    finding: Record = json.loads(done.stdout)[0]
    return finding


def check_equalities() -> None:
    lines = [line for n in range(2, 8) for line in nauty("geng", "-c", str(n))]
    regular = sum(nx.is_regular(read(line)) for line in lines)
    require(check("rho >= 2*m/n", lines)["equalities"]["count"] == regular, "equality is exact")


def check_generated() -> None:
    """Isomorphic graphs get the same text from labelg."""
    for where, order, generator in (("n == 7", 7, ["geng", "-c"]), ("tree", 12, ["gentreeg"])):
        command = ["perron", "check", "--json", "--all-graphs", str(order), "--holds", "n < 0"]
        command += ["--where", f"{where} and n == {order}"]
        output = subprocess.run(command, stdout=subprocess.PIPE, text=True).stdout
        ours = [graph["graph6"] for graph in json.loads(output)[0]["counterexamples"]]
        require(canonical(ours) == canonical(nauty(*generator, str(order))), f"all with {where}")
    print("the generated graphs and trees are those of nauty")


def canonical(lines: list[str]) -> list[str]:
    return sorted(nauty("labelg", "-g", lines=lines))


def check_trees() -> None:
    """A conjecture of AutoGraphiX, whose smallest counterexample among trees has order 18."""
    claim = "rho + matching_number >= sqrt(n-1) + 1"
    smaller, larger = (check(claim, nauty("gentreeg", order)) for order in ("17", "18"))
    require((smaller["verdict"], smaller["graphs"]) == ("holds", 48_629), "it holds at order 17")
    require((larger["violations"], larger["graphs"]) == (1, 123_867), "it fails once at order 18")
    (tree,) = larger["counterexamples"]
    require(f"{tree['rho']:.10f}" == "3.1012955339", "the radius of the counterexample")
    require(len(nx.max_weight_matching(read(tree["graph6"]))) == 2, "its matching number")
    print("one tree of order 18 refutes the conjecture on the matching number")


if __name__ == "__main__":
    check_equalities()
    check_generated()
    check_trees()
