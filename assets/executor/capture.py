"""Send all that a cell prints, warns of and draws to its outputs."""

import builtins
import warnings
from collections.abc import Iterator
from contextlib import contextmanager, redirect_stderr, redirect_stdout
from itertools import takewhile
from typing import Any

from executor import libraries, state
from executor.outputs import Outputs, Stream, running
from executor.rich import display

MESSAGE_LIMIT = 2000

_stdout, _stderr = Stream("stdout"), Stream("stderr")


class NotAvailable(Exception):
    """Something that works in a terminal but cannot work on a slide."""


@contextmanager
def collecting(outputs: Outputs) -> Iterator[None]:
    vars(builtins).update(display=display, input=_refuse_input)
    running.append(outputs)
    try:
        with redirect_stdout(_stdout), redirect_stderr(_stderr), _showing_warnings():
            yield
            libraries.show_open_figures()
    finally:
        libraries.close_figures()
        running.pop()


@contextmanager
def _showing_warnings() -> Iterator[None]:
    """The filters that a cell adds hold for later cells, and for no other code."""
    with warnings.catch_warnings():
        warnings.simplefilter("default")
        for category in (DeprecationWarning, PendingDeprecationWarning, ResourceWarning):
            warnings.simplefilter("ignore", category)
        warnings.filterwarnings("default", category=DeprecationWarning, module="__main__")
        warnings.showwarning = _show_warning
        usual = list(warnings.filters)
        warnings.filters = [*state.warning_filters, *usual]
        try:
            yield
        finally:
            state.warning_filters[:] = takewhile(lambda one: one not in usual, warnings.filters)


def _refuse_input(prompt: object = "") -> str:
    raise NotAvailable("input() cannot ask for text here. Set the value in the code instead.")


def _show_warning(message: Warning | str, category: type[Warning], *where: Any, **_: Any) -> None:
    text = f"{category.__name__}: {message}"[:MESSAGE_LIMIT]
    running[-1].add({"type": "warning", "text": text})
