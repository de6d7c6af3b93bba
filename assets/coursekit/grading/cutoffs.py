"""Recognise a filter whose cutoff was given in the wrong unit."""

import numpy as np

from pycore import Spec, response, window
from pycore.validate import Floats

from . import slips
from .windows import sinc_cutoff

CLOSE = 0.04  # of the cutoff: weights move an equiripple filter's half gain by about this much
ROUND_OFF = 1e-9


def explain_cutoff(taps: Floats, spec: Spec) -> str:
    """A sentence that names the slip behind these taps' cutoffs, or ""."""
    if not spec.transitions:
        return ""
    transitions = np.array(spec.transitions) / (spec.fs / 2)
    wanted = transitions.mean(axis=1)

    # A factor of two leaves a usable filter, so its cutoffs can be measured.
    found = _half_gain_frequencies(taps)
    if len(found) == len(wanted):
        factors = slips.RATE_FOR_NYQUIST, slips.NYQUIST_FOR_RATE
        if cause := slips.explain(found / wanted, 1, CLOSE, factors, signed=False):
            factor = "half" if found[0] < wanted[0] else "twice"
            return f"The cutoff is about {factor} the right one. {cause}"

    # A factor of fs/2 does not, but a windowed sinc still shows the cutoff that it was given.
    if spec.fs <= 2 or len(wanted) > 1:
        return ""
    if np.abs(taps).max() < ROUND_OFF and len(taps) % 2 == 0:
        return "The taps are all near 0, as when a cutoff is in hertz, not a fraction of Nyquist."
    units = slips.hertz_for_fraction(spec.fs), slips.fraction_for_hertz(spec.fs)
    half_width = 0.51 * float(np.ptp(transitions))  # either edge may have been taken as the cutoff
    for cutoff in _sinc_cutoffs(taps):
        if cause := slips.explain(cutoff, wanted, half_width, units, signed=False):
            return f"The cutoff is {cutoff * spec.fs / 2:,.8g} Hz. {cause}"
    return ""


def _half_gain_frequencies(taps: Floats) -> Floats:
    freqs, spectrum = response(taps, 2049)
    passes = np.abs(spectrum) > 0.5
    return np.asarray(freqs[np.flatnonzero(np.diff(passes))])


def _sinc_cutoffs(taps: Floats) -> list[float]:
    """The centre tap is the cutoff unless the taps were rescaled. Then the shape must tell."""
    shapes = (window(name, len(taps)) for name in ("hann", "hamming", "blackman"))
    cutoffs = [taps[len(taps) // 2], *(sinc_cutoff(taps, shape) for shape in shapes)]
    return [float(f"{cutoff:.3g}") for cutoff in cutoffs]
