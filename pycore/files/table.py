"""A plain table: every line from the first row on is a row like the others, or an error."""

import re
from collections.abc import Iterator, Sequence
from itertools import islice

import numpy as np

from ..validate import Floats
from .cells import COMPLEX, NUMBER, bad_cell, first_bad, kind_of, label_of, to_numbers, to_seconds
from .column import Column, Content
from .dialect import split_row, split_rows
from .layout import NO_CELLS, NUMERIC, Layout, filled_lines, layout_of
from .reading import Lines
from .sampling import names_an_axis
from .settings import rate_setting
from .source import FileError, line_at, quoted
from .text import Text

_BLOCK = 1 << 15  # characters parsed at a time, which bounds the memory that cells take
_UNIT = r"[kmµμun]?(?:s|V|A|Hz)"
_SUMMARY = r"(?im)^ *(?:total|sum|mean|average)\W*$"


def read_plain_table(text: Text, format: str = "Table") -> Content:
    layout = layout_of(text)
    rows = list(islice(filled_lines(layout.body), 3))
    if not _runs_across(layout, len(rows)):
        _refuse_empty_cell(text, layout)
    columns = read_table(layout)
    above = "\n".join(text.whole.split("\n", layout.first_line - 1)[:-1])
    remarks = [line.text for line in text.skipped.values() if line.reason != "header"]
    has_neighbours = len(columns) > 1 or "text" in layout.kinds
    # A header of several names shows that a lone column is what is left of a wider table.
    is_remnant = any(re.search(r"[,;\t]", name) for name in columns[0].names)
    if is_remnant and len(columns) == 1:
        columns[0].names = [re.split(r"[,;\t]", name)[0] for name in columns[0].names]
    return Content(
        format,
        columns,
        rate_setting(above),
        is_table=(has_neighbours and len(rows) > 1) or len(columns) > 1 or is_remnant,
        remarks="\n".join(remarks),
        doubts=layout.doubts + _numbers_in_text(layout, rows[0][0]),
    )


def read_table(layout: Layout) -> list[Column]:
    rows = list(islice(filled_lines(layout.body), 3))
    if _runs_across(layout, len(rows)):
        return [_read_across(layout, position, row) for position, row in enumerate(rows)]
    return _read_down(layout)


def _runs_across(layout: Layout, rows: int) -> bool:
    """One or two long rows are runs of numbers themselves, unless a header names the columns."""
    if rows > 2 or layout.kinds.count("number") <= rows:
        return False
    for names in layout.headers:
        if len(layout.kinds) <= 4 and names_an_axis(names[0]):
            return False
        if rows == 2 and len({label_of(name) for name in names[1:]}) > 1:
            return False
    return True


def _read_across(layout: Layout, position: int, row: re.Match[str]) -> Column:
    line = layout.first_line + line_at(layout.body, row.start()) - 1
    cells = split_row(row[0], layout.separator)
    # A first cell with no digits is a label, unless it marks a lost value.
    labelled = re.fullmatch(r"(?i)(?!nan$|inf$|n/?a$|null$|none$)[^\W\d]\D*", cells[0])
    names = [cells.pop(0).strip(" :=")] if labelled and len(cells) > 1 else []
    if layout.headers and not layout.headers[-1][0] and cells[0] in ("0", "1") and not names:
        cells.pop(0)  # the index of a data frame, which has no name above it
    if names and cells[0] == "=" and len(cells) > 1:
        cells.pop(0)
    values = to_numbers(cells, layout.decimal)
    if (bad := first_bad(values)) is not None:
        culprit = row[0] if re.search(COMPLEX, row[0][:4000]) else cells[bad]
        raise bad_cell(culprit, line, layout.decimal)
    return Column(names, values, Lines(line, line), position=position)


def _refuse_empty_cell(text: Text, layout: Layout) -> None:
    """A CSV writer marks an empty cell in a lone column as "", to tell it from a blank row."""
    if len(layout.kinds) > 1 or '""' not in text.rest:
        return
    if empty := re.search(r'(?m)^""\s*^"?[-+.\d]', text.rest):
        raise bad_cell("", line_at(text.rest, empty.start()))


def _read_down(layout: Layout) -> list[Column]:
    def line_of(row: int) -> int:
        match = next(islice(filled_lines(layout.body), row, None))
        return layout.first_line + line_at(layout.body, match.start()) - 1

    numeric = [k for k, kind in enumerate(layout.kinds) if kind in NUMERIC]
    parts: dict[int, list[Floats]] = {k: [] for k in numeric}
    problems: dict[int, FileError] = {}
    labels: dict[int, str] = {}
    done = 0
    for lines in _blocks(layout.body):
        rows = split_rows(lines, layout.separator)
        if set(map(len, rows)) != {len(layout.kinds)}:
            for row, cells in enumerate(rows):
                if not _fit_width(cells, layout):
                    raise _wrong_width(lines[row], line_of(done + row), layout)
        for k, column in enumerate(zip(*rows, strict=True)):
            if k not in parts:
                label = labels.setdefault(k, label_of(column[0]))
                if (bad := _odd_text(column, label, layout)) is not None:
                    raise bad_cell(lines[bad], line_of(done + bad))
                continue
            is_clock = layout.kinds[k] == "clock"
            parts[k].append(to_seconds(column) if is_clock else to_numbers(column, layout.decimal))
            if k not in problems and (bad := first_bad(parts[k][-1])) is not None:
                problems[k] = bad_cell(column[bad], line_of(done + bad), layout.decimal)
        done += len(rows)

    last_line = layout.first_line + layout.body.rstrip(NO_CELLS + "\n").count("\n")
    units = {k - 1: [label] for k, label in labels.items() if re.fullmatch(_UNIT, label)}
    return [
        Column(
            [header[k] for header in layout.headers if header[k]] + units.get(k, []),
            np.concatenate(parts.pop(k)),
            Lines(layout.first_line, last_line),
            problem=problems.get(k),
            position=k,
            is_clock=layout.kinds[k] == "clock",
            find_line=line_of,
        )
        for k in numeric
    ]


def _blocks(body: str) -> Iterator[list[str]]:
    start = 0
    while start < len(body):
        end = body.find("\n", start + _BLOCK) + 1 or len(body)
        if lines := [line for line in body[start:end].split("\n") if line.strip(NO_CELLS)]:
            yield lines
        start = end


def _fit_width(cells: list[str], layout: Layout) -> bool:
    """Pad or trim a row in place. False if that would lose or misplace a value."""
    width = len(layout.kinds)
    named = max(map(len, layout.headers), default=0)
    for k, cell in enumerate(cells[width:], width):
        if cell.strip() and (k >= named or kind_of(cell) == "number"):
            return False
    if layout.separator == " " and len(cells) < width:
        return False  # spaces do not show which cell is the empty one
    cells[:] = cells[:width] + [""] * (width - len(cells))
    return True


def _wrong_width(text: str, line: int, layout: Layout) -> FileError:
    if re.search(COMPLEX, text[:200]) or not re.search(r"\d", text):
        return bad_cell(text, line)
    return FileError(
        f"{quoted(text)} has {len(split_row(text, layout.separator))} cells, where other rows "
        f"have {len(layout.kinds)}. Look for a missing value, a stray word or a thousands "
        "separator. If the numbers form one list, put [ and ] around it.",
        line,
    )


def _odd_text(cells: Sequence[str], label: str, layout: Layout) -> int | None:
    """The first cell of a text column that it would be wrong to ignore, if there is one.

    That is an imaginary part, a row of totals, a unit that changes ("mV" under "V") or, beside a
    lone column with no header, a label that changes.
    """
    joined = "\n".join(cells)
    is_lone = sum(kind in NUMERIC for kind in layout.kinds) == 1
    odd = re.search(r"(?m)^\(?[-+]?\d[-+\d.e ]{0,60}[ij]\)?$", joined)
    if odd := odd or (re.search(_SUMMARY, joined) if is_lone else None):
        return line_at(joined, odd.start()) - 1
    if not (is_lone and not layout.headers) and not re.fullmatch(_UNIT, label):
        return None
    return next((k for k, other in enumerate(label_of(joined).split("\n")) if other != label), None)


def _numbers_in_text(layout: Layout, first_row: str) -> list[FileError]:
    """Cells such as 0.5V count as text, but may be meant as values."""
    pattern = rf"{NUMBER} ?(?:{_UNIT}|%|°C)"
    if not layout.headers:  # or a number stuck to something else, unless it counts the rows
        pattern += rf"|\S+[ \[>](?![01]$){NUMBER}|\S+[\[>]{NUMBER}|{NUMBER}[\]<].*"
    cells = split_row(first_row, layout.separator) if "text" in layout.kinds else []
    advice = "If it holds values, leave only the number in each cell."
    return [
        FileError(f"the column of {quoted(cell)} was skipped as text. {advice}", layout.first_line)
        for cell in cells
        if re.fullmatch(pattern, cell)
    ][:1]
