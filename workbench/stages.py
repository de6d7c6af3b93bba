"""Planning a change of rate: the stages that need the fewest multiplications."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property, lru_cache
from itertools import product

import pycore as fir
from pycore.errors import DesignError
from pycore.validate import MAX_WINDOW_TAPS, Floats

from .form import hertz

MOST_STAGES = 3
LARGEST_FACTOR = 10_000
WORTH_A_STAGE = 1.1  # one more stage must save a tenth of the work


@dataclass(frozen=True)
class Stage:
    rate: float  # of its input
    up: int
    down: int
    pass_edge: float
    protected: float  # nothing may alias to below this frequency
    atten_db: float

    @property
    def output_rate(self) -> float:
        return self.rate * self.up / self.down

    @property
    def spec(self) -> fir.Spec:
        stop_edge = min(self.rate, self.output_rate) - self.protected
        fs = self.rate * self.up
        return fir.Spec.lowpass(
            self.pass_edge, stop_edge, atten_db=self.atten_db, ripple_db=0.1, fs=fs
        )

    @cached_property
    def estimated_taps(self) -> int:
        """By Kaiser's formula, and odd, so that the delay is a whole number of samples."""
        return fir.estimate_numtaps(self.spec, "kaiser") // 2 * 2 + 1

    @cached_property
    def lowpass(self) -> Floats:
        """With a gain of 1. It is lengthened until it is measured to pass."""
        spec, numtaps, beta = self.spec, self.estimated_taps, fir.kaiser_beta(self.atten_db + 1)
        while True:
            cutoff = sum(spec.transitions[0]) / 2
            taps = fir.windowed(numtaps, cutoff, window=("kaiser", beta), fs=spec.fs)
            if fir.check(taps, spec).ok:
                return taps
            numtaps, beta = numtaps + 2 * math.ceil(numtaps / 80), beta + 0.03

    def cost(self, numtaps: int) -> float:
        """Multiplications a second, in polyphase form."""
        return numtaps / self.up * self.output_rate


def estimated_cost(stages: list[Stage]) -> float:
    return sum(stage.cost(stage.estimated_taps) for stage in stages)


@lru_cache(maxsize=8)
def plans(source: float, target: float, kept: float, atten_db: float) -> list[list[Stage]]:
    """The one-stage plan, then the best. `kept` is the passband's share of the lower Nyquist."""
    ratio = Fraction(str(target)) / Fraction(str(source))
    if ratio == 1:
        raise DesignError("The two rates are the same, so there is nothing to change.")
    if max(ratio.numerator, ratio.denominator) > LARGEST_FACTOR:
        raise DesignError(
            f"From {hertz(source)} to {hertz(target)} is a ratio of {ratio}, and each of its terms"
            f" can be at most {LARGEST_FACTOR:,}. Round one of the rates."
        )
    protected = min(source, target) / 2
    candidates = []
    for count in range(1, MOST_STAGES + 1):
        ups, downs = _factorings(ratio.numerator, count), _factorings(ratio.denominator, count)
        for pair in product(ups, downs):
            stages, rate = [], Fraction(str(source))
            for up, down in zip(*pair, strict=True):
                stages.append(Stage(float(rate), up, down, kept * protected, protected, atten_db))
                rate *= Fraction(up, down)
            if all(_is_useful(stage) for stage in stages):
                candidates.append(stages)
    possible = [c for c in candidates if all(s.estimated_taps < 0.8 * MAX_WINDOW_TAPS for s in c)]
    if not possible:
        raise DesignError("That needs too long a filter. Keep less of the band, or round a rate.")
    return [candidates[0], min(possible, key=lambda c: estimated_cost(c) * WORTH_A_STAGE ** len(c))]


def _is_useful(stage: Stage) -> bool:
    """It changes the rate, keeps the band, and has a stopband to remove."""
    lower = min(stage.rate, stage.output_rate)
    keeps_band = lower >= 2 * stage.protected * (1 - 1e-12)
    return (
        stage.up != stage.down
        and keeps_band
        and lower - stage.protected < stage.rate * stage.up / 2
    )


def _factorings(number: int, count: int) -> Iterator[tuple[int, ...]]:
    if count == 1:
        yield (number,)
        return
    for factor in (factor for factor in range(1, number + 1) if number % factor == 0):
        yield from ((factor, *rest) for rest in _factorings(number // factor, count - 1))


def through(stages: list[Stage], x: Floats) -> Floats:
    """The signal at the new rate, with the filters' delay removed to the nearest sample."""
    y, delay_s = x, 0.0
    for stage in stages:
        y = fir.resample(y, stage.up * stage.lowpass, stage.up, stage.down)
        delay_s += (len(stage.lowpass) - 1) / 2 / stage.spec.fs
    rate = stages[-1].output_rate
    return y[round(delay_s * rate) :][: math.ceil(len(x) * rate / stages[0].rate)]
