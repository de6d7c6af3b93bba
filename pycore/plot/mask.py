"""A specification drawn on a response: shaded where the gain may not go."""

from __future__ import annotations

import numpy as np
from numpy.typing import ArrayLike

from ..analysis import db
from ..analysis.report import check
from ..spec import Spec, require_spec
from .axes import frequency_panel
from .palette import COLORS, tint
from .panel import Panel, Range

FAR = 1000.0  # beyond any axis
GAP = (np.nan, np.nan)  # breaks a line


def mask(spec: Spec, *, y: Range | None = None, in_db: bool = True) -> Panel:
    """Plot a specification alone, shaded where the gain may not go.

    Parameters
    ----------
    spec : Spec
        The limits, and the sample rate.
    y : (float, float), optional
        The range of gain, in dB or as a ratio according to `in_db`.
    in_db : bool, optional
        Show the gain in dB. If False, show the amplitude on a linear scale.

    Returns
    -------
    Panel
        The panel, on which more can be drawn.

    Raises
    ------
    DesignError
        If `spec` is not a Spec.

    Notes
    -----
    SciPy has no equivalent. MATLAB: the specification mask in Filter Analyzer.

    Examples
    --------
    >>> import pycore as fir
    >>> from pycore import plot
    >>> spec = fir.Spec.lowpass(0.3, 0.5, ripple_db=1, atten_db=40)
    >>> plot.mask(spec, y=(-60, 5))
    <Figure of 1 panel(s); call .show() to draw it>
    """
    require_spec(spec)
    view = y or ((floor_for(spec), 10) if in_db else (-0.25, 1.25))
    panel = frequency_panel("Gain (dB)" if in_db else "Amplitude", spec.fs, None, view)
    shade_limits(panel, spec, in_db)
    return panel


def floor_for(spec: Spec) -> float:
    return float(min(-80, 20 * np.floor((db(min(spec.deviations)) - 30) / 20)))


def shade_limits(panel: Panel, spec: Spec, in_db: bool) -> None:
    limits = []
    for span, gain, limit in zip(spec.edges, spec.desired, spec.deviations, strict=True):
        for bound, far in (gain + limit, FAR), (gain - limit, -FAR):
            if in_db and bound <= 0:
                continue
            limits.append((span, float(db(bound)) if in_db else bound, far))
    shade_beyond(panel, limits)


def shade_beyond(panel: Panel, limits: list[tuple[Range, float, float]]) -> None:
    """For each (span, level, far), draw the level and shade from it to `far`.

    The shading is a trace, since a change of Plotly's shapes redraws the whole figure.
    """
    areas: list[tuple[float, float]] = []
    outline: list[tuple[float, float]] = []
    for (low, high), level, far in limits:
        # Plotly clips far corners rightly only on an outline that returns to its start.
        areas += [(low, level), (high, level), (high, far), (low, far), (low, level), GAP]
        outline += [(low, level), (high, level), GAP]
    across, up = np.reshape(areas, (-1, 2)).T
    shading = {"fill": "toself", "fillcolor": tint(COLORS["grey"], 0.17), "hoverinfo": "skip"}
    panel.line(across, up, color="grey", width=0).traces[-1] |= {"name": "Forbidden", **shading}
    across, up = np.reshape(outline, (-1, 2)).T
    panel.line(across, up, color="#667085", width=1.5)
    panel.traces[-1]["name"] = "Limits"


def mark_misses(panel: Panel, filters: list[ArrayLike], spec: Spec, in_db: bool) -> None:
    """A cross on the worst point of each band that fails."""
    misses = [band for taps in filters for band in check(taps, spec).bands if not band.ok]
    gains = np.array([band.worst_gain for band in misses], float)
    heights = np.clip(db(gains) if in_db and misses else gains, *panel.y_axis["range"])
    where = [band.worst_frequency for band in misses]
    panel.points(where, heights, "Misses the limit", color="red", symbol="x", size=15)
    inside = all(panel.x_axis["range"][0] <= f <= panel.x_axis["range"][1] for f in where)
    panel.traces[-1] |= {"cliponaxis": not inside, "showlegend": False}
