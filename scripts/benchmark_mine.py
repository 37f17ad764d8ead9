"""Whether the conjectures mined from n <= 100 hold on the whole orders 220 and 320.

The arguments are the values of alpha to try. Needs perron on the PATH, and a minute for each value.
"""

import json
import subprocess
import sys
import tempfile
import time
from typing import Any

ALPHAS = ["0", "1/10", "1/4", "2/5", "3/4", "3/100", "5/17", "5/9", "19/20"]
ORDERS = ["220", "320"]


def perron(folder: str, *arguments: str) -> Any:
    command = ["perron", *arguments, "--json", "--quiet"]
    done = subprocess.run(command, cwd=folder, stdout=subprocess.PIPE, text=True, check=False)
    if done.returncode not in (0, 1):
        sys.exit(f"{' '.join(command)} failed")
    return json.loads(done.stdout)


def survives(alpha: str, folder: str) -> bool:
    perron(folder, "build", "--max-n=100", "--alpha", alpha, "--db=small.db")
    started = time.perf_counter()
    mined = perron(folder, "mine", "--db=small.db", "--out=mined.toml")
    seconds = time.perf_counter() - started

    for n in ORDERS:
        perron(folder, "build", "--min-n", n, "--max-n", n, "--alpha", alpha, "--db=large.db")
    findings = perron(folder, "check", "--claims=mined.toml", "--db=large.db")
    failed = [found["id"] for found in findings if found["verdict"] in ("refuted", "ill-formed")]
    cover = [found for found in findings if found["id"] == "cover"]
    is_covered = any(found["verdict"] == "holds" and not found["where_read_as"] for found in cover)

    print(
        f"alpha = {alpha}: {len(findings)} statements in {seconds:.0f} s, "
        f"after {len(mined['fallen'])} fell to the attack; "
        f"false at {' or '.join(ORDERS)}: {', '.join(failed) or 'none'}; "
        f"one covers every maximiser: {'yes' if is_covered else 'NO'}",
        flush=True,
    )
    for conjecture in mined["conjectures"]:
        print(f"    {conjecture['statement']}")
    return is_covered and not failed


def main() -> None:
    results = []
    for alpha in sys.argv[1:] or ALPHAS:
        with tempfile.TemporaryDirectory() as folder:
            results.append(survives(alpha, folder))
    print("met" if all(results) else "MISSED")


if __name__ == "__main__":
    main()
