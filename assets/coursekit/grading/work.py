"""A student's variables, read with care, and what is wrong with them."""

from collections.abc import Collection, Iterable, Mapping
from typing import Any

import numpy as np
from numpy.typing import NDArray

from pycore import validate
from pycore.errors import DesignError
from pycore.validate import Complexes, Floats

from .slips import Slip, explain

LARGEST = 1e12  # no answer is this big, and the measurements would overflow


class Work:
    """A value that cannot be measured raises DesignError, which ends the check with a verdict."""

    def __init__(self, values: Mapping[Any, object], name: str = "") -> None:
        self._values, self._name = values, name
        self.misses: list[str] = []
        self.summary = "Every limit is met."

    def __contains__(self, key: object) -> bool:
        return key in self._values

    def label(self, key: object) -> str:
        """A value's name as the student would write it."""
        return f"{self._name}[{key!r}]" if self._name else str(key)

    def value(self, key: object) -> object:
        if key not in self._values:
            raise DesignError(f"The check reads {self.label(key)}, which your code does not set.")
        if self._values[key] is None:
            raise DesignError(f"{self.label(key)} is still None. Give it your answer.")
        return self._values[key]

    def number(self, key: object) -> float:
        values = real_array(self.value(key), self.label(key))
        if values.size != 1:
            raise DesignError(f"{self.label(key)} holds {values.size:,} numbers, but must be one.")
        return float(values.item())

    def numbers(self, key: object, size: int | None = None) -> Floats:
        label = self.label(key)
        values = validate.vector(real_array(self.value(key), label), label)
        if size is not None and len(values) != size:
            raise DesignError(f"{label} has length {len(values):,}, but must have length {size:,}.")
        return values

    def curve(self, key: object, asked: NDArray[np.bool_]) -> Floats:
        """A value for each point of a grid, of which only the `asked` ones must be given.

        The others may be left out, masked or not finite, and are then NaN.
        """
        label, given = self.label(key), self.value(key)
        try:
            values: Complexes = np.ma.filled(np.ma.asarray(given, dtype=complex), np.nan)
        except (TypeError, ValueError):
            return self.numbers(key, len(asked))  # which says what is wrong
        least = int(np.flatnonzero(asked)[-1]) + 1
        curve = np.full(len(asked), np.nan, dtype=complex)
        if values.ndim == 1 and len(values) == asked.sum():
            curve[asked] = values
        elif values.ndim == 1 and least <= len(values) <= len(asked):
            curve[: len(values)] = values
        else:
            return self.numbers(key, len(asked))
        unused = ~asked & ~np.isfinite(curve)
        return np.where(unused, np.nan, real_array(np.where(unused, 0, curve), label))

    def taps(self, key: object) -> Floats:
        label, taps = self.label(key), self.numbers(key)
        if not 3 <= len(taps) <= validate.MAX_TAPS:
            raise DesignError(f"{label} has length {len(taps):,}. Is it your filter's taps?")
        if not taps.any():
            raise DesignError(f"{label} is all zeros, so it passes nothing.")
        return taps

    def names(self, key: object, known: Collection[str]) -> set[str]:
        """Some of the `known` names, in any order and any case."""
        given = self.value(key)
        names = [given] if isinstance(given, str) else given
        if not isinstance(names, Collection) or not all(
            isinstance(name, str) and name.lower() in known for name in names
        ):
            raise DesignError(
                f"{self.label(key)} is {given!r:.60}, but must list names from {', '.join(known)}."
            )
        return {name.lower() for name in names}

    def entries(self, key: object) -> "Work":
        """A dictionary, to be read in the same way. Its misses count as this work's."""
        label, given = self.label(key), self.value(key)
        if not isinstance(given, Mapping):
            raise DesignError(f"{label} is of type {type(given).__name__}, but must be a dict.")
        inner = Work({k.lower() if isinstance(k, str) else k: v for k, v in given.items()}, label)
        inner.misses = self.misses
        return inner

    def expect(self, ok: object, miss: str) -> bool:
        if not ok:
            self.misses.append(miss)
        return bool(ok)

    def near(
        self,
        key: object,
        wanted: float,
        within: float,
        advice: str = "",
        slips: Iterable[Slip] = (),
    ) -> bool:
        """Expect a number close to `wanted`. A miss names a wrong sign or one of `slips`."""
        found = self.number(key)
        advice = advice or explain(found, wanted, within, slips)
        gap = f"{abs(found - wanted):,.4g} too {'high' if found > wanted else 'low'}"
        miss = f"{self.label(key)} is {found:,.5g}, which is {gap}. {advice}"
        return self.expect(abs(found - wanted) <= within, miss.strip())


def real_array(value: object, label: str) -> Floats:
    if isinstance(value, tuple) and any(
        isinstance(item, np.ndarray) and item.ndim for item in value
    ):
        raise DesignError(f"{label} is a tuple of {len(value)} results. Pick out the one you need.")
    if isinstance(value, np.ndarray) and value.dtype.kind == "c":
        # An inverse FFT leaves an imaginary part that is only round-off.
        value = np.real_if_close(value, 1e-12 * max(np.abs(value).max(initial=0), 1e-3))
    values = validate.array(value, label)
    if (peak := np.abs(values).max(initial=0)) > LARGEST:
        raise DesignError(
            f"{label} reaches {peak:.3g}, which is far too large. Check your formula."
        )
    return values
