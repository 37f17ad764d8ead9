"""Compares the reader of DOT with Graphviz, on random files from its grammar.

Needs perron and gvpr on the PATH.
"""

import json
import random
import subprocess
import tempfile
from pathlib import Path

import networkx as nx
from cross_check import require

# Several spellings name one vertex.
NAMES = ["a", '"a"', "b", '"b" + ""', "c", "d1", '"d" + "1"', "1", "01", "1.0", "-.5", "é", "_x"]
NAMES += ['"node"', '"x y"', r'"q\"r"', '"{"', '"a--b"', '"// c"', "<h>", "<<b>k</b>>", '"c\\\n"']
GAPS = [" "] * 8 + ["\n", "\t", " /* { -- */ ", " // a -- b\n", "\n# 1 x\n", " /**/ "]
ATTRIBUTES = [
    "color = red",
    'label = "]"',
    "label = <<i>a</i> -- b>",
    "weight = 1",
    'k = "a" + "b"',
]
LISTING = 'N { printf("n %s\\n", $.name) } E { printf("e %s\\t%s\\n", $.tail.name, $.head.name) }'


class Writer:
    """Each method gives the tokens of one rule of the grammar."""

    def __init__(self, chance: random.Random) -> None:
        self.chance = chance
        self.is_directed = chance.random() < 0.3

    def maybe(self, tokens: list[str], share: float = 0.3) -> list[str]:
        return tokens if self.chance.random() < share else []

    def keyword(self, word: str) -> str:
        return self.chance.choice([word, word, word.upper(), word.title()])

    def attributes(self) -> list[str]:
        tokens = ["["]
        for attribute in self.chance.sample(ATTRIBUTES, self.chance.randrange(3)):
            tokens += [attribute, *self.maybe([self.chance.choice(",;")], 0.6)]
        return [*tokens, "]", *self.maybe(["[", "]"], 0.1)]

    def vertex(self) -> list[str]:
        port = self.maybe([":", "p", *self.maybe([":", "ne"])], 0.15)
        return [self.chance.choice(NAMES), *port]

    def end(self, depth: int) -> list[str]:
        if depth < 3 and self.chance.random() < 0.25:
            name = self.maybe([self.chance.choice(["s", "t", '"s"'])], 0.7)
            return [*self.maybe([self.keyword("subgraph"), *name], 0.6), *self.body(depth + 1)]
        return [*self.vertex(), *self.maybe([",", *self.vertex()], 0.15)]

    def statement(self, depth: int) -> list[str]:
        kind = self.chance.random()
        if kind < 0.1:
            return [self.keyword(self.chance.choice(["node", "edge", "graph"])), *self.attributes()]
        if kind < 0.15:
            return ["rank", "=", "same"]
        tokens = self.end(depth)
        for _ in range(self.chance.choice([0, 1, 1, 2]) if depth < 2 else 0):
            tokens += ["->" if self.is_directed else "--", *self.end(depth)]
        return tokens + self.maybe(self.attributes())

    def body(self, depth: int) -> list[str]:
        tokens = ["{"]
        for _ in range(self.chance.randrange(3 if depth else 5)):
            tokens += [*self.statement(depth), *self.maybe([";"], 0.5)]
        return [*tokens, *([] if depth else ["z"]), "}"]

    def file(self) -> str:
        kind = self.keyword("digraph" if self.is_directed else "graph")
        tokens = [*self.maybe(["strict"]), kind, *self.maybe(["G"]), *self.body(0)]
        return "".join(token + self.chance.choice(GAPS) for token in tokens) + "\n"


def by_graphviz(path: Path) -> "nx.Graph[str]":
    done = subprocess.run(["gvpr", LISTING, path], capture_output=True, text=True, check=True)
    graph: nx.Graph[str] = nx.Graph()
    for line in done.stdout.splitlines():
        ends = line[2:].split("\t")
        graph.add_nodes_from(ends)
        if len(set(ends)) == 2:
            graph.add_edge(*ends)
    return graph


def main() -> None:
    chance = random.Random(1991)
    count = 600
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder) / "graph.dot"
        for _ in range(count):
            text = Writer(chance).file()
            path.write_text(text, encoding="utf-8")
            command = ["perron", "inspect", "--json", "--drop-loops", "--drop-directions", "--file"]
            done = subprocess.run([*command, path], capture_output=True, text=True)
            require(done.returncode == 0, f"perron reads\n{text}\n{done.stderr}")
            graph6 = json.loads(done.stdout)[0]["notations"]["graph6"]
            ours = nx.from_graph6_bytes(graph6.encode())
            require(nx.is_isomorphic(ours, by_graphviz(path)), f"Graphviz agrees on\n{text}")
    print(f"Graphviz and perron read {count} random files of DOT alike")


if __name__ == "__main__":
    main()
