"""What the exchange needs in floating point, and would not need in exact arithmetic."""

import math

from ..analysis.peaks import Grid
from ..validate import Floats
from .fit import Fit, fit_on, next_reference
from .problem import Problem


class StallWatch:
    """δ can stand still for a long time while far-off bands settle. That is a stall only when
    round-off is also as large as δ, or as the gap between the two bounds."""

    def __init__(self) -> None:
        self.highest_lower, self.lowest_upper, self.stalls = 0.0, math.inf, 0

    def has_stalled(self, fit: Fit, converged: bool) -> bool:
        if fit.lower > self.highest_lower or fit.upper < self.lowest_upper:
            self.stalls = 0
        elif 2 * fit.noise >= abs(fit.delta) or 100 * fit.noise >= fit.upper - fit.lower:
            self.stalls += 1
        self.highest_lower = max(self.highest_lower, fit.lower)
        self.lowest_upper = min(self.lowest_upper, fit.upper)
        only_noise = fit.lower == 0 and fit.upper < 100 * fit.noise
        return only_noise or self.stalls > (0 if converged else 5)


def careful_fit(problem: Problem, grid: Grid, last: Fit, reference: Floats) -> Fit | None:
    """The fit on the next reference. Moving many points between bands at once can make the filter
    so large that round-off drowns δ; if it does, go back and move fewer."""
    trial, admit = fit_on(problem, grid, reference), len(reference)
    while admit > 1 and (
        trial is None or trial.noise > max(abs(trial.delta) / 100, 100 * last.noise)
    ):
        admit = math.ceil(admit / 4)
        trial = fit_on(problem, grid, next_reference(last, admit))
    return trial
