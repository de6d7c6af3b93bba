"""Files that are sound, and yet may be meant otherwise."""

import re

import numpy as np

from ..analysis import linear_phase_type
from ..validate import Floats
from .column import Column, Content
from .settings import RATE_NAMES
from .source import FileError, line_at
from .text import Text

_SETTING_WORDS = r"(?i)(?:#|%|//).*\b(?:length|order|rate|interval|count|number of|fs)\b"
# A comment after a blank line, a comment that says "a", or a denominator of 1 at the very end.
_SECOND_LIST = (
    r"(?i)\d\n(?:\n+(?:#|%|//) *\w.*\n|(?:#|%|//) *(?:a|den\w*)[ :=]*\n"
    r"|\n(?=\s*1(?:\.0*)?(?:\s+0(?:\.0*)?)*+\s*\Z))\s*[-+.\d]"
)


def suspicions(text: Text, content: Content, chosen: Column) -> list[FileError]:
    if not (chosen.find_line and chosen.lines):
        return []
    found, line = [], chosen.lines.first
    rows = text.head.split("\n", line - 1)[-1]
    if what := _first_row_may_be(rows, content, chosen):
        found.append(FileError(f"this row was read as values, but may be {what}.", line))
    if second := re.search(_SECOND_LIST, rows):
        message = "the values from here on were joined to those above."
        where = line + line_at(rows, second.end() - 1) - 1
        found.append(FileError(f"{message} If they are another list, remove them.", where))
    if _may_be_hexadecimal(rows.split()[:200]):
        message = "these words were read as decimal, but may be hexadecimal."
        found.append(FileError(f"{message} If so, start each with 0x.", line))
    return found


def _may_be_hexadecimal(words: list[str]) -> bool:
    """Words for a memory are padded with zeros to one length, and may happen to hold no letter."""
    is_padded = any(word.startswith("0") for word in words) and len(set(map(len, words))) == 1
    return is_padded and len(words) > 2 and all(re.fullmatch(r"\d{2,}", word) for word in words)


def unsigned_words(taps: Column) -> list[FileError]:
    """A negative 16-bit word that is printed without a sign lies just under 65536."""
    values = taps.values
    is_high, is_low = (values >= 0xC000) & (values <= 0xFFFF), (values >= 0) & (values < 0x8000)
    if (values % 1).any() or not (is_high.any() and is_low.any() and (is_high | is_low).all()):
        return []
    row = int(is_high.argmax())
    message = f"{values[row]:.0f} was read as it stands, but may be the 16-bit word for"
    advice = "If so, save the taps with their signs."
    return [FileError(f"{message} {values[row] - 2**16:.0f}. {advice}", taps.line_of(row))]


def _first_row_may_be(rows: str, content: Content, chosen: Column) -> str:
    first, _, later = rows.partition("\n")
    values = chosen.values
    if len(values) < 3:
        return ""
    if re.search(_SETTING_WORDS, first) or chosen.is_named(RATE_NAMES):
        return "a setting. If so, start the line with #"
    column_numbers = [str(k) for k in range(len(content.columns))]
    if not chosen.names and re.split(r"[,;\t]", first) == column_numbers:
        whole_number = r"(?<![^\s,;])-?\d+(?![^\s,;])"
        # pandas writes 1.0 in a column of floats, never 1.
        all_floats = len(values) > 4 and not re.search(whole_number, later)
        if not _is_symmetric(values) and (all_floats or _stands_out(values)):
            return "the header that pandas writes. If so, delete it or save with header=False"
    if first.strip() == str(len(values) - 1) and np.abs(values[1:]).max() < values[0] / 2:
        return "the count of the rows below it. If so, delete it"
    return ""


def _is_symmetric(values: Floats) -> bool:
    return len(values) < 10_000 and bool(linear_phase_type(values))


def _stands_out(values: Floats) -> bool:
    """Whether the values are symmetric without the first, or it lies far from all the others."""
    rest = values[1:]
    return _is_symmetric(rest) or (len(rest) > 3 and np.abs(rest - values[0]).min() > np.ptp(rest))
