"""Figures for the Remez exchange, drawn from the steps that `remez_steps` yields."""

from collections.abc import Sequence

import numpy as np

from ..parks_mcclellan import RemezStep
from .axes import frequency_panel
from .panel import Panel


def error_curve(step: RemezStep, reach: float, *, moved: bool = False, fs: float = 2) -> Panel:
    """Plot one iteration's weighted error, with the strip ±δ and the reference on its edges.

    Parameters
    ----------
    step : RemezStep
        The iteration, from `pycore.remez_steps`.
    reach : float
        The vertical axis spans ± this weighted error.
    moved : bool, optional
        Show each reference point at the peak to which it moves for the next iteration.
    fs : float, optional
        The sample rate in Hz. With the default of 2, frequency is a fraction of Nyquist.

    Returns
    -------
    Panel
        The panel, on which more can be drawn.

    Examples
    --------
    >>> import pycore as fir
    >>> steps = list(fir.remez_steps(11, [0, 0.3, 0.5, 1], [1, 0]))
    >>> error_curve(steps[0], 0.5, moved=True)
    <Figure of 1 panel(s); call .show() to draw it>
    """
    margin = 0.01 * fs  # so that the points at the ends are drawn whole
    panel = frequency_panel("Weighted error", fs, (-margin, fs / 2 + margin), (-reach, reach))
    panel.shade(y=(-step.delta, step.delta), color="blue")
    panel.hline(step.delta, color="blue").hline(-step.delta, color="blue")
    for band in np.unique(step.band):
        inside = step.band == band
        panel.line(step.freqs[inside], step.error[inside], color="equiripple", width=3)
    if not moved:
        return panel.points(step.reference, step.reference_error, color="ink", size=15)

    heights = np.interp(step.next_reference, step.freqs, step.error)
    _draw_climbs(panel, step, heights)
    panel.points(step.reference, step.reference_error, color="ink", symbol="circle-open", size=12)
    return panel.points(step.next_reference, heights, color="ink", size=15)


def error_bounds(steps: Sequence[RemezStep], iterations: int, top: float) -> Panel:
    """Plot δ and the largest error at each iteration so far. The optimum lies between them.

    Parameters
    ----------
    steps : sequence of RemezStep
        The iterations to show, at least one.
    iterations : int
        How many iterations the horizontal axis has room for.
    top : float
        The largest weighted error on the vertical axis.

    Returns
    -------
    Panel
        The panel, on which more can be drawn.

    Examples
    --------
    >>> import pycore as fir
    >>> steps = list(fir.remez_steps(11, [0, 0.3, 0.5, 1], [1, 0]))
    >>> error_bounds(steps[:2], len(steps), 0.5)
    <Figure of 1 panel(s); call .show() to draw it>
    """
    count = [step.iteration for step in steps]
    lower, upper = [step.delta for step in steps], [step.max_error for step in steps]
    panel = Panel("Iteration", "Error", x=(0.6, iterations + 0.4), y=(-0.04 * top, top))
    panel.x_axis["dtick"] = 1
    panel.line([count[-1]] * 2, [lower[-1], upper[-1]], color="grey", dash="dot")
    panel.line(count, upper, color="equiripple").line(count, lower, color="blue")
    panel.points(count, upper, "Largest", color="equiripple", symbol="triangle-down", size=14)
    return panel.points(count, lower, "|δ|", color="blue", symbol="triangle-up", size=14)


def _draw_climbs(panel: Panel, step: RemezStep, heights: np.ndarray) -> None:
    """Trace the curve up to each new point from the old point on the same lobe, if there is one."""
    freqs = np.concatenate([step.freqs, step.reference])
    order = np.argsort(freqs, kind="stable")
    # With a tiny δ, a lobe can be narrower than the grid, so the reference joins the grid.
    freqs, error = freqs[order], np.concatenate([step.error, step.reference_error])[order]
    lobe = np.cumsum(np.diff(error > 0, prepend=False))
    old_lobes = lobe[np.searchsorted(freqs, step.reference)]
    for new, height in zip(step.next_reference, heights, strict=True):
        for old in step.reference[old_lobes == lobe[np.abs(freqs - new).argmin()]]:
            between = (freqs >= min(old, new)) & (freqs <= max(old, new))
            path = np.append(freqs[between], new), np.append(error[between], height)
            along = np.argsort(path[0])
            panel.line(path[0][along], path[1][along], color="orange", width=8)
