"""What the figures share: how curves are named, and how frequency is labelled."""

from __future__ import annotations

from collections.abc import Mapping
from numbers import Number
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ..errors import DesignError
from ..validate import Floats
from .panel import Panel, Range

Curves = ArrayLike | Mapping[str, ArrayLike]  # one array, or several by name


def named(curves: Curves) -> dict[str, NDArray[Any]]:
    """Each curve as a flat array of real or complex numbers."""
    pairs = curves.items() if isinstance(curves, Mapping) else [("", curves)]
    advice = "Pass one flat array of numbers, or a dictionary of them by name."
    try:
        arrays = {str(name): np.atleast_1d(values) for name, values in pairs}
    except ValueError:  # rows of different lengths
        raise DesignError(f"The data is a ragged list. {advice}") from None
    for name, array in arrays.items():
        if array.ndim != 1 or not isinstance(array[0] if array.size else 0, Number | np.bool_):
            raise DesignError(f"{name or 'The data'} is {array!r:.60}. {advice}")
    if not arrays:
        raise DesignError(f"There is nothing to draw. {advice}")
    return arrays


def in_parts(curves: Curves) -> dict[str, NDArray[Any]]:
    """Like `named`, but a complex curve becomes two: its real and its imaginary part."""
    parts = {}
    for name, values in named(curves).items():
        if np.iscomplexobj(values):
            parts[f"{name}, real" if name else "Real"] = values.real
            parts[f"{name}, imaginary" if name else "Imaginary"] = values.imag
        else:
            parts[name] = values
    return parts


def frequency_view(curves: Curves, fs: float, x: Range | None) -> Range | None:
    """A complex curve has a response of its own at negative frequencies, so they are shown too."""
    is_complex = any(np.iscomplex(values).any() for values in named(curves).values())
    return (-fs / 2, fs / 2) if is_complex and x is None else x


def frequency_panel(y_title: str, fs: float, x: Range | None, y: Range | None) -> Panel:
    unit = "× Nyquist" if fs == 2 else "Hz"
    return Panel(f"Frequency ({unit})", y_title, x=x or (0, fs / 2), y=y)


def grid_for(numtaps: int, fs: float, x: Range | None, two_sided: bool = False) -> int | Floats:
    """Enough frequencies to draw every lobe that is in view."""
    points: int = 2 ** int(np.clip(np.ceil(np.log2(6 * max(numtaps, 1))), 10, 14)) + 1
    if two_sided and x is not None:
        return np.linspace(*x, points)
    if x is None or x[1] - x[0] > fs / 8:
        return points
    return np.linspace(max(x[0], 0), min(x[1], fs / 2), 513)
