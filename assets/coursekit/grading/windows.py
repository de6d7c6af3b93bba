"""Recognise the window that made a filter."""

from collections.abc import Collection
from typing import cast

import numpy as np

from pycore import window
from pycore.validate import Floats
from pycore.window_method.windows import WindowName

from .work import Work

MISFIT = 6e-4  # admits taps rounded to six places; Blackman and the nearest Kaiser differ by 9e-4


def uses_window(work: Work, key: str, names: Collection[str]) -> str:
    """Expect a sinc of any cutoff and scale, times one of these windows. Returns its name."""
    taps = work.taps(key)
    found = next((name for name in names if _misfit(taps, name) < MISFIT), "")
    wanted = " or ".join(name.title() for name in names)
    work.expect(found, f"{work.label(key)} is not a sinc times a {wanted} window.")
    return found


def sinc_cutoff(taps: Floats, shape: Floats) -> float:
    """The cutoff of the sinc that is closest to the taps under this window. NaN if none is."""
    n = np.arange(len(taps)) - (len(taps) - 1) / 2
    # n times a sinc is a sine, and a sine obeys s[n - 1] + s[n + 1] = 2·cos(ω)·s[n].
    sine = (n * taps)[shape > 0.05] / shape[shape > 0.05]
    inner, neighbours = sine[1:-1], sine[:-2] + sine[2:]
    if not inner.any():
        return np.nan
    cosine = inner @ neighbours / (2 * inner @ inner)
    return float(np.arccos(np.clip(cosine, -1, 1)) / np.pi)


def _misfit(taps: Floats, name: str) -> float:
    if name != "kaiser":
        named = cast(WindowName, name)
        shapes = [window(named, len(taps))]
        if abs(shapes[0][0]) < 1e-9:  # some texts leave out the zeros at the window's ends
            shapes.append(window(named, len(taps) + 2)[1:-1])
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
    cutoff = sinc_cutoff(taps, shape)
    if np.isnan(cutoff):
        return np.inf
    n = np.arange(len(taps)) - (len(taps) - 1) / 2
    model = np.sinc(cutoff * n) * shape
    model *= (model @ taps) / (model @ model)
    emphasis = 1 + np.abs(n)  # windows differ most where the taps are smallest
    return float(np.abs(emphasis * (taps - model)).max() / np.abs(emphasis * taps).max())
