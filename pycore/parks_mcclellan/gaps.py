"""Nothing holds the gain down outside the bands, so we look there."""

import warnings

import numpy as np

from ..analysis import db
from ..analysis.report import frequency_text, gain_extrema
from ..errors import DesignWarning
from ..validate import Floats
from .problem import Problem


def warn_of_peak(problem: Problem, taps: Floats) -> None:
    if message := peak_message(problem, taps):
        warnings.warn(message, DesignWarning, stacklevel=3)


def peak_message(problem: Problem, taps: Floats) -> str | None:
    cuts = np.array([0, *problem.edges.ravel(), 1])
    freqs, gains, region = gain_extrema(taps, np.column_stack([cuts[:-1], cuts[1:]]))
    allowed = np.full(len(gains), gains[region % 2 == 1].max())
    if problem.kind == "differentiator":  # its gain is meant to go on rising
        allowed = np.maximum(allowed, problem.largest_gain * freqs / 2)
    too_high = gains > 1.02 * allowed
    if not too_high.any():
        return None
    top = np.argmax(gains * too_high)
    gap = cuts[region[top] : region[top] + 2]
    low, high, where = (frequency_text(f * problem.fs / 2, problem.fs) for f in (*gap, freqs[top]))
    cure = "Narrow that gap until the transition bands are equally wide"
    if gap[0] == 0 or gap[1] == 1:
        cure = "Stretch the nearest band across it, or add a band there"
    return (
        f"The gain peaks at {db(gains[top]):+.1f} dB at {where}, in the gap from {low} to {high}"
        f" where no band holds it down. {cure}."
    )
