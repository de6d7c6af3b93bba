"""Everything about one short linear-phase filter, in one figure."""

from __future__ import annotations

from numpy.typing import ArrayLike

from ..analysis import linear_phase_type
from . import filters
from .figure import Figure
from .panel import Range

FORCED_ZEROS: dict[int | None, list[int]] = {2: [-1], 3: [-1, 1], 4: [1]}


def five_views(taps: ArrayLike, band: Range) -> Figure:
    """Plot the taps, amplitude, phase, delay and zeros of a short linear-phase filter.

    The axes are fixed, and suit a filter of unit gain with up to 16 taps. The zeros that its type
    forces are marked.

    Parameters
    ----------
    taps : array_like
        Real taps, symmetric or antisymmetric.
    band : (float, float)
        The band to shade on the amplitude, as fractions of Nyquist.

    Returns
    -------
    Figure
        Five panels.

    Raises
    ------
    DesignError
        If the taps do not have linear phase.

    Examples
    --------
    >>> five_views([0.25, 0.5, 0.25], (0, 0.2))
    <Figure of 5 panel(s); call .show() to draw it>
    """
    stems = filters.taps(taps, x=(-1, 16), y=(-0.6, 0.6), color="blue")
    amplitude = filters.amplitude(taps, color="blue").shade(band, color="green")
    phase = filters.phase(taps, y=(-28, 5), color="blue")
    delay = filters.delay(taps, y=(0, 10), color="blue")
    delay.y_axis["title"]["text"] = "Delay"  # the unit does not fit a panel this small
    zeros = filters.zeros(taps, reach=1.5, color="blue")
    zeros.y_axis["title"]["text"] = ""
    forced = FORCED_ZEROS.get(linear_phase_type(taps), [])
    zeros.titled("Zeros (◆ forced)" if forced else "Zeros")
    zeros.points(forced, [0] * len(forced), color="orange", symbol="diamond", size=15)
    return (amplitude / phase) | (stems / delay) | zeros.sized(1.15)
