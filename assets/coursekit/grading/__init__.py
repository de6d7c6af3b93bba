"""What the checks of any course's exercises share. A check is one function, given to `judge`."""

from . import slips
from .designs import cross, meets, plus_or_minus
from .stream import overlap_adds
from .verdicts import judge
from .windows import uses_window
from .work import Work

__all__ = [
    "Work",
    "cross",
    "judge",
    "meets",
    "overlap_adds",
    "plus_or_minus",
    "slips",
    "uses_window",
]
