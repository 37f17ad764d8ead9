"""Find and prove the extremal graphs of spectral graph theory, and hunt for counterexamples.

`extremal` gives the best graphs of any class, and `solve` and `build` those with n vertices and
m edges. `check` and `refute` test a statement, and `compare` orders two families for every n.

>>> import perron
>>> perron.solve(8, 15).maximisers
(Graph((2, 1, 2, 2, 1)),)
"""

from perron._errors import ArgumentError, Error, MissingCellError
from perron._extremal import ExtremalTable, extremal
from perron._graph import Graph, SimpleGraph, Solution
from perron._jobs import check, compare, inspect, optimise, refute, solve
from perron._native import VERSION
from perron._progress import show_progress
from perron._records import (
    BlankRows,
    Comparison,
    Extremum,
    Facts,
    Families,
    Finding,
    GraphRecord,
    Mined,
    Optimum,
    Phases,
    Record,
    Refutation,
    Results,
    Verification,
)
from perron._table import Table, build

__version__ = VERSION
optimize = optimise

__all__ = [
    "ArgumentError",
    "BlankRows",
    "Comparison",
    "Error",
    "ExtremalTable",
    "Extremum",
    "Facts",
    "Families",
    "Finding",
    "Graph",
    "GraphRecord",
    "Mined",
    "MissingCellError",
    "Optimum",
    "Phases",
    "Record",
    "Refutation",
    "Results",
    "SimpleGraph",
    "Solution",
    "Table",
    "Verification",
    "build",
    "check",
    "compare",
    "extremal",
    "inspect",
    "optimise",
    "optimize",
    "refute",
    "show_progress",
    "solve",
]
