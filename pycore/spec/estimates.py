"""Formulas that guess a length. They often fall short; `design` measures."""

import math
from typing import Literal, get_args

import numpy as np

from .. import validate
from .bands import Spec, require_spec

Formula = Literal["equiripple", "herrmann", "kaiser", "rectangular", "hann", "hamming", "blackman"]
# A window's transition is about this many times fs/order wide.
TRANSITION_FACTORS = {"rectangular": 0.92, "hann": 3.11, "hamming": 3.32, "blackman": 5.56}


def kaiser_atten(spec: Spec) -> float:
    """The dB that a window must reach: its ripple is alike in all bands, and grows with a step."""
    step = np.abs(np.diff(spec.desired)).max(initial=0) or 1
    return max(-20 * math.log10(min(spec.deviations) / step), 1)


def _herrmann_order(loose: float, tight: float, width: float) -> float:
    """The formula of Herrmann, Rabiner and Chan, for deviations loose ≥ tight."""
    a, b = math.log10(loose), math.log10(tight)
    d = (0.005309 * a**2 + 0.07114 * a - 0.4761) * b - (0.00266 * a**2 + 0.5941 * a + 0.4278)
    return d / width - (11.01217 + 0.51244 * (a - b)) * width


def estimate_numtaps(spec: Spec, method: Formula) -> int:
    """A first guess at the length. It often falls short, so measure the result, or use `design`.

    Parameters
    ----------
    spec : Spec
        What the filter must do.
    method : str
        A window's name for its rule of thumb, "kaiser" for Kaiser's formula, or "equiripple" (also
        "herrmann") for Herrmann's.

    Returns
    -------
    numtaps : int
        The estimated order, rounded up, plus one. It is odd if the specification passes fs/2.

    Raises
    ------
    DesignError
        If the method is unknown.

    Notes
    -----
    The rules of thumb give the order as 0.92 (rectangular), 3.11 (Hann), 3.32 (Hamming) or 5.56
    (Blackman) times fs over the transition width.

    SciPy: `signal.kaiserord`. MATLAB: `kaiserord` and `firpmord`, which return the order.

    References
    ----------
    J. F. Kaiser, "Nonrecursive digital filter design using the I₀-sinh window function", Proc. IEEE
    ISCAS, 1974.

    O. Herrmann, L. R. Rabiner and D. S. K. Chan, "Practical design rules for optimum finite impulse
    response low-pass digital filters", Bell Syst. Tech. J. 52(6), 1973.

    Examples
    --------
    >>> import pycore as fir
    >>> spec = fir.Spec([0, 0.3, 0.35, 1], [1, 0], [0.01, 0.001])
    >>> [fir.estimate_numtaps(spec, method) for method in ("hamming", "kaiser", "equiripple")]
    [134, 147, 103]
    """
    require_spec(spec)
    validate.choice(method, "method", get_args(Formula))
    order = 0.0
    for i, (low, high) in enumerate(spec.transitions):
        width, step = (high - low) / spec.fs, abs(spec.desired[i + 1] - spec.desired[i])
        if not step:
            continue
        if method in TRANSITION_FACTORS:
            order = max(order, TRANSITION_FACTORS[method] / width)
        elif method == "kaiser":
            order = max(order, (kaiser_atten(spec) - 7.95) / (2.285 * 2 * math.pi * width))
        else:
            tight, loose = sorted(spec.deviations[i : i + 2])
            order = max(order, _herrmann_order(loose / step, tight / step, width))
    numtaps = math.ceil(round(order, 9)) + 1
    if spec.needs_odd_length and numtaps % 2 == 0:
        numtaps += 1
    return numtaps
