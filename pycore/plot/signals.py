"""Views of a signal. Most take one array of samples, or a dictionary of them by name."""

from __future__ import annotations

import math

import numpy as np
from numpy.typing import ArrayLike

from .. import analysis
from ..analysis import signals
from ..validate import Floats
from .axes import Curves, frequency_panel, frequency_view, in_parts, named
from .panel import Panel, Range

MOST_POINTS, MOST_FRAMES = 2400, 300
HEAT = [[0, "#ffffff"], [0.35, "#bfe0f2"], [0.7, "#0072b2"], [1, "#101c36"]]


def signal(
    samples: Curves,
    *,
    fs: float | None = None,
    x: Range | None = None,
    y: Range | None = None,
    color: str = "",
) -> Panel:
    """Plot a waveform.

    A long signal is thinned to the lowest and highest point of each stretch, so no peak is lost. A
    complex one is drawn as its real and imaginary parts.

    Parameters
    ----------
    samples : array_like or dict of array_like
        One signal, or several by name. The names go in the legend.
    fs : float, optional
        The sample rate in Hz. Without it, time is counted in samples.
    x : (float, float), optional
        The range of time: in milliseconds with `fs`, and in samples without.
    y : (float, float), optional
        The range of the samples' values.
    color : str, optional
        A name from `COLORS`, a method's name, or "#rrggbb". By default a curve's name decides.

    Returns
    -------
    Panel
        The panel, on which more can be drawn.

    Raises
    ------
    DesignError
        If the samples are not a flat array of numbers.

    Notes
    -----
    Matplotlib: ``plt.plot(t, x)``. MATLAB: ``plot(t, x)``.

    Examples
    --------
    >>> from pycore import plot
    >>> plot.signal([0, 1, 0], fs=500).to_dict()["data"][0]["x"]
    [0.0, 2.0, 4.0]
    """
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
    """Plot the amplitude spectrum that `pycore.spectrum` gives.

    Parameters
    ----------
    samples : array_like or dict of array_like
        One signal, or several by name. The names go in the legend.
    fs : float, optional
        The sample rate in Hz. With the default of 2, frequency is a fraction of Nyquist.
    x : (float, float), optional
        The range of frequency, in the unit of `fs`. By default 0 to fs/2, or ±fs/2 for complex
        values.
    y : (float, float), optional
        The range of amplitude, in dB or in the signal's unit according to `in_db`.
    in_db : bool, optional
        Show the amplitude in dB, where 0 dB is a sinusoid of amplitude 1.
    color : str, optional
        A name from `COLORS`, a method's name, or "#rrggbb". By default a curve's name decides.

    Returns
    -------
    Panel
        The panel, on which more can be drawn.

    Raises
    ------
    DesignError
        If the samples are not a flat array of finite numbers.

    Notes
    -----
    Matplotlib: ``plt.magnitude_spectrum``. MATLAB: ``pspectrum``, which shows power.

    Examples
    --------
    >>> import numpy as np
    >>> from pycore import plot
    >>> plot.spectrum(np.sin(0.3 * np.arange(400)), fs=8000)
    <Figure of 1 panel(s); call .show() to draw it>
    """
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
    """Plot the level over time and frequency.

    Parameters
    ----------
    samples : array_like
        One signal.
    fs : float, optional
        The sample rate in Hz.
    y : (float, float), optional
        The range of frequency in Hz.
    levels : (float, float), optional
        The levels in dB that are drawn white and darkest.

    Returns
    -------
    Panel
        The panel, on which more can be drawn.

    Raises
    ------
    DesignError
        If the samples are not a flat array of finite numbers.

    Notes
    -----
    SciPy: ``scipy.signal.ShortTimeFFT.spectrogram``. MATLAB: ``spectrogram``.

    Examples
    --------
    >>> import numpy as np
    >>> from pycore import plot
    >>> plot.spectrogram(np.sin(1e-4 * np.arange(8000.0) ** 2), fs=8000)
    <Figure of 1 panel(s); call .show() to draw it>
    """
    times, freqs, level_db = signals.spectrogram(np.asarray(samples), fs=fs)
    if y is not None:
        kept = _in_view(freqs, y)
        freqs, level_db = freqs[kept], level_db[kept]
    starts = np.arange(0, times.size, math.ceil(times.size / MOST_FRAMES))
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
    """Plot the spectrum of a window, in dB below its level at frequency 0.

    Parameters
    ----------
    windows : array_like or dict of array_like
        The values of one window, or of several by name.
    x : (float, float), optional
        The range of frequency, as fractions of Nyquist.
    y : (float, float), optional
        The range of level in dB.
    color : str, optional
        A name from `COLORS`, a method's name, or "#rrggbb". By default a curve's name decides.

    Returns
    -------
    Panel
        The panel, on which more can be drawn.

    Raises
    ------
    DesignError
        If a window is not a flat array of finite numbers, or sums to 0.

    Notes
    -----
    SciPy: ``scipy.signal.freqz`` of the window. MATLAB: ``wvtool(w)``.

    Examples
    --------
    >>> import pycore as fir
    >>> from pycore import plot
    >>> plot.window_spectrum({"Hann": fir.window("hann", 31)})
    <Figure of 1 panel(s); call .show() to draw it>
    """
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
    length = math.ceil(2 * values.size / MOST_POINTS)
    stretches = np.pad(values, (0, -values.size % length), mode="edge").reshape(-1, length)
    offsets = np.sort([stretches.argmin(axis=1), stretches.argmax(axis=1)], axis=0)
    picked = (offsets + length * np.arange(len(stretches))).T.ravel()
    return positions[picked], values[picked]
