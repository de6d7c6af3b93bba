"""`read_taps` and `read_signal`, and the two functions that also tell how a file was read."""

import math
import warnings
from dataclasses import replace
from numbers import Integral
from typing import IO, Literal

import numpy as np

from .. import validate
from ..errors import DesignError, DesignWarning
from ..validate import Floats
from . import choosing
from .column import Column, Content, choices_of, choose
from .export import undo_fixed_point
from .reading import Reading
from .sampling import find_axes, own_rate, unevenness
from .source import FileError, Source, opened
from .suspicions import suspicions, unsigned_words
from .text import Text
from .wav import is_wav, read_channels


def read_taps(
    path: Source, *, column: int | str | None = None, decimal: Literal[".", ","] | None = None
) -> Floats:
    """Read a filter's taps from a file.

    The content decides the format: a table, a list in source code, JSON, what MATLAB or Octave
    prints or saves, a memory file for an FPGA, .npy, .npz, .mat, WAV, or any `export`.

    Parameters
    ----------
    path : str, path or binary file
        The file. For pasted text, pass ``io.BytesIO(text.encode())``.
    column : int or str, optional
        Which column, list, variable or channel to read: its name, or its position from 0.
        Without it, the only one is read, or the only one with a name such as ``h`` or ``taps``.
    decimal : {".", ","}, optional
        The decimal mark, for a file in which ``1,15`` could be one number or two.

    Returns
    -------
    ndarray
        The taps, ``h[0]`` first. Fixed-point words are scaled only if the file gives the scale.

    Raises
    ------
    FileError
        If the file cannot be read, or can be read in two ways. It names the line and the fix.

    Warns
    -----
    DesignWarning
        If a line that was read may be meant otherwise.

    Notes
    -----
    NumPy and SciPy: ``numpy.loadtxt``, ``numpy.load``, ``scipy.io.loadmat``.
    MATLAB: ``readmatrix``, ``load``. Nothing in a file is run or unpickled.

    Examples
    --------
    >>> import io
    >>> import pycore as fir
    >>> fir.read_taps(io.BytesIO(b"n;h\\n0;0,25\\n1;0,5\\n2;0,25"))
    array([0.25, 0.5 , 0.25])
    """
    return _with_warnings(inspect_taps(path, column=column, decimal=decimal)).values


def read_signal(
    path: Source,
    fs: float | None = None,
    *,
    column: int | str | None = None,
    decimal: Literal[".", ","] | None = None,
) -> tuple[Floats, float]:
    """Read a signal and its sample rate from a file, in any format that `read_taps` takes.

    Parameters
    ----------
    path : str, path or binary file
        The file. For pasted text, pass ``io.BytesIO(text.encode())``.
    fs : float, optional
        The sample rate in Hz. Without it, the rate comes from the WAV header, a time column, or a
        line or variable such as ``fs = 8000``. Nothing is resampled.
    column : int or str, optional
        Which column, list, variable or channel to read: its name, or its position from 0.
        Without it, the channels of a WAV file are averaged.
    decimal : {".", ","}, optional
        The decimal mark, for a file in which ``1,15`` could be one number or two.

    Returns
    -------
    samples : ndarray
        The values, in the file's own unit. A WAV file's full scale is ±1.
    fs : float
        The sample rate in Hz.

    Raises
    ------
    FileError
        If the file cannot be read, can be read in two ways, or gives no rate where one is needed.

    Warns
    -----
    DesignWarning
        If `fs` is not the file's own rate, the times are uneven, or the file is cut short.

    Notes
    -----
    SciPy: ``scipy.io.wavfile.read``. MATLAB: ``audioread``, ``readtimetable``.

    Examples
    --------
    >>> import io
    >>> import pycore as fir
    >>> fir.read_signal(io.BytesIO(b"time (ms),volts\\n0,1.5\\n2,2.5\\n4,0.5"))
    (array([1.5, 2.5, 0.5]), 500.0)
    """
    reading = _with_warnings(inspect_signal(path, fs, column=column, decimal=decimal))
    assert reading.fs is not None
    return reading.values, reading.fs


def inspect_taps(
    path: Source, *, column: int | str | None = None, decimal: Literal[".", ","] | None = None
) -> Reading:
    """Read taps as `read_taps` does, and tell how the file was understood.

    Parameters
    ----------
    path : str, path or binary file
        The file.
    column : int or str, optional
        Which column, list, variable or channel to read: its name, or its position from 0.
    decimal : {".", ","}, optional
        The decimal mark.

    Returns
    -------
    Reading
        The taps, the format, and the lines used and skipped. Its `doubts` replace the warnings.

    Raises
    ------
    FileError
        As `read_taps` does.

    Examples
    --------
    >>> import io
    >>> from pycore.files import inspect_taps
    >>> reading = inspect_taps(io.BytesIO(b"# lowpass\\nn,h\\n0,0.5\\n1,0.5"))
    >>> reading.column, [f"{lines}: {lines.reason}" for lines in reading.skipped]
    ('h', ['line 1: comment', 'line 2: header'])
    """
    _check_options(column, decimal)
    with opened(path) as file, np.errstate(all="ignore"):
        if is_wav(file):
            return read_channels(file, column, may_mix=False)
        return _taps_in(file, column, decimal)


def inspect_signal(
    path: Source,
    fs: float | None = None,
    *,
    column: int | str | None = None,
    decimal: Literal[".", ","] | None = None,
) -> Reading:
    """Read a signal as `read_signal` does, and tell how the file was understood.

    Parameters
    ----------
    path : str, path or binary file
        The file.
    fs : float, optional
        The sample rate in Hz, which overrules the file's own.
    column : int or str, optional
        Which column, list, variable or channel to read: its name, or its position from 0.
    decimal : {".", ","}, optional
        The decimal mark.

    Returns
    -------
    Reading
        The samples, the rate and its source, and the lines used and skipped. Its `doubts` replace
        the warnings.

    Raises
    ------
    FileError
        As `read_signal` does.

    Examples
    --------
    >>> import io
    >>> from pycore.files import inspect_signal
    >>> reading = inspect_signal(io.BytesIO(b"t (ms),volts\\n0,1.5\\n2,2.5\\n4,0.5"))
    >>> reading.fs, reading.fs_source
    (500.0, "the times in 't (ms)'")
    """
    fs = None if fs is None else validate.positive(fs, "fs")
    _check_options(column, decimal)
    with opened(path) as file, np.errstate(all="ignore"):
        if is_wav(file):
            reading = read_channels(file, column, may_mix=True)
        else:
            reading = _signal_in(file, column, decimal, needs_rate=fs is None)
    if fs is None:
        if reading.fs is None:
            raise FileError("The file does not give its sample rate.", option="fs")
        return reading
    doubts = reading.doubts
    if reading.fs and not math.isclose(fs, reading.fs, rel_tol=1e-3):
        message = f"The file's own rate is {reading.fs:g} Hz, but {fs:g} Hz is used"
        hint = "Leave out fs to use the file's."
        doubts += (FileError(f"{message}, with no resampling.", option="fs", hint=hint),)
    return replace(reading, fs=fs, fs_source="the rate given", doubts=doubts)


def _check_options(column: object, decimal: object) -> None:
    is_whole = isinstance(column, Integral) or (isinstance(column, float) and column.is_integer())
    if not (column is None or is_whole or isinstance(column, str)):
        raise DesignError(f"column is {column!r:.60}, but must be a name or a position from 0.")
    if decimal is not None:
        validate.choice(decimal, "decimal", (".", ","))


def _with_warnings(reading: Reading) -> Reading:
    for doubt in reading.doubts:
        warnings.warn(str(doubt), DesignWarning, stacklevel=3)
    return reading


def _content(
    file: IO[bytes], column: int | str | None, decimal: str | None
) -> tuple[Content, Text | None]:
    from .formats import read_content  # here, so that a lab does not wait for these modules

    return read_content(file, decimal, wants_column=column is not None)


def _taps_in(file: IO[bytes], column: int | str | None, decimal: str | None) -> Reading:
    content, text = _content(file, column, decimal)
    axes = find_axes(content.columns, is_table=content.is_table, for_taps=True)
    if column is None:
        chosen = choosing.taps_column(content.columns, axes, content.is_table)
    else:
        chosen = choose(content.columns, column)
    taps = chosen.checked()
    for axis in _axes_of(chosen, axes if content.is_table else []):
        if problem := unevenness(axis):
            raise problem
    content.doubts += unsigned_words(chosen)
    reading = _described(content, text, chosen)
    if text and (scaled := undo_fixed_point(taps, text.head)) is not taps:
        return replace(reading, values=scaled, doubts=())  # our own export says what its words mean
    return reading


def _signal_in(
    file: IO[bytes], column: int | str | None, decimal: str | None, needs_rate: bool
) -> Reading:
    content, text = _content(file, column, decimal)
    axes = find_axes(content.columns, is_table=content.is_table, for_taps=False)
    if column is None:
        chosen = choosing.signal_column(content.columns, axes)
    else:
        chosen = choose(content.columns, column)
    chosen.checked()
    content.rate = own_rate(content, _axes_of(chosen, axes), is_needed=needs_rate)
    return _described(content, text, chosen)


def _axes_of(chosen: Column, axes: list[Column]) -> list[Column]:
    axes = [axis for axis in axes if axis is not chosen]
    for axis in axes:
        if len(axis.checked()) != len(chosen.values):
            cause = f"{len(chosen.values)} values stand beside {len(axis.values)} indices or times"
            raise FileError(f"{cause}. Add the ones that are missing.", chosen.line_of(0))
    return axes


def _described(content: Content, text: Text | None, chosen: Column) -> Reading:
    reading = Reading(
        chosen.values,
        content.format,
        column=chosen.label if chosen.names or len(content.columns) > 1 else "",
        choices=choices_of(content.columns),
        fs=content.rate.hertz if content.rate else None,
        fs_source=content.rate.source if content.rate else "",
        doubts=tuple(content.doubts),
    )
    if not (text and chosen.lines):
        return reading
    others = [
        other.lines._replace(reason=f"belongs to {other.label}")
        for other in content.columns
        if other.lines and other.lines != chosen.lines
    ]
    used, skipped = text.account(chosen.lines, others, content.other_lines)
    doubts = (*reading.doubts, *suspicions(text, content, chosen))
    return replace(reading, used=used, skipped=skipped, doubts=doubts)
