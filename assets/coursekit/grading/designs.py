"""Measure a student's filter: its response, its length, its type and the window that made it."""

from collections.abc import Collection

import numpy as np

from pycore.analysis import linear_phase_type
from pycore.plot import Panel
from pycore.report import Report, check
from pycore.spec import Spec
from pycore.validate import Floats
from pycore.windows import COSINE_TERMS, window

from .work import Work

TYPES = {1: "type I", 2: "type II", 3: "type III", 4: "type IV", None: "not linear phase"}
MISFIT = 6e-4  # admits taps rounded to six places; Blackman and the nearest Kaiser differ by 9e-4


def meets(
    work: Work, key: str, spec: Spec, *, most: int | None = None, types: Collection[int] = ()
) -> Report:
    """Expect the taps under `key` to meet `spec`, with `most` taps at most and one of `types`."""
    label, taps = work.label(key), work.taps(key)
    # Taps that are symmetric to single precision count as symmetric.
    kinds = (linear_phase_type(half) for half in _nearby_linear_phase(taps))
    kind = next(kinds, None)
    wanted = " or ".join(TYPES[each] for each in types)
    work.expect(not types or kind in types, f"{label} is {TYPES[kind]}; {wanted} needed.")
    report = check(taps, spec)
    whose = "" if label == key else f"{key.title()}: "
    for band in report.bands:
        work.expect(band.ok, f"{whose}{'Passband' if band.desired else 'Stopband'} {band}.")
    if most is not None:
        excess = len(taps) - most
        work.expect(excess <= 0, f"{whose}{len(taps):,} taps is {excess:,} too many.")
    return report


def uses_window(work: Work, key: str, names: Collection[str]) -> str:
    """Expect a sinc of any cutoff and scale, times one of these windows. Returns its name."""
    taps = work.taps(key)
    found = next((name for name in names if _misfit(taps, name) < MISFIT), "")
    wanted = " or ".join(name.title() for name in names)
    work.expect(found, f"{work.label(key)} is not a sinc times a {wanted} window.")
    return found


def cross(panel: Panel, x: float, y: float) -> Panel:
    """Mark a miss as the masks do, at the panel's edge if it lies beyond."""
    x = np.clip(x, *panel.x_axis.get("range", (x, x)))
    y = np.clip(y, *panel.y_axis.get("range", (y, y)))
    panel.points(x, y, "Misses the limit", color="red", symbol="x", size=15)
    panel.traces[-1] |= {"cliponaxis": False, "showlegend": False}
    return panel


def _nearby_linear_phase(taps: Floats) -> list[Floats]:
    halves = (taps + taps[::-1]) / 2, (taps - taps[::-1]) / 2
    return [half for half in halves if np.abs(taps - half).max() < 1e-6 * np.abs(taps).max()]


def _misfit(taps: Floats, name: str) -> float:
    if name in COSINE_TERMS:
        shapes = [window(name, len(taps))]
        if abs(shapes[0][0]) < 1e-9:  # some texts leave out the zeros at the window's ends
            shapes.append(window(name, len(taps) + 2)[1:-1])
        return min(_misfit_under(taps, shape) for shape in shapes)
    low, high = 0.0, 16.0
    for _ in range(5):  # close in on Kaiser's β
        betas = np.linspace(low, high, 17)
        misfits = [_misfit_under(taps, window(("kaiser", beta), len(taps))) for beta in betas]
        best = int(np.argmin(misfits))
        low, high = betas[max(best - 1, 0)], betas[min(best + 1, 16)]
    return min(misfits)


def _misfit_under(taps: Floats, shape: Floats) -> float:
    """How far the taps are from the closest sinc under this window, as a share of their size."""
    n = np.arange(len(taps)) - (len(taps) - 1) / 2
    # n times a sinc is a sine, and a sine obeys s[n - 1] + s[n + 1] = 2·cos(ω)·s[n].
    s = (n * taps)[shape > 0.05] / shape[shape > 0.05]
    if not s[1:-1].any():
        return np.inf
    cosine = s[1:-1] @ (s[:-2] + s[2:]) / (2 * s[1:-1] @ s[1:-1])
    model = np.sinc(np.arccos(np.clip(cosine, -1, 1)) / np.pi * n) * shape
    model *= (model @ taps) / (model @ model)
    emphasis = 1 + np.abs(n)  # windows differ most where the taps are smallest
    return float(np.abs(emphasis * (taps - model)).max() / np.abs(emphasis * taps).max())
