"""Run a check, and show what it found."""

import warnings
from collections.abc import Callable
from types import FunctionType

import numpy as np

import pycore
from coursekit import grading
from coursekit.display import verdict
from pycore import plot
from pycore.errors import DesignError

from .work import Work

MOST_MISSES = 2  # more would leave no room for the plot


def judge(check: Callable[[Work], plot.Figure | None]) -> None:
    """Run `check` now, on the variables of the cell that defines it, and show its figure.

    A student may rebind any name, even `len`. So the function sees none of that cell's names:
    it has the built-in ones, and `np`, `fir`, `plot` and `grading`.
    """
    work, figure = Work(check.__globals__), None
    own_names = {"np": np, "fir": pycore, "plot": plot, "grading": grading}
    try:
        with warnings.catch_warnings(action="ignore"):
            figure = FunctionType(check.__code__, own_names)(work)
    except DesignError as unusable:
        work.misses.insert(0, str(unusable))

    shown = work.misses[:MOST_MISSES]
    if more := len(work.misses) - len(shown):
        shown[-1] += f" ({more} more after this.)"
    for text in shown or [work.summary]:
        verdict(not shown, text)
    if figure:
        figure.show()
