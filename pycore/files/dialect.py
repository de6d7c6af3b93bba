"""How a table is punctuated: its separator, its decimal mark and its quotes."""

import re
from itertools import pairwise

from .cells import DECIMAL_MARKS, Kind, ambiguous_comma, kind_of
from .source import FileError, line_at, quoted

# Where two fit equally, the earlier is taken.
SEPARATORS = {None: ";\t|, ", ".": ",;\t| ", ",": ";\t| ,"}

# A number with a decimal comma between other separators, as in "Monday;20,5" or "gain 0,5".
_DECIMAL_COMMA = r"[;\t] ?-?\d+,\d+(?![^;\t])|^-?\d+,\d+[;\t].| -?0,\d+(?!\S)|^-?0,\d+ "
_BROKEN_ROW = r'(?m)^(?:[^"\n]++|"[^"\n]*+")*+(?<![^,;\t\n])"(?:[^"]++|"")*+"(?![^,;\t\n]).*'


def split_rows(lines: list[str], separator: str) -> list[list[str]]:
    import csv

    if separator == " ":
        return [line.replace('"', " ").split() for line in lines]
    if separator == "|":
        return [line.strip().removeprefix("|").split("|") for line in lines]
    if not any('"' in line for line in lines):
        return [line.split(separator) for line in lines]
    try:
        rows = list(csv.reader(lines, delimiter=separator, skipinitialspace=True))
    except csv.Error:
        rows = []
    # A stray quote would swallow the lines after it.
    return rows if len(rows) == len(lines) else [line.split(separator) for line in lines]


def split_row(line: str, separator: str) -> list[str]:
    """One line's cells, without the empty ones at its end."""
    cells = [cell.strip() for cell in split_rows([line], separator)[0]]
    while cells and not cells[-1]:
        cells.pop()
    return cells


def kinds_in(line: str, separator: str) -> tuple[Kind, ...]:
    return tuple(map(kind_of, split_row(line, separator)))


def join_quoted_lines(text: str) -> str:
    """Put a row whose quoted cell has line breaks on one line. Other lines keep their numbers."""

    def joined(row: re.Match[str]) -> str:
        if re.search(r"\n[-+]?[\d.]+[,;\t][-+]?[\d.]", row[0]):
            message = "a quoted cell runs on over other rows. Close its quote on this line."
            raise FileError(message, line_at(text, row.start()))
        return row[0].replace("\n", " ") + "\n" * row[0].count("\n")

    return re.sub(_BROKEN_ROW, joined, text) if '"' in text else text


def find_separator(lines: list[str], decimal: str | None) -> str:
    """The one that leaves most cells as numbers. Later lines count more, as titles come first."""

    def fit(separator: str) -> float:
        return sum(k * _share_of_numbers(line[:200], separator) for k, line in enumerate(lines, 1))

    return max(SEPARATORS[decimal], key=fit)


def _share_of_numbers(line: str, separator: str) -> float:
    if separator == " " and re.search(r";|[^\d\s],|,[^\d\s]|:\d+,", line):
        return 0  # the spaces lie inside cells, as in "1 May 2024 10:00,0.5"
    if separator == "," and re.search(_DECIMAL_COMMA, line.strip()):
        return 0
    kinds = [kind for kind in kinds_in(line, separator) if kind != "empty"]
    return kinds.count("number") / max(len(kinds), 1)


def require_decimal_commas(body: str, first_line: int) -> None:
    """Lines such as 3,25 are one column of decimals only if two columns make no sense."""
    if "." in body or re.search(r"-0,\d|,0\d", body) or not re.search(r"\d,\d", body):
        return
    rows = re.findall(r"(?m)^\s*(-?\d{1,18})(,\d+)?", body[:100_000])
    wholes = [int(whole) for whole, _ in rows]
    could_be_index = all(a < b for a, b in pairwise(wholes))
    if could_be_index or (any(wholes) and all(fraction for _, fraction in rows)):
        start = body.rfind("\n", 0, body.index(",")) + 1
        line = first_line + line_at(body, start) - 1
        raise ambiguous_comma(body[start : start + 80].partition("\n")[0], line)


def find_decimal_mark(body: str, first_line: int, separator: str, width: int) -> str:
    """The mark in the first number that cannot be a whole number with a thousands separator."""
    # Semicolons go with decimal commas, and every other separator with decimal points.
    expected = "," if separator == ";" and width > 1 else "."
    if ("," not in body and expected == ".") or (separator == "," and '"' not in body):
        return "."
    edge = re.escape(separator) + r'\s"'
    cell = rf"(?<![^{edge}])[-+]?\d*([.,])\d+(?:[eE][-+]?\d+)?(?![^{edge}])"
    if separator == ",":  # only a quoted cell can have a decimal comma
        cell = (
            r'(?<![^,\s])(?:"[-+]?\d+(?=,)|"?[-+]?\d*(?=\.))([.,])\d+(?:[eE][-+]?\d+)?(?![^,\s"])'
        )
    doubtful = None
    for match in re.finditer(cell, body):
        if not re.fullmatch(r'"?[-+]?[1-9]\d{0,2}[.,]\d{3}', match[0]):
            return match[1]
        doubtful = doubtful or match
    if doubtful and doubtful[1] != expected:
        raise FileError(
            f"{quoted(doubtful[0].strip(chr(34)))} may have a decimal mark or a thousands "
            "separator. Choose the decimal mark, or save without thousands separators.",
            first_line + line_at(body, doubtful.start()) - 1,
            "decimal",
            DECIMAL_MARKS,
            hint=f"Pass decimal={doubtful[1]!r} if it is a decimal mark.",
        )
    return doubtful[1] if doubtful else "."
