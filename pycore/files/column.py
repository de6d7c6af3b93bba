"""What every reader returns: runs of numbers, with their names and places."""

import re
from collections.abc import Callable
from dataclasses import dataclass, field
from typing import NamedTuple

from ..validate import Floats
from .reading import Lines
from .source import Choice, FileError, quoted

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

    @property
    def words(self) -> list[str]:
        """Those of the last name, since one above it may be a title."""
        return words_of(self.names[-1]) if self.names else []

    def is_named(self, pattern: str) -> bool:
        return bool(self.names and re.fullmatch(pattern, " ".join(self.words)))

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


def choose(columns: list[Column], wanted: int | str | None) -> Column:
    """The column with the wanted name or position, or else the only one."""
    if isinstance(wanted, str):
        name = wanted.strip().casefold()
        matches = [column for column in columns if name in _full_names(column)] or [
            column
            for column in columns  # a name may leave out the unit
            if name in (re.sub(r"\s*[(\[].*", "", full) for full in _full_names(column))
        ]
    else:
        matches = [column for column in columns if wanted in (None, column.position)]
    if len(matches) == 1:
        return matches[0]
    if not matches:
        what = (
            f"is named {quoted(wanted)}" if isinstance(wanted, str) else "stands at that position"
        )
        raise question(f"no run of numbers {what}.", columns)
    cause = f"{len(matches)} runs of numbers could be meant."
    if all(column.lines and not column.names for column in matches):
        cause += " If they form one list, put [ and ] around it."
    raise question(cause, matches)


def _full_names(column: Column) -> list[str]:
    return [name.casefold() for name in (*column.names, ".".join(column.names), column.label)]


def choices_of(columns: list[Column]) -> tuple[Choice, ...]:
    return tuple(Choice(column.position, column.label) for column in columns)


def question(cause: str, columns: list[Column]) -> FileError:
    """An error that offers these columns to choose from."""
    return FileError(cause, columns[0].line_of(0), "column", choices_of(columns))


def words_of(name: str) -> list[str]:
    """Each of "Time (ms)", "time_ms" and "timeMs" gives time and ms."""
    spaced = re.sub(r"(?<=[a-z]{2})(?=[A-Z])", " ", name).lower()
    # A µ that a code page has garbled stays in its word, or µs would pass for s.
    return re.findall(r"(?:[^\W\d_]|[\ufffd\x80-\xaf\xb1-\xff‰]|\?(?=s))+", spaced)
