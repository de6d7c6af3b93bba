"""Choosing the samples in a transition band, so that the largest error is least."""

from collections.abc import Sequence

import numpy as np

from .. import validate
from ..analysis import amplitude
from ..analysis.peaks import Grid
from ..analysis.report import gain_extrema
from ..errors import DesignError
from ..validate import Floats, Indices
from .design import checked_samples, frequency_sampling
from .minimax import minimax


def kernels(numtaps: int, f: Floats, k: Indices) -> Floats:
    """The amplitude that a 1 at sample k adds at frequency f (a fraction of Nyquist), as [f, k]."""
    below, above = f[:, None] / 2 - k / numtaps, f[:, None] / 2 + k / numtaps
    both = np.sinc(numtaps * below) / np.sinc(below) + np.sinc(numtaps * above) / np.sinc(above)
    return np.asarray(both / np.where(k == 0, 2, 1))


def fit_samples(
    numtaps: int,
    samples: Floats,
    free: Indices,
    edges: Floats,
    desired: Floats,
    weight: Floats,
    give_up: float = np.inf,
) -> tuple[Floats, float]:
    """The samples whose free ones make the largest weighted error least, and a bound below it."""
    samples, grid = samples.copy(), Grid(edges, numtaps)
    f, band = grid.freqs[::2], grid.band[::2]
    for _ in range(5):  # each round adds the true peaks, which the grid has missed
        taps = frequency_sampling(numtaps, samples)
        peaks, _, peak_band = gain_extrema(taps, edges)
        f, band = np.concatenate([f, peaks]), np.concatenate([band, peak_band])
        error = weight[band] * (desired[band] - amplitude(taps, f)[1])
        change, bound = minimax(weight[band, None] * kernels(numtaps, f, free), error, give_up)
        if bound > give_up or np.abs(error).max() <= bound * (1 + 1e-6):
            break
        samples[free] += change
    return samples, bound


def optimal_samples(numtaps: int, samples: Sequence[float | None]) -> Floats:
    """Choose the transition samples that make the highest stopband peak least.

    Parameters
    ----------
    numtaps : int
        The length N, in taps. The order is N - 1.
    samples : list
        As for `frequency_sampling`, with None for each sample to choose. The runs of zeros are the
        stopbands.

    Returns
    -------
    samples : ndarray
        The same list, with each None replaced.

    Raises
    ------
    DesignError
        If no sample, or more than 64, is None, or there is no stopband.

    Notes
    -----
    SciPy and MATLAB have no such function. It is a linear program, which `optimize.linprog` and
    `linprog` can solve.

    References
    ----------
    L. R. Rabiner, B. Gold and C. A. McGonegal, "An approach to the approximation problem for
    nonrecursive digital filters", IEEE Trans. Audio Electroacoust. 18(2), 1970.

    Examples
    --------
    >>> import pycore as fir
    >>> fir.optimal_samples(33, [1] * 6 + [None] + [0] * 10)[6].round(4).item()
    0.3916
    """
    numtaps = validate.numtaps(numtaps)
    given = np.atleast_1d(np.array(samples, dtype=object))
    is_free = np.array([value is None for value in given], dtype=bool)
    given[is_free] = 0.5
    values = checked_samples(numtaps, given.tolist())
    runs = np.flatnonzero(np.diff(values == 0, prepend=False, append=False)).reshape(-1, 2)
    edges = (runs - [0, 1]) * 2 / numtaps
    if values[-1] == 0:
        edges[-1, 1] = 1
    edges = edges[edges[:, 1] > edges[:, 0]]
    if not 1 <= is_free.sum() <= 64 or not len(edges):
        raise DesignError(
            f"samples has {is_free.sum()} to choose and {len(edges)} stopbands. Mark from 1 to 64"
            " transition samples with None, and give a run of zeros for them to hold down."
        )
    ones = np.ones(len(edges))
    return fit_samples(numtaps, values, np.flatnonzero(is_free), edges, 0 * ones, ones)[0]
