"""The window method: the ideal impulse response, cut to length and tapered.

Read design.py first. windows.py has the windows, and the other files measure and search.
"""

from .design import GAINS, from_breakpoints, ideal, offsets, staircase, windowed
from .figures import WindowFigures, window_figures
from .windows import kaiser_beta, window

__all__ = [
    "GAINS",
    "WindowFigures",
    "from_breakpoints",
    "ideal",
    "kaiser_beta",
    "offsets",
    "staircase",
    "window",
    "window_figures",
    "windowed",
]
