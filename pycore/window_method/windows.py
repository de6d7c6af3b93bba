"""The five windows, and Kaiser's formula for β."""

from typing import Literal

import numpy as np

from .. import validate
from ..errors import DesignError
from ..validate import Floats

WindowName = Literal["rectangular", "hann", "hamming", "blackman"]
Window = WindowName | tuple[Literal["kaiser"], float]

# Each is a sum of cosines, a₀ + a₁·cos(πt) + a₂·cos(2πt), as t runs from -1 to 1.
COSINE_TERMS: dict[WindowName, tuple[float, ...]] = {
    "rectangular": (1.0,),
    "hann": (0.5, 0.5),
    "hamming": (0.54, 0.46),
    "blackman": (0.42, 0.5, 0.08),
}


def shape(name: Window, t: Floats) -> Floats:
    """A window's height at positions t, which run from -1 at one end to 1 at the other."""
    match name:
        case str() if name in COSINE_TERMS:
            terms = COSINE_TERMS[name]
            return np.cos(np.pi * np.outer(np.abs(t), range(len(terms)))) @ terms
        case ("kaiser", beta):
            if not 0 <= validate.number(beta, "beta") <= 100:
                raise DesignError(f"beta is {beta:g}, but must be from 0 to 100. 6 gives 63 dB.")
            bessel = np.i0(beta * np.sqrt(1 - np.append(t, 0) ** 2))  # the last is the centre's
            return np.asarray(bessel[:-1] / bessel[-1])
    names = ", ".join(map(repr, COSINE_TERMS))
    raise DesignError(f"window is {name!r}. Use one of {names}, or ('kaiser', beta).")


def window(name: Window, numtaps: int) -> Floats:
    """A symmetric window.

    Parameters
    ----------
    name : str or tuple
        "rectangular", "hann", "hamming", "blackman" or ("kaiser", beta).
    numtaps : int
        The length N, in taps. The order is N - 1.

    Returns
    -------
    window : ndarray
        Its N values, which are 1 at the centre.

    Raises
    ------
    DesignError
        If the name is unknown, or β is not from 0 to 100.

    Notes
    -----
    SciPy: `signal.get_window(name, numtaps, fftbins=False)`. MATLAB: `rectwin`, `hann`, `hamming`,
    `blackman` and `kaiser`.

    References
    ----------
    F. J. Harris, "On the use of windows for harmonic analysis with the discrete Fourier transform",
    Proc. IEEE 66(1), 1978.

    Examples
    --------
    >>> import pycore as fir
    >>> fir.window("hamming", 5).round(2).tolist()
    [0.08, 0.54, 1.0, 0.54, 0.08]
    """
    order = validate.numtaps(numtaps, most=validate.MAX_WINDOW_TAPS) - 1
    return shape(name, (2 * np.arange(order + 1) - order) / max(order, 1))


def kaiser_beta(atten_db: float) -> float:
    """Kaiser's fitted formula for the β that gives an attenuation.

    Parameters
    ----------
    atten_db : float
        The stopband attenuation, as a positive number of dB.

    Returns
    -------
    beta : float
        The shape of the window. It is 0, a rectangle, up to 21 dB.

    Raises
    ------
    DesignError
        If the attenuation is not above 0.

    Notes
    -----
    SciPy: `signal.kaiser_beta`. MATLAB: the third result of `kaiserord`.

    References
    ----------
    J. F. Kaiser, "Nonrecursive digital filter design using the I₀-sinh window function", Proc. IEEE
    ISCAS, 1974.

    Examples
    --------
    >>> import pycore as fir
    >>> round(fir.kaiser_beta(60), 4)
    5.6533
    """
    atten_db = validate.positive(atten_db, "atten_db")
    if atten_db > 50:
        return 0.1102 * (atten_db - 8.7)
    excess = max(atten_db - 21, 0)
    return float(0.5842 * excess**0.4 + 0.07886 * excess)
