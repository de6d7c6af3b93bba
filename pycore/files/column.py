"""What every reader returns: runs of numbers, with their names and places."""

import re
from collections.abc import Callable
from dataclasses import dataclass, field
from typing import NamedTuple

from ..validate import Floats
from .reading import Lines
from .source import FileError

TAP_NAMES = r"h|taps?|coef\w*"
NUMERATOR_NAMES = r"b|num|numerator"


@dataclass(eq=False)
class Column:
    """A column of a table, a row of one, a list or a variable."""

    names: list[str]  # one from each header row, or from each level of a nested file
    values: Floats
    lines: Lines | None = None
    problem: FileError | None = None  # raised only if the column is used
    caveat: str = ""  # why it is read only if the user names it
    position: int = 0
    is_clock: bool = False
    find_line: Callable[[int], int] | None = None  # for values that stand on a line each

    @property
    def label(self) -> str:
        return " ".join(self.names)[:60] or f"column {self.position + 1}"

    def is_named(self, pattern: str) -> bool:
        """Goes by the last name, since one above it may be a title."""
        return any(re.fullmatch(pattern, " ".join(words_of(name))) for name in self.names[-1:])

    def line_of(self, row: int) -> int | None:
        if self.find_line:
            return self.find_line(row)
        return self.lines.first if self.lines else None

    def checked(self) -> Floats:
        if self.problem:
            raise self.problem
        return self.values


class Rate(NamedTuple):
    hertz: float
    source: str


@dataclass
class Content:
    """All that a reader found in a file."""

    format: str
    columns: list[Column]
    rate: Rate | None = None  # as the file states it
    is_table: bool = False  # the columns share rows, so one of them may count the rows
    remarks: str = ""  # titles and comments, which may speak of units
    doubts: list[FileError] = field(default_factory=list)
    other_lines: str = "holds no values"  # the reason for lines that the reader did not note


def in_order(columns: list[Column]) -> list[Column]:
    """Give each its position, for `column=`."""
    for position, column in enumerate(columns):
        column.position = position
    return columns


def words_of(name: str) -> list[str]:
    """Each of "Time (ms)", "time_ms" and "timeMs" gives time and ms."""
    spaced = re.sub(r"(?<=[a-z]{2})(?=[A-Z])", " ", name).lower()
    # A µ that a code page has garbled stays in its word, or µs would pass for s.
    return re.findall(r"(?:[^\W\d_]|[\ufffd\x80-\xaf\xb1-\xff‰]|\?(?=s))+", spaced)
