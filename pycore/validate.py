"""Input checks. Each returns a clean copy of its value or raises DesignError."""

from collections.abc import Collection
from typing import Any

import numpy as np

from .errors import DesignError

Floats = np.ndarray[Any, np.dtype[np.float64]]
Complexes = np.ndarray[Any, np.dtype[np.complex128]]
Indices = np.ndarray[Any, np.dtype[np.intp]]
Samples = np.ndarray[Any, np.dtype[Any]]  # real or complex
Values = Any  # whatever a caller passed, before it is checked

MAX_TAPS = 8193  # for the methods that solve equations
MAX_WINDOW_TAPS = 65537


def array(values: Values, name: str, *, allow_complex: bool = False, copy: bool = True) -> Samples:
    """Finite numbers, in any shape. A caller that only reads them needs no `copy`."""
    if np.any(getattr(values, "mask", False)) and hasattr(values, "filled"):
        raise DesignError(f"{name} has masked values. Fill them in first, or leave them out.")
    try:
        given = np.asarray(values)
        if given.dtype.kind in "USMm" or values is None:
            raise TypeError
        is_complex = given.dtype.kind == "c" and given.imag.any()
        result = given if is_complex else given.real
        result = result.astype(complex if is_complex else float, copy=copy)
    except (TypeError, ValueError, OverflowError):
        raise DesignError(f"{name} is {values!r:.60}, but must hold only numbers.") from None
    if is_complex and not allow_complex:
        raise DesignError(f"{name} is complex, but must be real here.")
    if not np.isfinite(result).all():
        index = int(np.argmin(np.isfinite(result)))
        where = f"{name}[{index}]" if result.ndim == 1 else name
        raise DesignError(f"{where} is {result.flat[index]}, but must be a finite number.")
    return result


def vector(values: Values, name: str, *, allow_complex: bool = False, copy: bool = True) -> Samples:
    """A flat list of one or more finite numbers."""
    result = np.atleast_1d(array(values, name, allow_complex=allow_complex, copy=copy))
    if result.ndim != 1 or result.size == 0:
        raise DesignError(
            f"{name} has shape {result.shape}, but must be a flat list of one or more numbers."
        )
    return result


def sequence(values: Values, name: str) -> Samples:
    """A signal or an impulse response, which may be complex."""
    return vector(values, name, allow_complex=True)


def number(value: Values, name: str) -> float:
    """One finite real number."""
    if isinstance(value, int | float) and abs(value) < 1e300:  # most are, and NumPy is slower
        return float(value)
    result = array(value, name)
    if result.ndim:
        raise DesignError(f"{name} is {value!r:.60}, but must be a single number.")
    return float(result)


def positive(value: Values, name: str) -> float:
    """One number above zero."""
    result = number(value, name)
    if result <= 0:
        raise DesignError(f"{name} is {result:g}, but must be above 0.")
    return result


def count(value: Values, name: str, least: int = 1, most: int = 2**24) -> int:
    """A whole number. Sliders send 51.0 for 51, so that is accepted."""
    result = number(value, name)
    if result != int(result) or not least <= result <= most:
        raise DesignError(
            f"{name} is {result:,.10g}, but must be a whole number from {least} to {most:,}."
        )
    return int(result)


def numtaps(value: Values, least: int = 1, most: int = MAX_TAPS) -> int:
    """A filter length."""
    return count(value, "numtaps", least, most)


def choice(value: object, name: str, options: Collection[str]) -> str:
    """One of a few names."""
    if not isinstance(value, str) or value not in options:
        raise DesignError(f"{name} is {value!r}. Use one of {', '.join(map(repr, options))}.")
    return value


def frequencies(values: Values, name: str, fs: float) -> Floats:
    """Frequencies from 0 to fs/2, none below the one before it."""
    freqs = vector(values, name)
    outside = freqs[(freqs < 0) | (freqs > fs / 2)]
    if len(outside):
        raise DesignError(
            f"{name} holds {outside[0]:g}, but frequencies lie between 0 and Nyquist, fs/2 ="
            f" {fs / 2:g}. Move it, or pass the sampling rate as fs if it is in Hz."
        )
    if (falls := np.diff(freqs) < 0).any():
        i = np.argmax(falls)
        raise DesignError(
            f"{name} has {freqs[i + 1]:g} after {freqs[i]:g}, but frequencies must ascend."
            " List them from low to high."
        )
    return freqs


def band_edges(bands: Values, fs: float, *, may_touch: bool = False) -> Floats:
    """Ascending band edges, as one (low, high) row for each band."""
    flat = frequencies(array(bands, "bands").ravel(), "The list of band edges", fs)
    if len(flat) % 2:
        raise DesignError(f"bands has {len(flat)} edges, but each band needs two: low and high.")
    edges = flat.reshape(-1, 2)
    for band, (low, high) in enumerate(edges, 1):
        if low == high:
            raise DesignError(
                f"Band {band} runs from {low:g} to {high:g}, so it has no width."
                " Move its edges apart."
            )
    if not may_touch:
        no_jumps(edges, np.arange(edges.size, dtype=float).reshape(-1, 2))
    return edges


def no_jumps(edges: Floats, gains: Floats) -> None:
    """Bands may touch only where they ask for the same gain. Both have a row for each band."""
    for band in range(1, len(edges)):
        touch = edges[band - 1, 1] == edges[band, 0]
        if touch and not np.isclose(gains[band - 1, -1], gains[band, 0], rtol=1e-9, atol=0):
            raise DesignError(
                f"Bands {band} and {band + 1} meet at {edges[band, 0]:g}, but a filter's gain"
                " cannot jump. Leave a transition band between them."
            )


def solution(matrix: Floats, targets: Floats) -> Floats:
    """np.linalg.solve, which for a singular matrix raises in CPython and gives NaN in Pyodide."""
    solved: Floats = np.linalg.solve(matrix, targets).astype(float, copy=False)
    if not np.isfinite(solved).all():
        raise np.linalg.LinAlgError("Singular matrix")
    return solved


def per_band(values: Values, name: str, bands: int, *, above_zero: bool = False) -> Floats:
    """One number for each band."""
    result = vector(values, name)
    if len(result) != bands:
        raise DesignError(f"{name} has {len(result)} values for {bands} bands. Give one a band.")
    if above_zero and result.min() <= 0:
        raise DesignError(f"{name} holds {result.min():g}, but each value must be above 0.")
    return result


def forced_zeros(length: int, at_dc: float, at_nyquist: float, *, symmetric: bool = True) -> None:
    """Refuse a gain at 0 or fs/2 that this type of linear-phase filter cannot have."""
    if at_dc and not symmetric:
        raise DesignError(
            f"Antisymmetric filters (types III and IV) are zero at frequency 0, but the gain asked"
            f" for there is {at_dc:g}. Start the band above 0."
        )
    if at_nyquist and symmetric == (length % 2 == 0):
        family = "even symmetric filters (type II)"
        if not symmetric:
            family = "odd antisymmetric filters (type III)"
        raise DesignError(
            f"{length} taps cannot have a gain of {at_nyquist:g} at fs/2: {family} are zero at"
            f" fs/2. Use {length - 1} or {length + 1} taps."
        )
