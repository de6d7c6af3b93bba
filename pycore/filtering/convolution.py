"""Convolution: direct, by one FFT, by blocks and as a stream. All give `np.convolve`'s output."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Literal, get_args

import numpy as np
from numpy.typing import ArrayLike

from .. import validate
from ..validate import Samples
from . import framing

Mode = Literal["full", "causal", "same"]
BlockMethod = Literal["overlap_add", "overlap_save"]

BATCH = 2**15  # samples to transform in one call: enough to hide Python, few enough for the cache


def fft_size(least: int) -> int:
    """The first length from `least` on that has no prime factor above 5, so its FFT is fast.

    Parameters
    ----------
    least : int
        The shortest length that will do, in samples.

    Returns
    -------
    size : int
        A length for the FFT.

    Raises
    ------
    DesignError
        If `least` is not a whole number above 0.

    Notes
    -----
    SciPy: `fft.next_fast_len`. MATLAB: `2^nextpow2(least)` is the usual choice.

    References
    ----------
    A. V. Oppenheim and R. W. Schafer, *Discrete-Time Signal Processing*, 3rd ed., ch. 9.

    Examples
    --------
    >>> import pycore as fir
    >>> fir.fft_size(356)
    360
    """
    least = validate.count(least, "least", most=2**30)
    odd_parts = (3**i * 5**j for i in range(5) for j in range(3))
    return int(min(odd << ((least - 1) // odd).bit_length() for odd in odd_parts))


def _inputs(x: ArrayLike, taps: ArrayLike, mode: Mode) -> tuple[Samples, Samples, slice]:
    """The signal, the taps, and the part of the full output to keep."""
    x, taps = validate.sequence(x, "x"), validate.sequence(taps, "taps")
    validate.choice(mode, "mode", get_args(Mode))
    start = (len(taps) - 1) // 2 if mode == "same" else 0
    return x, taps, slice(start, start + len(x) + (len(taps) - 1 if mode == "full" else 0))


def _block_length(block: int | None, x: Samples, taps: Samples) -> int:
    if block is not None:
        return validate.count(block, "block")
    return min(max(1024, 8 << len(taps).bit_length()) - len(taps) + 1, len(x) + len(taps) - 1)


def _circular(frames: Samples, taps: Samples, size: int) -> Iterator[tuple[int, Samples]]:
    """Convolve each row with the taps, modulo `size`. Yield batches, with their first row."""
    is_real = not (np.iscomplexobj(frames) or np.iscomplexobj(taps))
    forward, inverse = (np.fft.rfft, np.fft.irfft) if is_real else (np.fft.fft, np.fft.ifft)
    h, rows = forward(taps, size), max(BATCH // size, 1)
    for first in range(0, len(frames), rows):
        spectra = forward(frames[first : first + rows], size)
        spectra *= h
        yield first, inverse(spectra, size)


def _consecutive(x: Samples, block: int) -> Samples:
    """Overlap-add's frames: blocks that follow one another."""
    return np.pad(x, (0, -len(x) % block)).reshape(-1, block)


def _overlapping(x: Samples, block: int, order: int) -> Samples:
    """Overlap-save's frames: each block, with the `order` samples that came before it."""
    padded = np.pad(x, (order, order + -(len(x) + order) % block))
    return framing.frames(padded, order + block, block)


def convolve(x: ArrayLike, taps: ArrayLike, *, mode: Mode = "full") -> Samples:
    """Filter a signal by direct convolution: y[n] = Σ h[k]·x[n - k].

    Parameters
    ----------
    x : array_like
        The input signal, real or complex.
    taps : array_like
        The impulse response h[n], real or complex.
    mode : str
        "full" keeps all len(x) + N - 1 outputs. "causal" keeps the first len(x). "same" keeps
        len(x) outputs, with the delay of (N - 1) // 2 samples removed.

    Returns
    -------
    y : ndarray
        The output signal.

    Raises
    ------
    DesignError
        If the signal or the taps are empty, or are not all finite numbers.

    Notes
    -----
    SciPy: `signal.convolve`, and `signal.lfilter(taps, 1, x)` for "causal". MATLAB: `conv`, and
    `filter(taps, 1, x)`.

    References
    ----------
    A. V. Oppenheim and R. W. Schafer, *Discrete-Time Signal Processing*, 3rd ed., §2.3.

    Examples
    --------
    >>> import pycore as fir
    >>> fir.convolve([1, 2, 3], [1, 1]).tolist()
    [1.0, 3.0, 5.0, 3.0]
    """
    x, taps, keep = _inputs(x, taps, mode)
    return np.convolve(x, taps)[keep]


def fft_convolve(x: ArrayLike, taps: ArrayLike, *, mode: Mode = "full") -> Samples:
    """Filter a signal by one FFT, padded so that nothing wraps round.

    Parameters
    ----------
    x : array_like
        The input signal, real or complex.
    taps : array_like
        The impulse response h[n], real or complex.
    mode : str
        "full" keeps all len(x) + N - 1 outputs. "causal" keeps the first len(x). "same" keeps
        len(x) outputs, with the delay of (N - 1) // 2 samples removed.

    Returns
    -------
    y : ndarray
        The output signal.

    Raises
    ------
    DesignError
        If the signal or the taps are empty, or are not all finite numbers.

    Notes
    -----
    SciPy: `signal.fftconvolve`. MATLAB: `cconv(x, taps)`.

    References
    ----------
    A. V. Oppenheim and R. W. Schafer, *Discrete-Time Signal Processing*, 3rd ed., §8.7.

    Examples
    --------
    >>> import pycore as fir
    >>> fir.fft_convolve([1, 2, 3], [1, 1]).round(9).tolist()
    [1.0, 3.0, 5.0, 3.0]
    """
    x, taps, keep = _inputs(x, taps, mode)
    size = fft_size(len(x) + len(taps) - 1)
    [(_, [y])] = _circular(x[None], taps, size)
    return np.asarray(y[keep])


def overlap_add(
    x: ArrayLike, taps: ArrayLike, block: int | None = None, *, mode: Mode = "full"
) -> Samples:
    """Filter a signal by overlap-add: convolve each block by FFT, and add the tails.

    Parameters
    ----------
    x : array_like
        The input signal, real or complex.
    taps : array_like
        The impulse response h[n], real or complex.
    block : int, optional
        The number of new samples in each frame. The default suits the length of the filter.
    mode : str
        "full" keeps all len(x) + N - 1 outputs. "causal" keeps the first len(x). "same" keeps
        len(x) outputs, with the delay of (N - 1) // 2 samples removed.

    Returns
    -------
    y : ndarray
        The output signal.

    Raises
    ------
    DesignError
        If the signal or the taps are empty, or are not all finite numbers.

    Notes
    -----
    SciPy: `signal.oaconvolve`. MATLAB: `fftfilt`.

    References
    ----------
    A. V. Oppenheim and R. W. Schafer, *Discrete-Time Signal Processing*, 3rd ed., §8.7.3.

    Examples
    --------
    >>> import pycore as fir
    >>> fir.overlap_add([1, 2, 3], [1, 1], 2).round(9).tolist()
    [1.0, 3.0, 5.0, 3.0]
    """
    x, taps, keep = _inputs(x, taps, mode)
    block = min(_block_length(block, x, taps), len(x))
    frames, length = _consecutive(x, block), block + len(taps) - 1
    y = np.zeros((len(frames) + length // block, block), np.result_type(x, taps))
    for first, results in _circular(frames, taps, fft_size(length)):
        # A result covers several blocks of output. Loop over results or blocks, whichever is fewer.
        if len(results) < length // block:
            for i, result in enumerate(results, first):
                y.ravel()[i * block : i * block + length] += result[:length]
        else:
            for i, start in enumerate(range(0, length, block), first):
                part = results[:, start : min(start + block, length)]
                y[i : i + len(part), : part.shape[1]] += part
    return y.ravel()[keep]


def overlap_save(
    x: ArrayLike, taps: ArrayLike, block: int | None = None, *, mode: Mode = "full"
) -> Samples:
    """Filter a signal by overlap-save: convolve frames circularly, and drop the M aliased outputs.

    Parameters
    ----------
    x : array_like
        The input signal, real or complex.
    taps : array_like
        The impulse response h[n], real or complex.
    block : int, optional
        The number of new samples in each frame. The default suits the length of the filter.
    mode : str
        "full" keeps all len(x) + N - 1 outputs. "causal" keeps the first len(x). "same" keeps
        len(x) outputs, with the delay of (N - 1) // 2 samples removed.

    Returns
    -------
    y : ndarray
        The output signal.

    Raises
    ------
    DesignError
        If the signal or the taps are empty, or are not all finite numbers.

    Notes
    -----
    SciPy has only overlap-add. MATLAB: `dsp.FrequencyDomainFIRFilter`.

    References
    ----------
    A. V. Oppenheim and R. W. Schafer, *Discrete-Time Signal Processing*, 3rd ed., §8.7.3.

    Examples
    --------
    >>> import pycore as fir
    >>> fir.overlap_save([1, 2, 3], [1, 1], 2).round(9).tolist()
    [1.0, 3.0, 5.0, 3.0]
    """
    x, taps, keep = _inputs(x, taps, mode)
    order = len(taps) - 1
    block = min(_block_length(block, x, taps), len(x) + order)
    frames = _overlapping(x, block, order)
    y = np.empty((len(frames), block), np.result_type(x, taps))
    for first, results in _circular(frames, taps, fft_size(order + block)):
        y[first : first + len(results)] = results[:, order : order + block]
    return y.ravel()[keep]


@dataclass(frozen=True, eq=False)
class Block:
    """One frame of a block method.

    Attributes
    ----------
    start : int
        The sample at which `input` and `output` begin. It is negative for the first frame of
        overlap-save, which begins with zeros.
    input : ndarray
        The frame.
    output : ndarray
        The frame convolved with the taps.
    discard : int
        How many samples at the head of `output` are aliased. It is 0 for overlap-add.
    """

    start: int
    input: Samples
    output: Samples
    discard: int


def blocks(
    x: ArrayLike, taps: ArrayLike, block: int, method: BlockMethod = "overlap_add"
) -> list[Block]:
    """The frames of a block method, one by one, to look at.

    Parameters
    ----------
    x : array_like
        The input signal, real or complex.
    taps : array_like
        The impulse response h[n], real or complex.
    block : int
        The number of new samples in each frame.
    method : str
        "overlap_add" or "overlap_save".

    Returns
    -------
    frames : list of Block
        In order of time.

    Raises
    ------
    DesignError
        If the signal or the taps are empty, or are not all finite numbers.

    Notes
    -----
    SciPy and MATLAB return only the whole output.

    References
    ----------
    A. V. Oppenheim and R. W. Schafer, *Discrete-Time Signal Processing*, 3rd ed., §8.7.3.

    Examples
    --------
    >>> import pycore as fir
    >>> [(b.start, b.output.round(9).tolist()) for b in fir.blocks([1, 2, 3, 4], [1, 1], 2)]
    [(0, [1.0, 3.0, 2.0]), (2, [3.0, 7.0, 4.0])]
    """
    x, taps, _ = _inputs(x, taps, "full")
    saving = validate.choice(method, "method", get_args(BlockMethod)) == "overlap_save"
    block, order = validate.count(block, "block"), len(taps) - 1
    frames = _overlapping(x, block, order) if saving else _consecutive(x, block)
    discard = order if saving else 0
    return [
        Block(i * block - discard, frames[i].copy(), result, discard)
        for first, results in _circular(frames, taps, block + order)
        for i, result in enumerate(results, first)
    ]


class StreamingFilter:
    """Filter a signal that arrives in chunks of any size. Its `state` is the last M inputs.

    Parameters
    ----------
    taps : array_like
        The impulse response h[n], real or complex.

    Raises
    ------
    DesignError
        If the taps are empty, or are not all finite numbers.

    Notes
    -----
    SciPy: `signal.lfilter`, passing `zi` on from chunk to chunk. MATLAB: `filter` with `zi`, or
    `dsp.FIRFilter`.

    References
    ----------
    A. V. Oppenheim and R. W. Schafer, *Discrete-Time Signal Processing*, 3rd ed., §6.5.

    Examples
    --------
    >>> import pycore as fir
    >>> stream = fir.StreamingFilter([1, 1])
    >>> stream.process([1, 2]).tolist(), stream.process([3]).tolist(), stream.flush().tolist()
    ([1.0, 3.0], [5.0], [3.0])
    """

    def __init__(self, taps: ArrayLike) -> None:
        self.taps = validate.sequence(taps, "taps")
        self.reset()

    def reset(self) -> None:
        """Forget the past."""
        self.state: Samples = np.zeros(len(self.taps) - 1)

    def process(self, chunk: ArrayLike) -> Samples:
        """Filter the next samples.

        Parameters
        ----------
        chunk : array_like
            Any number of new samples, or none.

        Returns
        -------
        y : ndarray
            One output for each input.
        """
        if validate.array(chunk, "chunk", allow_complex=True).size == 0:
            return np.zeros(0)
        frame = np.concatenate([self.state, validate.sequence(chunk, "chunk")])
        order = len(self.state)
        self.state = frame[len(frame) - order :].copy()
        if min(order, len(frame) - order) < 512:
            return np.convolve(frame, self.taps, "valid")
        return overlap_save(frame, self.taps)[order : len(frame)]

    def flush(self) -> Samples:
        """End the signal, and leave the filter at rest.

        Returns
        -------
        y : ndarray
            The M outputs that were still inside the filter.
        """
        return self.process(np.zeros(len(self.state)))
