"""Measuring a window, for the table from which one is chosen."""

from dataclasses import dataclass

import numpy as np

from .. import validate
from ..analysis import amplitude, db
from ..errors import DesignError
from ..validate import Floats
from . import windows
from .design import windowed
from .windows import Window


@dataclass(frozen=True)
class WindowFigures:
    """A row of the window table. A factor k means a width of k·fs/order.

    Attributes
    ----------
    sidelobe_db : float
        The highest sidelobe of the window's own spectrum, in dB.
    mainlobe_width : float
        From null to null, as a fraction of Nyquist.
    mainlobe_factor : float
        The same width, as a factor.
    atten_db : float
        The attenuation of the lowpass, in dB.
    transition_factor : float
        The transition width of the lowpass, as a factor.
    """

    sidelobe_db: float
    mainlobe_width: float
    mainlobe_factor: float
    atten_db: float
    transition_factor: float


def window_figures(window: Window, numtaps: int = 51) -> WindowFigures:
    """Measure a window, and a lowpass with cutoff 0.5 that is made with it.

    Parameters
    ----------
    window : str or tuple
        "rectangular", "hann", "hamming", "blackman" or ("kaiser", beta).
    numtaps : int
        The length N, in taps. The order is N - 1.

    Returns
    -------
    figures : WindowFigures
        A row of the window table.

    Raises
    ------
    DesignError
        If the window is too short to have sidelobes.

    Notes
    -----
    SciPy has no such function. MATLAB: `wvtool`.

    References
    ----------
    F. J. Harris, "On the use of windows for harmonic analysis with the discrete Fourier transform",
    Proc. IEEE 66(1), 1978.

    Examples
    --------
    >>> import pycore as fir
    >>> figures = fir.window_figures("hamming")
    >>> round(figures.sidelobe_db), round(figures.atten_db), round(figures.transition_factor, 2)
    (-42, 53, 3.37)
    """
    order = validate.numtaps(numtaps) - 1
    points = max(2**13, 64 << order.bit_length()) + 1
    freqs, kernel = amplitude(windows.window(window, numtaps), points)
    lowpass = amplitude(windowed(numtaps, 0.5, window=window), points)[1]
    below, above = lowpass[points // 2 :: -1], lowpass[points // 2 :]
    if kernel.min() > -1e-13 or above.min() > -1e-13 or below.max() <= 1:
        raise DesignError(
            f"With {numtaps} taps, the window {window!r} has no sidelobes to measure."
            " Use more taps, or a smaller beta."
        )

    def falls_to(level: float, curve: Floats) -> tuple[int, float]:
        """The index, and the frequency between grid points, at which a curve falls to a level."""
        i = int(np.argmax(curve <= level))
        return i, float(np.interp(level, curve[[i, i - 1]], freqs[[i, i - 1]]))

    null, half_width = falls_to(0, kernel)
    stop = np.abs(above[falls_to(0, above)[0] :]).max()
    ripple = np.abs(1 - below[falls_to(0, 1 - below)[0] :]).max()
    transition = falls_to(stop, above)[1] + falls_to(ripple, 1 - below)[1]
    sidelobe = db(np.abs(kernel[null:]).max() / kernel[0])
    return WindowFigures(
        sidelobe, 2 * half_width, half_width * order, -db(stop), transition * order / 2
    )
