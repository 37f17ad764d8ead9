"""Holds the source against the table of layers in `docs/architecture.md`.

A module of the crate may use only those of the rows above its own. And no files may use each other
in a circle, apart from a folder's `mod.rs`, which holds what its files share.
"""

import graphlib
import re
import sys
from collections.abc import Iterator
from pathlib import Path

ROOT = Path(__file__).parent.parent
Module = tuple[str, ...]


def code_of(file: Path) -> str:
    """Without its tests and its comments."""
    return re.sub(r"//.*", "", file.read_text().split("#[cfg(test)]\nmod tests {")[0])


def module_of(file: Path) -> Module:
    parts = file.relative_to(ROOT / "src").with_suffix("").parts
    return parts[:-1] if parts[-1] == "mod" else parts


FILES = {
    module_of(file): file
    for file in sorted((ROOT / "src").rglob("*.rs"))
    if "test" not in str(file.relative_to(ROOT)) and file.stem not in ("lib", "main")
}


def paths_in(code: str) -> Iterator[Module]:
    """Every path with two parts or more. The braces of a `use` are multiplied out."""
    braces = re.compile(r"((?:\w+::)+)\{([^{}]*)\}")
    while braces.search(code):
        code = braces.sub(
            lambda found: ", ".join(found[1] + item.strip() for item in found[2].split(",")), code
        )
    return (tuple(path.split("::")) for path in re.findall(r"\w+(?:::\w+)+", code))


def absolute(path: Module, within: Module) -> Module:
    """Nothing for a path that leaves the crate."""
    if path[0] == "crate":
        return path[1:]
    if path[0] == "super":
        return absolute(path[1:], within[:-1]) if path[1] == "super" else within[:-1] + path[1:]
    return within + path if (*within, path[0]) in FILES else ()


PATHS = {
    module: [full for path in paths_in(code_of(file)) if (full := absolute(path, module))]
    for module, file in FILES.items()
}


def home_of(path: Module) -> Module:
    """The file that has the item. A `mod.rs` may only pass it on."""
    module = path
    while module and module not in FILES:
        module = module[:-1]
    if module and module != path and FILES[module].stem == "mod":
        for inner in PATHS[module]:
            is_below = inner[: len(module)] == module and len(inner) > len(module) + 1
            if is_below and inner[-1] == path[len(module)]:
                return home_of(inner)
    return module


def faults() -> Iterator[str]:
    table = (ROOT / "docs/architecture.md").read_text().split("\n## ")[0]
    layers = re.findall(r"`src/(\w+)", "".join(re.findall(r"(?m)^\|[^|]*", table)))
    for module, paths in PATHS.items():
        if module[0] not in layers:
            yield f"{module[0]} is not in the table"
            continue
        for used in sorted({path[0] for path in paths}):
            if used not in layers[: layers.index(module[0]) + 1]:
                yield f"{FILES[module].relative_to(ROOT)} uses {used}, which is no lower layer"

    plain = {module for module, file in FILES.items() if file.stem != "mod"}
    uses = {own: {home_of(path) for path in PATHS[own]} & plain - {own} for own in sorted(plain)}
    while True:
        try:
            graphlib.TopologicalSorter(uses).prepare()
            return
        except graphlib.CycleError as error:
            circle = error.args[1]
            yield "a circle: " + ", ".join("::".join(module) for module in circle)
            uses[circle[1]].remove(circle[0])


if __name__ == "__main__":
    sys.exit("\n".join(faults()) or 0)
