"""Files that the page has put in Python's reach, and their faults in the page's words."""

import re
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass
from typing import Any

import numpy as np

from pycore.errors import DesignError
from pycore.files import FileError, read_signal, read_taps
from pycore.validate import MAX_TAPS, Floats

from .form import RATES, read_number, short
from .outputs import collected_warnings, errand

TAP_SIZES = (1e-15, 1e15)

# The readers name Python's keywords, and the page has a field for each.
_REWORDINGS = {
    r"Pass fs= with the right rate": "Type the right sample rate",
    r"Pass fs= in Hz": "Type the sample rate",
    r"pass fs=": "type the sample rate",
    r"but fs=(\S+) is used": r"but \1 Hz is used",
    r"Leave out fs": "Clear the sample rate",
    r"Pass decimal=',' if it is a decimal mark, and decimal='.' if not": "Choose the decimal mark",
    r"Pass decimal='.'": "Choose the decimal mark",
    r"Pass one of": "Type the name or number of one:",
    r"pass column": "choose column",
    r"column=(?=['\"])": "column ",
}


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


_last_signal: dict[Upload, Signal] = {}


def upload_from(value: Mapping[str, Any] | None) -> Upload | None:
    return Upload(**value) if value else None


def load_taps(upload: Upload) -> tuple[Floats, list[str]]:
    """The file's taps, and any warnings about it."""
    with _explained(upload), collected_warnings() as remarks:
        taps = read_taps(upload.path, **upload.options)
        if len(taps) > MAX_TAPS:
            raise FileError(
                f"It holds {len(taps):,} numbers, and the limit for taps is {MAX_TAPS:,}."
                " If it is a signal, load it as a recording."
            )
        if not TAP_SIZES[0] <= (peak := np.abs(taps).max()) <= TAP_SIZES[1]:
            raise FileError(f"Its largest tap is {peak:.3g}, so there is no response to show.")
    return taps, [_reworded(remark) for remark in remarks]


def load_signal(upload: Upload) -> Signal:
    """The file's signal. Only the last is remembered, since one can take 480 MB."""
    if upload not in _last_signal:
        _last_signal.clear()
        with _explained(upload), collected_warnings() as remarks:
            typed = upload.fs.strip()
            fs = read_number(typed, "Sample rate", "Hz", RATES) if typed else None
            samples, fs = read_signal(upload.path, fs, **upload.options)
            if (peak := max(samples.max(), -samples.min())) > 1e30:
                raise FileError(f"It holds a value of size {peak:.3g}. Scale the values down.")
        _last_signal[upload] = Signal(samples, fs, [_reworded(remark) for remark in remarks])
    return _last_signal[upload]


@contextmanager
def _explained(upload: Upload) -> Iterator[None]:
    """Name the file in an error, and have the page offer the field that settles it."""
    try:
        if upload.problem:
            raise FileError(upload.problem)
        yield
    except FileError as error:
        if error.option:
            errand("ask", control=upload.control, option=error.option)
        raise DesignError(f"“{upload.title}”: {_reworded(str(error))}") from None


def _reworded(message: str) -> str:
    for pattern, words in _REWORDINGS.items():
        message = re.sub(pattern, words, message)
    message = re.sub(r"Pass 0 to (\d+)", lambda m: f"Type 1 to {int(m[1]) + 1}", message)
    return re.sub(r"column=(-?\d+)", lambda m: f"column {int(m[1]) + 1}", message)
