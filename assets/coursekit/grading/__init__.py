"""What the checks of the exercises share. A check cell is one function under `@judge`."""

from .designs import cross, meets, uses_window
from .stream import overlap_adds
from .verdicts import judge
from .work import Work

__all__ = ["Work", "cross", "judge", "meets", "overlap_adds", "uses_window"]
