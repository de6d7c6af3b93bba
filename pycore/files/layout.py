"""The parts of a plain table: comments, then titles and settings, a header, and rows to the end."""

import re
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import islice

from . import dialect
from .cells import COMPLEX, MISSING, SHEET_ERROR, Kind, ambiguous_comma, bad_cell, kind_of, label_of
from .dialect import kinds_in, split_row, split_rows
from .sampling import names_an_axis, stated_rate
from .settings import UNITS_PER_SECOND
from .source import FileError, quoted
from .text import Text, numbered

NUMERIC = ("number", "clock")
NO_CELLS = ',;|"\t '

_SAMPLE_LINES = 400
_SAMPLE_WIDTH = 4000  # a whole signal may stand on one line
_COMMENT = rf'[ \t]*"?(?:(?!{SHEET_ERROR})#|%|//|```)'
_END_COMMENT = rf"(?<=[\d,;])[ \t]+(?:(?!{SHEET_ERROR})#(?![,;\t])|%(?= ?\w)|//).*"
_RULE = r"[-=_+|:,; \t]*[-=_]{3}[-=_+|:,; \t]*"
_COMMON_FACTOR = r"\s*1[-+.\de^⁻⁰¹²³⁴-⁹ ]+[*×]\s*"  # MATLAB prints "1.0e-03 *" above the values
_SETTING = r"[^\W\d][\w ]*(?::|\s*=)\s"


@dataclass
class Layout:
    body: str  # the rows, without their comments
    first_line: int
    separator: str
    kinds: tuple[Kind, ...]  # of the cells in a typical row
    decimal: str = "."
    headers: list[list[str]] = field(default_factory=list)
    doubts: list[FileError] = field(default_factory=list)


def filled_lines(text: str) -> Iterator[re.Match[str]]:
    return re.finditer(rf"(?m)^(?![{NO_CELLS}]*+$).+", text)


def find_layout(original: str, decimal: str | None) -> Layout:
    return layout_of(Text(original, decimal, wants_column=False))


def layout_of(text: Text) -> Layout:
    """Find the rows, and note in `text` what each line above them is."""
    if any(mark in text.rest for mark in ("#", "%", "//", "```")):
        text.skip(_COMMENT, "comment")
        text.rest = re.sub(_END_COMMENT, "", text.rest)
    text.rest = dialect.join_quoted_lines(text.rest)
    if text.decimal == "," and '"' not in text.rest:
        text.rest = text.rest.replace(", ", "; ")
    sample = list(islice(numbered(filled_lines(text.rest)), _SAMPLE_LINES))
    lines = [_cut_short(match[0]) for _, match in sample]
    separator = text.separator or dialect.find_separator(lines, text.decimal)
    shapes = [kinds_in(line, separator) for line in lines]
    if not any("number" in shape for shape in shapes):
        raise _no_numbers(sample)

    kinds = _typical(shapes)
    start = _first_row(lines, shapes, kinds, separator)
    first_line, first_row = sample[start]
    layout = Layout(text.rest[first_row.start() :], first_line, separator, kinds)
    for number, match in sample[:start]:
        if re.fullmatch(_COMMON_FACTOR, match[0]):
            raise bad_cell(match[0], number)
        text.note(number, match[0], "setting" if _is_setting(match[0]) else "title")
    if text.decimal is None:
        _settle_commas(layout, text, lines[start])
    if start and len(layout.kinds) == 1:
        _check_title(layout, lines[start - 1], sample[start - 1][0])
    layout.decimal = text.decimal or dialect.find_decimal_mark(
        layout.body, first_line, layout.separator, len(layout.kinds)
    )
    for number, names in _headers(text, layout):
        text.note(number, text.skipped[number].text, "header")
        layout.headers.append(names)
    return layout


def _cut_short(line: str) -> str:
    return line if len(line) < _SAMPLE_WIDTH else line[:_SAMPLE_WIDTH].rstrip("0123456789.eE+-")


def _no_numbers(sample: list[tuple[int, re.Match[str]]]) -> FileError:
    for number, match in sample:
        if re.search(r"\d", match[0]):
            return bad_cell(match[0], number)
    if sample:
        return FileError(f"The file holds no numbers, only text such as {quoted(sample[0][1][0])}.")
    return FileError("The file holds no numbers: it is empty, or all comments.")


def _typical(shapes: list[tuple[Kind, ...]]) -> tuple[Kind, ...]:
    """The pattern that holds most numbers. Later lines count more, as settings come first."""
    votes: Counter[tuple[Kind, ...]] = Counter()
    for k, shape in enumerate(shapes, len(shapes)):
        votes[shape] += k * shape.count("number")
    return votes.most_common(1)[0][0]


def _first_row(
    lines: list[str], shapes: list[tuple[Kind, ...]], kinds: tuple[Kind, ...], separator: str
) -> int:
    """The first line that is a sound row, or a damaged row that leads up to it."""

    def is_sound(row: int) -> bool:
        shape = shapes[row]
        if row == 0 and len(lines) > 1 and _is_pandas_header(split_row(lines[0], separator)):
            return False
        if "text" not in shape:
            return "number" in shape or ("clock" in shape and "clock" in kinds)
        if separator == " " and len(shape) > len(kinds):
            return False  # a title such as "48 kHz lowpass"
        return all(shape[k : k + 1] == (kind,) for k, kind in enumerate(kinds) if kind in NUMERIC)

    start = next(filter(is_sound, range(len(lines))), 0)
    sound = lines[start]
    while start and len(kinds) > 1 and _is_damaged(lines[start - 1], sound, separator):
        start -= 1
    return start


def _is_pandas_header(cells: list[str]) -> bool:
    """pandas numbers the columns that have no names, and leaves the cell above the index empty."""
    return len(cells) > 1 and cells == ["", *map(str, range(len(cells) - 1))]


def _is_setting(line: str) -> bool:
    return bool(re.match(_SETTING, line) or stated_rate(line))


def _is_damaged(line: str, row: str, separator: str) -> bool:
    """Whether a line above a row of several cells is a row too, and so no title or header."""
    cells, below = split_row(line, separator), split_row(row, separator)
    if not cells or stated_rate(line) or _is_pandas_header(cells):
        return False
    pairs = list(zip(cells + [""] * len(below), below, strict=False))
    values = [cell for cell, under in pairs if kind_of(under) in NUMERIC]
    labels = [(cell, under) for cell, under in pairs if kind_of(under) == "text"]
    if any(label_of(cell) == label_of(under) != "" for cell, under in labels):
        return all(not cell or _is_lost_value(cell) for cell in values)
    if _is_setting(line) or names_an_axis(cells[0]):
        return False
    if len(cells) != len(below):
        return kind_of(cells[0]) == "number" and (separator != " " or not _count_words(line))
    return any(kind_of(cell) in NUMERIC for cell in values) or all(map(_is_lost_value, values))


def _is_lost_value(cell: str) -> bool:
    """NaN, O.5 and "ca. 0.5" were meant as numbers. "Lowpass, 11 taps" was not."""
    if re.search(COMPLEX, cell) or (re.fullmatch(MISSING, cell) and cell not in "-?"):
        return True
    return _count_words(cell) <= 1 and bool(re.search(r"^\W*\d|[.,]\d", cell))


def _count_words(text: str) -> int:
    return len(re.findall(r"[^\W\d]{2,}", text))


def _check_title(layout: Layout, line: str, number: int) -> None:
    """The line above a lone column is skipped, so make sure that it is not the first value."""
    title = line.strip(NO_CELLS)
    if _is_setting(title) or kind_of(title) == "clock":
        return
    if _is_lost_value(title):
        raise bad_cell(title, number)
    if _count_words(title) <= 1 and re.search(r"(?i)(?<!channel)(?<!column)(?<!ch) -?\d+$", title):
        message = f"{quoted(title)} was taken as a title, not as a value."
        layout.doubts.append(FileError(f"{message} Start it with # to say so.", number))


def _settle_commas(layout: Layout, text: Text, first_row: str) -> None:
    """Whether 3,25 is one number or two. A header of two names says two."""
    if layout.separator == "," and re.search(r"^-?\d+,\d+, -?\d+,\d", first_row):
        raise ambiguous_comma(first_row, layout.first_line)
    if len(layout.kinds) > 1 or "," not in layout.body or '"' in layout.body:
        return
    above = _candidate_headers(text, layout.first_line)
    header = text.skipped[above[0]].text if above else ""
    names = split_row(header.lstrip("#%/ "), ",")
    # "Lowpass, 11 taps" is a title, not the names of two columns.
    is_header = len(names) > 1 and (names_an_axis(names[0]) or ", " not in header)
    if is_header and "number" not in map(kind_of, names):
        layout.separator, layout.kinds = ",", ("number", "number")
    else:
        dialect.require_decimal_commas(layout.body, layout.first_line)


def _candidate_headers(text: Text, first_line: int) -> list[int]:
    """The two nearest lines above the rows that could name them. NumPy writes them as comments."""
    found = []
    for number in sorted((k for k in text.skipped if k < first_line), reverse=True):
        line = text.skipped[number].text
        if re.fullmatch(_RULE, line.lstrip("#%/")):
            text.note(number, line, "rule")
        elif line.strip("#%/") and not stated_rate(line):
            found.append(number)
    return found[:2]


def _headers(text: Text, layout: Layout) -> list[tuple[int, list[str]]]:
    """A row of names, and perhaps a row of units below it, each with its line."""
    above = _candidate_headers(text, layout.first_line)
    lines = text.whole.split("\n", layout.first_line - 1)[:-1]
    cleaned = text.rest.split("\n", layout.first_line - 1)[:-1]
    headers: list[tuple[int, list[str]]] = []
    for number in above[: len(layout.kinds)]:  # above a lone name stands a title
        line = cleaned[number - 1] or lines[number - 1]
        if not (names := _names(line, layout)):
            break
        headers.insert(0, (number, names))
        if any(names_an_axis(n) and n.strip("()[]").lower() not in UNITS_PER_SECOND for n in names):
            break  # these are the names, so the line above is something else
    return headers


def _names(line: str, layout: Layout) -> list[str]:
    """The line's cells, if they give each column a name."""
    line, width = re.sub(r"^\s*(?:[#%]+(?![,;\t])|//|\* |; (?!.*;))", "", line), len(layout.kinds)
    if width == 1:
        return [] if _is_setting(line.strip()) else [line.strip(NO_CELLS + "'")]
    if layout.separator != " ":
        cells = split_rows([line], layout.separator)[0]
        if _is_pandas_header(cells):
            return [""] * width
        if len(cells) >= width:
            names = [cell.strip(" \t'") for cell in cells]
            has_numbers = "number" in map(kind_of, names[:width])
            return [] if has_numbers and not names_an_axis(names[0]) else names
    if _is_setting(line.strip()):
        return []
    # Spaces separate the names too, or the header was typed with another separator than the rows.
    with_units = re.sub(r" +(?=[(\[])", "", line)
    splits = [re.split(r"[,;\t]|\s{2,}", line.strip()), with_units.split()]
    has_index = re.match(r'[ "]*(?:0[\s",;].*\n[ "]*1|1[\s",;].*\n[ "]*2)[\s",;]', layout.body)
    for missing in (0, 1) if has_index else (0,):  # R and pandas print no name above the index
        for cells in splits:
            names = [cell.strip(" \t'\"") for cell in cells if cell.strip()]
            if len(names) + missing == width and "number" not in map(kind_of, names):
                return [""] * missing + names
    return []
