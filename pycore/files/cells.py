"""From the text of one cell to a number, or to the reason why it is not one."""

import math
import re
from collections.abc import Sequence
from datetime import UTC, datetime
from typing import Literal, TypeAlias

import numpy as np

from ..validate import Floats
from .source import Choice, FileError, quoted

Kind: TypeAlias = Literal["number", "clock", "text", "empty"]

NUMBER = r"[-+]?(?:\d+(?:[.,]\d+|\.)?|\.\d+)(?:[eE][-+]?\d+)?"
SHEET_ERROR = r"#(?:N/[AD]|NV\b|[A-Z¡¿][A-Z/0]+[!?])"  # looks like a comment, but is a lost value
MISSING = rf"(?i:[-+]?(?:nan|inf|infinity|∞)|n/?a|null|none|missing|error)|{SHEET_ERROR}|[-?]"
COMPLEX = r"[\d.]\s*[-+]\s*[\d.]+(?:[eE][-+]?\d+)?\s*\*?[ij]\b|(?<![\w.])[\d.]+(?:e[-+]?\d+)?[ij]\b"

DECIMAL_MARKS = (Choice(",", "decimal comma"), Choice(".", "decimal point"))

# 10:00 may be hours and minutes, or minutes and seconds, so it needs a third part or a fraction.
_TIME_OF_DAY = r"\d+:\d\d:\d\d(?:[.,]\d+|:\d{3})?|\d+:\d\d[.,]\d+"
_CLOCK = rf"\d{{4}}-\d\d-\d\d(?:[T ]\d\d:\d\d[\d:.,+Z-]*)?|{_TIME_OF_DAY}"
_AROUND_CLOCK = " \t'[]"
_THOUSANDS = r"[-+]?[1-9]\d{0,2}(?:[.,' ]\d{3})+(?:[.,]\d+)?"


def kind_of(cell: str) -> Kind:
    if not (cell := cell.strip()):
        return "empty"
    if re.fullmatch(NUMBER, cell):
        return "number"
    return "clock" if re.fullmatch(_CLOCK, cell.strip(_AROUND_CLOCK)) else "text"


def label_of(text: str) -> str:
    """What "h[0]" and "h[1]" have in common."""
    return re.sub(r"[\d ]+", "", text)


def to_numbers(cells: Sequence[str], decimal: str) -> Floats:
    """The cells' values. One that is not a finite number gives NaN or infinity."""
    joined = "\n".join(cells)
    # float() would take 1_000, and a point where the decimal mark is a comma.
    if "_" in joined or decimal == ",":
        joined = joined.replace("_", "?")
        if decimal == ",":
            joined = joined.replace(".", "?").replace(",", ".")
        cells = joined.split("\n")
    try:
        return np.array(cells, dtype=np.float64)
    except ValueError:
        return np.array([_to_number(cell) for cell in cells])


def _to_number(cell: str) -> float:
    try:
        return float(cell)
    except ValueError:
        return math.nan


def to_seconds(cells: Sequence[str]) -> Floats:
    """ISO 8601 dates and times, or times of day, as seconds. Anything else gives NaN."""
    return np.array([_to_seconds(cell.strip(_AROUND_CLOCK)) for cell in cells])


def _to_seconds(cell: str) -> float:
    if re.fullmatch(_TIME_OF_DAY, cell):
        parts = re.sub(r",|:(?=\d{3}$)", ".", cell).split(":")
        return float(sum(float(part) * 60**k for k, part in enumerate(reversed(parts))))
    try:
        moment = datetime.fromisoformat(cell)
    except ValueError:
        return math.nan
    return moment.replace(tzinfo=moment.tzinfo or UTC).timestamp()


def row_of_numbers(text: str, line: int) -> Floats:
    """The numbers on a line that spaces separate."""
    cells = text.split()
    values = to_numbers(cells, ".")
    if (bad := first_bad(values)) is not None:
        raise bad_cell(text if re.search(COMPLEX, text[:200]) else cells[bad], line)
    return values


def first_bad(values: Floats) -> int | None:
    finite = np.isfinite(values)
    return None if finite.all() else int(finite.argmin())


def ambiguous_comma(text: str, line: int) -> FileError:
    message = f"a comma in {quoted(text)} may be a decimal mark or may separate two numbers."
    return FileError(message, line, "decimal", DECIMAL_MARKS)


def bad_cell(cell: str, line: int, decimal: str = ".") -> FileError:
    """The error for a cell that should hold a number."""
    cell = cell.strip()[:200]
    if not cell:
        return FileError("a value is missing. Fill it in, or delete the row.", line)
    if re.search(COMPLEX, cell):
        problem = "is complex, and taps and samples must be real. Save the real part alone."
    elif re.fullmatch(MISSING, cell) or math.isinf(_to_number(cell)):
        problem = "is not a finite number. Put the missing value in its place."
    elif cell in ("...", "..", "…", "⋮"):
        problem = "stands for values that were left out in printing. Save them all."
    elif re.fullmatch(NUMBER, cell) or re.fullmatch(_THOUSANDS, cell):
        problem = (
            f"does not fit the decimal mark {decimal!r}. "
            "Use one decimal mark throughout, and no thousands separators."
        )
    else:
        problem = "is not a number. Correct it, or start the line with # if it is a comment."
    return FileError(f"{quoted(cell)} {problem}", line)
