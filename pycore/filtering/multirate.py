"""Changing the sampling rate by up/down, in polyphase form.

Upsampling puts up - 1 zeros after each input, so an output meets only every up-th tap: one phase
of the filter. Downsampling keeps every down-th output, so the others are never computed.
"""

from __future__ import annotations

import math

import numpy as np
from numpy.typing import ArrayLike

from .. import validate
from ..errors import DesignError
from ..validate import Samples
from . import framing

INPUTS_AT_ONCE = 2**16  # few enough to stay in the cache while every phase reads them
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
    stream = StreamingResampler(taps, up, down)
    return np.concatenate([stream.process(validate.sequence(x, "x")), stream.flush()])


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
        return self._advance(chunk, last)

    def flush(self) -> Samples:
        """End the signal, and leave the filter at rest.

        Returns
        -------
        y : ndarray
            The outputs that were still inside the filter.
        """
        last = (self._inputs - 1) * self.up + len(self.taps) - 1 if self._inputs else -1
        tail = self._advance(np.zeros(len(self._state)), last)
        self.reset()
        return tail

    def _advance(self, chunk: Samples, last: int) -> Samples:
        """The new outputs up to position `last` of the upsampled signal."""
        count = last // self.down + 1 - self._outputs
        if count > MOST_OUTPUTS:
            raise DesignError(f"That would be {count:,} samples. Pass a shorter piece of signal.")
        inputs, length = np.concatenate([self._state, chunk]), len(self._state)
        y = np.empty(count, np.result_type(inputs, self.taps))
        # The phases come round again after `period` outputs, which take `hop` inputs.
        common = math.gcd(self.up, self.down)
        period, hop = self.up // common, self.down // common
        block = period * max(INPUTS_AT_ONCE // hop, 64)
        for first in range(0, count, block):
            for m in range(first, min(first + period, count)):
                newest, phase = divmod((self._outputs + m) * self.down, self.up)
                outputs = y[m : first + block : period]
                frames = framing.frames(inputs[newest - self._inputs + 1 :], length, hop)
                np.einsum("ij,j->i", frames[: len(outputs)], self._phases[phase], out=outputs)
        self._state = inputs[-length:].copy()
        self._inputs, self._outputs = self._inputs + len(chunk), self._outputs + count
        return y
