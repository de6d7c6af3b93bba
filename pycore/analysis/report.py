"""Measuring a filter against a specification."""

from __future__ import annotations

from dataclasses import dataclass
from functools import lru_cache

import numpy as np
from numpy.typing import ArrayLike

from .. import validate
from ..spec import Spec, require_spec
from ..validate import Floats, Indices, Samples
from .frequency_response import db
from .peaks import Grid, ResponseCurve

SLACK = 1 + 1e-9  # round-off must not fail a filter that sits exactly on its limit


def frequency_text(freq: float, fs: float) -> str:
    """A frequency for people to read: in Hz, unless fs is 2 (or 1, for cycles a sample)."""
    if fs in (1, 2):
        return f"{freq:.4g}" if freq < 0.01 else f"{round(freq, 4):g}"
    return f"{freq:,.0f} Hz" if freq >= 100 else f"{freq:.4g} Hz"


@dataclass(frozen=True)
class BandReport:
    """What `check` measured in one band. Frequencies are in the units of `fs`, and gains are
    ratios.

    Attributes
    ----------
    low, high : float
        The band's edges.
    desired : float
        The gain asked for.
    limit : float
        The deviation allowed.
    worst_frequency, worst_gain : float
        Where the gain is furthest from `desired`, and the gain there.
    min_gain, max_gain : float
        The least and the greatest gain in the band.
    fs : float
        The sampling rate.
    """

    low: float
    high: float
    desired: float
    limit: float
    worst_frequency: float
    worst_gain: float
    min_gain: float
    max_gain: float
    fs: float

    @property
    def deviation(self) -> float:
        return abs(self.worst_gain - self.desired)

    @property
    def ok(self) -> bool:
        return self.deviation <= self.limit * SLACK

    @property
    def ripple_db(self) -> float | None:
        """The gain stays within ± this many dB of `desired`. None in a stopband."""
        if not self.desired:
            return None
        return float(max(db(self.max_gain / self.desired), -db(self.min_gain / self.desired)))

    @property
    def atten_db(self) -> float | None:
        """The least attenuation. None in a passband."""
        return None if self.desired else -float(db(self.max_gain))

    def __str__(self) -> str:
        where = frequency_text(self.worst_frequency, self.fs)
        if self.desired:
            gains = [self.worst_gain, max(self.desired - self.limit, 0), self.desired + self.limit]
            for digits in range(3, 13):  # until a miss by a hair reads as one
                found, least, most = (
                    f"{x:+.{digits}g}" for x in db(np.array(gains) / self.desired)
                )
                if self.ok or found not in (least, most):
                    break
            return f"{found} dB at {where}; {least} to {most} dB allowed"
        reached, needed = -db(self.worst_gain), -db(self.limit)
        for decimals in range(1, 12):
            if self.ok or round(reached, decimals) < round(needed, decimals):
                break
        return f"{reached:z.{decimals}f} dB at {where}; {needed:.{decimals + 3}g} dB needed"


@dataclass(frozen=True, repr=False)
class Report:
    """What `check` measured.

    Attributes
    ----------
    numtaps : int
        The length of the filter.
    spec : Spec
        What it was measured against.
    bands : tuple of BandReport
        The measurements in each band.
    transition_peak, transition_peak_frequency : float or None
        The highest gain outside the bands, and its frequency. None if the bands leave no gap.
    """

    numtaps: int
    spec: Spec
    bands: tuple[BandReport, ...]
    transition_peak: float | None
    transition_peak_frequency: float | None

    @property
    def ok(self) -> bool:
        """Every band is within its limit."""
        return all(band.ok for band in self.bands)

    @property
    def overshoots(self) -> bool:
        """The gain outside the bands rises above anything that the bands allow."""
        highest = max(self.spec.ceiling, *(band.max_gain for band in self.bands))
        return (self.transition_peak or 0) > highest * SLACK

    @property
    def ripple_db(self) -> float | None:
        """The worst passband's ripple."""
        return max((b.ripple_db for b in self.bands if b.ripple_db is not None), default=None)

    @property
    def atten_db(self) -> float | None:
        """The worst stopband's attenuation."""
        return min((b.atten_db for b in self.bands if b.atten_db is not None), default=None)

    def __bool__(self) -> bool:
        return self.ok

    def __repr__(self) -> str:
        fs = self.spec.fs
        lines = [f"{self.numtaps} taps {'meet' if self.ok else 'miss'} the specification"]
        for band in self.bands:
            span = f"{frequency_text(band.low, fs)} to {frequency_text(band.high, fs)}"
            name = "passband" if band.desired else "stopband"
            lines.append(f"{'✓' if band.ok else '✗'} {name} {span}: {band}")
        if self.overshoots:
            where = frequency_text(self.transition_peak_frequency or 0, fs)
            lines.append(f"! transition peak: {db(self.transition_peak or 0):+.3g} dB at {where}")
        return "\n".join(lines)


def gain_extrema(taps: Samples, edges: Floats) -> tuple[Floats, Floats, Indices]:
    """The frequency, gain and band of each extremum of |H|, in fractions of Nyquist."""
    curve, grid = ResponseCurve(taps), Grid(edges, len(taps))
    return grid.extrema(lambda freqs, _: np.abs(curve(freqs)), np.abs(curve(grid.freqs)))


def check(taps: ArrayLike, spec: Spec) -> Report:
    """Measure any filter against a specification, at the true peaks of its magnitude response.

    Parameters
    ----------
    taps : array_like
        The impulse response h[n], real or complex. Complex taps are measured from 0 to fs/2.
    spec : Spec
        What the filter must do.

    Returns
    -------
    report : Report
        It prints itself, and is true if every band is within its limit.

    Raises
    ------
    DesignError
        If `spec` is not a Spec, or the taps are not all finite numbers.

    Notes
    -----
    SciPy has no such function: take the largest error of `signal.freqz` in each band, on a fine
    grid. MATLAB: `measure`.

    References
    ----------
    A. V. Oppenheim and R. W. Schafer, *Discrete-Time Signal Processing*, 3rd ed., §7.1.

    Examples
    --------
    >>> import pycore as fir
    >>> spec = fir.Spec.lowpass(400, 3000, ripple_db=1, atten_db=20, fs=8000)
    >>> print(fir.check([0.25, 0.5, 0.25], spec))
    3 taps miss the specification
    ✓ passband 0 Hz to 400 Hz: -0.215 dB at 400 Hz; -1 to +0.897 dB allowed
    ✗ stopband 3,000 Hz to 4,000 Hz: 16.7 dB at 3,000 Hz; 20 dB needed
    """
    require_spec(spec)
    taps = validate.sequence(taps, "taps")
    return _measure(taps.tobytes(), taps.dtype.char, spec)


@lru_cache(maxsize=64)  # a plot checks what its lab has just checked, and a sweep repeats itself
def _measure(packed_taps: bytes, dtype: str, spec: Spec) -> Report:
    taps, nyquist = np.frombuffer(packed_taps, dtype), spec.fs / 2
    # Regions alternate: gap, band, gap, ... The first and last gaps may have no width.
    cuts = np.array([0, *spec.bands, nyquist]) / nyquist
    freqs, gains, region = gain_extrema(taps, np.column_stack([cuts[:-1], cuts[1:]]))
    freqs = freqs * nyquist
    bands = []
    for i, (low, high) in enumerate(spec.edges):
        f, g = freqs[region == 2 * i + 1], gains[region == 2 * i + 1]
        worst = np.argmax(np.abs(g - spec.desired[i]))
        wanted = (low, high, spec.desired[i], spec.deviations[i])
        found = (float(np.clip(f[worst], low, high)), float(g[worst]))
        bands.append(BandReport(*wanted, *found, float(g.min()), float(g.max()), spec.fs))
    in_gap = np.flatnonzero((region % 2 == 0) & (np.diff(cuts)[region] > 0))
    if not len(in_gap):
        return Report(len(taps), spec, tuple(bands), None, None)
    top = in_gap[np.argmax(gains[in_gap])]
    return Report(len(taps), spec, tuple(bands), float(gains[top]), float(freqs[top]))
