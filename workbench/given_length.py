"""Designs of a length that the user gives, on the bands of their specification."""

from dataclasses import dataclass, field
from functools import lru_cache
from typing import Any

import numpy as np

import pycore as fir
from pycore import validate
from pycore.errors import DesignError
from pycore.spec.estimates import kaiser_atten
from pycore.validate import Floats

from .form import Form, hertz
from .outputs import collected_warnings
from .rules import DESIGN_NAMES, RANGES


@dataclass(frozen=True)
class Recipe:
    """One call of pycore, which both makes the taps and is shown as Python."""

    function: str
    arguments: list[Any]
    spec: fir.Spec  # what to measure against
    summary: str
    options: dict[str, Any] = field(default_factory=dict)

    @property
    def code(self) -> str:
        options = [f"{name}={value!r}" for name, value in self.options.items()]
        return f"fir.{self.function}({', '.join([*map(repr, self.arguments), *options])})"


@lru_cache(maxsize=8)
def design_of_length(form: Form, design: str, numtaps: int) -> tuple[Recipe, Floats, list[str]]:
    """The recipe, its taps, and any warnings about them."""
    validate.choice(design, "design", DESIGN_NAMES)
    recipe = _recipe(form, design, validate.count(numtaps, "The length", *RANGES["numtaps"]))
    with collected_warnings() as remarks:
        taps = getattr(fir, recipe.function)(*recipe.arguments, **recipe.options)
    return recipe, taps, remarks


def slope_error(taps: Floats, spec: fir.Spec) -> float:
    """A differentiator's largest error in its band, as a share of the true derivative."""
    freqs = np.linspace(*spec.edges[0], 16 * len(taps))[1:]
    true_gain = 2 * np.pi * freqs / spec.fs
    return float(np.abs(fir.gain(taps, freqs, fs=spec.fs) / true_gain - 1).max())


def _recipe(form: Form, design: str, numtaps: int) -> Recipe:
    spec, rate = form.spec, {"fs": form.fs}
    if design in ("equiripple", "least_squares"):
        arguments = [numtaps, list(spec.bands), list(spec.desired), list(spec.weights)]
        return Recipe(design, arguments, spec, "Each band is weighted by its limit.", rate)
    if design == "kaiser":
        steps = [(low + high) / 2 for low, high in spec.transitions for _ in range(2)]
        beta = round(fir.kaiser_beta(kaiser_atten(spec)), 4)
        gains = [gain for gain in spec.desired for _ in range(2)]
        arguments = [numtaps, [0, *steps, form.fs / 2], gains, ("kaiser", beta)]
        return Recipe(
            "from_breakpoints", arguments, spec, f"Kaiser's formula gives β = {beta}.", rate
        )
    return (
        _half_band(form, numtaps) if design == "halfband" else _antisymmetric(form, design, numtaps)
    )


def _half_band(form: Form, numtaps: int) -> Recipe:
    edge, nyquist = form.bands[0].high, form.fs / 2
    if form.kind != "lowpass" or edge >= nyquist / 2:
        raise DesignError(
            f"A half-band filter is a lowpass whose pass edge is below {hertz(nyquist / 2)}."
            " Change the specification under Specify."
        )
    spec = fir.Spec([0, edge, nyquist - edge, nyquist], [1, 0], form.spec.deviations, form.fs)
    summary = f"Symmetry puts its stop edge at {hertz(nyquist - edge)}."
    return Recipe("halfband", [numtaps, edge], spec, summary, {"fs": form.fs})


def _antisymmetric(form: Form, kind: str, numtaps: int) -> Recipe:
    """On the first passband, less a gap at each end where such a filter must be zero."""
    band = next(band for band in form.bands if band.gain_db is not None)
    gap = min(min(high - low for low, high in form.spec.transitions), (band.high - band.low) / 3)
    low = band.low or (gap if kind == "hilbert" else 0)
    high = band.high - gap if band.high == form.fs / 2 and numtaps % 2 else band.high
    spec = fir.Spec([low, high], [1], [fir.ripple_to_deviation(band.limit_db)], form.fs)
    arguments = [numtaps, [low, high], [1 if kind == "hilbert" else 2 * np.pi]]
    summary = f"Its band is from {hertz(low)} to {hertz(high)}, after the first passband."
    return Recipe("equiripple", arguments, spec, summary, {"kind": kind, "fs": form.fs})
