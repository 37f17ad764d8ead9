"""The exceptions of the package."""


class Error(Exception):
    """Something that perron could not do. The message names the cause."""


class ArgumentError(Error, ValueError):
    """An argument makes no sense, or is past one of perron's limits."""


class MissingCellError(Error, KeyError):
    """The table has nothing for a cell."""
