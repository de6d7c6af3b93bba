"""The Remez exchange.

The alternation theorem: with r free cosines, a filter is the best there is exactly when its
weighted error reaches its largest size at r + 1 frequencies, with alternating signs. The exchange
guesses those frequencies (the reference), levels the error on them, moves them to the peaks of
that error, and repeats. The best error always lies between |δ| and the largest error.
"""

from collections.abc import Iterator
from dataclasses import dataclass, field

from ..analysis.peaks import Grid
from ..validate import Floats, Indices
from .fit import fit_on, next_reference
from .guards import StallWatch, careful_fit
from .problem import Problem
from .start import charge_reference

AIM = 1e-6  # stop when the largest error is this close to the optimum, as a fraction
PROMISE = 5e-4  # if round-off stops the exchange sooner, this still counts as converged
MAX_ITERATIONS = 250


@dataclass(frozen=True, eq=False)
class RemezStep:
    """One iteration of the exchange. Frequencies are in the units of `fs`, and errors are W·(D -
    A).

    Attributes
    ----------
    iteration : int
        Its number, from 1.
    delta : float
        The size of the error on the reference. The optimum is no smaller.
    max_error : float
        The largest error in the bands. The optimum is no larger.
    converged : bool
        Whether those two agree to 0.05 %.
    taps : ndarray
        The filter at this iteration.
    reference : ndarray
        The frequencies at which the error was levelled.
    reference_error : ndarray
        The error at each, which is ±delta.
    next_reference : ndarray
        The peaks to which they move.
    freqs : ndarray
        A dense grid over the bands.
    error : ndarray
        The error on that grid.
    band : ndarray
        The band of each grid point, from 0.
    """

    iteration: int
    delta: float
    max_error: float
    converged: bool
    taps: Floats = field(repr=False)
    reference: Floats = field(repr=False)
    reference_error: Floats = field(repr=False)
    next_reference: Floats = field(repr=False)
    freqs: Floats = field(repr=False)
    error: Floats = field(repr=False)
    band: Indices = field(repr=False)


def exchange(problem: Problem, reference: Floats | None = None) -> Iterator[RemezStep]:
    """Yield each iteration, until the error is level or round-off stops all progress."""
    grid, nyquist = Grid(problem.edges, max(problem.numtaps, 40)), problem.fs / 2
    watch = StallWatch()
    # 1. Guess a reference. 2. Level the error on it, and find the error's peaks.
    fit = fit_on(problem, grid, charge_reference(problem) if reference is None else reference)
    for iteration in range(1, MAX_ITERATIONS + 1):
        if fit is None:
            return
        # 3. Move the reference to peaks of alternating sign.
        moved = next_reference(fit)
        converged = fit.upper <= fit.lower * (1 + PROMISE)
        yield RemezStep(
            iteration=iteration,
            delta=fit.lower,
            max_error=fit.upper,
            converged=converged,
            taps=problem.taps(fit.p),
            reference=fit.reference * nyquist,
            reference_error=fit.levelled,
            next_reference=moved * nyquist,
            freqs=grid.freqs * nyquist,
            error=fit.error,
            band=grid.band,
        )
        # 4. Stop when no peak is larger than δ. Otherwise level the error again.
        if fit.upper <= fit.lower * (1 + AIM) or watch.has_stalled(fit, converged):
            return
        fit = careful_fit(problem, grid, fit, moved)


def best_step(problem: Problem) -> RemezStep | None:
    """The iteration with the least error, which is the last unless round-off interferes."""
    return min(
        exchange(problem), key=lambda step: (not step.converged, step.max_error), default=None
    )
