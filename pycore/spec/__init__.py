"""Specifications: what a filter must do, and a first guess at its length."""

from .bands import (
    CONVENTIONS,
    Spec,
    atten_to_deviation,
    deviation_to_ripple,
    require_spec,
    ripple_to_deviation,
)
from .estimates import estimate_numtaps

__all__ = [
    "CONVENTIONS",
    "Spec",
    "atten_to_deviation",
    "deviation_to_ripple",
    "estimate_numtaps",
    "require_spec",
    "ripple_to_deviation",
]
