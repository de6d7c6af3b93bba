"""The window method: take the ideal impulse response, cut it to length and taper it."""

from __future__ import annotations

from typing import Literal

import numpy as np
from numpy.typing import ArrayLike

from .. import validate
from ..analysis import gain
from ..errors import DesignError
from ..validate import MAX_WINDOW_TAPS, Floats, Values
from . import windows
from .windows import Window

Shape = Literal["lowpass", "highpass", "bandpass", "bandstop"]
GAINS = {"lowpass": (1, 0), "highpass": (0, 1), "bandpass": (0, 1, 0), "bandstop": (1, 0, 1)}


def offsets(numtaps: int) -> Floats:
    """Each tap's distance from the centre."""
    return np.asarray(np.arange(numtaps) - (numtaps - 1) / 2)


def staircase(n: Floats, cutoffs: Values, gains: Values) -> Floats:
    """The inverse DTFT of gains that step at the cutoffs (fractions of Nyquist), at offsets n.

    A lowpass is c·sinc(c·n). Any other staircase is a sum of lowpasses, one for each step.
    """
    taps: Floats = gains[-1] * (n == 0).astype(float)
    for cutoff, drop in zip(cutoffs, -np.diff(gains), strict=True):
        taps += drop * cutoff * np.sinc(cutoff * n)
    return taps


def ideal(numtaps: int, cutoff: ArrayLike, kind: Shape = "lowpass", fs: float = 2) -> Floats:
    """The middle N samples of an ideal filter's infinite impulse response: a truncated sinc.

    Parameters
    ----------
    numtaps : int
        The length N, in taps. The order is N - 1.
    cutoff : float or array_like
        The cutoff, or [low, high] for a bandpass or bandstop, in the units of `fs`.
    kind : str
        "lowpass", "highpass", "bandpass" or "bandstop".
    fs : float
        The sampling rate, in Hz. The default of 2 makes 1 the Nyquist frequency.

    Returns
    -------
    taps : ndarray
        The N taps, h[0] first.

    Raises
    ------
    DesignError
        If a cutoff is not between 0 and fs/2, or an even length is asked to pass fs/2.

    Notes
    -----
    SciPy: `signal.firwin` with `window="boxcar"` and `scale=False`. MATLAB: `fir1` with `rectwin`
    and `'noscale'`.

    References
    ----------
    A. V. Oppenheim and R. W. Schafer, *Discrete-Time Signal Processing*, 3rd ed., §7.5.

    Examples
    --------
    >>> import pycore as fir
    >>> fir.ideal(3, 0.5).round(4).tolist()
    [0.3183, 0.5, 0.3183]
    """
    numtaps = validate.numtaps(numtaps, most=MAX_WINDOW_TAPS)
    fs = validate.positive(fs, "fs")
    gains = GAINS[validate.choice(kind, "kind", GAINS)]
    cutoffs = validate.frequencies(cutoff, "cutoff", fs) / (fs / 2)
    if len(cutoffs) != len(gains) - 1:
        wanted = "one cutoff" if len(gains) == 2 else "two cutoffs, [low, high]"
        raise DesignError(f"cutoff is {cutoff!s}, but kind={kind!r} takes {wanted}.")
    if not np.diff([0, *cutoffs, 1]).all():
        raise DesignError(
            f"cutoff is {cutoff!s}, which leaves a band with no width. Cutoffs must differ, and lie"
            f" above 0 and below fs/2 = {fs / 2:g}."
        )
    validate.forced_zeros(numtaps, gains[0], gains[-1])
    return staircase(offsets(numtaps), cutoffs, gains)


def windowed(
    numtaps: int,
    cutoff: ArrayLike,
    kind: Shape = "lowpass",
    window: Window = "hamming",
    fs: float = 2,
    *,
    scale: bool = False,
) -> Floats:
    """Design a filter by the window method: the ideal impulse response times a window.

    Parameters
    ----------
    numtaps : int
        The length N, in taps. The order is N - 1.
    cutoff : float or array_like
        The cutoff, or [low, high] for a bandpass or bandstop, in the units of `fs`. The gain there
        is about one half.
    kind : str
        "lowpass", "highpass", "bandpass" or "bandstop".
    window : str or tuple
        "rectangular", "hann", "hamming", "blackman" or ("kaiser", beta).
    fs : float
        The sampling rate, in Hz. The default of 2 makes 1 the Nyquist frequency.
    scale : bool
        Make the gain exactly 1 at 0, at fs/2 for a highpass, or at the centre of a bandpass.

    Returns
    -------
    taps : ndarray
        The N taps, h[0] first.

    Raises
    ------
    DesignError
        If a cutoff is not between 0 and fs/2, or an even length is asked to pass fs/2.

    Notes
    -----
    SciPy: `signal.firwin(numtaps, cutoff, fs=fs)`. MATLAB: `fir1(numtaps - 1, cutoff / (fs / 2))`.
    Both scale by default, and this does not.

    References
    ----------
    A. V. Oppenheim and R. W. Schafer, *Discrete-Time Signal Processing*, 3rd ed., §7.5.

    Examples
    --------
    >>> import pycore as fir
    >>> float(fir.windowed(133, 900, fs=8000)[66].round(6))
    0.225
    """
    taps = ideal(numtaps, cutoff, kind, fs) * windows.window(window, numtaps)
    if not scale:
        return taps
    middle = {"highpass": fs / 2, "bandpass": np.mean(np.asarray(cutoff))}.get(kind, 0)
    centre = gain(taps, middle, fs=fs)
    if centre < 1e-15:
        raise DesignError(f"{numtaps} taps under this window have no gain to scale. Use more.")
    return taps / float(centre)


def from_breakpoints(
    numtaps: int, freqs: ArrayLike, gains: ArrayLike, window: Window = "hamming", fs: float = 2
) -> Floats:
    """Design a filter by the window method, for a gain drawn as straight lines.

    Parameters
    ----------
    numtaps : int
        The length N, in taps. The order is N - 1.
    freqs : array_like
        The corners, ascending from 0 to fs/2, in the units of `fs`. A repeated frequency is a step.
    gains : array_like
        The gain at each corner, as a ratio.
    window : str or tuple
        "rectangular", "hann", "hamming", "blackman" or ("kaiser", beta).
    fs : float
        The sampling rate, in Hz. The default of 2 makes 1 the Nyquist frequency.

    Returns
    -------
    taps : ndarray
        The N taps, h[0] first.

    Raises
    ------
    DesignError
        If the corners do not run from 0 to fs/2, or an even length is asked to pass fs/2.

    Notes
    -----
    SciPy: `signal.firwin2`. MATLAB: `fir2`. They sample the gain on a grid, where this integrates
    it exactly.

    References
    ----------
    A. V. Oppenheim and R. W. Schafer, *Discrete-Time Signal Processing*, 3rd ed., §7.5.

    Examples
    --------
    >>> import pycore as fir
    >>> import numpy as np
    >>> taps = fir.from_breakpoints(31, [0, 0.4, 0.4, 1], [1, 1, 0, 0])
    >>> bool(np.allclose(taps, fir.windowed(31, 0.4)))
    True
    """
    numtaps = validate.numtaps(numtaps, most=MAX_WINDOW_TAPS)
    fs = validate.positive(fs, "fs")
    f = validate.frequencies(freqs, "freqs", fs) / (fs / 2)
    gains = validate.vector(gains, "gains")
    if len(gains) != len(f):
        raise DesignError(f"There are {len(gains)} gains for {len(f)} freqs. Give one for each.")
    if f[0] != 0 or f[-1] != 1:
        raise DesignError(
            f"freqs runs from {f[0] * fs / 2:g} to {f[-1] * fs / 2:g}, but the gain is needed"
            f" everywhere. Start at 0 and end at fs/2 = {fs / 2:g}."
        )
    validate.forced_zeros(numtaps, gains[0], gains[-1])
    # A ramp is a step smeared over its width, which multiplies the step's sinc by another.
    n = offsets(numtaps)
    taps = gains[-1] * (n == 0)
    for middle, width, drop in zip((f[:-1] + f[1:]) / 2, np.diff(f), -np.diff(gains), strict=True):
        taps += drop * middle * np.sinc(middle * n) * np.sinc(width * n / 2)
    return np.asarray(taps * windows.window(window, numtaps))
