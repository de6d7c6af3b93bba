"""Which of a file's runs of numbers is meant when the user names none, or else a question."""

import re

from .column import NUMERATOR_NAMES, TAP_NAMES, Column, choose, question
from .source import quoted

_SIGNAL_NAMES = r"samples|signal"
_LIKELY_TAP_NAMES = rf"{NUMERATOR_NAMES}|ir|impulse response|(?:fir|filter) (?:{TAP_NAMES})"
_DENOMINATOR_NAMES = r"a|den|denominator"
_FREQUENCY_NAMES = r"(?:freq\w*|w[npsc]|fc|cutoffs?|bands?|(?:band )?edges)(?: \w+)?|(?:f )?k?hz"
_SPECIFICATION_NAMES = rf"{_FREQUENCY_NAMES}|f|m|desired|weights?|gains?|devs?|(?:\w+ )?state"


def signal_column(columns: list[Column], axes: list[Column]) -> Column:
    candidates = _candidates(columns, axes)
    usual = [column for column in candidates if column.is_named(_SIGNAL_NAMES)]
    return _unprompted(usual if len(usual) == 1 else candidates)


def taps_column(columns: list[Column], axes: list[Column], is_table: bool) -> Column:
    candidates = _candidates(columns, axes)
    if is_table and _is_headed(columns[0], _FREQUENCY_NAMES):
        raise question("this is a table over frequency, and taps are values over time.", columns)
    usual = [column for column in candidates if column.is_named(TAP_NAMES)]
    if len(usual) == 1:
        return _unprompted(usual)
    if numerator := _numerator(candidates):
        return _unprompted([numerator])
    likely = [column for column in candidates if column.is_named(_LIKELY_TAP_NAMES)]
    others = [column for column in candidates if column not in likely and not column.caveat]
    if likely and all(column.is_named(_SPECIFICATION_NAMES) for column in others):
        return _unprompted(likely)
    chosen = _unprompted(candidates)
    if _is_headed(chosen, rf"{_FREQUENCY_NAMES}|(?:.* )?db(?:fs)?"):
        raise question(f"by its name, {quoted(chosen.label)} does not hold taps.", [chosen])
    return chosen


def _is_headed(column: Column, pattern: str) -> bool:
    """A name with a number in it, such as "Cutoff 1200 Hz", is a title."""
    return column.is_named(pattern) and not re.search(r"\W\d", column.names[-1])


def _numerator(columns: list[Column]) -> Column | None:
    """The b of a transfer function b/a, if a is 1. Tools that design IIR filters too save both."""
    b = [column for column in columns if column.is_named(NUMERATOR_NAMES)]
    a = [column for column in columns if column.is_named(_DENOMINATOR_NAMES)]
    is_named = len(b) == len(a) == 1
    if not is_named:
        if len(columns) != 2 or len(columns[0].values) != len(columns[1].values):
            return None
        b, a = columns[:1], columns[1:]
    if a[0].values[:1].tolist() == [1] and not a[0].values[1:].any():
        return b[0] if len(b[0].values) > 2 else None  # a pair is as likely two band edges
    if is_named:
        a[0].checked()
        cause = f"{quoted(a[0].label)} is not 1, so this may be an IIR filter."
        raise question(cause, columns)
    return None


def _candidates(columns: list[Column], axes: list[Column]) -> list[Column]:
    if candidates := [column for column in columns if column not in axes]:
        return candidates
    raise question(
        "there is an index or time column, but no column of plain numbers beside it. "
        "Add the missing values, or choose this column if it holds them.",
        columns,
    )


def _unprompted(columns: list[Column]) -> Column:
    """The one column that can be read without being named."""
    chosen = choose([column for column in columns if not column.caveat] or columns[:1], None)
    if chosen.caveat:
        chosen.checked()
        raise question(chosen.caveat, columns)
    return chosen
