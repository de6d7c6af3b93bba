"""Pictures of block convolution: its frames one by one, and its running time."""

from __future__ import annotations

from collections.abc import Mapping, Sequence

import numpy as np
from numpy.typing import ArrayLike

from ..errors import DesignError
from ..filtering import Block
from ..validate import Floats
from .palette import COLORS, tint
from .panel import Dash, Panel

BLOCK_COLORS = ("blue", "orange", "green", "purple")
OUTPUT_LANE = 3
LANE_FILL = 0.9  # of a lane's height, for the largest sample


def block_steps(x: Floats, pieces: Sequence[Block], step: int, y: Floats, exact: Floats) -> Panel:
    """Plot block convolution: the input, each block's result in its place, and the output.

    It suits a signal that is never negative, and blocks that are no shorter than the order.

    Parameters
    ----------
    x : ndarray
        The input samples.
    pieces : sequence of Block
        The blocks, from `pycore.blocks`.
    step : int
        How far to go, from 1. An odd step filters a block, and the next moves it to the output.
    y : ndarray
        The output that the blocks have given so far.
    exact : ndarray
        The true convolution. Samples of `y` that differ from it get a red cross.

    Returns
    -------
    Panel
        The panel, on which more can be drawn.

    Raises
    ------
    DesignError
        If `step` is not from 1 to twice the number of blocks.

    Examples
    --------
    >>> import pycore as fir
    >>> x, h = np.ones(8), [0.5, 0.5]
    >>> y = np.convolve(x, h)
    >>> block_steps(x, list(fir.blocks(x, h, 4)), 2, y, y)
    <Figure of 1 panel(s); call .show() to draw it>
    """
    if not 1 <= step <= 2 * len(pieces):
        raise DesignError(f"The step is {step}, but these blocks take 1 to {2 * len(pieces)}.")
    lanes = _Lanes(pieces, float(np.max(np.abs(x))) or 1.0)
    current, placed = (step - 1) // 2, step // 2
    lanes.draw_input(x, current)
    for index in range(current + 1):
        lanes.draw_result(index)
    lanes.draw_output(y, exact, placed)
    lanes.narrate(current, is_placed=placed > current)
    return lanes.panel


class _Lanes:
    """Lane 0 is the input and lane 3 the output. Results overlap, so they take 1 and 2 in turn."""

    def __init__(self, pieces: Sequence[Block], peak: float) -> None:
        self.pieces, self.scale = pieces, LANE_FILL / peak
        first, last = pieces[0], pieces[-1]
        self.saving = first.discard > 0
        self.fresh = len(first.input) - first.discard
        self.order = len(first.output) - self.fresh
        across = (first.start - 1, last.start + len(last.output))
        # On a phone a legend would run into the title, so the key goes under the axis.
        key = f"Hatched: {'wrapped' if self.saving else 'tail'}. Curve: true output"
        self.panel = Panel(f"n (samples). {key}", x=across, y=(-OUTPUT_LANE - 0.05, 1))
        ticks = {"tickvals": [0.35, -1.1, -2.65], "ticktext": ["Input", "Results", "Output"]}
        self.panel.hline(-0.05).hline(-2.05)
        self.panel.y_axis |= ticks | {"showgrid": False, "zeroline": False, "ticks": ""}
        self.panel.x_axis |= {"tick0": 0, "dtick": self.fresh}

    def draw_input(self, x: Floats, current: int) -> None:
        self._bars(0, 0, x, "grey", faint=True)
        for index, piece in enumerate(self.pieces[: current + 1]):
            self._bars(0, piece.start + piece.discard, piece.input[piece.discard :], _color(index))

    def draw_result(self, index: int) -> None:
        piece, lane, color = self.pieces[index], 1 + index % 2, _color(index)
        if self.saving:
            self._bars(lane, piece.start + self.order, piece.output[self.order :], color)
            self._bars(lane, piece.start, piece.output[: self.order], "red", hatched=True)
        else:
            tail = piece.output[self.fresh :]
            self._bars(lane, piece.start, piece.output[: self.fresh], color)
            self._bars(lane, piece.start + self.fresh, tail, color, hatched=True)

    def draw_output(self, y: Floats, exact: Floats, placed: int) -> None:
        for index, piece in enumerate(self.pieces[:placed]):
            start = index * self.fresh
            self._bars(OUTPUT_LANE, start, y[start : start + self.fresh], _color(index))
            if index and not self.saving:  # the share that came from the tail before
                share = y[start : start + self.order] - piece.output[: self.order]
                self._bars(OUTPUT_LANE, start, share, _color(index - 1), hatched=True)
        done = placed * self.fresh
        if placed and not self.saving:
            self._bars(OUTPUT_LANE, done, y[done:][: self.order], _color(placed - 1), hatched=True)
        n = np.arange(len(exact))
        self.panel.line(n, exact * self.scale - OUTPUT_LANE, color="ink", width=2)
        wrong = np.flatnonzero(~np.isclose(y[:done], exact[:done]))
        heights = y[wrong] * self.scale - OUTPUT_LANE
        self.panel.points(wrong, heights, color="red", symbol="x", size=9)

    def narrate(self, index: int, *, is_placed: bool) -> None:
        """Light the path that the samples take in this step, and say what happens."""
        piece, lane, order = self.pieces[index], 1 + index % 2, self.order
        if is_placed:
            start, end = piece.start + piece.discard, piece.start + len(piece.output)
            reach = (-OUTPUT_LANE, 1 - lane)
            words = f"Copy its last {self.fresh} out" if self.saving else "Add it to the output"
        else:
            start, end = piece.start, piece.start + len(piece.input)
            reach = (-lane, 1)
            words = f"Filter block {index + 1}: {self.fresh} in, {self.fresh + order} out"
            if self.saving:
                words = f"Filter frame {index + 1}: {order} old, {self.fresh} new"
        self.panel.shade((start - 0.5, end - 0.5), reach, color=_color(index)).titled(words)

    def _bars(
        self,
        lane: int,
        start: int,
        values: Floats,
        color: str,
        *,
        hatched: bool = False,
        faint: bool = False,
    ) -> None:
        paint = COLORS[color]
        hatching = {"shape": "/", "size": 5, "solidity": 0.45, "bgcolor": "#fff", "fgcolor": paint}
        marker = {"color": tint(paint, 0.5) if faint else paint}
        style = marker | ({"pattern": hatching} if hatched else {})
        bars = {"x": start + np.arange(len(values), dtype=float), "y": values * self.scale}
        about = {"type": "bar", "base": -lane, "width": 0.78, "hoverinfo": "skip"}
        self.panel.traces.append(bars | about | {"marker": style, "showlegend": False})


def _color(index: int) -> str:
    return BLOCK_COLORS[index % len(BLOCK_COLORS)]


def timings(lengths: Sequence[int], seconds: Mapping[str, ArrayLike]) -> Panel:
    """Plot each method's time against the number of taps, with both axes logarithmic.

    Parameters
    ----------
    lengths : sequence of int
        The numbers of taps, in rising order.
    seconds : dict of array_like
        For each method's name, its time in seconds at each length.

    Returns
    -------
    Panel
        The panel, on which more can be drawn.

    Raises
    ------
    DesignError
        If a method has more or fewer times than there are lengths.

    Examples
    --------
    >>> timings([16, 256], {"Direct": [0.001, 0.016], "FFT": [0.002, 0.003]})
    <Figure of 1 panel(s); call .show() to draw it>
    """
    across = (lengths[0] / 1.2, lengths[-1] * 1.2)
    panel = Panel("Taps N", "Time (ms)", x=across, log_x=True)
    panel.x_axis["tickvals"] = [int(length) for length in lengths]
    panel.y_axis |= {"type": "log", "range": [-2.5, 2.2], "dtick": 1}
    dashes: tuple[Dash, ...] = ("solid", "dash", "solid", "dot")
    for index, (name, times) in enumerate(seconds.items()):
        panel.line(lengths, 1000 * np.asarray(times), name, dash=dashes[index % 4], width=3.5)
    return panel
