"""The shortest equiripple filter for a specification.

With weights of 1/deviation, a filter meets the specification when its weighted error is at most
1. Two more taps never make the optimum worse, so each parity can be searched by bisection.
"""

from collections.abc import Iterator

import numpy as np

from ..spec import Spec
from ..spec.estimates import estimate_numtaps
from ..spec.lengths import shortest_length
from ..validate import Floats
from .exchange import RemezStep, best_step, exchange
from .problem import HAIR, Problem
from .start import charge_reference


def _problem(spec: Spec, numtaps: int) -> Problem:
    edges, desired = np.array(spec.edges) / (spec.fs / 2), np.array(spec.desired)
    edges[1:, 0] += HAIR * (edges[1:, 0] == edges[:-1, 1])
    return Problem(numtaps, edges, np.column_stack([desired] * 2), 1 / np.array(spec.deviations))


def _with_gaps_capped(spec: Spec, numtaps: int) -> tuple[Problem, Floats]:
    """The problem with each gap as a band that keeps |A| under the ceiling, and a reference."""
    plain, inset = _problem(spec, numtaps), 1e-4 / numtaps
    gaps = np.array([0, *(plain.edges + np.array([-inset, inset])).ravel(), 1]).reshape(-1, 2)
    gaps = gaps[gaps[:, 1] > gaps[:, 0] + inset]
    edges = np.vstack([plain.edges, gaps])
    desired = np.vstack([plain.desired, np.zeros_like(gaps)])
    weight = np.append(plain.weight, np.full(len(gaps), 1 / spec.ceiling))
    order = np.argsort(edges[:, 0])
    capped = Problem(numtaps, edges[order], desired[order], weight[order])
    # A wide gap will fill with ripples, much as if the band beside it had grown.
    start = charge_reference(_problem(spec.evened(), numtaps))
    return capped, np.minimum(start, capped.edges[capped.band_of(start), 1])


def _decide(problem: Problem, start: Floats | None = None) -> RemezStep | None:
    """The first step with both bounds on one side of 1. None if round-off leaves it open."""
    return next((s for s in exchange(problem, start) if s.delta > 1 or s.max_error <= 1), None)


def least_numtaps(spec: Spec, max_taps: int) -> int | None:
    """No symmetric filter shorter than this meets the bands, whatever the method."""
    guess = estimate_numtaps(spec, "equiripple")
    if guess > 2 * max_taps + 200:
        return None

    def may_pass(numtaps: int) -> bool:
        step = _decide(_problem(spec, numtaps))
        return step is None or step.max_error <= 1

    return shortest_length(spec, may_pass, guess, max_taps)


def equiripple_candidates(spec: Spec, max_taps: int) -> Iterator[Floats]:
    """The shortest filter that meets the bands, then longer ones that keep the gaps down too."""
    least = least_numtaps(spec, max_taps)
    if least is None:
        return
    if step := best_step(_problem(spec, least)):
        yield step.taps

    passed: list[Floats] = []

    def may_pass_capped(numtaps: int) -> bool:
        if numtaps < least:
            return False
        step = _decide(*_with_gaps_capped(spec, numtaps))
        if step is not None and step.max_error <= 1:
            passed.append(step.taps)
        return step is None or step.max_error <= 1

    shortest_length(spec, may_pass_capped, least, max_taps)
    yield from sorted(passed, key=len)

    # If round-off defeats that too, narrow the gaps instead.
    numtaps = least_numtaps(spec.evened(), max_taps)
    if numtaps and (step := best_step(_problem(spec.evened(), numtaps))):
        yield step.taps
