"""Figures for frequency sampling: the samples, and the response that passes through them."""

from __future__ import annotations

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
    """Plot a frequency-sampling design's amplitude, with its samples marked at k·fs/N.

    Parameters
    ----------
    taps : array_like
        The N taps, with linear phase.
    samples : array_like
        The amplitudes that were asked for, from frequency 0 up.
    fs : float, optional
        The sample rate in Hz. With the default of 2, frequency is a fraction of Nyquist.
    y : (float, float), optional
        The range of amplitude, as a ratio.
    control : str, optional
        On a slide, the name of a `Controls.points` list. The samples can then be dragged between 0
        and 1.

    Returns
    -------
    Panel
        The panel, on which more can be drawn.

    Raises
    ------
    DesignError
        If the taps do not have linear phase.

    Examples
    --------
    >>> through_samples([0.2] * 5, [1, 0, 0])
    <Figure of 1 panel(s); call .show() to draw it>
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
