"""The shortest window design for a specification.

A longer window design can be worse, so every length must be tried. Most are ruled out by their
gain at a few frequencies, and that can be had for all lengths at once.
"""

from collections.abc import Iterator

import numpy as np

from ..spec import Spec
from ..spec.estimates import estimate_numtaps, kaiser_atten
from ..validate import Floats, Indices
from . import windows
from .design import offsets, staircase
from .windows import Window

T = np.sin(np.pi / 2 * (np.arange(64) + 0.5) / 64)  # places in a window: 0 is its centre, 1 its end


def probes(spec: Spec, depths: Floats) -> tuple[Floats, Indices]:
    """Frequencies just inside each band edge, where errors are largest, and their bands."""
    edges = np.array(spec.edges) / (spec.fs / 2)
    low, high = edges[:, :1], edges[:, 1:]
    freqs = np.stack([np.minimum(low + depths, high), np.maximum(high - depths, low)], axis=1)
    inner = (edges > 0) & (edges < 1)
    return freqs[inner].ravel(), np.repeat(np.nonzero(inner)[0], len(depths))


def middle_cutoffs(spec: Spec) -> Floats:
    """The middle of each transition band, as a fraction of Nyquist."""
    return np.array([(low + high) / spec.fs for low, high in spec.transitions])


def design_at(spec: Spec, cutoffs: Floats, window: Window, numtaps: int) -> Floats:
    return staircase(offsets(numtaps), cutoffs, spec.desired) * windows.window(window, numtaps)


def kaiser_windows(spec: Spec) -> Iterator[tuple[Window, float]]:
    """Kaiser's formula gives the first β. The others aim at so many dB more, in case it misses."""
    for extra_db in 0, 0.5, 1, 2, 3, 4, 6, 9, 12, 18:
        yield ("kaiser", windows.kaiser_beta(kaiser_atten(spec) + extra_db)), extra_db


def kaiser_candidates(spec: Spec, max_taps: int) -> Iterator[Floats]:
    numtaps = estimate_numtaps(spec, "kaiser")
    for window, extra_db in kaiser_windows(spec):
        most = int(numtaps * (1.25 + extra_db / 20)) + 10
        yield from window_candidates(spec, window, min(most, max_taps))
        if numtaps > max_taps:  # then length is what is lacking, and a higher β needs more
            return


def window_candidates(spec: Spec, window: Window, max_taps: int) -> Iterator[Floats]:
    """Window designs from short to long, less those that are sure to miss."""
    heights = windows.shape(window, T)
    cutoffs = middle_cutoffs(spec)
    done = 0
    while done < max_taps:
        top = min(max(2 * done, 64), max_taps)
        hopeful = np.zeros(top + 1, dtype=bool)
        for first in (1,) if spec.needs_odd_length else (1, 2):
            lengths = np.arange(first, top + 1, 2)
            hopeful[lengths] = _may_pass(spec, cutoffs, heights, (lengths - 1) / 2)
        for numtaps in (done + 1 + np.flatnonzero(hopeful[done + 1 :])).tolist():
            yield design_at(spec, cutoffs, window, numtaps)
        done = top


def _may_pass(spec: Spec, cutoffs: Floats, heights: Floats, n: Floats) -> Floats:
    """For each half-length n, whether the design is within its limits at the probe frequencies."""
    if not len(n):
        return n
    pairs = staircase(n, cutoffs, spec.desired) * np.where(n == 0, 1, 2)
    accuracy = 1e-4 * min(spec.deviations) / spec.ceiling
    f, band = probes(spec, np.arange(12) / (6 * n[-1] + 3))
    gains, doubt = _tapered_sums(pairs * np.cos(np.pi * np.outer(f, n)), n, heights, accuracy)
    miss = np.abs(np.abs(gains).T - np.take(spec.desired, band))
    within = (miss <= np.take(spec.deviations, band) + doubt[:, None]).all(axis=1)
    if not within.any():
        return np.asarray(within)

    # The overshoot beside a cutoff is x/n away from it, where the integral of the window's
    # spectrum is highest.
    trials = np.arange(0.5, 12, 0.05)
    x = trials[np.argmax(np.sin(np.pi * np.outer(trials, T)) @ (heights * T[::-1] / T))]
    angles, side = np.pi * np.outer(cutoffs, n), np.sign(np.diff(spec.desired))[:, None]
    with_cos, with_sin = heights * np.cos(np.pi * x * T), heights * np.sin(np.pi * x * T) / T
    even, even_doubt = _tapered_sums(pairs * np.cos(angles), n, with_cos, accuracy)
    odd, odd_doubt = _tapered_sums(pairs * np.sin(angles) * n, n, with_sin, accuracy)
    peaks = even - side * odd / np.maximum(n, 0.5)
    doubt = even_doubt + odd_doubt / np.maximum(n, 0.5)
    return np.asarray(within & (peaks <= spec.ceiling + doubt).all(axis=0))


def _tapered_sums(
    terms: Floats, n: Floats, heights: Floats, accuracy: float
) -> tuple[Floats, Floats]:
    """For each j, Σ terms[i]·w(n[i]/n[j]) over i ≤ j, and a bound on its error. w(T) = heights.

    With w written as a polynomial, one running sum for each power serves every j.
    """
    for degree in range(0, 25, 3):
        powers = np.vander(T**2, degree + 1, increasing=True)
        polynomial = np.linalg.lstsq(powers, heights)[0]
        misfit = np.abs(powers @ polynomial - heights).max() + 1e-15 * np.abs(polynomial).sum()
        if misfit < accuracy:
            break
    sums, ends = np.zeros_like(terms), np.maximum(n, 0.5)
    for k, coefficient in enumerate(polynomial):
        sums += np.cumsum(terms * n ** (2 * k), axis=1) * (coefficient / ends ** (2 * k))
    return sums, 2 * misfit * np.cumsum(np.abs(terms).max(axis=0, initial=0))
