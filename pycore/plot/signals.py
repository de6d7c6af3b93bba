"""Views of a signal. Most take one array of samples, or a dictionary of them by name."""

from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from .. import analysis, signals
from .axes import Curves, frequency_panel, frequency_view, in_parts, named
from .panel import Panel, Range

MOST_POINTS = 2400
HEAT = [[0, "#ffffff"], [0.35, "#bfe0f2"], [0.7, "#0072b2"], [1, "#101c36"]]

Floats = NDArray[np.floating[Any]]


def signal(
    samples: Curves,
    *,
    fs: float | None = None,
    x: Range | None = None,
    y: Range | None = None,
    color: str = "",
) -> Panel:
    """A waveform. With `fs`, time and `x` are in milliseconds; without, in samples."""
    panel = Panel("Time (ms)" if fs else "n (samples)", "Amplitude", x=x, y=y)
    for name, values in in_parts(samples).items():
        times = np.arange(values.size, dtype=np.float64) * (1000 / fs if fs else 1.0)
        panel.line(*_thinned(times, values, x), name, color=color, width=1.8)
    return panel


def spectrum(
    samples: Curves,
    *,
    fs: float = 2,
    x: Range | None = None,
    y: Range | None = None,
    in_db: bool = True,
    color: str = "",
) -> Panel:
    """The single-sided amplitude spectrum."""
    title = "Amplitude (dB)" if in_db else "Amplitude"
    x = frequency_view(samples, fs, x)
    panel = frequency_panel(title, fs, x, y or ((-100, 10) if in_db else None))
    for name, values in named(samples).items():
        freqs, heights = signals.spectrum(values, fs=fs)
        shown = _thinned(freqs, analysis.db(heights) if in_db else heights, x)
        panel.line(*shown, name, color=color, width=1.5)
    return panel


def spectrogram(
    samples: ArrayLike, *, fs: float = 2, y: Range | None = None, levels: Range = (-80, 0)
) -> Panel:
    """Level over time and frequency, from white at `levels[0]` dB to dark at `levels[1]`."""
    times, freqs, level_db = signals.spectrogram(np.asarray(samples), fs=fs)
    if y is not None:
        kept = _in_view(freqs, y)
        freqs, level_db = freqs[kept], level_db[kept]
    starts = np.arange(0, times.size, -(-times.size // 300))
    times, level_db = times[starts], np.maximum.reduceat(level_db, starts, axis=1)
    panel = Panel("Time (s)", "Frequency (Hz)", y=y or (min(freqs[0], 0), fs / 2))
    scale = {"zmin": levels[0], "zmax": levels[1], "colorscale": HEAT, "showscale": False}
    level_db = level_db.round().astype(np.int16)  # finer steps do not show, and weigh far more
    heat = {"type": "heatmap", "x": times, "y": freqs, "z": level_db, "name": "Level (dB)"}
    panel.traces.append(heat | scale | {"zsmooth": "fast"})
    return panel


def window_spectrum(
    windows: Curves, *, x: Range = (0, 0.5), y: Range = (-120, 5), color: str = ""
) -> Panel:
    """The spectra of windows, each in dB below its own peak."""
    panel = frequency_panel("Level (dB)", 2, x, y)
    for name, w in named(windows).items():
        freqs, response = analysis.response(w / w.sum(), 2049)
        panel.line(*_thinned(freqs, analysis.db(response), x), name, color=color)
    return panel


def _in_view(positions: Floats, view: Range) -> slice:
    first, last = np.searchsorted(positions, view)
    return slice(max(first - 1, 0), last + 1)


def _thinned(positions: Floats, values: Floats, view: Range | None) -> tuple[Floats, Floats]:
    """The part in view. A long one keeps each stretch's lowest and highest point."""
    if view is not None:
        kept = _in_view(positions, view)
        positions, values = positions[kept], values[kept]
    if values.size <= MOST_POINTS:
        return positions, values
    length = -(-2 * values.size // MOST_POINTS)
    stretches = np.pad(values, (0, -values.size % length), mode="edge").reshape(-1, length)
    offsets = np.sort([stretches.argmin(axis=1), stretches.argmax(axis=1)], axis=0)
    picked = (offsets + length * np.arange(len(stretches))).T.ravel()
    return positions[picked], values[picked]
