"""FIR filter design, analysis and filtering on NumPy alone.

Lengths are tap counts, never orders. `fs` defaults to 2, so that 1 is Nyquist.

    spec             what a filter must do
    window_method    the three ways to design one
    sampling
    parks_mcclellan
    search           the shortest filter by any of them
    analysis         what a filter does
    filtering        running it on a signal
"""

import sys
from importlib import import_module
from types import ModuleType
from typing import TYPE_CHECKING, Any

from . import _moved, plot
from .analysis import (
    BandReport,
    Report,
    amplitude,
    check,
    db,
    fill_shift,
    gain,
    group_delay,
    linear_phase_type,
    minimum_phase,
    phase,
    quantize,
    response,
    zeros,
)
from .analysis.signals import snr, snr_gain, spectrogram, spectrum
from .errors import DesignError, DesignWarning
from .files import FileError, read_signal, read_taps, write_csv, write_wav
from .files.export import EXPORT_FORMATS, export
from .filtering import (
    Block,
    StreamingFilter,
    StreamingResampler,
    blocks,
    convolve,
    fft_convolve,
    fft_size,
    fixed_point_filter,
    overlap_add,
    overlap_save,
    resample,
    to_cascade,
    to_lattice,
    to_words,
)
from .parks_mcclellan import RemezStep, equiripple, halfband, least_squares, remez_steps
from .sampling import frequency_sampling, optimal_samples
from .search import METHODS, design, is_lucky, tuned_window
from .spec import (
    Spec,
    atten_to_deviation,
    deviation_to_ripple,
    estimate_numtaps,
    ripple_to_deviation,
)
from .validate import MAX_TAPS, MAX_WINDOW_TAPS
from .window_method import (
    WindowFigures,
    from_breakpoints,
    ideal,
    kaiser_beta,
    window,
    window_figures,
    windowed,
)
from .window_method.pulses import fractional_delay, raised_cosine, root_raised_cosine
from .window_method.tuning import TunedWindow

if TYPE_CHECKING:
    from coursekit.display import listen, readout, table, verdict

# In the order of the reference page.
__all__ = [  # noqa: RUF022
    "Spec",
    "estimate_numtaps",
    "ripple_to_deviation",
    "deviation_to_ripple",
    "atten_to_deviation",
    "design",
    "tuned_window",
    "is_lucky",
    "METHODS",
    "windowed",
    "ideal",
    "window",
    "kaiser_beta",
    "from_breakpoints",
    "window_figures",
    "WindowFigures",
    "TunedWindow",
    "raised_cosine",
    "root_raised_cosine",
    "fractional_delay",
    "frequency_sampling",
    "optimal_samples",
    "equiripple",
    "remez_steps",
    "RemezStep",
    "halfband",
    "least_squares",
    "check",
    "Report",
    "BandReport",
    "response",
    "gain",
    "db",
    "amplitude",
    "phase",
    "group_delay",
    "linear_phase_type",
    "zeros",
    "minimum_phase",
    "quantize",
    "fill_shift",
    "spectrum",
    "spectrogram",
    "snr",
    "snr_gain",
    "convolve",
    "fft_convolve",
    "overlap_add",
    "overlap_save",
    "blocks",
    "Block",
    "StreamingFilter",
    "fft_size",
    "resample",
    "StreamingResampler",
    "to_cascade",
    "to_lattice",
    "to_words",
    "fixed_point_filter",
    "read_taps",
    "read_signal",
    "write_csv",
    "write_wav",
    "FileError",
    "export",
    "EXPORT_FORMATS",
    "DesignError",
    "DesignWarning",
    "MAX_TAPS",
    "MAX_WINDOW_TAPS",
    "readout",
    "table",
    "verdict",
    "listen",
    "plot",
]

# SciPy's and MATLAB's names, and what to call here.
_CALLED_HERE = {
    **dict.fromkeys(["firwin", "fir1"], "windowed(numtaps, cutoff, fs=fs)"),
    **dict.fromkeys(["firwin2", "fir2"], "from_breakpoints(numtaps, freqs, gains, fs=fs)"),
    **dict.fromkeys(["remez", "firpm"], "equiripple(numtaps, bands, desired, weight, fs=fs)"),
    **dict.fromkeys(["kaiserord", "firpmord"], "estimate_numtaps(spec, method)"),
    **dict.fromkeys(["lfilter", "filter"], 'convolve(x, taps, mode="causal")'),
    "firls": "least_squares(numtaps, bands, desired, fs=fs)",
    "freqz": "response(taps, fs=fs)",
    "upfirdn": "resample(x, taps, up, down)",
}


def _pointer(name: str) -> str:
    return f"pycore has no function {name!r}. Use fir.{_CALLED_HERE[name]}."


def __getattr__(name: str) -> Any:
    if name in ("listen", "readout", "table", "verdict"):
        return getattr(import_module("coursekit.display"), name)
    if moved := _moved.present_name(f"pycore.{name}"):
        return import_module(moved)
    unknown = f"module 'pycore' has no attribute {name!r}"
    raise AttributeError(_pointer(name) if name in _CALLED_HERE else unknown)


def __dir__() -> list[str]:
    return sorted({*globals(), *__all__})


class _NotSciPysRemez(ModuleType):
    """`pycore.remez` is the old path of a module, so a call of it needs its own pointer."""

    def __call__(self, *args: object, **kwargs: object) -> None:
        raise DesignError(_pointer("remez"))


sys.modules[_moved.MOVED["pycore.remez"]].__class__ = _NotSciPysRemez
# Importing the old module would otherwise put it in the place of the function `export`.
sys.modules["pycore.export"] = sys.modules["pycore.files.export"]
