"""Runs the commands that the README and the walk-through show, and compares their output.

A command is an indented line that begins with `$`. Each line under it must be among the lines that
it prints, where `…` stands for any text. Needs perron on the PATH.
"""

import re
import subprocess
import sys
import tempfile
from pathlib import Path

PROJECT = Path(__file__).resolve().parent.parent
EXAMPLE = re.compile(r"^    \$ (.*)\n((?:    (?!\$ ).*\n)*)", re.MULTILINE)


def check(command: str, shown: str, folder: str) -> None:
    done = subprocess.run(
        ["bash", "-c", command], cwd=folder, stdout=subprocess.PIPE, text=True, check=False
    )
    # Exit code 1 is a negative finding.
    if done.returncode != (1 if ": refuted" in shown else 0):
        sys.exit(f"FAILED: {command} ended with {done.returncode}")
    printed = [line.strip() for line in done.stdout.splitlines()]
    for line in shown.splitlines():
        pattern = ".*".join(map(re.escape, line.strip().split("…")))
        if not any(re.fullmatch(pattern, other) for other in printed):
            sys.exit(f"FAILED: {command} does not print\n{line}\nbut\n{done.stdout}")


def main() -> None:
    for page in "README.md", "docs/walk-through.md":
        examples = EXAMPLE.findall((PROJECT / page).read_text())
        if not examples:
            sys.exit(f"FAILED: {page} has no command")
        with tempfile.TemporaryDirectory() as folder:
            for command, shown in examples:
                check(command, shown, folder)
        print(f"the {len(examples)} commands of {page} print what it shows")


if __name__ == "__main__":
    main()
