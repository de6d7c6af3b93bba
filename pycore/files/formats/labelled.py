"""Lines that carry their own labels: "ecg:512", "h[0] = 0.5" and "taps,0.25,0.5,0.25"."""

import re

import numpy as np

from ..cells import bad_cell, first_bad, row_of_numbers, to_numbers
from ..column import Column, Content
from ..reading import Lines
from ..settings import rate_setting
from ..source import FileError, quoted
from ..text import Text, numbered
from .literals import in_decimal, read_items
from .variables import Variable, content_of

_VALUE = r"[-+]?(?:\d+\.?\d*|\.\d+)(?:[eE][-+]?\d+)?"
_PAIR = rf"(?<!\w)([^\W\d]\w*+(?: ?[(\[]\w+[)\]])?) ?[:=] *({_VALUE})"
_LOG_LINE = rf"(?:[\d:.]+ -> |>)?(?:{_PAIR}[,;\t ]*)++"
_ELEMENT = r"([A-Za-z_][A-Za-z_]*+) ?[\[(]? *(\d{1,6}) *[\])]?"
_ASSIGNMENT = (
    rf"(?m)^[ \t]*(?:(?:[A-Za-z]\w*+|\[\d+:0\]) +)*?{_ELEMENT} *(?:<=|=) *"
    rf"([-+]?\.?\d[\w.'+-]*+)(?: *= *{_ELEMENT})? *[;,]?[ \t]*(?:(?://|#|%).*)?$"
)


def read_serial_log(text: Text) -> Content | None:
    """What an Arduino prints for its Serial Plotter: the same labels on every line."""
    lines = [line.strip() for line in text.head[:20_000].split("\n") if line.strip()]
    # The very last line may be cut short.
    found = [re.findall(_PAIR, line) for line in lines[-3:] if re.fullmatch(_LOG_LINE, line)]
    labels = [[label for label, _ in pairs] for pairs in found]
    if len(labels) < 2 or labels[0] != labels[1]:
        return None
    text.skip(r"[ \t]*(?:#|//|```)", "comment")
    pairs = r"[,;\t ]*".join(rf"{re.escape(label)} ?[:=] *([^\s,;]+)" for label in labels[0])
    row = re.compile(rf"(?m)^[ \t]*(?:[\d:.]+ -> |>)?{pairs}[,;\t ]*$")
    rows: list[tuple[int, tuple[str, ...]]] = []
    doubts = []
    for number, line in text.lines():
        if match := row.match(line):
            rows.append((number, match.groups()))
        elif rows:
            message = f"{quoted(line)} does not have the labels of the other lines."
            raise FileError(f"{message} Correct it or delete it.", number)
        elif re.search(r"\d$", line) and not rate_setting(line):
            doubts.append(FileError(f"{quoted(line)} was skipped: its labels differ.", number))
    if not rows:
        return None
    numbers = [number for number, _ in rows]
    columns = []
    for k, label in enumerate(labels[0]):
        values = to_numbers([cells[k] for _, cells in rows], ".")
        column = Column([label], values, Lines(numbers[0], numbers[-1]), position=k)
        column.find_line = numbers.__getitem__
        if (bad := first_bad(values)) is not None:
            column.problem = bad_cell(rows[bad][1][k], numbers[bad])
        columns.append(column)
    rate = rate_setting(text.head)
    return Content("Labelled values", columns, rate, len(columns) > 1, doubts=doubts)


def read_assignments(text: Text) -> Content | None:
    """One element a line. Parks and McClellan's program prints "H( 1) = 0.5 = H(32)"."""
    if "=" not in text.head or len(re.findall(_ASSIGNMENT, text.head)) < 2:
        return None
    if re.search(r"(?m)^[ \t]*[-+]?\.?\d[-+\d.eE,; \t]*$", text.head):
        return None  # settings above a table
    found = list(numbered(re.finditer(_ASSIGNMENT, text.rest)))
    name = found[0][1][1]
    values: dict[int, float] = {}
    doubts: list[FileError] = []
    for line, match in found:
        items, unsure = in_decimal(match[3], line, match[0])
        doubts = doubts or unsure
        for index in {int(index) for index in match.group(2, 5) if index}:
            if match[1] != name or index in values:
                raise FileError("a second list starts here. Keep one list in the file.", line)
            values[index] = float(read_items(items, line, ".")[0])

    assigned = {line for line, _ in found}
    for number, line_text in text.lines():
        if number not in assigned:
            target, _, value = line_text.partition("=")
            is_set = re.fullmatch(rf"(?:assign +)?{name}[\W\d]*", target) and value.strip()
            if is_set and not re.match(r"\s*(?:\w+\.)?(?:zeros|empty)\(", value):
                raise bad_cell(value, number)
            text.note(number, line_text, "code")
    indices = range(min(*values, 1), max(values) + 1)
    if missing := [index for index in indices if index not in values]:
        raise FileError(f"{quoted(name)} has no element {missing[0]}. Add it.", found[0][0])
    taps = np.array([values[index] for index in indices])
    column = Column([name], taps, Lines(found[0][0], found[-1][0]))
    return Content("Assignments to elements", [column], rate_setting(text.head), doubts=doubts)


def read_gnu_radio(text: Text) -> Content | None:
    """The CSV of gr_filter_design: a name on each line, then its value or values."""
    if not re.search(r"(?m)^restype,(?:fir|iir)", text.head[:2000]):
        return None
    variables = []
    for number, line in text.lines():
        name, _, cells = line.partition(",")
        if name in ("taps", "b", "a", "fs"):
            values = row_of_numbers(cells.replace(",", " "), number)
            if not values.size:
                raise bad_cell("", number)
            variables.append(Variable([name], values, Lines(number, number)))
    content = content_of("GNU Radio filter design", variables)
    content.other_lines = "setting"
    return content
