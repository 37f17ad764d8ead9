"""A line of progress on standard error, for calls that last."""

import sys
import time
import warnings

_QUIET_SECONDS = 1.0
_SECONDS_BETWEEN = 0.25
_wanted: bool | None = None


def show_progress(wanted: bool | None) -> None:
    """Turn progress on or off. With None, the default, it shows in terminals and notebooks."""
    global _wanted
    _wanted = wanted


def _is_shown() -> bool:
    if _wanted is not None:
        return _wanted
    return sys.stderr is not None and (sys.stderr.isatty() or "ipykernel" in sys.modules)


class Progress:
    """What the extension reports to during one call, which a database records as `origin`."""

    def __init__(self, origin: str = "a call of the Python package") -> None:
        self.origin = origin
        self._due = time.monotonic() + _QUIET_SECONDS
        self._width = 0

    def show(self, unit: str, done: int, total: int | None, messages: list[str]) -> None:
        for message in messages:
            warnings.warn(message, stacklevel=3)
        if time.monotonic() < self._due or not _is_shown():
            return
        self._due = time.monotonic() + _SECONDS_BETWEEN
        count = f"{done:,} of {total:,} " if total else f"{done:,} " if done else ""
        self._write(f"perron: {count}{unit}")

    def close(self) -> None:
        if self._width:
            self._write("")

    def _write(self, line: str) -> None:
        print(f"\r{line:<{self._width}}\r{line}", end="", file=sys.stderr, flush=True)
        self._width = len(line)
