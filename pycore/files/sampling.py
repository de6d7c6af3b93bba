"""Index and time columns, and the sample rate that they give."""

import math
import re

import numpy as np

from ..validate import Floats
from .column import Column, Content, Rate, words_of
from .settings import UNITS_PER_SECOND, rate_setting
from .source import FileError, quoted

_TIME_WORDS = {"time", "times", "timestamp", "timestamps", "datetime", "date", "elapsed"}
_TIME_WORDS |= {"zeit", "temps", "tiempo", "tempo"}
_INDEX_NAMES = {"n", "k", "index", "idx", "no", "nr"}
_OFTEN_VALUES = {"T", "s", "S", "min", "Min"}  # temperature, signal, minimum
_OTHER_UNITS = "|".join(
    unit for unit, size in UNITS_PER_SECOND.items() if size != 1 and unit != "min"
)
# A unit that stands by itself in a title, as in "Times in ms" but not in "20 ms of speech".
_UNIT_IN_REMARK = (
    rf"(?i)(?<![^\W_])(?<!\d )(?:{_OTHER_UNITS}|days)(?![^\W_])|(?:[(\[]|\bin )(?:min|h|k?Hz)\b"
)


def stated_rate(text: str) -> float | None:
    """The rate in a line such as "fs = 8000" or "Sample rate: 44.1 kHz"."""
    rate = rate_setting(text)
    return rate.hertz if rate else None


def names_time(name: str) -> bool:
    words = words_of(name)
    # A lone t is time, but "T (°C)" is not.
    plain = all(word in UNITS_PER_SECOND or word in ("t", "in") for word in words)
    return bool(words) and (plain or not _TIME_WORDS.isdisjoint(words))


def names_an_axis(name: str) -> bool:
    return names_time(name) or name.lower() in _INDEX_NAMES


def is_time(column: Column) -> bool:
    return column.is_clock or any(map(names_time, column.names))


def is_index(column: Column) -> bool:
    values = column.values
    if any(name.lower() in _INDEX_NAMES for name in column.names):
        return bool((np.nan_to_num(values) % 1 == 0).all())
    return bool(len(values) > 1 and values[0] in (0, 1) and (np.diff(values) == 1).all())


def find_axes(
    columns: list[Column], *, is_table: bool = True, for_taps: bool = False
) -> list[Column]:
    """The columns that count rows or tell the time, rather than hold values."""
    first = columns[0]
    if len(columns) == 1 and not is_table:
        is_only_axis = any(map(names_an_axis, first.names)) and not unevenness(first)
        return [first] if is_only_axis and len(first.values) > 1 else []
    times = _time_columns(columns)
    if not is_table:
        return times
    axes = [column for column in columns if column in times or is_index(column)]
    if len(axes) == len(columns) > 1:  # the values happen to be 0, 1, 2, …
        named = [column for column in axes if column in times or column is first]
        return named if len(named) < len(columns) else axes
    if axes or len(first.values) < 3 or unevenness(first):
        return axes
    # A few taps can rise about evenly by chance, so they must do so exactly to count as an axis.
    steps = np.diff(first.values)
    by_chance = for_taps and len(steps) < 8 and not np.allclose(steps, steps[0], rtol=0.01, atol=0)
    return [] if by_chance else [first]


def _time_columns(columns: list[Column]) -> list[Column]:
    """The first that is surely named as time, and the others if they rise as time does."""
    named = [column for column in columns if is_time(column)]
    sure = [c for c in named if c.is_clock or not _OFTEN_VALUES.issuperset(c.names)]
    rising = [c for c in sure or named[:1] if c.is_clock or (np.diff(c.values) >= 0).all()]
    return [column for column in named if column in sure[:1] or column in rising]


def unevenness(axis: Column) -> FileError | None:
    """The error for the first row that breaks the axis's even, rising steps."""
    values = axis.values
    if axis.problem or len(values) < 2:
        return axis.problem
    steps = np.diff(values)
    usual = float(np.quantile(steps, 0.5, method="lower"))
    # The margins allow for times that were rounded when they were saved.
    uneven = (steps <= 0) | (np.abs(steps - usual) > 0.55 * abs(usual))
    if uneven.any():
        row = int(uneven.argmax()) + 1
        cause = (
            f"steps by {steps[row - 1]:.6g}, but must rise evenly (its usual step is {usual:.6g})"
        )
    elif (drift := _drift(values)).max() > 0.5 * usual:
        row, cause = int(drift.argmax()), "changes its step, but must rise evenly"
    else:
        return None
    return FileError(
        f"the {'time' if is_time(axis) else 'index'} column {cause}. "
        "Look for a missing, repeated or misplaced row.",
        axis.line_of(row),
    )


def _drift(values: Floats) -> Floats:
    return np.abs(values - np.linspace(values[0], values[-1], len(values)))


def own_rate(content: Content, axes: list[Column], *, is_needed: bool) -> Rate | None:
    """The rate that the file's times and settings agree on.

    What is amiss is an error if the rate is needed, and otherwise one of the content's doubts.
    """
    # A date column beside the time of day does not step with each row.
    stepping = [axis for axis in axes if not axis.is_clock or len(set(axis.values[:2])) > 1]
    times = []
    for axis in stepping or axes:
        if problem := unevenness(axis):
            cause = problem.cause[0].lower() + problem.cause[1:]
            if is_needed:
                message = f"{cause} Or give the sample rate, to take the rows as even."
                raise FileError(message, problem.line, "fs")
            content.doubts.append(FileError(f"{cause} The rows are taken as even.", problem.line))
        elif len(axis.values) > 1 and (is_time(axis) or not is_index(axis)):
            times.append(axis)

    stated = content.rate
    if not (measured := _measured_rate(times, content.remarks)):
        if is_needed and times and not stated:
            message = f"the unit of {quoted(times[0].label)} is unknown. Give the sample rate, or"
            advice = "name the column 'time (s)' or 'time (ms)'."
            raise FileError(f"{message} {advice}", times[0].line_of(0), "fs")
        return stated
    if stated and math.isclose(measured.hertz, stated.hertz, rel_tol=0.01):
        return stated  # exact, where the times are rounded
    if stated and is_needed:
        message = f"The file states {stated.hertz:g} Hz, but its times give {measured.hertz:g} Hz."
        raise FileError(message, option="fs")
    return measured


def _measured_rate(times: list[Column], remarks: str) -> Rate | None:
    for axis in times:
        if _stated_unit(axis):
            return Rate(rate_of(axis), f"the times in {quoted(axis.label)}")
    for axis in times:
        if _may_be_seconds(axis) and not re.search(_UNIT_IN_REMARK, remarks):
            source = f"the times in {quoted(axis.label)}, taken as seconds"
            return Rate(rate_of(axis), source)
    return None


def rate_of(axis: Column) -> float:
    """The rate of even times, with no more digits than they support. No unit means seconds."""
    times, units_per_second = axis.values, _stated_unit(axis) or 1
    span = float(times[-1] - times[0])
    rate = units_per_second * (len(times) - 1) / span
    if not 0 < rate < math.inf:
        raise FileError("The times are too large or too small to give a sample rate.")
    doubt = 2 * float(_drift(times).max() + np.spacing(np.abs(times).max())) / span
    roundings = (float(f"{rate:.{digits}g}") for digits in range(1, 18))
    return next(rounded for rounded in roundings if abs(rounded - rate) <= doubt * rate)


def _stated_unit(axis: Column) -> float | None:
    """Units in a second, if the header gives exactly one unit, and no multiple of it."""
    if axis.is_clock:
        return 1.0
    names = [name for name in axis.names if names_time(name)]
    if any(re.search(r"\d\W*[mµμun]?s(?:ec\w*)?\b", name) for name in names):
        return None
    words = [word for name in names for word in words_of(name)]
    if any(word in ("milli", "micro", "nano") for word in words):
        return None
    units = {UNITS_PER_SECOND[word] for word in words if word in UNITS_PER_SECOND}
    return units.pop() if len(units) == 1 else None


def _may_be_seconds(axis: Column) -> bool:
    """With no unit, fractions are seconds. Whole numbers are as often milliseconds."""
    words = {word for name in axis.names[-1:] for word in words_of(name)}
    has_unit = any(w in UNITS_PER_SECOND for name in axis.names for w in words_of(name))
    # A spreadsheet counts days since 1900, and a browser milliseconds since 1970.
    is_date = 25_000 < axis.values[0] < 75_000 or axis.values[0] > 1e11
    is_plain = words <= _TIME_WORDS | {"t"} and not has_unit
    return bool(is_plain and not is_date and (axis.values % 1).any())
