"""Figures for the Remez exchange, drawn from the steps that `remez_steps` yields."""

from collections.abc import Sequence

import numpy as np

from ..remez import RemezStep
from .axes import frequency_panel
from .panel import Panel


def error_curve(step: RemezStep, reach: float, *, moved: bool = False, fs: float = 2) -> Panel:
    """The weighted error within ±`reach`, with the strip ±δ and the reference on its edges.

    With `moved`, each reference point has climbed the curve to its place in the next iteration.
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
    """δ and the largest error at each step so far, on axes with room for `iterations`."""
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
