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
    """A differentiator's largest error in its passbands, as a share of the true derivative."""
    passbands = [edges for edges, gain in zip(spec.edges, spec.desired, strict=True) if gain]
    freqs = np.concatenate([np.linspace(*edges, 16 * len(taps))[1:] for edges in passbands])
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
    special = {"halfband": _half_band, "hilbert": _hilbert, "differentiator": _differentiator}
    return special[design](form, numtaps)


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


def _hilbert(form: Form, numtaps: int) -> Recipe:
    """A band that is symmetric about fs/4 leaves no wide gap, in which the gain would peak."""
    band = next(band for band in form.bands if band.gain_db is not None)
    gap = min(high - low for low, high in form.spec.transitions)
    low = min(band.low or gap, form.fs / 5)
    edges = [low, form.fs / 2 - low]
    spec = fir.Spec(edges, [1], [fir.ripple_to_deviation(band.limit_db)], form.fs)
    source = "passband's lower edge" if low == band.low else "transition's width"
    summary = f"Its band is {hertz(edges[0])} to {hertz(edges[1])}, set by the {source}."
    return Recipe(
        "equiripple", [numtaps, edges, [1]], spec, summary, {"kind": "hilbert", "fs": form.fs}
    )


def _differentiator(form: Form, numtaps: int) -> Recipe:
    slopes = [2 * np.pi if gain else 0 for gain in form.spec.desired]
    arguments = [numtaps, list(form.spec.bands), slopes]
    summary = "It gives the slope for each sample in the passband, and stops the rest."
    return Recipe(
        "equiripple", arguments, form.spec, summary, {"kind": "differentiator", "fs": form.fs}
    )
