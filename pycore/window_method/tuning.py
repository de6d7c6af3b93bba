"""Tuning a window design: moving its cutoffs off the middle of the gaps, and choosing Kaiser's β.

A window gives both bands the same ripple. A loose passband can still be used, by letting the
transition begin inside it.
"""

from dataclasses import dataclass

import numpy as np

from ..analysis import check
from ..spec import Spec
from ..spec.estimates import kaiser_atten
from ..spec.lengths import shortest_length
from ..validate import Floats
from . import windows
from .design import offsets
from .search import design_at, middle_cutoffs
from .windows import Window

ROUNDS = 7  # each one searches a grid of settings, half as wide as the last, around the best so far
SAMPLES_A_TAP = 16
LENGTHS_BELOW = 8  # a window design can pass at one length and fail at the next, so look further


@dataclass(frozen=True, eq=False)
class TunedWindow:
    """What `tuned_window` found: `windowed` gives the taps again from these settings.

    Attributes
    ----------
    taps : ndarray
        The N taps, h[0] first.
    cutoffs : tuple of float
        One for each transition band, in the units of the specification's `fs`.
    window : str or tuple
        The window, with β if it is Kaiser's.
    """

    taps: Floats
    cutoffs: tuple[float, ...]
    window: Window


def shortest_tuned(spec: Spec, window: Window | None, guess: int, most: int) -> TunedWindow | None:
    """With `window` None, Kaiser's β is searched too."""
    passed: dict[int, TunedWindow | None] = {}

    def passes(numtaps: int) -> bool:
        if numtaps not in passed:
            tuned = _tune(spec, window, numtaps)
            report = check(tuned.taps, spec)
            passed[numtaps] = tuned if report.ok and not report.overshoots else None
        return passed[numtaps] is not None

    best = shortest_length(spec, passes, guess, most)
    while best:
        below = range(best - 1, max(best - 1 - LENGTHS_BELOW, 0), -1)
        shorter = next((n for n in below if (n % 2 or not spec.needs_odd_length) and passes(n)), 0)
        if not shorter:
            return passed[best]
        best = shorter
    return None


def _tune(spec: Spec, window: Window | None, numtaps: int) -> TunedWindow:
    """The settings for which the worst error, as a share of its limit, is least."""
    gaps = np.reshape(spec.transitions, (-1, 2)) / (spec.fs / 2)
    cutoffs, beta = middle_cutoffs(spec), windows.kaiser_beta(kaiser_atten(spec))
    worst_errors, n = _ErrorMeter(spec, numtaps), offsets(numtaps)
    positions = n / max(n[-1], 1)
    for round_number in range(ROUNDS):
        reach = np.linspace(-1, 1, 5 if round_number else 9) / 2**round_number
        for gap in np.flatnonzero(np.diff(spec.desired)):
            low, high = gaps[gap]
            trials = np.tile(cutoffs, (len(reach), 1))
            trials[:, gap] = np.clip(cutoffs[gap] + reach * (high - low) / 2, low, high)
            lowpasses = trials[..., None] * np.sinc(trials[..., None] * n)
            ideals = spec.desired[-1] * (n == 0) - np.diff(spec.desired) @ lowpasses

            betas = np.array([beta]) if window else np.maximum(beta + 2 * reach, 0)
            if window:
                tapers = windows.shape(window, positions)[None]
            else:
                bessel = np.i0(np.outer(betas, np.sqrt(1 - np.append(positions, 0) ** 2)))
                tapers = bessel[:, :-1] / bessel[:, -1:]
            errors = np.array([worst_errors(ideals * taper) for taper in tapers])
            best_beta, best_trial = np.unravel_index(np.argmin(errors), errors.shape)
            cutoffs, beta = trials[best_trial], float(betas[best_beta])
    chosen: Window = window or ("kaiser", beta)
    taps = design_at(spec, cutoffs, chosen, numtaps)
    return TunedWindow(taps, tuple((cutoffs * spec.fs / 2).tolist()), chosen)


class _ErrorMeter:
    """Measures many designs of one length at once: on an FFT's grid, and at the band edges."""

    def __init__(self, spec: Spec, numtaps: int) -> None:
        self.size = 1 << (SAMPLES_A_TAP * numtaps - 1).bit_length()
        edges = np.array(spec.bands) / (spec.fs / 2)
        self.at_edges = np.cos(np.pi * np.outer(offsets(numtaps), edges))
        freqs = np.append(np.linspace(0, 1, self.size // 2 + 1), edges)
        # Outside the bands, only a gain above the ceiling counts.
        top = int(np.argmax(np.add(spec.desired, spec.deviations)))
        self.desired = np.full(len(freqs), spec.desired[top])
        self.limit = np.full(len(freqs), spec.deviations[top])
        self.in_band = np.zeros(len(freqs), dtype=bool)
        for band, (low, high) in enumerate(edges.reshape(-1, 2)):
            inside = (freqs >= low) & (freqs <= high)
            self.desired[inside], self.limit[inside] = spec.desired[band], spec.deviations[band]
            self.in_band |= inside

    def __call__(self, designs: Floats) -> Floats:
        on_grid = np.abs(np.fft.rfft(designs, self.size))
        gains = np.hstack([on_grid, np.abs(designs @ self.at_edges)])
        errors = (gains - self.desired) / self.limit
        return np.asarray(np.where(self.in_band, np.abs(errors), errors).max(axis=1))
