"""Changing the sampling rate by up/down, in polyphase form.

Upsampling puts up - 1 zeros after each input, so an output meets only every up-th tap: one phase
of the filter. Downsampling keeps every down-th output, so the others are never computed.
"""

from __future__ import annotations

import math
from functools import partial

import numpy as np
from numpy.typing import ArrayLike

from .. import validate
from ..errors import DesignError
from ..validate import Samples
from . import framing

INPUTS_AT_ONCE = 2**17  # few enough to stay in the cache while every phase reads them
MOST_OUTPUTS = 2**27


def resample(x: ArrayLike, taps: ArrayLike, up: int = 1, down: int = 1) -> Samples:
    """Change the sampling rate by up/down: insert zeros, filter, and keep every down-th sample.

    Parameters
    ----------
    x : array_like
        The input signal, real or complex.
    taps : array_like
        A lowpass for the rate up·fs, with a passband gain of `up` and its stopband from half the
        lower of the two rates.
    up : int
        The interpolation factor L.
    down : int
        The decimation factor D.

    Returns
    -------
    y : ndarray
        The whole output, with the filter's delay and tail.

    Raises
    ------
    DesignError
        If a factor is not a whole number above 0, or the output would pass 2²⁷ samples.

    Notes
    -----
    It computes only the products that matter, in polyphase form.

    SciPy: `signal.upfirdn(taps, x, up, down)`. MATLAB: `upfirdn(x, taps, up, down)`.

    References
    ----------
    R. E. Crochiere and L. R. Rabiner, *Multirate Digital Signal Processing*, 1983, ch. 3.

    Examples
    --------
    >>> import pycore as fir
    >>> fir.resample([2, 4], [0.5, 1, 0.5], up=2).tolist()
    [1.0, 2.0, 3.0, 4.0, 2.0]
    """
    x = validate.vector(x, "x", allow_complex=True, copy=False)
    return StreamingResampler(taps, up, down)._finish(x)


class StreamingResampler:
    """Change the rate of a signal that arrives in chunks. The samples are those of `resample`.

    Parameters
    ----------
    taps : array_like
        A lowpass for the rate up·fs, with a passband gain of `up` and its stopband from half the
        lower of the two rates.
    up : int
        The interpolation factor L.
    down : int
        The decimation factor D.

    Raises
    ------
    DesignError
        If a factor is not a whole number above 0.

    Notes
    -----
    SciPy has no streaming form. MATLAB: `dsp.FIRRateConverter`.

    References
    ----------
    R. E. Crochiere and L. R. Rabiner, *Multirate Digital Signal Processing*, 1983, ch. 3.

    Examples
    --------
    >>> import pycore as fir
    >>> stream = fir.StreamingResampler([0.5, 1, 0.5], up=2)
    >>> stream.process([2]).tolist(), stream.process([4]).tolist(), stream.flush().tolist()
    ([1.0, 2.0], [3.0, 4.0], [2.0])
    """

    def __init__(self, taps: ArrayLike, up: int = 1, down: int = 1) -> None:
        self.taps = validate.sequence(taps, "taps")
        self.up, self.down = validate.count(up, "up"), validate.count(down, "down")
        padded = np.pad(self.taps, (0, -len(self.taps) % self.up))
        # Row p holds taps p, p + up, p + 2·up, ..., reversed to meet the inputs oldest first.
        self._phases = np.ascontiguousarray(padded.reshape(-1, self.up).T[:, ::-1])
        self.reset()

    def reset(self) -> None:
        """Forget the past."""
        self._state: Samples = np.zeros(self._phases.shape[1])
        self._inputs = self._outputs = 0

    def process(self, chunk: ArrayLike) -> Samples:
        """Resample the next samples.

        Parameters
        ----------
        chunk : array_like
            Any number of new samples, or none.

        Returns
        -------
        y : ndarray
            The outputs that the inputs so far settle.
        """
        if validate.array(chunk, "chunk", allow_complex=True).size == 0:
            return np.zeros(0)
        chunk = validate.sequence(chunk, "chunk")
        # An output is settled unless it lies after the last input and before the next.
        last = (self._inputs + len(chunk) - 1) * self.up + min(self.up, len(self.taps)) - 1
        return self._advance(np.concatenate([self._state, chunk]), last)

    def flush(self) -> Samples:
        """End the signal, and leave the filter at rest.

        Returns
        -------
        y : ndarray
            The outputs that were still inside the filter.
        """
        return self._finish(np.zeros(0))

    def _finish(self, chunk: Samples) -> Samples:
        """All the outputs still to come, if `chunk` ends the signal."""
        total = self._inputs + len(chunk)
        last = (total - 1) * self.up + len(self.taps) - 1 if total else -1
        y = self._advance(np.concatenate([self._state, chunk, np.zeros(len(self._state))]), last)
        self.reset()
        return y

    def _advance(self, inputs: Samples, last: int) -> Samples:
        """The new outputs up to position `last` of the upsampled signal.

        `inputs` is the state, followed by the new samples.
        """
        count, length = last // self.down + 1 - self._outputs, len(self._state)
        if count > MOST_OUTPUTS:
            raise DesignError(f"That would be {count:,} samples. Pass a shorter piece of signal.")
        y = np.empty(count, np.result_type(inputs, self.taps))
        # The phases come round again after `period` outputs, which take `hop` inputs.
        common = math.gcd(self.up, self.down)
        period, hop = self.up // common, self.down // common
        branches = []
        for m in range(min(period, count)):
            newest, phase = divmod((self._outputs + m) * self.down, self.up)
            frames = framing.frames(inputs[newest - self._inputs + 1 :], length, hop)
            branches.append((frames, self._phases[phase], y[m::period]))

        # The same product either way. matmul is quicker, but not on frames that overlap.
        multiply = np.matmul if hop >= length else partial(np.einsum, "ij,j->i")
        rows = max(INPUTS_AT_ONCE // hop, 64)
        for first in range(0, math.ceil(count / period), rows):
            for frames, phase_taps, outputs in branches:
                block = outputs[first : first + rows]
                multiply(frames[first : first + len(block)], phase_taps, out=block)

        self._state = inputs[-length:].copy()
        self._inputs += len(inputs) - length
        self._outputs += count
        return y
