"""Equiripple filters: the Remez exchange, with checks on what goes in and what comes out."""

from __future__ import annotations

import warnings
from collections.abc import Iterator
from typing import Literal

import numpy as np
from numpy.typing import ArrayLike

from .. import validate
from ..errors import DesignError, DesignWarning
from ..validate import Floats, Values
from .exchange import RemezStep, best_step, exchange
from .gaps import warn_of_peak
from .problem import Kind, PerBand, Problem, pose
from .round_off import is_exact, settle
from .start import even_reference


def equiripple(
    numtaps: int,
    bands: ArrayLike,
    desired: PerBand,
    weight: PerBand | None = None,
    kind: Kind = "bandpass",
    fs: float = 2,
) -> Floats:
    """Design the linear-phase filter whose largest weighted error is least, by Parks-McClellan.

    Parameters
    ----------
    numtaps : int
        The length N, in taps. The order is N - 1.
    bands : array_like
        The band edges in ascending order, low and high for each band, in the units of `fs`.
    desired : array_like or function
        The gain in each band, as a ratio; or one gain for each edge, so that it slopes. A band's
        gain may also be a function of frequency, in the units of `fs`.
    weight : array_like or function, optional
        How much the error counts in each band, as a number or a function of frequency. A band with
        ten times the weight gets a tenth of the ripple. The default is 1 in every band.
    kind : str
        "bandpass" gives symmetric taps, for any shape of response. "hilbert" gives H = -j·desired.
        "differentiator" gives H = j·desired·f/fs and weights its error by fs/f, so `desired=[2π]`
        is a derivative per sample.
    fs : float
        The sampling rate, in Hz. The default of 2 makes 1 the Nyquist frequency.

    Returns
    -------
    taps : ndarray
        The N taps. With no warning, their error is within 0.05 % of the optimum by the alternation
        bound, or they are exact to round-off.

    Raises
    ------
    DesignError
        If the bands do not ascend between 0 and fs/2, or this type of filter is zero where a gain
        is asked for. Also if the optimum cannot be held in double precision: the message then names
        a length that works.

    Warns
    -----
    DesignWarning
        If the gain peaks between the bands; if round-off stops the exchange within 5 % of the
        optimum; or if far fewer taps are exact, in which case they are padded with zeros.

    Notes
    -----
    SciPy: `signal.remez(numtaps, bands, desired, weight=weight, fs=fs)`, whose Hilbert transformer
    has the opposite sign. MATLAB: `firpm`, which takes the order and a gain for each edge.

    References
    ----------
    J. H. McClellan, T. W. Parks and L. R. Rabiner, "A computer program for designing optimum FIR
    linear phase digital filters", IEEE Trans. Audio Electroacoust. 21(6), 1973.

    Examples
    --------
    >>> import pycore as fir
    >>> fir.equiripple(3, [0, 0.25, 0.5, 1], [0.5, 1, 0.75, 0]).round(3).tolist()
    [0.125, 0.537, 0.125]
    """
    problem = pose(numtaps, bands, desired, weight, kind, fs)
    step = best_step(problem)
    if step is None or not step.converged:
        step = settle(problem, step)
    taps = np.pad(step.taps, (problem.numtaps - len(step.taps)) // 2)
    warn_of_peak(problem, taps)
    return taps


def remez_steps(
    numtaps: int,
    bands: ArrayLike,
    desired: PerBand,
    weight: PerBand | None = None,
    kind: Kind = "bandpass",
    fs: float = 2,
    *,
    reference: ArrayLike | Literal["even"] | None = None,
) -> Iterator[RemezStep]:
    """Watch the Remez exchange of `equiripple`, one iteration at a time.

    Parameters
    ----------
    numtaps : int
        The length N, in taps. The order is N - 1.
    bands : array_like
        The band edges in ascending order, low and high for each band, in the units of `fs`.
    desired : array_like or function
        The gain in each band, as a ratio; or one gain for each edge, so that it slopes. A band's
        gain may also be a function of frequency, in the units of `fs`.
    weight : array_like or function, optional
        How much the error counts in each band, as a number or a function of frequency. A band with
        ten times the weight gets a tenth of the ripple. The default is 1 in every band.
    kind : str
        "bandpass" gives symmetric taps, for any shape of response. "hilbert" gives H = -j·desired.
        "differentiator" gives H = j·desired·f/fs and weights its error by fs/f, so `desired=[2π]`
        is a derivative per sample.
    fs : float
        The sampling rate, in Hz. The default of 2 makes 1 the Nyquist frequency.
    reference : array_like or "even", optional
        The frequencies to start from. "even" is the textbook's even spacing, which takes more
        iterations than the default and so shows more.

    Yields
    ------
    step : RemezStep
        Each iteration in turn.

    Raises
    ------
    DesignError
        If the bands do not ascend between 0 and fs/2, or this type of filter is zero where a gain
        is asked for. Also if the reference has the wrong length, or lies outside the bands.

    Warns
    -----
    DesignWarning
        If round-off stops the exchange before the error is level.

    Notes
    -----
    SciPy's `signal.remez` and MATLAB's `firpm` return only the last iteration.

    References
    ----------
    J. H. McClellan, T. W. Parks and L. R. Rabiner, "A computer program for designing optimum FIR
    linear phase digital filters", IEEE Trans. Audio Electroacoust. 21(6), 1973.

    Examples
    --------
    >>> import pycore as fir
    >>> steps = fir.remez_steps(3, [0, 0.25, 0.5, 1], [0.5, 1, 0.75, 0], reference=[0, 0.5, 1])
    >>> [(round(step.delta, 3), round(step.max_error, 3)) for step in steps]
    [(0.25, 0.323), (0.287, 0.287)]
    """
    problem = pose(numtaps, bands, desired, weight, kind, fs)
    start = None if reference is None else _starting_reference(problem, reference)

    def steps() -> Iterator[RemezStep]:  # an inner generator, so that bad input fails at the call
        step = None
        for step in exchange(problem, start):
            yield step
        if step is None or not (step.converged or is_exact(problem, step)):
            message = (
                "Round-off stopped the exchange before the error was level, so the last step is"
                " not the optimum. Use fewer taps, or the default reference."
            )
            warnings.warn(message, DesignWarning, stacklevel=2)

    return steps()


def halfband(numtaps: int, pass_edge: float, fs: float = 2) -> Floats:
    """Design an equiripple half-band lowpass: the centre tap is 0.5, and every other tap is 0.

    Parameters
    ----------
    numtaps : int
        The length N, which is odd. Lengths 3, 7, 11 and so on waste no tap at the ends.
    pass_edge : float
        The edge of the passband, below fs/4, in the units of `fs`. The stopband starts at fs/2 -
        pass_edge.
    fs : float
        The sampling rate, in Hz. The default of 2 makes 1 the Nyquist frequency.

    Returns
    -------
    taps : ndarray
        The N taps, h[0] first.

    Raises
    ------
    DesignError
        If the length is even, or the edge is not between 0 and fs/4.

    Notes
    -----
    SciPy: `signal.remez` with symmetric edges, whose zeros are only near 0. MATLAB: `firhalfband`.

    References
    ----------
    P. P. Vaidyanathan and T. Q. Nguyen, "A trick for the design of FIR half-band filters", IEEE
    Trans. Circuits Syst. 34(3), 1987.

    Examples
    --------
    >>> import pycore as fir
    >>> fir.halfband(7, 0.25)[1::2].tolist()
    [0.0, 0.5, 0.0]
    """
    numtaps, fs = validate.numtaps(numtaps, least=3), validate.positive(fs, "fs")
    if numtaps % 2 == 0:
        raise DesignError(f"numtaps is {numtaps}, but a half-band filter has an odd length.")
    if not 0 < validate.number(pass_edge, "pass_edge") < fs / 4:
        raise DesignError(
            f"pass_edge is {pass_edge:g}, but must lie between 0 and fs/4 = {fs / 4:g}."
        )
    # The taps at odd distances from the centre are, halved, a type II filter with one band.
    pairs = (numtaps + 1) // 4
    with warnings.catch_warnings(record=True, action="always") as about_one_band:
        one_band = equiripple(2 * pairs, [0, 2 * pass_edge], [1], fs=fs)
    if about_one_band:  # their figures are not the half-band filter's
        used = 2 * len(np.trim_zeros(one_band)) - 1
        message = (
            f"Round-off is the limit at {numtaps} taps: {used} are used, and any others are 0."
        )
        warnings.warn(f"{message} Ask for fewer, or raise pass_edge.", DesignWarning, stacklevel=2)
    taps, centre = np.zeros(numtaps), numtaps // 2
    taps[centre + np.arange(1 - 2 * pairs, 2 * pairs, 2)] = one_band / 2
    taps[centre] = 0.5
    return taps


def _starting_reference(problem: Problem, reference: Values) -> Floats:
    if isinstance(reference, str):
        validate.choice(reference, "reference", ["even"])
        return even_reference(problem)
    f = validate.frequencies(reference, "reference", problem.fs) / (problem.fs / 2)
    if len(f) != problem.size + 1 or not np.diff(f).all():
        raise DesignError(
            f"reference has {len(set(f))} different frequencies among {len(f)}, but"
            f" {problem.numtaps} taps need {problem.size + 1}: one more than the free cosines."
        )
    band = problem.band_of(f)
    unusable = (band < 0) | (f > problem.edges[band, 1]) | (problem.terms(f, band)[1] == 0)
    if unusable.any():
        freq = f[unusable][0] * problem.fs / 2
        raise DesignError(
            f"reference holds {freq:g}, which is outside the bands or where this type of filter is"
            " always zero. Move it into a band."
        )
    return f
