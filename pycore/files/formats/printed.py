"""Numbers copied from a screen: what pandas and R print, and a list on several lines."""

import re
from itertools import pairwise

import numpy as np

from ...analysis import linear_phase_type
from ..cells import row_of_numbers
from ..column import Column, Content
from ..reading import Lines
from ..settings import rate_setting
from ..source import FileError
from ..table import read_plain_table
from ..text import Text
from .literals import read_items

_PANDAS_FOOTER = r"(?:(?:Name|Length|Freq): .*, )?dtype: \w+\s*$|\[\d+ rows x \d+ columns\]"
_COMMENT = r"[ \t]*(?:#(?![A-Z/0]+[!?]|N/A)|%|//|```)"
_ROW = r"[-+.\d][-+.\deE, \t]*"


def read_pandas(text: Text) -> Content | None:
    if not re.search(rf"(?m)^(?:{_PANDAS_FOOTER})", text.rest[-200:]):
        return None
    if cut := next((k for k, line in text.lines() if re.search(r"(?<!\S)\.{2,3}(?!\S)", line)), 0):
        raise FileError("values were left out in printing. Save them all with to_csv.", cut)
    text.skip(_PANDAS_FOOTER, "footer")
    return read_plain_table(text, "Printed by pandas")


def read_r(text: Text) -> Content | None:
    """Each line starts with the place of its first value, as in "[7] 0.25 0.5"."""
    if not re.match(r"(?:>.*\n|\s)*+\[1\] +[-\d]", text.head):
        return None
    text.skip(">", "command")
    values: list[float] = []
    numbers = []
    for number, line in text.lines():
        place, _, row = line.partition(" ")
        if place != f"[{len(values) + 1}]":
            raise FileError(
                f"the line should start with [{len(values) + 1}]. Copy it again.", number
            )
        values += row_of_numbers(row, number).tolist()
        numbers.append(number)
    return Content("Printed by R", [Column([], np.array(values), Lines(numbers[0], numbers[-1]))])


def read_wrapped_list(text: Text) -> Content | None:
    """Lines of numbers that are no table: commas lead on, or together they are symmetric."""
    if text.decimal == "," or len(text.rest) > 2_000_000:
        return None
    if not re.search(r"\d[, \t]+[-+.\d]", text.head):
        return None
    lines = [(k, line) for k, line in text.lines() if not re.match(_COMMENT, line)]
    if len(lines) < 2 or not all(re.fullmatch(_ROW, line) for _, line in lines):
        return None
    rows = [line.replace(",", " ").split() for _, line in lines]
    if max(map(len, rows)) < 2 or (
        "," in lines[0][1] and "." not in text.rest and len(rows[0]) < 3
    ):
        return None
    leads_on = all(line.endswith(",") for _, line in lines[:-1])
    is_ragged = len({len(row) for row in rows}) > 1
    is_open = is_ragged or (leads_on and not lines[-1][1].endswith(","))
    if not is_open and (text.wants_column or len(rows[0]) < 3):
        return None
    first, last = lines[0][0], lines[-1][0]
    by_number = dict(lines)
    try:
        items = "\n".join(by_number.get(k, "") for k in range(first, last + 1))
        values = read_items(items, first, text.decimal)
    except FileError:
        return None  # the table reader has the better message
    # A table can end its rows in commas, or be cut short. Only symmetry then tells a list from it.
    starts = [float(row[0]) for row in rows if row]
    has_axis = len(rows) > 2 and all(a < b for a, b in pairwise(starts))
    is_symmetric = len(set(values)) > 2 and linear_phase_type(values)
    if not (is_symmetric or (is_open and leads_on and not has_axis)):
        return None
    text.skip(_COMMENT, "comment")
    column = Column([], values, Lines(first, last))
    return Content("List over several lines", [column], rate_setting(text.head))
