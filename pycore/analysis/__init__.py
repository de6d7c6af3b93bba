"""Analysis: what a filter does, whether that meets a specification, and what a signal holds."""

from .cepstrum import minimum_phase
from .frequency_response import (
    amplitude,
    db,
    gain,
    group_delay,
    linear_phase_type,
    phase,
    response,
    zeros,
)
from .report import BandReport, Report, check
from .word_length import fill_shift, quantize

__all__ = [
    "BandReport",
    "Report",
    "amplitude",
    "check",
    "db",
    "fill_shift",
    "gain",
    "group_delay",
    "linear_phase_type",
    "minimum_phase",
    "phase",
    "quantize",
    "response",
    "zeros",
]
