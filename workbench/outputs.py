"""Outputs that only the workbench page draws. Elsewhere they fall back to text."""

import warnings
from collections.abc import Iterator, Mapping
from contextlib import contextmanager

from coursekit.display import show_output
from pycore.errors import DesignWarning


def notice(text: str) -> None:
    show_output({"type": "notice", "text": text}, text)


def caption(text: str) -> None:
    show_output({"type": "caption", "text": text}, text)


def text_file(name: str, text: str) -> None:
    """A file to read, copy and download."""
    show_output({"type": "file", "name": name, "text": text}, text)


def link(query: str) -> None:
    show_output({"type": "link", "query": query}, f"workbench.html?{query}")


def buttons(control: str, values: Mapping[str, object]) -> None:
    """A button for each label, which gives the control that value."""
    items = [{"label": label, "value": value} for label, value in values.items()]
    show_output({"type": "buttons", "control": control, "items": items}, "")


def follow_up(task: str, **details: object) -> None:
    """Ask the page to do something once this run has ended."""
    show_output({"type": "follow-up", "step": {"task": task, **details}}, "")


errand = follow_up  # its released name


@contextmanager
def collected_warnings() -> Iterator[list[str]]:
    """A list that holds the text of each DesignWarning once the block has ended."""
    texts: list[str] = []
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always", DesignWarning)
        yield texts
    texts += [str(item.message) for item in caught if item.category is DesignWarning]
