"""Collect what a cell prints and shows, up to limits that keep the page responsive."""

import io
import re
from collections.abc import Callable
from typing import Any

TEXT_LIMIT = 20_000
OUTPUT_LIMIT = 40
OVERWRITTEN = re.compile(r"(?m)^.*\r(?=[^\r\n])")  # as by a counter that stays on one line

Output = dict[str, Any]


class Outputs:
    def __init__(self, on_text: Callable[[str], None] | None = None) -> None:
        self.items: list[Output] = []
        self.pictures: set[str] = set()
        self._on_text = on_text
        self._text_room = TEXT_LIMIT
        self._capped: set[str] = set()

    def add(self, output: Output) -> None:
        if len(self.items) < OUTPUT_LIMIT:
            self.items.append(output)
        else:
            self._cap(f"Output was cut off after {OUTPUT_LIMIT} items.")

    def write(self, text: str, stream: str = "stdout") -> None:
        shown = text[: self._text_room]
        self._text_room -= len(shown)
        if shown and self.items and self.items[-1].get("stream") == stream:
            self.items[-1]["text"] = _as_on_a_terminal(self.items[-1]["text"] + shown)
        elif shown:
            self.add({"type": "text", "stream": stream, "text": _as_on_a_terminal(shown)})
        if shown and self._on_text:
            self._on_text(shown)
        if len(shown) < len(text):
            self._cap(f"Output was cut off after {TEXT_LIMIT:,} characters.")

    def clear(self) -> None:
        self.items.clear()
        self.pictures.clear()
        self._capped.clear()
        self._text_room = TEXT_LIMIT

    def _cap(self, notice: str) -> None:
        if notice not in self._capped:
            self._capped.add(notice)
            self.items.append({"type": "notice", "text": notice})
            if self._on_text:
                self._on_text(f"\n{notice}")


def _as_on_a_terminal(text: str) -> str:
    return OVERWRITTEN.sub("", text) if "\r" in text else text


class Stream(io.TextIOBase):
    """Stands in for stdout or stderr. It writes to the cell that is running now, since
    libraries such as logging keep hold of a stream."""

    def __init__(self, name: str) -> None:
        self._stream = name

    def write(self, text: str) -> int:
        if running:
            running[-1].write(text, self._stream)
        return len(text)


running: list[Outputs] = []  # the innermost is the one that collects
