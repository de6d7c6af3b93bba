"""What to offer when round-off has hidden the optimum."""

import warnings
from collections.abc import Iterator
from dataclasses import replace

from ..errors import DesignError, DesignWarning
from .exchange import RemezStep, best_step
from .gaps import peak_message
from .problem import Problem

NEGLIGIBLE = 1e-10  # an error this far below the gain (200 dB) is as good as none
EXACT = 1e-14  # and one this far below is round-off
CLOSE = 1.05  # a filter this near the optimum is returned with a warning, not refused


def _relative_error(problem: Problem, step: RemezStep) -> float:
    """The largest unweighted error, as a fraction of the largest gain."""
    return float(step.max_error / problem.weight.min() / (problem.largest_gain or 1))


def is_exact(problem: Problem, step: RemezStep) -> bool:
    """No error is left to level, and round-off has not built a peak in a gap."""
    return _relative_error(problem, step) <= EXACT and not peak_message(problem, step.taps)


def _shorter_steps(problem: Problem) -> Iterator[RemezStep]:
    """Close in on the longest length of the same type that converges. Short ones are cheap."""
    works, fails = 0, problem.size
    while fails - works > 1:
        size = min(2 * works + 1, (works + fails) // 2)
        step = best_step(replace(problem, numtaps=problem.numtaps - 2 * (problem.size - size)))
        works, fails = (size, fails) if step is not None and step.converged else (works, size)
        if step is not None:
            yield step


def settle(problem: Problem, step: RemezStep | None) -> RemezStep:
    """Round-off hid the optimum. Offer a filter that is as good for any use, or explain."""
    if step is not None and step.max_error <= CLOSE * step.delta:
        message = (
            f"Round-off stopped the exchange at an error of {step.max_error:.4g}; the optimum is"
            f" at least {step.delta:.4g}. Use fewer taps, or narrower gaps between the bands."
        )
        warnings.warn(message, DesignWarning, stacklevel=3)
        return step

    enough, advice = None, "Widen the narrowest band"
    for shorter in _shorter_steps(problem):
        negligible = _relative_error(problem, shorter) <= NEGLIGIBLE
        if is_exact(problem, shorter) or (
            negligible and shorter.max_error <= CLOSE * shorter.delta
        ):
            enough = shorter
            if len(shorter.taps) == 1:
                return shorter  # one gain everywhere is a plain delay, which nothing betters
            if shorter.converged:
                break
        if shorter.converged:
            advice = (
                f"A length of {len(shorter.taps)} works, with an error of {shorter.max_error:.2g}."
                " To use more taps, cover the wide gaps with bands"
            )
    if enough is not None:
        message = (
            f"{problem.numtaps} taps are more than double precision can use: {len(enough.taps)}"
            f" reach an error of {enough.max_error:.2g}, and round-off is the limit. These are"
            f" those taps, padded with zeros. Ask for {len(enough.taps)} or fewer."
        )
        warnings.warn(message, DesignWarning, stacklevel=3)
        return enough
    if step is not None and is_exact(problem, step):
        return step
    raise DesignError(
        f"Round-off is the limit: the best filter of {problem.numtaps} taps has an error too small,"
        f" beside its gain outside the bands, for double precision to hold. {advice}, or bring the"
        " weights closer together."
    )
