"""Numbers and paths from Python, numpy and Sage, as the extension takes them."""

import numbers
import operator
import os
from collections.abc import Iterable
from decimal import Decimal
from typing import Any, TypeAlias

from perron import _native
from perron._errors import ArgumentError

Path: TypeAlias = str | os.PathLike[str]


def whole(name: str, value: Any, bits: int = 32) -> int:
    """A number from 0 to 2**bits - 1."""
    try:
        number = operator.index(value)
    except TypeError:
        raise ArgumentError(f"{name} must be a whole number, not {value!r}") from None
    if value is True or value is False or number < 0 or number >> bits:
        raise ArgumentError(f"{name} must be a whole number from 0 to 2^{bits} - 1, not {value!r}")
    return number


def optional_whole(name: str, value: Any, bits: int = 32) -> int | None:
    return None if value is None else whole(name, value, bits)


def real(name: str, value: Any) -> float:
    if isinstance(value, bool) or not isinstance(value, numbers.Real):
        raise ArgumentError(f"{name} must be a number, not {value!r}")
    return float(value)


def optional_real(name: str, value: Any) -> float | None:
    return None if value is None else real(name, value)


def text(name: str, value: Any) -> str:
    if not isinstance(value, str):
        raise ArgumentError(f"{name} must be a string, not {value!r}")
    return value


def optional_text(name: str, value: Any) -> str | None:
    return None if value is None else text(name, value)


def texts(name: str, values: Any) -> list[str]:
    """One string, or several."""
    is_several = isinstance(values, Iterable) and not isinstance(values, str)
    return [text(name, value) for value in (values if is_several else [values])]


def path(name: str, value: Any) -> str:
    if not isinstance(value, str | os.PathLike):
        raise ArgumentError(f"{name} must be a path, not {value!r}")
    return os.fsdecode(value)


def optional_path(name: str, value: Any) -> str | None:
    return None if value is None else path(name, value)


def matrix(alpha: Any, signless_laplacian: bool) -> str | None:
    """The name of the matrix, if one is chosen. A float is read as its shortest decimal."""
    if alpha is None and not signless_laplacian:
        return None
    if isinstance(alpha, numbers.Real) and not isinstance(alpha, numbers.Rational):
        alpha = format(Decimal(str(alpha)).normalize(), "f")
    return _native.matrix_name(None if alpha is None else str(alpha), bool(signless_laplacian))


def is_range(index_of: str | None) -> bool:
    return ".." in (index_of or "")
