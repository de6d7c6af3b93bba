"""The usual slips, and whether one of them explains a wrong answer."""

import math
from collections.abc import Iterable
from dataclasses import dataclass, replace

import numpy as np
from numpy.typing import ArrayLike


@dataclass(frozen=True)
class Slip:
    """Using one thing where another is needed. It turns a right value v into v * scale + shift."""

    used: str
    needed: str = ""
    scale: float = 1
    shift: float = 0
    result: ArrayLike | None = None

    def __str__(self) -> str:
        return f"{self.used} in place of {self.needed}" if self.needed else self.used

    def reversed(self) -> "Slip":
        return Slip(self.needed, self.used, 1 / self.scale, -self.shift / self.scale)

    def giving(self, result: ArrayLike) -> "Slip":
        """The same slip made inside a formula, where it leads to `result`."""
        return replace(self, result=result)

    def explains(self, found: ArrayLike, wanted: ArrayLike, within: float) -> bool:
        """Whether the answer would be right but for this slip."""
        if self.result is None:
            error = (np.asarray(found) - self.shift) / self.scale - np.asarray(wanted)
        else:
            error = np.subtract(found, self.result)
        return bool(np.all(np.abs(error) <= within))


SIGN = Slip("the opposite sign", scale=-1)
TEN_LOG_FOR_TWENTY = Slip("10 log₁₀", "20 log₁₀", scale=0.5)
TWENTY_LOG_FOR_TEN = TEN_LOG_FOR_TWENTY.reversed()
DEGREES_FOR_RADIANS = Slip("degrees", "radians", scale=180 / math.pi)
RADIANS_FOR_DEGREES = DEGREES_FOR_RADIANS.reversed()
SECONDS_FOR_MILLISECONDS = Slip("seconds", "milliseconds", scale=0.001)
MILLISECONDS_FOR_SECONDS = SECONDS_FOR_MILLISECONDS.reversed()
ORDER_FOR_LENGTH = Slip("the order M", "the length N = M + 1", shift=-1)
LENGTH_FOR_ORDER = Slip("the length N", "the order M = N − 1", shift=1)
RATE_FOR_NYQUIST = Slip("a fraction of fs", "a fraction of Nyquist", scale=0.5)
NYQUIST_FOR_RATE = RATE_FOR_NYQUIST.reversed()


def hertz_for_fraction(fs: float) -> Slip:
    return Slip("hertz", "a fraction of Nyquist", scale=fs / 2)


def fraction_for_hertz(fs: float) -> Slip:
    return hertz_for_fraction(fs).reversed()


def explain(
    found: ArrayLike, wanted: ArrayLike, within: float, slips: Iterable[Slip], signed: bool = True
) -> str:
    """A sentence that names the slip behind `found`, or "" unless exactly one accounts for it.

    If `signed`, a wrong sign is tried too: alone, and together with each slip.
    """
    if np.all(np.abs(np.subtract(found, wanted)) <= within):
        return ""
    slips = list(slips)
    causes = [str(slip) for slip in slips if slip.explains(found, wanted, within)]
    if signed and SIGN.explains(found, wanted, within):
        causes.append(str(SIGN))
    elif signed and not causes:
        negated = np.negative(found)
        causes = [f"{slip}, and {SIGN}" for slip in slips if slip.explains(negated, wanted, within)]
    return f"That is what you get with {causes[0]}." if len(set(causes)) == 1 else ""
