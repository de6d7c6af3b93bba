"""Parks-McClellan and least squares: filter design as curve fitting.

Read design.py and exchange.py first. problem.py poses the fit, and fit.py has the steps of an
iteration. guards.py, levelling.py, round_off.py and start.py keep round-off from spoiling them.
"""

from .design import equiripple, halfband, remez_steps
from .exchange import RemezStep
from .problem import KINDS, Q_TAPS, Problem, cosine_taps, pose
from .round_off import CLOSE, EXACT, NEGLIGIBLE
from .squares import least_squares

__all__ = [
    "CLOSE",
    "EXACT",
    "KINDS",
    "NEGLIGIBLE",
    "Q_TAPS",
    "Problem",
    "RemezStep",
    "cosine_taps",
    "equiripple",
    "halfband",
    "least_squares",
    "pose",
    "remez_steps",
]
