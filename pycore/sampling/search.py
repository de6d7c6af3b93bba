"""The shortest frequency-sampling design for a specification.

Samples within a band take its gain, and those in the gaps are optimised. Where the samples fall
changes with the length, so every length must be tried.
"""

from collections.abc import Iterator

import numpy as np

from ..analysis import amplitude
from ..parks_mcclellan.search import least_numtaps
from ..spec import Spec
from ..validate import Floats
from ..window_method.search import probes
from .design import frequency_sampling
from .minimax import minimax
from .transition import fit_samples, kernels


def sampling_candidates(spec: Spec, max_taps: int) -> Iterator[Floats]:
    """Designs from short to long, less those that are sure to miss."""
    # Free samples in a wide gap tend to build a peak, so also try with that gap narrowed.
    layouts = dict.fromkeys([spec, spec.evened()])
    for numtaps in range(least_numtaps(spec, max_taps) or max_taps + 1, max_taps + 1):
        if numtaps % 2 or not spec.needs_odd_length:
            for layout in layouts:
                if (taps := _optimised(layout, numtaps)) is not None:
                    yield taps


def _optimised(spec: Spec, numtaps: int) -> Floats | None:
    """The design of this length with the best samples in the gaps. None if it cannot pass."""
    edges, weight = np.array(spec.edges) / (spec.fs / 2), 1 / np.array(spec.deviations)
    desired, at = np.array(spec.desired), np.arange(numtaps // 2 + 1) * 2 / numtaps
    samples = np.interp(at, edges.ravel(), np.repeat(desired, 2)) * (at < 1)
    begun = np.searchsorted(edges[:, 0] - 1e-12, at)
    free = np.flatnonzero((begun == np.searchsorted(edges[:, 1] + 1e-12, at)) & (at < 1))
    # Each free sample is worth about 20 dB. A gap with far more than it needs only builds a peak.
    if np.bincount(begun[free]).max(initial=0) > 5 + np.log10(spec.ceiling * weight.max()):
        return None

    # The error is largest near the band edges, so a few frequencies there rule out most lengths.
    f, band = probes(spec, np.arange(16) / (2 * numtaps))
    gains = amplitude(frequency_sampling(numtaps, samples), f)[1] if len(f) else f
    error = weight[band] * (desired[band] - gains)
    if minimax(weight[band, None] * kernels(numtaps, f, free), error, give_up=1)[1] > 1:
        return None
    samples, bound = fit_samples(numtaps, samples, free, edges, desired, weight, give_up=1)
    return frequency_sampling(numtaps, samples) if bound <= 1 else None
