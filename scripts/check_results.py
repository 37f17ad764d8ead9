"""Holds the tables of problems in docs/results.md against the shipped databases."""

import json
import re
import sqlite3
import subprocess
from contextlib import closing
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]
KNOWN = "Tables that meet a published theorem"
#: The heading of each table, and the file that it describes.
FILES = {KNOWN: "extremal.db", "The others": "extremal-others.db"}
#: For each problem, the last row that is proved, and the first that is as published.
Figures = dict[str, tuple[int, int | None]]


def documented(heading: str) -> Figures:
    text = (ROOT / "docs/results.md").read_text()
    section = text.split(f"\n### {heading}\n")[1].split("\n### ")[0]
    figures: Figures = {}
    for name, rest in re.findall(r"^\| `([a-z][a-z0-9-]+)`[^|]*\|(.*)\|$", section, re.MULTILINE):
        *_, last, first = (cell.strip() for cell in rest.split("|"))
        start = re.match(r"\d+", first)
        figures[name] = (int(last), int(start.group()) if start else None)
    return figures


def shipped(file: str) -> Figures:
    path = ROOT / "data" / file
    command = ["perron", "check", "--db", str(path), "--json"]
    verdicts = json.loads(subprocess.run(command, stdout=subprocess.PIPE, check=True).stdout)
    query = """SELECT max(key), sum(status <> 'proved') FROM results
               JOIN problems ON problems.id = problem_id WHERE problem = ? AND is_best"""
    figures: Figures = {}
    with closing(sqlite3.connect(f"{path.as_uri()}?mode=ro", uri=True)) as connection:
        for verdict in verdicts:
            last, unproved = connection.execute(query, (verdict["problem"],)).fetchone()
            if unproved or verdict["blank_rows"]["unsettled"]:
                raise SystemExit(f"{file} has rows of {verdict['id']} that are not proved")
            if file == FILES[KNOWN] and verdict["published"]["from"] > last + 1:
                raise SystemExit(f"{verdict['id']} does not meet its published range")
            # A problem with a parameter is described by its first value.
            figures.setdefault(
                verdict["published"]["id"], (last, min(verdict["proved"], default=None))
            )
    return figures


if __name__ == "__main__":
    for heading, file in FILES.items():
        said, found = documented(heading), shipped(file)
        wrong = [
            f"{name}: the docs have {said.get(name)}, and {file} has {found.get(name)}"
            for name in sorted(said.keys() | found.keys())
            if said.get(name) != found.get(name)
        ]
        if wrong:
            raise SystemExit("\n".join(wrong))
        print(f"{file}: {len(found)} problems are as docs/results.md says")
