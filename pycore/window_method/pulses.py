"""Sincs with other jobs: Nyquist pulses for data, and delays of part of a sample."""

import numpy as np

from .. import validate
from ..errors import DesignError
from ..validate import MAX_WINDOW_TAPS, Floats
from . import windows
from .design import offsets
from .windows import Window


def raised_cosine(numtaps: int, samples_per_symbol: float, rolloff: float) -> Floats:
    """A Nyquist pulse: 1 at its centre, and 0 at every other whole number of symbols.

    Parameters
    ----------
    numtaps : int
        The length N, in taps. The order is N - 1.
    samples_per_symbol : float
        The symbol period, in samples.
    rolloff : float
        The excess bandwidth, from 0 (a sinc) to 1.

    Returns
    -------
    taps : ndarray
        The N taps, h[0] first.

    Raises
    ------
    DesignError
        If the roll-off is not from 0 to 1, or a symbol is shorter than a sample.

    Notes
    -----
    SciPy has no such function. MATLAB: `rcosdesign` with `'normal'`, which scales to unit energy.

    References
    ----------
    J. G. Proakis and M. Salehi, *Digital Communications*, 5th ed., §9.2.

    Examples
    --------
    >>> import pycore as fir
    >>> abs(fir.raised_cosine(9, 2, 0.5)[::2]).round(9).tolist()
    [0.0, 0.0, 1.0, 0.0, 0.0]
    """
    t, rolloff = _symbol_times(numtaps, samples_per_symbol, rolloff)
    # cos(πβt) / (1 - 4β²t²), written as two sincs so that no denominator is zero.
    taper = np.pi / 4 * (np.sinc(rolloff * t + 0.5) + np.sinc(rolloff * t - 0.5))
    return np.asarray(np.sinc(t) * taper)


def root_raised_cosine(numtaps: int, samples_per_symbol: float, rolloff: float) -> Floats:
    """The pulse that, filtered by itself, gives a raised cosine. Its energy is 1.

    Parameters
    ----------
    numtaps : int
        The length N, in taps. The order is N - 1.
    samples_per_symbol : float
        The symbol period, in samples.
    rolloff : float
        The excess bandwidth, from 0 (a sinc) to 1.

    Returns
    -------
    taps : ndarray
        The N taps, h[0] first.

    Raises
    ------
    DesignError
        If the roll-off is not from 0 to 1, or a symbol is shorter than a sample.

    Notes
    -----
    SciPy has no such function. MATLAB: `rcosdesign` with `'sqrt'`.

    References
    ----------
    J. G. Proakis and M. Salehi, *Digital Communications*, 5th ed., §9.2.

    Examples
    --------
    >>> import pycore as fir
    >>> import numpy as np
    >>> taps = fir.root_raised_cosine(65, 4, 0.5)
    >>> abs(np.convolve(taps, taps)[64:73:4]).round(2).tolist()
    [1.0, 0.0, 0.0]
    """
    t, rolloff = _symbol_times(numtaps, samples_per_symbol, rolloff)
    flat_part = (1 - rolloff) * np.sinc((1 - rolloff) * t)
    sloping_part = rolloff * (
        np.cos(np.pi * (t + 0.25)) * np.sinc(rolloff * t + 0.25)
        + np.cos(np.pi * (t - 0.25)) * np.sinc(rolloff * t - 0.25)
    )
    taps = flat_part + sloping_part
    return np.asarray(taps / np.linalg.norm(taps))


def _symbol_times(numtaps: int, samples_per_symbol: float, rolloff: float) -> tuple[Floats, float]:
    numtaps = validate.numtaps(numtaps, most=MAX_WINDOW_TAPS)
    if not 0 <= validate.number(rolloff, "rolloff") <= 1:
        raise DesignError(f"rolloff is {rolloff:g}, but must be from 0 to 1.")
    if validate.number(samples_per_symbol, "samples_per_symbol") < 1:
        raise DesignError(f"samples_per_symbol is {samples_per_symbol:g}, but must be 1 or more.")
    return offsets(numtaps) / samples_per_symbol, float(rolloff)


def fractional_delay(numtaps: int, delay: float, window: Window = "hamming") -> Floats:
    """A windowed sinc that delays a signal by any number of samples, whole or not.

    Parameters
    ----------
    numtaps : int
        The length N, in taps. The order is N - 1.
    delay : float
        The whole delay, in samples, within one sample of (N - 1)/2.
    window : str or tuple
        "rectangular", "hann", "hamming", "blackman" or ("kaiser", beta).

    Returns
    -------
    taps : ndarray
        The N taps, which sum to 1. The delay is least exact near fs/2.

    Raises
    ------
    DesignError
        If the delay is not near the centre of the filter.

    Notes
    -----
    SciPy has no such function. MATLAB: `designFracDelayFIR`, which takes only the fraction.

    References
    ----------
    T. I. Laakso, V. Välimäki, M. Karjalainen and U. K. Laine, "Splitting the unit delay", IEEE
    Signal Process. Mag. 13(1), 1996.

    Examples
    --------
    >>> import pycore as fir
    >>> taps = fir.fractional_delay(31, 15.25, "blackman")
    >>> fir.group_delay(taps, [0.3])[1].round(2).tolist()
    [15.25]
    """
    numtaps = validate.numtaps(numtaps, least=2, most=MAX_WINDOW_TAPS)
    centre = (numtaps - 1) / 2
    if abs(validate.number(delay, "delay") - centre) > 1:
        raise DesignError(
            f"delay is {delay:g}, but counts from the first tap, and must lie within a sample of"
            f" the centre of {numtaps} taps, {centre:g}. Use {centre:g} plus the fraction."
        )
    n = np.arange(numtaps) - delay
    taps = np.sinc(n) * windows.shape(window, np.clip(n / (numtaps / 2), -1, 1))
    return np.asarray(taps / taps.sum())
