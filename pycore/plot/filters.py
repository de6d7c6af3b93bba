"""Views of a filter. Each takes one array of taps, or a dictionary of them by name."""

from collections.abc import Callable
from typing import Any

import numpy as np

from .. import analysis
from ..spec import Spec, require_spec
from .axes import Curves, frequency_panel, frequency_view, grid_for, in_parts, named
from .mask import floor_for, mark_misses, shade_limits
from .panel import Panel, Range


def magnitude(
    filters: Curves,
    spec: Spec | None = None,
    *,
    fs: float = 2,
    x: Range | None = None,
    y: Range | None = None,
    color: str = "",
) -> Panel:
    """Plot the gain in dB against frequency.

    Parameters
    ----------
    filters : array_like or dict of array_like
        The taps of one filter, or of several by name. The names go in the legend.
    spec : Spec, optional
        Limits to shade. Each miss gets a red cross, and the rate of `spec` replaces `fs`.
    fs : float, optional
        The sample rate in Hz. With the default of 2, frequency is a fraction of Nyquist.
    x : (float, float), optional
        The range of frequency, in the unit of `fs`. By default 0 to fs/2, or ±fs/2 for complex
        values.
    y : (float, float), optional
        The range of gain in dB. By default it reaches below the highest stopband lobe.
    color : str, optional
        A name from `COLORS`, a method's name, or "#rrggbb". By default a curve's name decides.

    Returns
    -------
    Panel
        The panel, on which more can be drawn.

    Raises
    ------
    DesignError
        If the taps are not a flat array of finite numbers, or `spec` is not a Spec.

    Notes
    -----
    SciPy: ``scipy.signal.freqz``, drawn with Matplotlib. MATLAB: ``freqz(h)``.

    Examples
    --------
    >>> import pycore as fir
    >>> from pycore import plot
    >>> spec = fir.Spec.lowpass(0.3, 0.5, ripple_db=1, atten_db=40)
    >>> plot.magnitude({"Kaiser": fir.design(spec, "kaiser")}, spec)
    <Figure of 1 panel(s); call .show() to draw it>
    """
    fs = _rate(spec, fs)
    x = frequency_view(filters, fs, x)
    panel = frequency_panel("Gain (dB)", fs, x, y)
    if spec:
        shade_limits(panel, spec, in_db=True)
    curves = _draw(panel, filters, _gain_db, fs, x, color)
    if y is None:
        floor = min(floor_for(spec) if spec else -100, *map(_floor_under_lobes, curves))
        panel.view(y=(floor, max(10, 10 * np.ceil(max(map(np.max, curves)) / 10))))
    if spec:
        mark_misses(panel, list(named(filters).values()), spec, in_db=True)
    return panel


def passband(filters: Curves, spec: Spec, *, y: Range | None = None, color: str = "") -> Panel:
    """Plot the gain in the passbands, close up.

    Parameters
    ----------
    filters : array_like or dict of array_like
        The taps of one filter, or of several by name. The names go in the legend.
    spec : Spec
        Gives the passbands, their limits and the sample rate.
    y : (float, float), optional
        The range of gain in dB. By default a little over twice the allowed ripple.
    color : str, optional
        A name from `COLORS`, a method's name, or "#rrggbb". By default a curve's name decides.

    Returns
    -------
    Panel
        The panel, on which more can be drawn.

    Raises
    ------
    DesignError
        If the taps are not a flat array of finite numbers, or `spec` is not a Spec.

    Notes
    -----
    SciPy: ``scipy.signal.freqz`` over the passband. MATLAB: ``freqz(h)``, zoomed in.

    Examples
    --------
    >>> import pycore as fir
    >>> from pycore import plot
    >>> spec = fir.Spec.lowpass(0.3, 0.5, ripple_db=1, atten_db=40)
    >>> plot.passband(fir.design(spec, "kaiser"), spec)
    <Figure of 1 panel(s); call .show() to draw it>
    """
    require_spec(spec)
    bands = [i for i, gain in enumerate(spec.desired) if gain > 0] or [0]
    low, high = spec.edges[bands[0]][0], spec.edges[bands[-1]][1]
    margin = 0.08 * (high - low)
    x = (max(0, low - margin), min(spec.fs / 2, high + margin))
    gains = np.array([max(spec.desired[i], spec.deviations[i]) for i in bands])
    room = 2.2 * analysis.db(1 + np.array([spec.deviations[i] for i in bands]) / gains)
    view = (np.min(analysis.db(gains) - room), np.max(analysis.db(gains) + room))
    panel = frequency_panel("Gain (dB)", spec.fs, x, y or view)
    shade_limits(panel, spec, in_db=True)
    _draw(panel, filters, _gain_db, spec.fs, x, color)
    only_passbands = Spec(
        [edge for i in bands for edge in spec.edges[i]],
        [spec.desired[i] for i in bands],
        [spec.deviations[i] for i in bands],
        spec.fs,
    )
    mark_misses(panel, list(named(filters).values()), only_passbands, in_db=True)
    return panel


def amplitude(
    filters: Curves,
    spec: Spec | None = None,
    *,
    fs: float = 2,
    x: Range | None = None,
    y: Range | None = (-0.25, 1.25),
    color: str = "",
) -> Panel:
    """Plot the signed amplitude of a linear-phase filter, on a linear scale.

    Parameters
    ----------
    filters : array_like or dict of array_like
        The taps of one filter, or of several by name. The names go in the legend.
    spec : Spec, optional
        Limits to shade. Each miss gets a red cross, and the rate of `spec` replaces `fs`.
    fs : float, optional
        The sample rate in Hz. With the default of 2, frequency is a fraction of Nyquist.
    x : (float, float), optional
        The range of frequency, in the unit of `fs`. By default 0 to fs/2.
    y : (float, float), optional
        The range of amplitude, as a ratio. None fits the curve.
    color : str, optional
        A name from `COLORS`, a method's name, or "#rrggbb". By default a curve's name decides.

    Returns
    -------
    Panel
        The panel, on which more can be drawn.

    Raises
    ------
    DesignError
        If the taps are not real and either symmetric or antisymmetric.

    Notes
    -----
    SciPy has no equivalent. MATLAB: ``zerophase(h)``.

    Examples
    --------
    >>> import pycore as fir
    >>> from pycore import plot
    >>> plot.amplitude(fir.windowed(21, 0.4))
    <Figure of 1 panel(s); call .show() to draw it>
    """
    fs = _rate(spec, fs)
    panel = frequency_panel("Amplitude", fs, x, y or ((-0.25, 1.25) if spec else None))
    if spec:
        shade_limits(panel, spec, in_db=False)
    _draw(panel, filters, analysis.amplitude, fs, x, color)
    if spec:
        mark_misses(panel, list(named(filters).values()), spec, in_db=False)
        crosses = panel.traces[-1]
        only, *others = named(filters).values()
        if not others and crosses["x"].size:  # follow the curve's sign
            signed = analysis.amplitude(only, crosses["x"], fs=fs)[1]
            crosses["y"] = np.clip(signed, *panel.y_axis["range"])
    return panel


def phase(
    filters: Curves,
    *,
    fs: float = 2,
    x: Range | None = None,
    y: Range | None = None,
    color: str = "",
) -> Panel:
    """Plot the unwrapped phase against frequency.

    Parameters
    ----------
    filters : array_like or dict of array_like
        The taps of one filter, or of several by name. The names go in the legend.
    fs : float, optional
        The sample rate in Hz. With the default of 2, frequency is a fraction of Nyquist.
    x : (float, float), optional
        The range of frequency, in the unit of `fs`. By default 0 to fs/2, or ±fs/2 for complex
        values.
    y : (float, float), optional
        The range of phase in radians.
    color : str, optional
        A name from `COLORS`, a method's name, or "#rrggbb". By default a curve's name decides.

    Returns
    -------
    Panel
        The panel, on which more can be drawn.

    Raises
    ------
    DesignError
        If the taps are not a flat array of finite numbers.

    Notes
    -----
    SciPy: ``np.unwrap(np.angle(H))`` of ``scipy.signal.freqz``. MATLAB: ``phasez(h)``.

    Examples
    --------
    >>> from pycore import plot
    >>> plot.phase([1, 2, 1], fs=8000)
    <Figure of 1 panel(s); call .show() to draw it>
    """
    x = frequency_view(filters, fs, x)
    panel = frequency_panel("Phase (rad)", fs, x, y)
    _draw(panel, filters, analysis.phase, fs, x, color)
    return panel


def delay(
    filters: Curves,
    *,
    fs: float = 2,
    x: Range | None = None,
    y: Range | None = None,
    color: str = "",
) -> Panel:
    """Plot the group delay against frequency.

    Parameters
    ----------
    filters : array_like or dict of array_like
        The taps of one filter, or of several by name. The names go in the legend.
    fs : float, optional
        The sample rate in Hz. With the default of 2, frequency is a fraction of Nyquist.
    x : (float, float), optional
        The range of frequency, in the unit of `fs`. By default 0 to fs/2, or ±fs/2 for complex
        values.
    y : (float, float), optional
        The range of delay in samples. By default up to the number of taps.
    color : str, optional
        A name from `COLORS`, a method's name, or "#rrggbb". By default a curve's name decides.

    Returns
    -------
    Panel
        The panel, on which more can be drawn.

    Raises
    ------
    DesignError
        If the taps are not a flat array of finite numbers.

    Notes
    -----
    SciPy: ``scipy.signal.group_delay``. MATLAB: ``grpdelay(h)``.

    Examples
    --------
    >>> from pycore import plot
    >>> plot.delay([1, 0.5], y=(-2, 1))
    <Figure of 1 panel(s); call .show() to draw it>
    """
    longest = max(h.size for h in named(filters).values())
    x = frequency_view(filters, fs, x)
    panel = frequency_panel("Delay (samples)", fs, x, y or (-0.05 * longest, longest))
    _draw(panel, filters, analysis.group_delay, fs, x, color)
    return panel


def taps(
    filters: Curves,
    *,
    centred: bool = False,
    x: Range | None = None,
    y: Range | None = None,
    color: str = "",
) -> Panel:
    """Plot the impulse response as stems, or as a line if it has over 400 taps.

    Complex taps are drawn as their real and imaginary parts.

    Parameters
    ----------
    filters : array_like or dict of array_like
        The taps of one filter, or of several by name. The names go in the legend.
    centred : bool, optional
        Count samples from the middle tap, not from the first.
    x : (float, float), optional
        The range of n, in samples.
    y : (float, float), optional
        The range of the taps' values.
    color : str, optional
        A name from `COLORS`, a method's name, or "#rrggbb". By default a curve's name decides.

    Returns
    -------
    Panel
        The panel, on which more can be drawn.

    Raises
    ------
    DesignError
        If the taps are not a flat array of numbers.

    Notes
    -----
    Matplotlib: ``plt.stem(h)``. MATLAB: ``impz(h)``.

    Examples
    --------
    >>> from pycore import plot
    >>> plot.taps([1, 2, 1], centred=True).to_dict()["data"][0]["x"]
    [-1.0, 0.0, 1.0]
    """
    panel = Panel("Samples from the centre" if centred else "n (samples)", "h[n]", x=x, y=y)
    for name, h in in_parts(filters).items():
        draw = panel.stems if h.size <= 400 else panel.line
        draw(np.arange(h.size) - ((h.size - 1) / 2 if centred else 0), h, name, color=color)
    return panel


def zeros(filters: Curves, *, reach: float = 1.8, color: str = "") -> Panel:
    """Plot the zeros of H(z) and the unit circle.

    Parameters
    ----------
    filters : array_like or dict of array_like
        The taps of one filter, or of several by name. The names go in the legend.
    reach : float, optional
        How far the axes go from the origin. Zeros further out are counted in a note.
    color : str, optional
        A name from `COLORS`, a method's name, or "#rrggbb". By default a curve's name decides.

    Returns
    -------
    Panel
        The panel, on which more can be drawn.

    Raises
    ------
    DesignError
        If the taps are not a flat array of finite numbers, or are too many for `pycore.zeros`.

    Notes
    -----
    SciPy: ``scipy.signal.tf2zpk``, drawn with Matplotlib. MATLAB: ``zplane(h)``.

    Examples
    --------
    >>> from pycore import plot
    >>> plot.zeros([1, -2.5, 1], reach=2.2)
    <Figure of 1 panel(s); call .show() to draw it>
    """
    panel = Panel("Real part", "Imaginary part", x=(-reach, reach), y=(-reach, reach), square=True)
    circle = np.exp(2j * np.pi * np.linspace(0, 1, 129))
    panel.line(circle.real, circle.imag, color="grey", width=1.5).traces[-1]["hoverinfo"] = "skip"
    hidden = 0
    for name, h in named(filters).items():
        z = analysis.zeros(h)
        near = z[np.maximum(abs(z.real), abs(z.imag)) <= reach]
        hidden += z.size - near.size
        size = 10 if h.size < 60 else 6
        panel.points(near.real, near.imag, name, color=color, symbol="circle-open", size=size)
    if hidden:
        panel.note(reach, -0.88 * reach, f"+{hidden} further out", color="grey", side="left")
    return panel


def _rate(spec: Spec | None, fs: float) -> float:
    if spec is None:
        return fs
    require_spec(spec)
    return spec.fs


def _gain_db(h: Any, freqs: Any, *, fs: float) -> tuple[Any, Any]:
    where, response = analysis.response(h, freqs, fs=fs)
    return where, analysis.db(response)


def _draw(
    panel: Panel,
    filters: Curves,
    measure: Callable[..., tuple[Any, Any]],
    fs: float,
    x: Range | None,
    color: str,
) -> list[Any]:
    curves = []
    two_sided = frequency_view(filters, fs, None) is not None
    for name, h in named(filters).items():
        freqs, values = measure(h, grid_for(h.size, fs, x, two_sided), fs=fs)
        panel.line(freqs, values, name, color=color, width=2.5 if h.size < 250 else 1.5)
        curves.append(values)
    return curves


def _floor_under_lobes(gain_db: Any) -> float:
    """An axis limit that shows the stopband, however deep that is."""
    middle = gain_db[1:-1]
    lobes = middle[(middle > gain_db[:-2]) & (middle >= gain_db[2:]) & (middle < -10)]
    return float(20 * np.floor((lobes.max() - 20) / 20)) if lobes.size else 0.0
