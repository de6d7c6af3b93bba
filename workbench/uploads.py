"""Files that the page has put in Python's reach, and their faults in the page's words."""

import math
import re
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass
from typing import Any

import numpy as np

from pycore.errors import DesignError
from pycore.files import FileError, Lines, Reading, inspect_signal, inspect_taps
from pycore.validate import MAX_WINDOW_TAPS, Floats

from .form import RATES, hertz, read_number, short
from .outputs import follow_up

TAP_SIZES = (1e-15, 1e15)

# What to do about a doubt, by the field that settles it.
ADVICE = {
    "fs": "Type the sample rate.",
    "decimal": "Choose the decimal mark.",
    "column": "Type the name or number of one:",
}
MOST_LISTED = 4


@dataclass(frozen=True)
class Upload:
    """The value of a file control."""

    control: str
    name: str
    path: str
    serial: int  # tells one file from the next at the same path
    remark: str = ""  # what the browser did to the file
    problem: str = ""  # why the browser could not hand it over
    column: str = ""
    decimal: str = ""
    fs: str = ""

    @property
    def title(self) -> str:
        return short(self.name)

    @property
    def options(self) -> dict[str, Any]:
        """Keywords for the readers. People count columns from 1."""
        given, column = {"decimal": self.decimal}, self.column.strip()
        if re.fullmatch(r"[0-9]{1,6}", column):
            return {"column": int(column) - 1} | (given if self.decimal else {})
        return {key: value for key, value in ({"column": column} | given).items() if value}


@dataclass(frozen=True, eq=False)
class Signal:
    samples: Floats
    fs: float
    remarks: list[str]
    understood: str = ""
    is_audio: bool = False


_last_signal: dict[Upload, Signal] = {}


def upload_from(value: Mapping[str, Any] | None) -> Upload | None:
    return Upload(**value) if value else None


def load_taps(upload: Upload) -> tuple[Floats, list[str]]:
    """The file's taps, and any doubts about it."""
    return describe_taps(upload, None)[:2]


def describe_taps(upload: Upload, fs: float | None) -> tuple[Floats, list[str], str]:
    """The file's taps, any doubts about using them at `fs`, and what was understood of it."""
    with _explained(upload):
        reading = inspect_taps(upload.path, **upload.options)
        taps = reading.values
        if len(taps) > MAX_WINDOW_TAPS:
            raise FileError(
                f"It holds {len(taps):,} numbers, and the limit for taps is {MAX_WINDOW_TAPS:,}."
                " If it is a signal, load it as a recording."
            )
        if not TAP_SIZES[0] <= (peak := np.abs(taps).max()) <= TAP_SIZES[1]:
            raise FileError(f"Its largest tap is {peak:.3g}, so there is no response to show.")
    _offer_fields(upload, reading)
    doubts = [_in_words(doubt) for doubt in reading.doubts]
    if fs and reading.fs and not math.isclose(fs, reading.fs, rel_tol=1e-3):
        own = hertz(reading.fs)
        doubts.append(f"These taps are for {own}. To see them so, set that rate under Specify.")
    return taps, doubts, _understood(reading)


def load_signal(upload: Upload) -> Signal:
    """The file's signal. Only the last is remembered, since one can take 480 MB."""
    if upload not in _last_signal:
        _last_signal.clear()
        with _explained(upload):
            typed = upload.fs.strip()
            fs = read_number(typed, "Sample rate", "Hz", RATES) if typed else None
            reading = inspect_signal(upload.path, fs, **upload.options)
            if (peak := max(reading.values.max(), -reading.values.min())) > 1e30:
                raise FileError(f"It holds a value of size {peak:.3g}. Scale the values down.")
        _offer_fields(upload, reading)
        assert reading.fs is not None
        doubts = [_in_words(doubt) for doubt in reading.doubts]
        understood = upload.remark or _understood(reading)
        _last_signal[upload] = Signal(
            reading.values, reading.fs, doubts, understood, reading.is_audio
        )
    return _last_signal[upload]


def _offer_fields(upload: Upload, reading: Reading) -> None:
    options = {doubt.option for doubt in reading.doubts} | {
        "column" if reading.choices[1:] else None
    }
    for option in sorted(filter(None, options)):
        follow_up("offer", control=upload.control, option=option)


def _understood(reading: Reading) -> str:
    parts = [reading.format + (f": {short(reading.column)}" if reading.column else "")]
    if reading.used:
        parts.append(f"used {_listed(reading.used)}")
    if reading.skipped:
        parts.append(f"skipped {_listed(reading.skipped)}")
    if reading.fs:
        parts.append(f"{hertz(reading.fs)} from {short(reading.fs_source, 60)}")
    return "; ".join(parts) + "."


def _listed(runs: tuple[Lines, ...]) -> str:
    named = [f"{lines} ({lines.reason})" if lines.reason else str(lines) for lines in runs]
    more = sum(lines.last - lines.first + 1 for lines in runs[MOST_LISTED:])
    return ", ".join(named[:MOST_LISTED]) + (f" and {more:,} more" if more else "")


@contextmanager
def _explained(upload: Upload) -> Iterator[None]:
    """Name the file in an error, and have the page offer the field that settles it."""
    try:
        if upload.problem:
            raise FileError(upload.problem)
        yield
    except FileError as error:
        if error.option:
            follow_up("ask", control=upload.control, option=error.option)
        raise DesignError(f"“{upload.title}”: {_in_words(error)}") from None


def _in_words(error: FileError) -> str:
    """The error's own text names Python's keywords, where the page has fields."""
    place = f"Line {error.line}: " if error.line else ""
    advice = ADVICE.get(error.option or "", "")
    if error.option == "column":
        columns = (f"{int(one.value) + 1} ({short(one.label)})" for one in error.choices[:12])
        advice += f" {', '.join(columns)}."
    return f"{place}{error.cause} {advice}".strip()
