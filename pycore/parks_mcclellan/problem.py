"""Filter design as curve fitting.

Every linear-phase amplitude is A(ω) = Q(ω)·P(ω), where Q is fixed by the type and
P(ω) = Σ p[k]·cos(kω) is free. So one routine that fits cosines serves all four types.
"""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any, Literal, get_args

import numpy as np
from numpy.typing import ArrayLike

from .. import validate
from ..errors import DesignError
from ..validate import Floats, Indices, Values

Kind = Literal["bandpass", "hilbert", "differentiator"]
Curve = Callable[[Any], Any]  # a function of frequency
PerBand = ArrayLike | Sequence[float | Curve] | Curve

KINDS = get_args(Kind)
HAIR = 1e-9  # between two bands that touch, so that each frequency has one weight
Q_TAPS = {1: [1.0], 2: [0.5, 0.5], 3: [0.5, 0.0, -0.5], 4: [0.5, -0.5]}


@dataclass(frozen=True, eq=False)
class Problem:
    """Make the weighted error E = W·(D - Q·P) small. Frequencies are fractions of Nyquist."""

    numtaps: int
    edges: Floats  # a (low, high) row for each band
    desired: Floats  # D at those edges
    weight: Floats
    kind: str = "bandpass"
    fs: float = 2
    # For the bands whose target or weight is a function, by band.
    desired_curves: dict[int, Curve] = field(default_factory=dict)
    weight_curves: dict[int, Curve] = field(default_factory=dict)

    @cached_property
    def largest_gain(self) -> float:
        grids = np.linspace(self.edges[:, 0], self.edges[:, 1], 65, axis=1)
        inside = [curve(grids[band]) for band, curve in self.desired_curves.items()]
        return float(max(np.abs(gains).max() for gains in [self.desired, *inside]))

    @property
    def type(self) -> int:
        return (1 if self.kind == "bandpass" else 3) + (self.numtaps % 2 == 0)

    @property
    def size(self) -> int:
        """The number of cosines in P."""
        return (self.numtaps - len(Q_TAPS[self.type])) // 2 + 1

    def band_of(self, f: Floats) -> Indices:
        """The last band that starts at or below each frequency."""
        return np.searchsorted(self.edges[:, 0], f, "right") - 1

    def terms(self, f: Floats, band: Indices) -> tuple[Floats, Floats]:
        """W·D and W·Q at frequencies f in the given bands, so that E = W·D - W·Q·P."""
        weight, desired = self.weight[band], self.desired[band, 0]
        if (self.desired[:, 0] != self.desired[:, 1]).any():
            low, high = self.edges[band].T
            desired = desired + (self.desired[band, 1] - desired) * (f - low) / (high - low)
        for values, curves in (desired, self.desired_curves), (weight, self.weight_curves):
            for number, curve in curves.items():
                inside = band % len(self.edges) == number
                values[inside] = curve(f[inside])
        if self.type == 1:
            return weight * desired, weight
        relative = self.desired[band].any(axis=1) & (self.kind == "differentiator")
        f = np.maximum(f, 1e-100 * relative)  # Q/f has a limit at 0
        # cos(ω/2), sin(ω) and sin(ω/2), written so that the forced zeros are exact.
        angle = (1 - f) / 2 if self.type == 2 else np.minimum(f, 1 - f) if self.type == 3 else f / 2
        # A differentiator's error is relative to its target, which is D·f/fs.
        return weight * desired, weight * np.sin(np.pi * angle) / np.where(relative, f / 2, 1)

    def taps(self, p: Floats) -> Floats:
        """Multiplying P by Q convolves their taps."""
        taps = np.convolve(cosine_taps(p), Q_TAPS[self.type])
        return 0 - taps if self.kind == "hilbert" else taps  # -j turns a cosine into a sine


def cosine_taps(p: Floats) -> Floats:
    """The type I filter whose amplitude is Σ p[k]·cos(kω)."""
    return np.concatenate([p[:0:-1] / 2, p[:1], p[1:] / 2])


def pose(
    numtaps: int,
    bands: Values,
    desired: Values,
    weight: Values,
    kind: str,
    fs: float,
    *,
    may_touch: bool = False,
) -> Problem:
    """Check the arguments that `equiripple` and `least_squares` share.

    With `may_touch`, even bands of different gains may meet.
    """
    validate.choice(kind, "kind", KINDS)
    numtaps = validate.numtaps(numtaps, least=1 if kind == "bandpass" else 2)
    fs = validate.positive(fs, "fs")
    given_edges = validate.band_edges(bands, fs, may_touch=True)
    edges = given_edges / (fs / 2)
    desired, desired_curves = _take_curves(desired, "desired", len(edges), fs)
    gains: Floats = validate.array(desired, "desired").ravel()
    if len(gains) not in (len(edges), edges.size):
        raise DesignError(
            f"desired has {len(gains)} values for {len(edges)} bands. Give one for each band, or"
            " one for each band edge if the target slopes."
        )
    gains = np.repeat(gains, edges.size // len(gains)).reshape(-1, 2)
    weight = np.ones(len(edges)) if weight is None else weight
    weight, weight_curves = _take_curves(weight, "weight", len(edges), fs)
    weight = validate.per_band(weight, "weight", len(edges), above_zero=True)
    for band, curve in desired_curves.items():
        gains[band] = curve(edges[band])
    for band, curve in weight_curves.items():
        weight[band] = curve(edges[band]).min()
    if not may_touch:
        validate.no_jumps(given_edges, gains)
        edges[1:, 0] += HAIR * (edges[1:, 0] == edges[:-1, 1])

    # A function such as sin(πf) is zero only to round-off.
    ends = np.where(np.abs(gains) > 1e-12 * bool(desired_curves), gains, 0)
    at_dc = ends[0, 0] if edges[0, 0] == 0 and kind != "differentiator" else 0
    at_nyquist = ends[-1, 1] if edges[-1, 1] == 1 else 0
    validate.forced_zeros(numtaps, at_dc, at_nyquist, symmetric=kind == "bandpass")
    return Problem(numtaps, edges, gains, weight, kind, fs, desired_curves, weight_curves)


def _take_curves(
    given: Values, name: str, bands: int, fs: float
) -> tuple[Values, dict[int, Curve]]:
    """The values with a 1 in each function's place, and those functions by band."""
    given = [given] * bands if callable(given) else given
    if not (isinstance(given, list | tuple) and any(map(callable, given))):
        return given, {}
    if len(given) != bands:
        raise DesignError(f"{name} has {len(given)} entries for {bands} bands. Give one a band.")
    curves = {b: _checked_curve(one, name, fs) for b, one in enumerate(given) if callable(one)}
    return [1 if callable(one) else one for one in given], curves


def _checked_curve(function: Curve, name: str, fs: float) -> Curve:
    """The function for an array of fractions of Nyquist, with a check on what it returns."""

    def curve(f: Floats) -> Floats:
        freqs = f * fs / 2
        try:
            with np.errstate(all="ignore"):
                values = np.broadcast_to(function(freqs), freqs.shape)
        except (TypeError, ValueError):  # it takes one frequency at a time
            values = np.array([function(freq) for freq in freqs.tolist()])
        unusable = ~np.isfinite(values) | (np.real(values) <= 0 if name == "weight" else False)
        if unusable.any():
            raise DesignError(
                f"The function in {name} gives {values[unusable][0]:g} at {freqs[unusable][0]:g}."
                " A target must be finite, and a weight above 0, all through its band."
            )
        return validate.array(values, name)

    return curve
