"""Rounding taps to a word length."""

from __future__ import annotations

import math

import numpy as np
from numpy.typing import ArrayLike

from .. import validate
from ..validate import Samples


def fill_shift(taps: ArrayLike) -> int:
    """How many places the taps can be shifted left before the largest passes 1.

    Small taps leave the top bits of a word unused. Store taps·2^shift instead, and shift the
    filter's output right by as many places.

    Parameters
    ----------
    taps : array_like
        The impulse response h[n], real or complex.

    Returns
    -------
    shift : int
        In bits. It is negative if a tap is larger than 1.

    Raises
    ------
    DesignError
        If the taps are empty, or are not all finite numbers.

    Notes
    -----
    SciPy has no such function. MATLAB's `fi` chooses the same fraction length by default.

    References
    ----------
    A. V. Oppenheim and R. W. Schafer, *Discrete-Time Signal Processing*, 3rd ed., §6.8.4.

    Examples
    --------
    >>> import pycore as fir
    >>> fir.fill_shift([0.05, 0.2, 0.05])
    2
    """
    taps = validate.sequence(taps, "taps")
    largest = max(np.abs(taps.real).max(), np.abs(taps.imag).max())
    return min(-math.ceil(math.log2(largest)), 64) if largest else 0


def quantize(taps: ArrayLike, bits: int, *, fill: bool = False) -> Samples:
    """Round the taps to a fixed-point word, and return them as fractions.

    Parameters
    ----------
    taps : array_like
        The impulse response h[n], real or complex.
    bits : int
        The word length, sign included, from 2 to 64.
    fill : bool
        Scale the taps up by `fill_shift` before rounding, and back down after it, so that they use
        the whole word. Taps larger than 1 are always scaled to fit.

    Returns
    -------
    taps : ndarray
        The rounded taps, with the same gain as before.

    Raises
    ------
    DesignError
        If the word length is out of range.

    Notes
    -----
    SciPy has no such function. MATLAB: `double(fi(taps, 1, bits, bits - 1))`.

    References
    ----------
    A. V. Oppenheim and R. W. Schafer, *Discrete-Time Signal Processing*, 3rd ed., §6.8.4.

    Examples
    --------
    >>> import pycore as fir
    >>> fir.quantize([0.1, 0.2], 4).tolist(), fir.quantize([0.1, 0.2], 4, fill=True).tolist()
    ([0.125, 0.25], [0.09375, 0.1875])
    """
    taps, bits = validate.sequence(taps, "taps"), validate.count(bits, "bits", 2, 64)
    shift = fill_shift(taps) if fill else min(fill_shift(taps), 0)
    step = 2.0 ** (1 - bits - shift)
    # The largest code is one step short of full scale. Both signs stop there, to keep symmetry.
    top = 2.0 ** (bits - 1) - 1
    parts = taps.view(float)  # a complex tap has two
    rounded: Samples = (np.clip(np.rint(parts / step), -top, top) * step).view(taps.dtype)
    return rounded
