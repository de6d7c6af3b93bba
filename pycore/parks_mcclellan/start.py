"""A first reference for the Remez exchange.

Evenly spaced frequencies serve short filters. For long ones they give a δ far below round-off,
and the exchange never recovers. The ripples of the best filter are spread as charge would be on
conductors laid along the bands, on the axis x = cos ω, so start from there.
"""

import numpy as np

from ..validate import Floats
from .problem import HAIR, Problem


def even_reference(problem: Problem) -> Floats:
    """The textbook's start: evenly spaced along the bands."""
    low, high = problem.edges.T
    ends = np.cumsum(high - low)
    along = _spread(problem.size + 1, *_open_ends(problem)) * ends[-1]
    band = np.searchsorted(ends, along)
    return np.asarray(np.maximum(high[band] - (ends[band] - along), low[band]))


def charge_reference(problem: Problem) -> Floats:
    """Give each band its share of the points, at equal steps of charge."""
    problem = _with_touching_bands_joined(problem)
    bands = len(problem.edges)
    offsets = np.zeros((bands, 2))
    offsets[0, 0], offsets[-1, 1] = _open_ends(problem)
    freqs, charge = _charge(problem)
    # A band with r ripples has r + 1 extrema. Rounding the running total spreads the surplus.
    total = np.cumsum(charge[:, -1] + 1 - offsets.sum(axis=1))
    counts = np.diff(np.rint(total * (problem.size + 1) / total[-1]), prepend=0).astype(np.intp)
    shares = [_spread(count, *ends) for count, ends in zip(counts, offsets, strict=True)]
    return np.concatenate(list(map(np.interp, shares, charge / charge[:, -1:], freqs)))


def _with_touching_bands_joined(problem: Problem) -> Problem:
    """Otherwise each would put a point on their common edge."""
    starts = np.append(True, problem.edges[1:, 0] - problem.edges[:-1, 1] > 2 * HAIR)
    if starts.all():
        return problem
    edges = np.column_stack([problem.edges[starts, 0], problem.edges[np.roll(starts, -1), 1]])
    desired, weight = problem.desired[starts], problem.weight[starts]
    return Problem(problem.numtaps, edges, desired, weight, problem.kind)


def _open_ends(problem: Problem) -> Floats:
    """The error is 0 at a forced zero, so the first extremum is half a step away from it."""
    _, scale = problem.terms(problem.edges.ravel()[[0, -1]], np.array([0, -1]))
    return np.where(scale == 0, 0.5, 0.0)


def _spread(count: int, before: float, after: float) -> Floats:
    """Evenly spaced points in 0..1, which leave the given fractions of a step at the ends."""
    if count == 1:
        return np.array([0.5])
    return (np.arange(count) + before) / (count - 1 + before + after)


def _charge(problem: Problem) -> tuple[Floats, Floats]:
    """For each band, a row of frequencies and a row with the number of ripples up to each.

    The density is |q(x)| / √|Π(x - edge)|, where the polynomial q has a root in each gap. Its
    integral across a gap is the step in potential, which is the log of the ratio of the weights.
    """
    edges, bands = problem.edges.ravel(), len(problem.edges)
    cells = max(64, problem.size)
    angle = np.linspace(0, np.pi, 2 * cells + 1)  # this variable tames the infinities at the edges
    width = np.diff(edges)[:, None]  # the rows alternate: band, gap, band, ...
    rise = width * np.sin(angle / 2) ** 2
    middle = edges[:-1, None] + rise[:, 1::2]
    log_product = np.zeros_like(middle)
    for edge in edges:
        apart = edges[:-1, None] - edge + rise[:, 1::2]
        distance = np.sin(np.pi / 2 * apart) * np.sin(np.pi / 2 * (middle + edge))
        log_product += np.log(np.abs(distance) + 1e-300)
    measure = np.exp((log_product.min() - log_product) / 2)
    measure *= np.sin(np.pi * middle) * width * np.sin(angle[1::2])
    measure *= (-1.0) ** (np.arange(len(width)) // 2)[:, None]  # the sign of q

    integrals = np.array([(measure * np.cos(np.pi * k * middle)).sum(axis=1) for k in range(bands)])
    system = np.vstack([integrals.T[1::2], integrals.T[::2].sum(axis=0)])
    weight = problem.terms(edges[1:-1], np.arange(1, len(edges) - 1) // 2)[1]
    steps = np.log(weight[::2] / weight[1::2]) / np.pi
    q = np.linalg.lstsq(system, np.append(steps, problem.size))[0]
    density = measure[::2] * np.polynomial.chebyshev.chebval(np.cos(np.pi * middle[::2]), q)
    charge = np.cumsum(np.maximum(density, 1e-9), axis=1)
    freqs = np.minimum(edges[:-1, None] + rise[:, ::2], edges[1:, None])[::2]
    return freqs, np.column_stack([np.zeros(bands), charge])
