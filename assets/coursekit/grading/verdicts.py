"""Run a check, and show what it found."""

import sys
import warnings
from collections.abc import Callable, Mapping
from types import FunctionType

import numpy as np

import pycore
from coursekit.display import verdict
from pycore import plot
from pycore.errors import DesignError

from .work import Work

MOST_MISSES = 2  # more would leave no room for the plot


def judge(
    check: Callable[[Work], plot.Figure | None], variables: Mapping[str, object] | None = None
) -> None:
    """Run `check` now on the student's `variables`, and show its verdicts and its figure.

    As a decorator in a check cell, it takes that cell's variables. A student may rebind any name,
    even `len`, so the function then sees only the built-in ones, `np`, `fir`, `plot` and `grading`.
    """
    if variables is None:
        variables = check.__globals__
        own_names = {"np": np, "fir": pycore, "plot": plot, "grading": sys.modules[__package__]}
        check = FunctionType(check.__code__, own_names)
    work, figure = Work(variables), None
    try:
        with warnings.catch_warnings(action="ignore"):
            figure = check(work)
    except DesignError as unusable:
        work.misses.insert(0, str(unusable))

    shown = work.misses[:MOST_MISSES]
    if more := len(work.misses) - len(shown):
        shown[-1] += f" ({more} more after this.)"
    for text in shown or [work.summary]:
        verdict(not shown, text)
    if figure:
        figure.show()
