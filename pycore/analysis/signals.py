"""Looking at signals: spectrum, spectrogram and signal-to-noise ratio."""

from __future__ import annotations

import numpy as np
from numpy.typing import ArrayLike

from .. import validate
from ..errors import DesignError
from ..filtering import framing
from ..validate import Floats, Samples
from ..window_method import windows
from ..window_method.windows import Window
from .frequency_response import db, gain


def _amplitudes(frames: Samples, window: Window, fs: float) -> tuple[Floats, Floats]:
    """The DFT's frequencies, and for each row the amplitude of the sinusoid at each."""
    size = frames.shape[-1]
    # The DFT treats a frame as periodic, so the window's last point is the next one's first.
    taper = windows.shape(window, np.linspace(-1, 1, size + 1)[:-1]) if size > 1 else np.ones(1)
    if np.iscomplexobj(frames):
        both_sides = np.fft.fftshift(np.fft.fft(frames * taper), axes=-1)
        return (np.arange(size) - size // 2) * fs / size, np.abs(both_sides) / taper.sum()
    amplitudes: Floats = np.abs(np.fft.rfft(frames * taper)) / taper.sum()
    amplitudes[..., 1 : (size + 1) // 2] *= 2  # 0 and fs/2 have no negative twin
    return np.arange(size // 2 + 1) * fs / size, amplitudes


def spectrum(
    x: ArrayLike, *, fs: float = 2, window: Window = "rectangular"
) -> tuple[Floats, Floats]:
    """The amplitude spectrum of a signal: a sinusoid of amplitude 3 on a bin reads 3.

    Parameters
    ----------
    x : array_like
        The input signal, real or complex.
    fs : float
        The sampling rate, in Hz. The default of 2 makes 1 the Nyquist frequency.
    window : str or tuple
        "rectangular", "hann", "hamming", "blackman" or ("kaiser", beta).

    Returns
    -------
    freqs : ndarray
        From 0 to fs/2, or from -fs/2 for a complex signal, in the units of `fs`.
    amplitudes : ndarray
        The amplitude at each, in the units of x.

    Raises
    ------
    DesignError
        If the signal is empty, or is not all finite numbers.

    Notes
    -----
    With NumPy and SciPy: `2 * abs(np.fft.rfft(x)) / len(x)`. MATLAB: `2 * abs(fft(x)) / length(x)`.
    The bins at 0 and fs/2 are not doubled.

    References
    ----------
    A. V. Oppenheim and R. W. Schafer, *Discrete-Time Signal Processing*, 3rd ed., §10.2.

    Examples
    --------
    >>> import pycore as fir
    >>> import numpy as np
    >>> freqs, amplitudes = fir.spectrum(3 * np.cos(np.pi * np.arange(8) / 2), fs=8000)
    >>> float(freqs[2]), float(amplitudes[2].round(9))
    (2000.0, 3.0)
    """
    x, fs = validate.sequence(x, "x"), validate.positive(fs, "fs")
    return _amplitudes(x, window, fs)


def spectrogram(
    x: ArrayLike, *, fs: float = 2, size: int = 256, hop: int | None = None, window: Window = "hann"
) -> tuple[Floats, Floats, Floats]:
    """The amplitude spectrum of each frame of a signal, in dB.

    Parameters
    ----------
    x : array_like
        The input signal, real or complex.
    fs : float
        The sampling rate, in Hz. The default of 2 makes 1 the Nyquist frequency.
    size : int
        The length of a frame, in samples.
    hop : int, optional
        The samples from one frame to the next. The default is half a frame.
    window : str or tuple
        "rectangular", "hann", "hamming", "blackman" or ("kaiser", beta).

    Returns
    -------
    times : ndarray
        The centre of each frame, in seconds if `fs` is in Hz.
    freqs : ndarray
        The frequencies, in the units of `fs`.
    levels : ndarray
        The amplitudes in dB, as [frequency, time].

    Raises
    ------
    DesignError
        If the signal is empty, or is not all finite numbers.

    Notes
    -----
    SciPy: `signal.ShortTimeFFT`. MATLAB: `spectrogram`.

    References
    ----------
    A. V. Oppenheim and R. W. Schafer, *Discrete-Time Signal Processing*, 3rd ed., §10.3.

    Examples
    --------
    >>> import pycore as fir
    >>> import numpy as np
    >>> times, freqs, levels = fir.spectrogram(np.ones(1024), fs=8000)
    >>> levels.shape
    (129, 7)
    """
    x, fs = validate.sequence(x, "x"), validate.positive(fs, "fs")
    size = min(validate.count(size, "size", least=2), len(x))
    hop = max(size // 2, 1) if hop is None else validate.count(hop, "hop")
    frames = framing.frames(x, size, hop)
    times = (np.arange(len(frames)) * hop + size / 2) / fs
    freqs, amplitudes = _amplitudes(frames, window, fs)
    return times, freqs, db(amplitudes).T


def snr(clean: ArrayLike, noisy: ArrayLike) -> float:
    """The signal-to-noise ratio: the power of `clean` over the power of `noisy - clean`.

    Parameters
    ----------
    clean : array_like
        The signal alone.
    noisy : array_like
        The signal with its noise, aligned sample for sample with `clean`.

    Returns
    -------
    snr : float
        In dB.

    Raises
    ------
    DesignError
        If the two differ in length.

    Notes
    -----
    SciPy has no such function. MATLAB: `snr(clean, noisy - clean)`.

    References
    ----------
    A. V. Oppenheim and R. W. Schafer, *Discrete-Time Signal Processing*, 3rd ed., §4.8.3.

    Examples
    --------
    >>> import pycore as fir
    >>> round(fir.snr([1, -1], [1.1, -0.9]), 6)
    20.0
    """
    clean, noisy = validate.sequence(clean, "clean"), validate.sequence(noisy, "noisy")
    if len(clean) != len(noisy):
        raise DesignError(
            f"clean has {len(clean):,} samples and noisy has {len(noisy):,}, but they are compared"
            ' sample by sample. Filter with mode="same" to keep the length and remove the delay.'
        )
    return float(db(np.linalg.norm(clean)) - db(np.linalg.norm(noisy - clean)))


def snr_gain(taps: ArrayLike, freq: float, *, fs: float = 2) -> float:
    """What a filter adds to the SNR of a tone in white noise: |H(freq)|² / Σh², in dB.

    Parameters
    ----------
    taps : array_like
        The impulse response h[n], real or complex.
    freq : float
        The tone's frequency, in the units of `fs`.
    fs : float
        The sampling rate, in Hz. The default of 2 makes 1 the Nyquist frequency.

    Returns
    -------
    gain : float
        In dB.

    Raises
    ------
    DesignError
        If the taps are empty, or are not all finite numbers.

    Notes
    -----
    SciPy has no such function. MATLAB: `filternorm(taps, 1)^2` is Σh².

    References
    ----------
    A. V. Oppenheim and R. W. Schafer, *Discrete-Time Signal Processing*, 3rd ed., §2.10.

    Examples
    --------
    >>> import pycore as fir
    >>> round(fir.snr_gain([0.1] * 10, 0), 6)
    10.0
    """
    tone = gain(taps, validate.number(freq, "freq"), fs=fs)
    return float(db(tone) - db(np.linalg.norm(validate.sequence(taps, "taps"))))
