"""FIR filter design, analysis and filtering on NumPy alone.

Lengths are tap counts, never orders. `fs` defaults to 2, so that 1 is Nyquist.
"""

import sys
from importlib import import_module
from typing import TYPE_CHECKING, Any

from . import _moved, plot
from .analysis import (
    amplitude,
    db,
    gain,
    group_delay,
    linear_phase_type,
    phase,
    quantize,
    response,
    zeros,
)
from .approximation import least_squares
from .cepstrum import minimum_phase
from .errors import DesignError, DesignWarning
from .estimates import estimate_numtaps
from .files import FileError, read_signal, read_taps, write_csv, write_wav
from .files.export import EXPORT_FORMATS, export
from .filtering import (
    Block,
    StreamingFilter,
    blocks,
    convolve,
    fft_convolve,
    fft_size,
    overlap_add,
    overlap_save,
)
from .parks_mcclellan import equiripple, remez_steps
from .remez import RemezStep
from .report import BandReport, Report, check
from .sampling import frequency_sampling, optimal_samples
from .search import METHODS, design
from .signals import snr, snr_gain, spectrogram, spectrum
from .spec import Spec, atten_to_deviation, deviation_to_ripple, ripple_to_deviation
from .validate import MAX_TAPS
from .window_method import WindowFigures, from_breakpoints, ideal, window_figures, windowed
from .windows import kaiser_beta, window

if TYPE_CHECKING:
    from coursekit.display import listen, readout, table, verdict

# Importing the old module would otherwise put it in the place of the function `export`.
sys.modules["pycore.export"] = sys.modules["pycore.files.export"]


def __getattr__(name: str) -> Any:
    if name in ("listen", "readout", "table", "verdict"):
        return getattr(import_module("coursekit.display"), name)
    if moved := _moved.present_name(f"pycore.{name}"):
        return import_module(moved)
    raise AttributeError(f"module 'pycore' has no attribute {name!r}")


__all__ = [
    "EXPORT_FORMATS",
    "MAX_TAPS",
    "METHODS",
    "BandReport",
    "Block",
    "DesignError",
    "DesignWarning",
    "FileError",
    "RemezStep",
    "Report",
    "Spec",
    "StreamingFilter",
    "WindowFigures",
    "amplitude",
    "atten_to_deviation",
    "blocks",
    "check",
    "convolve",
    "db",
    "design",
    "deviation_to_ripple",
    "equiripple",
    "estimate_numtaps",
    "export",
    "fft_convolve",
    "fft_size",
    "frequency_sampling",
    "from_breakpoints",
    "gain",
    "group_delay",
    "ideal",
    "kaiser_beta",
    "least_squares",
    "linear_phase_type",
    "listen",
    "minimum_phase",
    "optimal_samples",
    "overlap_add",
    "overlap_save",
    "phase",
    "plot",
    "quantize",
    "read_signal",
    "read_taps",
    "readout",
    "remez_steps",
    "response",
    "ripple_to_deviation",
    "snr",
    "snr_gain",
    "spectrogram",
    "spectrum",
    "table",
    "verdict",
    "window",
    "window_figures",
    "windowed",
    "write_csv",
    "write_wav",
    "zeros",
]
