"""A filter in integer arithmetic, bit for bit as a processor runs it."""

from __future__ import annotations

from typing import Literal, get_args

import numpy as np
from numpy.typing import ArrayLike

from .. import validate
from ..errors import DesignError
from ..validate import Samples

Overflow = Literal["wrap", "saturate"]


def to_words(values: ArrayLike, bits: int = 16) -> Samples:
    """Round fractions to the integers that stand for them in a fixed-point word.

    Parameters
    ----------
    values : array_like
        Numbers from -1 to 1. The value 1 becomes the largest word.
    bits : int
        The word length, sign included, from 2 to 32. Q15 has 16.

    Returns
    -------
    words : ndarray
        The values times 2^(bits - 1), as integers.

    Raises
    ------
    DesignError
        If a value lies outside ±1.

    Notes
    -----
    SciPy has no fixed point. MATLAB: `storedInteger(fi(values, 1, bits, bits - 1))`.

    References
    ----------
    A. V. Oppenheim and R. W. Schafer, *Discrete-Time Signal Processing*, 3rd ed., §6.7.

    Examples
    --------
    >>> import pycore as fir
    >>> fir.to_words([0.5, -1, 1]).tolist()
    [16384, -32768, 32767]
    """
    values, bits = validate.vector(values, "values"), validate.count(bits, "bits", 2, 32)
    if (largest := np.abs(values).max()) > 1:
        raise DesignError(f"values reach {largest:g}, but a word holds only ±1. Scale them down.")
    return _fit(np.rint(values * 2 ** (bits - 1)).astype(np.int64), bits, "saturate")


def fixed_point_filter(
    x: ArrayLike,
    taps: ArrayLike,
    *,
    data_bits: int = 16,
    tap_bits: int = 16,
    accumulator_bits: int = 64,
    overflow: Overflow = "saturate",
    shift: int = 0,
) -> Samples:
    """Filter integers in direct form, bit for bit as a processor does.

    Each product is exact, and is added into the accumulator. The sum is shifted right, which rounds
    it down, and then fitted to the data word.

    Parameters
    ----------
    x : array_like
        The input, as integers: see `to_words`.
    taps : array_like
        The taps, as integers.
    data_bits : int
        The word length of the input and output, from 2 to 32.
    tap_bits : int
        The word length of the taps, from 2 to 32.
    accumulator_bits : int
        The word length of the running sum, from 2 to 64.
    overflow : str
        "wrap" or "saturate": what the accumulator and the output do with a value that does not fit.
    shift : int
        The bits by which the taps were scaled up (see `fill_shift`), and the sum is shifted down.

    Returns
    -------
    y : ndarray
        One output word for each input.

    Raises
    ------
    DesignError
        If a sample or a tap is not an integer that fits its word.

    Notes
    -----
    The defaults match CMSIS-DSP's `arm_fir_q15`. SciPy has no fixed point. MATLAB: `dsp.FIRFilter`
    on `fi` data.

    References
    ----------
    A. V. Oppenheim and R. W. Schafer, *Discrete-Time Signal Processing*, 3rd ed., §6.9.

    Examples
    --------
    >>> import pycore as fir
    >>> loud, taps = [30000, 30000], fir.to_words([0.75, 0.75])
    >>> fir.fixed_point_filter(loud, taps).tolist()
    [22500, 32767]
    >>> fir.fixed_point_filter(loud, taps, overflow="wrap").tolist()
    [22500, -20536]
    """
    x, taps = _words(x, "x", data_bits), _words(taps, "taps", tap_bits)
    accumulator_bits = validate.count(accumulator_bits, "accumulator_bits", 2, 64)
    fraction_bits = tap_bits - 1 + validate.count(shift, "shift", 1 - tap_bits, 64 - tap_bits)
    validate.choice(overflow, "overflow", get_args(Overflow))

    largest_sum = int(np.abs(x).max()) * int(np.abs(taps).sum())
    if largest_sum >= 2**62:
        x, taps = x.astype(object), taps.astype(object)  # Python's integers have no limit
    if overflow == "wrap" or largest_sum < 2 ** (accumulator_bits - 1):
        # Wrapping after each addition gives the same as wrapping once at the end.
        sums = _fit(np.convolve(x, taps)[: len(x)], accumulator_bits, "wrap")
    else:
        sums = np.zeros_like(x)
        for k, tap in enumerate(taps[: len(x)]):
            sums[k:] = _fit(sums[k:] + tap * x[: len(x) - k], accumulator_bits, "saturate")
    return _fit(sums >> fraction_bits, data_bits, overflow).astype(np.int64)


def _words(values: ArrayLike, name: str, bits: int) -> Samples:
    bits = validate.count(bits, f"The word length of {name}", 2, 32)
    given = validate.vector(values, name)
    unfit = (given != np.rint(given)) | (given < -(2 ** (bits - 1))) | (given >= 2 ** (bits - 1))
    if unfit.any():
        raise DesignError(
            f"{name} holds {given[unfit][0]:g}, which is no integer of {bits} bits."
            f" Convert fractions with to_words({name}, {bits})."
        )
    return given.astype(np.int64)


def _fit(words: Samples, bits: int, overflow: Overflow) -> Samples:
    """The words as a two's-complement register of so many bits holds them."""
    half = 2 ** (bits - 1)
    if words.dtype != object and bits > 62:  # the caller has made sure that these fit
        return words
    if overflow == "saturate":
        return np.asarray(np.minimum(np.maximum(words, -half), half - 1))
    return np.asarray((words + half) % (2 * half) - half)
