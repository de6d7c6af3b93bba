"""Frequency sampling: choose the amplitude at k·fs/N, and take the inverse DFT."""

from __future__ import annotations

import numpy as np
from numpy.typing import ArrayLike

from .. import validate
from ..errors import DesignError
from ..validate import Floats


def frequency_sampling(numtaps: int, samples: ArrayLike) -> Floats:
    """The symmetric filter whose amplitude at k·fs/N is `samples[k]`.

    Parameters
    ----------
    numtaps : int
        The length N, in taps. The order is N - 1.
    samples : array_like
        The amplitudes for k = 0 to N // 2, as ratios. With an even length the last is at fs/2, and
        must be 0.

    Returns
    -------
    taps : ndarray
        The N taps, h[0] first.

    Raises
    ------
    DesignError
        If the number of samples does not fit the length.

    Notes
    -----
    SciPy and MATLAB have no such function: `signal.firwin2` and `fir2` sample more densely, then
    apply a window.

    References
    ----------
    J. G. Proakis and D. G. Manolakis, *Digital Signal Processing*, 4th ed., §10.2.3.

    Examples
    --------
    >>> import pycore as fir
    >>> fir.frequency_sampling(7, [1, 1, 0, 0]).round(3).tolist()
    [-0.115, 0.079, 0.321, 0.429, 0.321, 0.079, -0.115]
    """
    numtaps = validate.numtaps(numtaps)
    samples = checked_samples(numtaps, samples)
    k = np.arange(len(samples))
    delay = (-1.0) ** k * np.exp(1j * np.pi * k / numtaps)  # exp(-jωM/2) at ω = 2πk/N
    taps = np.fft.irfft(samples * delay, numtaps)
    return (taps + taps[::-1]) / 2


def checked_samples(numtaps: int, samples: ArrayLike) -> Floats:
    result = validate.vector(samples, "samples")
    if len(result) != numtaps // 2 + 1:
        raise DesignError(
            f"samples has {len(result)} values, but {numtaps} taps need {numtaps // 2 + 1}: one at"
            f" k·fs/{numtaps} for each k from 0 to {numtaps // 2}. Symmetry supplies the rest."
        )
    if numtaps % 2 == 0:
        validate.forced_zeros(numtaps, result[0], result[-1])
    return result
