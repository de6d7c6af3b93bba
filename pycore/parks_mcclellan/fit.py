"""The two steps of an iteration: level the error on a reference, and choose the next one."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from ..analysis.peaks import Grid
from ..validate import Floats, Indices
from .levelling import level
from .problem import Problem


@dataclass(frozen=True, eq=False)
class Fit:
    """The filter that levels the error on a reference, and what is then measured of it."""

    reference: Floats
    p: Floats
    delta: float  # signed, as at the first reference frequency
    levelled: Floats  # the error on the reference
    error: Floats  # the error on the grid
    peaks: Floats
    heights: Floats

    @cached_property
    def signs(self) -> Floats:
        return np.resize([1.0, -1.0] if self.delta >= 0 else [-1.0, 1.0], len(self.reference))

    @cached_property
    def lower(self) -> float:
        """No filter beats the least of r + 1 errors that alternate (de la Vallée Poussin)."""
        return max(float((self.signs * self.levelled).min()), 0)

    @cached_property
    def upper(self) -> float:
        return float(max(np.abs(self.heights).max(), np.abs(self.levelled).max()))

    @cached_property
    def noise(self) -> float:
        """How far round-off leaves the error from ±δ on the reference."""
        return float(np.abs(self.levelled - self.signs * abs(self.delta)).max())


def fit_on(problem: Problem, grid: Grid, f: Floats) -> Fit | None:
    """Level the error on f and find its peaks. None if round-off makes two of f the same."""
    target, scale = problem.terms(f, problem.band_of(f))
    try:
        with np.errstate(all="ignore"):
            p, delta, curve = level(f, target, scale)
    except np.linalg.LinAlgError:
        return None
    if not np.abs(p).max() <= 1e30 * problem.largest_gain:  # true of NaN too
        return None

    def error_at(freqs: Floats, band: Indices) -> Floats:
        target, scale = problem.terms(freqs, band)
        return np.asarray(target - scale * curve(freqs))

    error = error_at(grid.freqs, grid.band)
    peaks, heights, _ = grid.extrema(error_at, error)
    return Fit(f, p, delta, target - scale * curve(f), error, peaks, heights)


def next_reference(fit: Fit, admit: int | None = None) -> Floats:
    """Choose r + 1 peaks that alternate in sign, reach δ, and include the largest.

    `admit` limits the newcomers to that many of the largest.
    """
    f, delta = fit.reference, abs(fit.delta)
    fresh = f[np.searchsorted(f[:-1], fit.peaks)] != fit.peaks
    new = np.flatnonzero(fresh & (np.abs(fit.heights) > delta))
    new = new[np.argsort(-np.abs(fit.heights[new]))[:admit]]
    # The old reference alternates already, so with it among the candidates there are enough.
    freqs = np.concatenate([f, fit.peaks[new]])
    order = np.argsort(freqs, kind="stable")
    sizes = np.concatenate([np.full(len(f), delta), np.abs(fit.heights[new])])[order]
    signs = np.concatenate([fit.signs, np.sign(fit.heights[new])])[order]

    # Of each run with one sign, keep the largest.
    starts = np.concatenate([[True], signs[1:] != signs[:-1]])
    keep = np.lexsort((-sizes, np.cumsum(starts)))[starts]
    while len(keep) > len(f):
        # To keep the signs alternating, drop one from an end, or two neighbours.
        left = sizes[keep]
        i = int(np.argmin(left))
        if len(keep) == len(f) + 1 or i in (0, len(keep) - 1):
            keep = keep[1:] if left[0] < left[-1] else keep[:-1]
        else:
            keep = np.delete(keep, [i, i - 1 if left[i - 1] < left[i + 1] else i + 1])
    return np.asarray(freqs[order[keep]])
