"""The same fit by least squares, which is one set of linear equations."""

from __future__ import annotations

import numpy as np
from numpy.typing import ArrayLike

from .. import validate
from ..validate import Floats
from .gaps import warn_of_peak
from .problem import Kind, PerBand, pose


def least_squares(
    numtaps: int,
    bands: ArrayLike,
    desired: PerBand,
    weight: PerBand | None = None,
    kind: Kind = "bandpass",
    fs: float = 2,
) -> Floats:
    """Design the linear-phase filter with the least integral of the squared weighted error.

    Its bands may touch. With no transition band, the result is the truncated sinc.

    Parameters
    ----------
    numtaps : int
        The length N, in taps. The order is N - 1.
    bands : array_like
        The band edges in ascending order, low and high for each band, in the units of `fs`.
    desired : array_like or function
        The gain in each band, as a ratio; or one gain for each edge, so that it slopes. A band's
        gain may also be a function of frequency, in the units of `fs`.
    weight : array_like or function, optional
        Multiplies the error in each band before it is squared. The default is 1 in every band.
    kind : str
        "bandpass", "hilbert" or "differentiator", as for `equiripple`.
    fs : float
        The sampling rate, in Hz. The default of 2 makes 1 the Nyquist frequency.

    Returns
    -------
    taps : ndarray
        The N taps, h[0] first.

    Raises
    ------
    DesignError
        If the bands do not ascend between 0 and fs/2, or this type of filter is zero where a gain
        is asked for.

    Warns
    -----
    DesignWarning
        If the gain peaks between the bands.

    Notes
    -----
    SciPy: `signal.firls`. MATLAB: `firls`. Both take a gain for each edge, and the square of this
    weight.

    References
    ----------
    T. W. Parks and C. S. Burrus, *Digital Filter Design*, 1987, ch. 3.

    Examples
    --------
    >>> import pycore as fir
    >>> fir.least_squares(3, [0, 0.5, 0.5, 1], [1, 0]).round(4).tolist()
    [0.3183, 0.5, 0.3183]
    """
    problem = pose(numtaps, bands, desired, weight, kind, fs, may_touch=True)
    nodes, node_weights = np.polynomial.legendre.leggauss(64)
    k = np.arange(problem.size)
    lags = np.arange(2 * len(k) - 1)
    moments, overlap = np.zeros(len(lags)), np.zeros(len(k))
    # Gauss quadrature is exact to round-off on pieces that hold up to 24 cycles.
    for band, (low, high) in enumerate(problem.edges):
        pieces = int((high - low) * problem.numtaps / 48) + 1
        half = (high - low) / pieces / 2
        for centre in low + half * np.arange(1, 2 * pieces, 2):
            f = centre + half * nodes
            target, scale = problem.terms(f, np.full(len(f), band))
            cosines = np.cos(np.pi * np.outer(lags, f))
            moments += cosines @ (half * node_weights * scale**2)
            overlap += cosines[: len(k)] @ (half * node_weights * scale * target)
    # The normal equations, from 2·cos(jω)·cos(kω) = cos((j - k)ω) + cos((j + k)ω).
    rows = np.lib.stride_tricks.sliding_window_view
    differences = rows(np.concatenate([moments[k[:0:-1]], moments[k]]), len(k))[::-1]
    gram = differences + rows(moments, len(k))
    gram[k, k] += 1e-15 * len(k) ** 0.5 * moments[0]  # keeps the taps small when many fit alike
    try:
        coefficients = validate.solution(gram, 2 * overlap)
    except np.linalg.LinAlgError:
        coefficients = np.linalg.lstsq(gram, 2 * overlap)[0]
    taps = problem.taps(coefficients)
    warn_of_peak(problem, taps)
    return taps
