"""What a filter does: response, amplitude, phase, delay, type and zeros."""

from __future__ import annotations

import warnings
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from .. import validate
from ..errors import DesignError, DesignWarning
from ..validate import Complexes, Floats, Samples
from .peaks import ResponseCurve

FURTHEST = 2  # times fs. A frequency beyond this is more likely a slip than a look at an alias.


def db(x: ArrayLike, floor: float = -300) -> Any:
    """Decibels of an amplitude: 20·log10|x|.

    Parameters
    ----------
    x : float or array_like
        Gains or amplitudes, real or complex. NaN stays NaN.
    floor : float
        The lowest level to return, in dB, so that 0 has one.

    Returns
    -------
    level : float or ndarray
        The level, in dB.

    Raises
    ------
    DesignError
        If x does not hold numbers.

    Notes
    -----
    With NumPy and SciPy: `20 * np.log10(abs(x))`. MATLAB: `mag2db(abs(x))`.

    References
    ----------
    A. V. Oppenheim and R. W. Schafer, *Discrete-Time Signal Processing*, 3rd ed., §5.1.

    Examples
    --------
    >>> import pycore as fir
    >>> fir.db(0.01), fir.db(0)
    (-40.0, -300.0)
    """
    gains = np.asarray(x)
    # NaN marks a gap in a curve, and stays NaN.
    if gains.dtype.kind not in "biufc" or hasattr(x, "mask"):
        gains = validate.array(x, "x", allow_complex=True)
    least = 10 ** (validate.number(floor, "floor") / 20) if floor != -np.inf else 0
    level = 20 * np.log10(np.maximum(np.abs(gains * 1.0), least))
    return level if level.ndim else float(level)


def response(
    taps: ArrayLike, freqs: int | ArrayLike = 1025, *, fs: float = 2
) -> tuple[Floats, Complexes]:
    """The frequency response H, which is the DTFT of the taps.

    Parameters
    ----------
    taps : array_like
        The impulse response h[n], real or complex.
    freqs : int or array_like
        A number of points from 0 to fs/2 inclusive, or a list of any frequencies in the units of
        `fs`.
    fs : float
        The sampling rate, in Hz. The default of 2 makes 1 the Nyquist frequency.

    Returns
    -------
    freqs : ndarray
        The frequencies, in the units of `fs`.
    H : ndarray
        The complex response at each.

    Raises
    ------
    DesignError
        If the taps are empty, or are not all finite numbers.

    Warns
    -----
    DesignWarning
        If a frequency is beyond 2·fs, which most often means that `fs` was left out.

    Notes
    -----
    Complex taps respond differently at negative frequencies, so list those too.

    SciPy: `signal.freqz(taps, fs=fs)`. MATLAB: `freqz(taps, 1, n, fs)`. Both leave out fs/2.

    References
    ----------
    A. V. Oppenheim and R. W. Schafer, *Discrete-Time Signal Processing*, 3rd ed., §2.6.

    Examples
    --------
    >>> import pycore as fir
    >>> freqs, H = fir.response([0.5, 0.5], 3, fs=8000)
    >>> freqs.tolist(), abs(H).round(3).tolist()
    ([0.0, 2000.0, 4000.0], [1.0, 0.707, 0.0])
    """
    taps, fs = validate.sequence(taps, "taps"), validate.positive(fs, "fs")
    if validate.array(freqs, "freqs").ndim == 0:
        points = validate.count(freqs, "freqs, as a number of points,", least=2)
        size = 2 * (points - 1)
        # An FFT shorter than the filter would cut taps off. Wrapping them round keeps them.
        wrapped = np.pad(taps, (0, -len(taps) % size)).reshape(-1, size).sum(axis=0)
        transform = np.fft.fft if np.iscomplexobj(taps) else np.fft.rfft
        return np.linspace(0, fs / 2, points), transform(wrapped)[:points]
    freqs = validate.vector(freqs, "freqs")
    if (furthest := np.abs(freqs).max()) > FURTHEST * fs:
        message = (
            f"The frequency {furthest:g} is far above fs = {fs:g}, so this is the response at its"
            " alias. If it is in Hz, pass the sampling rate as fs."
        )
        warnings.warn(message, DesignWarning, stacklevel=2)
    f = 2 * (freqs / fs - np.rint(freqs / fs))  # H repeats every fs
    h = _real_taps_response(taps.real, f)
    return freqs, h + 1j * _real_taps_response(taps.imag, f) if np.iscomplexobj(taps) else h


def _real_taps_response(taps: Floats, f: Floats) -> Complexes:
    """At fractions of Nyquist from -1 to 1. H(-f) is the conjugate of H(f)."""
    h = ResponseCurve(taps)(np.abs(f)) * np.exp(-1j * np.pi * np.abs(f) * (len(taps) // 2))
    return np.asarray(np.where(f < 0, h.conj(), h))


def gain(taps: ArrayLike, freq: ArrayLike, *, fs: float = 2) -> Any:
    """The magnitude response |H| at one frequency, or at each of several.

    Parameters
    ----------
    taps : array_like
        The impulse response h[n], real or complex.
    freq : float or array_like
        In the units of `fs`.
    fs : float
        The sampling rate, in Hz. The default of 2 makes 1 the Nyquist frequency.

    Returns
    -------
    gain : float or ndarray
        As a ratio. `db` turns it into decibels.

    Raises
    ------
    DesignError
        If the taps are empty, or are not all finite numbers.

    Warns
    -----
    DesignWarning
        If a frequency is beyond 2·fs, which most often means that `fs` was left out.

    Notes
    -----
    SciPy: `abs(signal.freqz(taps, worN=[freq], fs=fs)[1])`. MATLAB: `abs(freqz(taps, 1, freqs,
    fs))`.

    References
    ----------
    A. V. Oppenheim and R. W. Schafer, *Discrete-Time Signal Processing*, 3rd ed., §5.1.

    Examples
    --------
    >>> import pycore as fir
    >>> round(fir.gain([0.5, 0.5], 2000, fs=8000), 4)
    0.7071
    """
    freq = validate.array(freq, "freq")
    gains = np.abs(response(taps, freq.ravel(), fs=fs)[1]).reshape(freq.shape)
    return gains if freq.ndim else float(gains)


def linear_phase_type(taps: ArrayLike) -> int | None:
    """Which of the four types of linear-phase filter this is.

    Parameters
    ----------
    taps : array_like
        The impulse response h[n], real or complex.

    Returns
    -------
    type : int or None
        1 or 2 if the taps are symmetric, of odd or even length. 3 or 4 if they are antisymmetric.
        Otherwise None, as for any complex taps.

    Raises
    ------
    DesignError
        If the taps are empty, or are not all finite numbers.

    Notes
    -----
    SciPy has no such function. MATLAB: `firtype`.

    References
    ----------
    A. V. Oppenheim and R. W. Schafer, *Discrete-Time Signal Processing*, 3rd ed., §5.7.3.

    Examples
    --------
    >>> import pycore as fir
    >>> [fir.linear_phase_type(taps) for taps in ([1, 2, 1], [1, -1], [1, 0.5])]
    [1, 4, None]
    """
    taps = validate.sequence(taps, "taps")
    if np.iscomplexobj(taps):
        return None
    for sign, odd_type in (1, 1), (-1, 3):
        if np.abs(taps - sign * taps[::-1]).max() <= 1e-9 * np.abs(taps).max():
            return odd_type + (len(taps) % 2 == 0)
    return None


def amplitude(
    taps: ArrayLike, freqs: int | ArrayLike = 1025, *, fs: float = 2
) -> tuple[Floats, Floats]:
    """The signed amplitude A of a linear-phase filter.

    H = A·exp(-jωM/2) for types I and II, and H = j·A·exp(-jωM/2) for types III and IV.

    Parameters
    ----------
    taps : array_like
        The impulse response h[n], which must be real.
    freqs : int or array_like
        A number of points from 0 to fs/2 inclusive, or a list of any frequencies in the units of
        `fs`.
    fs : float
        The sampling rate, in Hz. The default of 2 makes 1 the Nyquist frequency.

    Returns
    -------
    freqs : ndarray
        The frequencies, in the units of `fs`.
    A : ndarray
        The amplitude at each, as a ratio that may be negative.

    Raises
    ------
    DesignError
        If the taps are neither symmetric nor antisymmetric.

    Notes
    -----
    SciPy has no such function. MATLAB: `zerophase`.

    References
    ----------
    A. V. Oppenheim and R. W. Schafer, *Discrete-Time Signal Processing*, 3rd ed., §5.7.

    Examples
    --------
    >>> import pycore as fir
    >>> fir.amplitude([1, 1, 1], [0, 1])[1].round(9).tolist()
    [3.0, -1.0]
    """
    kind = linear_phase_type(taps)
    if kind is None:
        raise DesignError(
            "Only linear-phase filters, with real taps that are symmetric or antisymmetric,"
            " have a signed amplitude. Use response() or gain()."
        )
    freqs, h = response(taps, freqs, fs=fs)
    centred = h * np.exp(1j * np.pi * freqs / fs * (np.size(taps) - 1))
    return freqs, centred.real if kind <= 2 else centred.imag


def phase(
    taps: ArrayLike, freqs: int | ArrayLike = 1025, *, fs: float = 2
) -> tuple[Floats, Floats]:
    """The unwrapped phase response. It jumps by π wherever the amplitude changes sign.

    Parameters
    ----------
    taps : array_like
        The impulse response h[n], real or complex.
    freqs : int or array_like
        A number of points from 0 to fs/2 inclusive, or a list of any frequencies in the units of
        `fs`.
    fs : float
        The sampling rate, in Hz. The default of 2 makes 1 the Nyquist frequency.

    Returns
    -------
    freqs : ndarray
        The frequencies, in the units of `fs`.
    phase : ndarray
        The phase at each, in radians.

    Raises
    ------
    DesignError
        If the taps are empty, or are not all finite numbers.

    Notes
    -----
    SciPy: `np.unwrap(np.angle(H))`, with H from `signal.freqz`. MATLAB: `phasez`.

    References
    ----------
    A. V. Oppenheim and R. W. Schafer, *Discrete-Time Signal Processing*, 3rd ed., §5.1.

    Examples
    --------
    >>> import pycore as fir
    >>> import numpy as np
    >>> (fir.phase([0, 0, 0, 1], [0.5, 1])[1] / np.pi).round(9).tolist()
    [-1.5, -3.0]
    """
    kind = linear_phase_type(taps)
    if kind is None:
        freqs, h = response(taps, freqs, fs=fs)
        near = _followed_phase(validate.sequence(taps, "taps"), freqs / (fs / 2))
        return freqs, np.angle(h) + 2 * np.pi * np.rint((near - np.angle(h)) / (2 * np.pi))
    freqs, a = amplitude(taps, freqs, fs=fs)
    # At a zero the sign is only round-off, so take it from the next point that has one.
    signed = np.flatnonzero(np.abs(a) >= 1e-14 * np.abs(a).max())
    a = a[signed[np.minimum(np.searchsorted(signed, np.arange(len(a))), len(signed) - 1)]]
    line = (np.pi / 2 if kind > 2 else 0) - np.pi * freqs / fs * (np.size(taps) - 1)
    return freqs, line + np.where(a < 0, -np.pi if kind > 2 else np.pi, 0)


def _followed_phase(taps: Samples, f: Floats) -> Floats:
    """The phase near each f, followed from 0 in steps so small that no whole turn is missed."""
    half = max(2**11, 8 << len(taps).bit_length())
    circle = np.angle(np.fft.fft(taps, 2 * half))
    upward = np.unwrap(circle[: half + 1])
    downward = np.unwrap(np.append(circle[0], circle[: half - 1 : -1]))
    whole = np.concatenate([downward[:0:-1], upward])  # from -1 to 1
    periods = np.where(np.abs(f) > 1, np.rint(f / 2), 0)
    within = np.interp(f - 2 * periods, np.linspace(-1, 1, len(whole)), whole)
    return np.asarray(within + periods * (whole[-1] - whole[0]))


def group_delay(
    taps: ArrayLike, freqs: int | ArrayLike = 1025, *, fs: float = 2
) -> tuple[Floats, Floats]:
    """The group delay, -dθ/dω, found as the real part of DTFT(n·h) / DTFT(h).

    Parameters
    ----------
    taps : array_like
        The impulse response h[n], real or complex.
    freqs : int or array_like
        A number of points from 0 to fs/2 inclusive, or a list of any frequencies in the units of
        `fs`.
    fs : float
        The sampling rate, in Hz. The default of 2 makes 1 the Nyquist frequency.

    Returns
    -------
    freqs : ndarray
        The frequencies, in the units of `fs`.
    delay : ndarray
        The delay at each, in samples. Divide by `fs` for seconds.

    Raises
    ------
    DesignError
        If the taps are empty, or are not all finite numbers.

    Notes
    -----
    SciPy: `signal.group_delay((taps, 1), fs=fs)`. MATLAB: `grpdelay`.

    References
    ----------
    A. V. Oppenheim and R. W. Schafer, *Discrete-Time Signal Processing*, 3rd ed., §5.1.

    Examples
    --------
    >>> import pycore as fir
    >>> fir.group_delay([1, 0.5], [0, 1])[1].round(3).tolist()
    [0.333, -1.0]
    """
    taps, where = validate.sequence(taps, "taps"), freqs
    freqs, h = response(taps, where, fs=fs)
    if linear_phase_type(np.trim_zeros(taps) if taps.any() else taps):
        used = np.flatnonzero(taps) if taps.any() else [0]
        return freqs, np.full(len(freqs), (used[0] + used[-1]) / 2)
    # On a zero the quotient is 0/0, so measure just beside it.
    on_zero = np.abs(h) < 1e-11 * np.abs(taps).sum()
    if on_zero.any():
        where = freqs + on_zero * 1e-4 * fs / len(taps)
        h = response(taps, where, fs=fs)[1]
    ramped = response(np.arange(len(taps)) * taps, where, fs=fs)[1]
    return freqs, np.divide(ramped, h, out=np.zeros_like(h), where=h != 0).real


def zeros(taps: ArrayLike) -> Complexes:
    """The zeros of the transfer function H(z).

    Parameters
    ----------
    taps : array_like
        The impulse response h[n], real or complex.

    Returns
    -------
    zeros : ndarray
        Complex points of the z-plane, in no set order.

    Raises
    ------
    DesignError
        If there are more than 2,049 taps.

    Notes
    -----
    SciPy: `signal.tf2zpk(taps, 1)[0]`. MATLAB: `roots(taps)`.

    References
    ----------
    A. V. Oppenheim and R. W. Schafer, *Discrete-Time Signal Processing*, 3rd ed., §5.7.3.

    Examples
    --------
    >>> import pycore as fir
    >>> fir.zeros([1, -0.5]).tolist()
    [(0.5+0j)]
    """
    taps = validate.sequence(taps, "taps")
    if len(taps) > 2049:
        raise DesignError(f"Finding the zeros of {len(taps):,} taps is too slow. Use up to 2,049.")
    # An end tap that is only round-off would put a zero near infinity and spoil the others.
    used = np.flatnonzero(np.abs(taps) >= 1e-14 * np.abs(taps).max())
    return np.roots(taps[used[0] : used[-1] + 1]).astype(complex)
