"""Minimum phase: the same gain, with the energy as early as it can be."""

from __future__ import annotations

import numpy as np
from numpy.typing import ArrayLike

from .. import validate
from ..errors import DesignError
from ..validate import Samples


def minimum_phase(taps: ArrayLike, *, size: int | None = None) -> Samples:
    """The minimum-phase filter with the same length and magnitude response, by the cepstrum.

    Parameters
    ----------
    taps : array_like
        The impulse response h[n], real or complex.
    size : int, optional
        The FFT length. Zeros on the unit circle make the cepstrum die away slowly, so the default
        is several hundred times the filter's length.

    Returns
    -------
    taps : ndarray
        The new taps. Their gain is only as exact as the cepstrum, so a design with no margin can
        then just miss its specification.

    Raises
    ------
    DesignError
        If the taps are all 0.

    Notes
    -----
    SciPy: `signal.minimum_phase(taps, half=False)`. MATLAB: the second result of `rceps`.

    References
    ----------
    A. V. Oppenheim and R. W. Schafer, *Discrete-Time Signal Processing*, 3rd ed., ch. 13.

    Examples
    --------
    >>> import pycore as fir
    >>> fir.minimum_phase([0.5, 1]).round(6).tolist()
    [1.0, 0.5]
    """
    taps = validate.sequence(taps, "taps")
    if not taps.any():
        raise DesignError("The taps are all 0, so they have no phase. Design a filter first.")
    if size is None:
        size = int(np.clip(512 << len(taps).bit_length(), 2**16, 2**22))
    size = validate.count(size, "size", least=len(taps))
    is_real = not np.iscomplexobj(taps)
    forward, inverse = (np.fft.rfft, np.fft.irfft) if is_real else (np.fft.fft, np.fft.ifft)
    gain = np.abs(forward(taps, size))
    # log 0 is infinite, but its average over a bin is not: it is the log of 1/2π of the next bin.
    beside = np.pad(gain, 1, mode="reflect" if is_real else "wrap")
    gain = np.maximum(gain, (beside[:-2] + beside[2:]) / (4 * np.pi))
    cepstrum = inverse(np.log(np.maximum(gain, 1e-16 * gain.max())), size)
    # Folding the cepstrum onto positive time reflects each outside zero into the unit circle.
    cepstrum[1 : (size + 1) // 2] *= 2
    cepstrum[size // 2 + 1 :] = 0
    return np.array(inverse(np.exp(forward(cepstrum)), size)[: len(taps)])
