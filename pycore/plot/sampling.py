"""Figures for frequency sampling: the samples, and the response that passes through them."""

import numpy as np
from numpy.typing import ArrayLike

from .filters import amplitude
from .panel import Panel, Range, coordinates


def through_samples(
    taps: ArrayLike,
    samples: ArrayLike,
    *,
    fs: float = 2,
    y: Range = (-0.3, 1.3),
    control: str = "",
) -> Panel:
    """The amplitude of `taps`, with `samples` marked at k·fs/N.

    On a slide, `control` names a `Controls.points` list, and the samples can then be dragged
    between 0 and 1.
    """
    heights = coordinates(samples, "samples")
    freqs = np.arange(heights.size) * fs / np.size(taps)
    margin = 0.01 * fs  # so that the sample at 0 is drawn whole
    panel = amplitude(taps, fs=fs, x=(-margin, fs / 2), y=y, color="sampling")
    panel.points(freqs, heights, color="ink", size=float(np.clip(300 / heights.size, 5, 12)))
    if control:
        for k, (f, height) in enumerate(zip(freqs, heights, strict=True)):
            panel.handle(control, f, height, label=f"Sample {k}", limits=(0, 1), step=0.01, index=k)
    return panel
