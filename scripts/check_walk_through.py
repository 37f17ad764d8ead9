"""Runs the commands that the README and two pages of the manual show, and compares their output.

A command is an indented line that begins with `$`. Each line under it must be among the lines that
it prints, apart from its times. Needs perron on the PATH.
"""

import re
import subprocess
import sys
import tempfile
from pathlib import Path

PROJECT = Path(__file__).resolve().parent.parent
EXAMPLE = re.compile(r"^    \$ (.*)\n((?:    (?!\$ ).*\n)*)", re.MULTILINE)
TIME = re.compile(r"\b[\d.]+ s\b")


def without_times(text: str) -> list[str]:
    return [TIME.sub("", line).strip() for line in text.splitlines()]


def check(command: str, shown: str, folder: str) -> None:
    done = subprocess.run(
        ["bash", "-c", command], cwd=folder, stdout=subprocess.PIPE, text=True, check=False
    )
    # Exit code 1 is a negative finding.
    if done.returncode != (1 if ": refuted" in shown else 0):
        sys.exit(f"FAILED: {command} ended with {done.returncode}")
    printed = without_times(done.stdout)
    for line in without_times(shown):
        if line not in printed:
            sys.exit(f"FAILED: {command} does not print\n{line}\nbut\n{done.stdout}")


def main() -> None:
    for page in "README.md", "docs/walk-through.md", "docs/families.md":
        examples = EXAMPLE.findall((PROJECT / page).read_text())
        if not examples:
            sys.exit(f"FAILED: {page} has no command")
        with tempfile.TemporaryDirectory() as folder:
            for command, shown in examples:
                check(command, shown, folder)
        print(f"the {len(examples)} commands of {page} print what it shows")


if __name__ == "__main__":
    main()
