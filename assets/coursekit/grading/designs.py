"""Measure a student's filter: its response, its length and its type."""

from collections.abc import Collection

import numpy as np

from pycore import BandReport, Report, Spec, check, db, linear_phase_type
from pycore.analysis.report import frequency_text
from pycore.plot import Panel
from pycore.validate import Floats

from .cutoffs import explain_cutoff
from .windows import MISFIT, uses_window
from .work import Work

__all__ = ["MISFIT", "cross", "meets", "plus_or_minus", "uses_window"]

TYPES = {1: "type I", 2: "type II", 3: "type III", 4: "type IV", None: "not linear phase"}


def plus_or_minus(spec: Spec) -> Spec:
    """`spec` with passbands that allow all of ±r dB.

    A Spec allows one deviation either way, so its peaks must stay a little under +r dB. A task
    that asks for "±r dB" has to accept peaks that reach it.
    """
    gains, deviations = list(spec.desired), list(spec.deviations)
    for band, gain in enumerate(spec.desired):
        if gain:
            lowest = gain - deviations[band]
            highest = gain**2 / lowest
            gains[band], deviations[band] = (highest + lowest) / 2, (highest - lowest) / 2
    return Spec(spec.bands, gains, deviations, spec.fs)


def meets(
    work: Work, key: str, spec: Spec, *, most: int | None = None, types: Collection[int] = ()
) -> Report:
    """Expect the taps under `key` to meet `spec`, with `most` taps at most and one of `types`."""
    label, taps = work.label(key), work.taps(key)
    whose = "" if label == key else f"{key.title()}: "
    report = check(taps, spec)
    if not report.ok and (cause := explain_cutoff(taps, spec)):
        work.misses.append(whose + cause)
    # Taps that are symmetric to single precision count as symmetric.
    kinds = (linear_phase_type(half) for half in _nearby_linear_phase(taps))
    kind = next(kinds, None)
    wanted = " or ".join(TYPES[each] for each in types)
    work.expect(not types or kind in types, f"{label} is {TYPES[kind]}; {wanted} needed.")
    for band in report.bands:
        if not band.ok:
            work.misses.append(whose + _describe_miss(band))
    if most is not None:
        excess = len(taps) - most
        work.expect(excess <= 0, f"{whose}{len(taps):,} taps is {excess:,} too many.")
    return report


def cross(panel: Panel, x: float, y: float) -> Panel:
    """Mark a miss as the masks do, at the panel's edge if it lies beyond."""
    x = np.clip(x, *panel.x_axis.get("range", (x, x)))
    y = np.clip(y, *panel.y_axis.get("range", (y, y)))
    panel.points(x, y, "Misses the limit", color="red", symbol="x", size=15)
    panel.traces[-1] |= {"cliponaxis": False, "showlegend": False}
    return panel


def _describe_miss(band: BandReport) -> str:
    """A passband's levels are given as the plot shows them, and not relative to its middle."""
    if not band.desired:
        return f"Stopband {band}."
    gains = [band.worst_gain, max(band.desired - band.limit, 0), band.desired + band.limit]
    for digits in range(3, 12):  # enough to tell a near miss from the limit
        found, least, most = (f"{level:+.{digits}g}" for level in db(np.array(gains)))
        if found not in (least, most):
            break
    where = frequency_text(band.worst_frequency, band.fs)
    return f"Passband {found} dB at {where}; {least} to {most} dB allowed."


def _nearby_linear_phase(taps: Floats) -> list[Floats]:
    halves = (taps + taps[::-1]) / 2, (taps - taps[::-1]) / 2
    return [half for half in halves if np.abs(taps - half).max() < 1e-6 * np.abs(taps).max()]
