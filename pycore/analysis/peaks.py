"""Finding the true peaks of a response, which lie between the points of any grid.

Frequencies here are fractions of Nyquist.
"""

from collections.abc import Callable
from typing import Any

import numpy as np

from ..validate import Floats, Indices, Samples

TERMS = 13  # of the Taylor series; the next one is below round-off


class ResponseCurve:
    """The response at any frequencies from 0 to 1, in FFT time and to full precision.

    Summing N taps at each of K frequencies costs N·K. Instead, one FFT for each derivative
    gives a Taylor series around every FFT bin. The phase is taken about the middle tap, so
    `real=True` gives the amplitude of a type I filter.
    """

    def __init__(self, taps: Samples, *, real: bool = False) -> None:
        size = 1 << (4 * len(taps) - 1).bit_length()
        n = np.arange(len(taps)) - len(taps) // 2
        factors = np.outer(1 / np.arange(1, TERMS), 2 * np.pi * n / size)
        series = np.zeros((TERMS, size), taps.dtype)
        series[:, n] = np.cumprod(np.vstack([taps, factors]), axis=0)
        transform = np.fft.fft if np.iscomplexobj(taps) else np.fft.rfft
        table = transform(series)[:, : size // 2 + 1].T * np.resize([1, -1j, -1, 1j], TERMS)
        self.table = np.ascontiguousarray(table.real if real else table)

    def __call__(self, freqs: Floats) -> Any:
        position = freqs * (len(self.table) - 1)
        nearest = np.rint(position)
        powers = np.vander(position - nearest, TERMS, increasing=True)
        return np.einsum("ij,ij->i", self.table[nearest.astype(np.intp)], powers)


class Grid:
    """Points that cover some bands, several to a ripple, and crowd at the edges as ripples do."""

    def __init__(self, edges: Floats, numtaps: int) -> None:
        sizes = 33 + (6 * numtaps * (edges[:, 1] - edges[:, 0])).astype(np.intp)
        self.band: Indices = np.repeat(np.arange(len(edges)), sizes)
        self.last: Indices = np.cumsum(sizes) - 1
        self.first: Indices = self.last - sizes + 1
        along = (np.arange(len(self.band)) - self.first[self.band]) / (sizes - 1)[self.band]
        low, high = edges[self.band].T
        self.freqs: Floats = low + (high - low) * np.sin(along * np.pi / 2) ** 2
        self.freqs[self.last] = edges[:, 1]

    def extrema(
        self, curve: Callable[[Floats, Indices], Floats], values: Floats
    ) -> tuple[Floats, Floats, Indices]:
        """The frequency, value and band of each peak, trough and band edge of a curve.

        `values` is `curve(self.freqs, self.band)`.
        """
        rising = values[1:] > values[:-1]
        turns = np.ones(len(values), dtype=bool)
        turns[1:-1] = rising[1:] != rising[:-1]
        turns[self.first] = turns[self.last] = True
        i = np.flatnonzero(turns)
        band = self.band[i]
        first, last = self.first[band], self.last[band]
        sense = np.where(np.where(i == first, ~rising[first], rising[i - 1]), 1, -1)
        low, high = self.freqs[np.maximum(i - 1, first)], self.freqs[np.minimum(i + 1, last)]

        # A parabola through three grid points, then another through three much closer points.
        three = np.array([[-1], [0], [1]])
        around = np.minimum(np.maximum(i, first + 1), last - 1) + three
        step = (high - low) / 64
        close = _vertex(self.freqs[around], values[around], low + step, high - step) + three * step
        heights = curve(close.ravel(), np.tile(band, 3)).reshape(3, -1)
        freqs = _vertex(close, heights, low, high)
        found = curve(freqs, band)
        better = sense * found > sense * values[i]
        return np.where(better, freqs, self.freqs[i]), np.where(better, found, values[i]), band


def _vertex(x: Floats, y: Floats, low: Floats, high: Floats) -> Floats:
    """Where the parabola through each column's three points turns, kept within low..high."""
    left, right = x[0] - x[1], x[2] - x[1]
    a, b = left * (y[2] - y[1]), right * (y[0] - y[1])
    shift = np.divide(a * left - b * right, 2 * (a - b), out=np.zeros(len(a)), where=a != b)
    return np.asarray(np.minimum(np.maximum(x[1] + shift, low), high))
