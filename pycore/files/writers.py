"""Writing a signal as WAV or CSV."""

from __future__ import annotations

import io
import os
import struct
import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from typing import IO, Literal

import numpy as np
from numpy.typing import ArrayLike

from .. import validate
from ..errors import DesignError, DesignWarning
from ..validate import Floats
from .source import FileError, Source, open_path
from .wav import FLOAT, MAX_WAV_FRAMES, PCM

_BLOCK = 1 << 16  # samples converted at a time


def write_wav(
    path_or_file: Source, samples: ArrayLike, fs: float, *, bits: Literal[16, 24, 32] = 16
) -> None:
    """Write a signal as a mono WAV file.

    Parameters
    ----------
    path_or_file : str, path or binary file
        Where to write. A file of that name is replaced.
    samples : array_like
        The signal, real, with full scale at ±1.
    fs : float
        The sample rate in Hz, a whole number.
    bits : {16, 24, 32}, optional
        Bits a sample. 16 and 24 are PCM, which clips at full scale, and 32 are floats.

    Raises
    ------
    DesignError
        If the samples are not real and finite, `fs` is not whole, or the file cannot be written.

    Warns
    -----
    DesignWarning
        If samples beyond ±1 are clipped.

    Notes
    -----
    SciPy: ``scipy.io.wavfile.write``. MATLAB: ``audiowrite``.

    Examples
    --------
    >>> import io
    >>> import pycore as fir
    >>> file = io.BytesIO()
    >>> fir.write_wav(file, [0, 0.5, -0.5], 8000)
    >>> fir.read_signal(file)
    (array([ 0. ,  0.5, -0.5]), 8000.0)
    """
    signal = _signal(samples)
    rate = validate.count(fs, "a WAV file's fs", most=10**9)
    if bits not in (16, 24, 32):
        raise DesignError(f"bits is {bits!r}. Use 16 or 24 for PCM, or 32 for floating point.")
    if len(signal) > MAX_WAV_FRAMES:
        raise DesignError(
            f"{len(signal):,} samples are too many. Write {MAX_WAV_FRAMES:,} at most."
        )
    width, peak = int(bits) // 8, float(max(signal.max(), -signal.min()))
    if width == 4 and peak > float(np.finfo(np.float32).max):
        raise DesignError(f"The signal peaks at {peak:.4g}, beyond 32-bit floats. Scale it down.")
    if width < 4 and peak > 1:
        message = f"The signal peaks at {peak:.4g} and is clipped to ±1."
        warnings.warn(f"{message} Divide it by its peak, or pass bits=32.", DesignWarning, 2)

    size = len(signal) * width
    encoding = FLOAT if width == 4 else PCM
    form = struct.pack("<HHIIHH", encoding, 1, rate, rate * width, width, 8 * width)
    chunks = struct.pack("<4sI", b"fmt ", 16) + form
    if encoding == FLOAT:  # every format but PCM needs an extension size and a frame count
        chunks = struct.pack("<4sI16sH4sII", b"fmt ", 18, form, 0, b"fact", 4, len(signal))
    chunks += struct.pack("<4sI", b"data", size)
    with _created(path_or_file) as file:
        file.write(struct.pack("<4sI4s", b"RIFF", 4 + len(chunks) + size + size % 2, b"WAVE"))
        file.write(chunks)
        for start in range(0, len(signal), _BLOCK):
            file.write(_encode(signal[start : start + _BLOCK], width))
        file.write(b"\0" * (size % 2))


def write_csv(path_or_file: Source, samples: ArrayLike, fs: float) -> None:
    """Write a signal as CSV: a column of times in seconds and one of values, with every digit.

    Parameters
    ----------
    path_or_file : str, path or binary file
        Where to write. A file of that name is replaced.
    samples : array_like
        The signal, real.
    fs : float
        The sample rate in Hz.

    Raises
    ------
    DesignError
        If the samples are not real and finite, `fs` is not above 0, or the file cannot be written.

    Notes
    -----
    NumPy: ``numpy.savetxt``. MATLAB: ``writematrix``.

    Examples
    --------
    >>> import io
    >>> import pycore as fir
    >>> file = io.BytesIO()
    >>> fir.write_csv(file, [1.5, 2.5], 4)
    >>> file.getvalue().decode().splitlines()
    ['time (s),value', '0.0,1.5', '0.25,2.5']
    """
    signal, fs = _signal(samples), validate.positive(fs, "fs")
    with _created(path_or_file) as file:
        file.write(b"time (s),value\n")
        for start in range(0, len(signal), _BLOCK):
            rows = enumerate(signal[start : start + _BLOCK].tolist(), start)
            file.write("".join(f"{n / fs!r},{value!r}\n" for n, value in rows).encode())


def _signal(samples: ArrayLike) -> Floats:
    """Like `validate.vector`, but a long recording that is already clean is not copied."""
    flat = type(samples) is np.ndarray and samples.ndim == 1 and samples.size
    if flat and np.asarray(samples).dtype == np.float64 and np.isfinite(samples).all():
        return np.asarray(samples)
    return validate.vector(samples, "samples")


def _encode(block: Floats, width: int) -> bytes:
    if width == 4:
        return block.astype("<f4").tobytes()
    full_scale = 2 ** (8 * width - 1)
    words = np.minimum(np.round(block.clip(-1, 1) * full_scale), full_scale - 1).astype("<i4")
    return bytes(words.view(np.uint8).reshape(-1, 4)[:, :width].tobytes())


@contextmanager
def _created(target: Source) -> Iterator[IO[bytes]]:
    if isinstance(target, str | os.PathLike):
        with open_path(target, "wb") as file:
            yield file
    elif hasattr(target, "write") and not isinstance(target, io.TextIOBase):
        if getattr(target, "closed", False) or getattr(target, "mode", "") == "rb":
            raise FileError("The file is not open for writing. Open it with mode 'wb'.")
        yield target
    else:
        raise FileError(f"Cannot write to {target!r:.60}. Pass a name, or a file open as 'wb'.")
