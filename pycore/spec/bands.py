"""What a filter must do: its bands, their gains, and how far each may stray."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Literal, get_args

import numpy as np
from numpy.typing import ArrayLike

from .. import validate
from ..errors import DesignError

Convention = Literal["lower", "upper", "peak_to_peak"]
CONVENTIONS = get_args(Convention)


def ripple_to_deviation(ripple_db: float, convention: Convention = "lower") -> float:
    """The passband deviation δ₁ that a ripple in dB allows.

    Parameters
    ----------
    ripple_db : float
        The passband ripple, in dB, above 0.
    convention : str
        How dB relate to δ₁. "lower" is -20·log10(1 - δ₁), which keeps the gain within ±ripple_db.
        "upper" is 20·log10(1 + δ₁). "peak_to_peak" is the sum of the two.

    Returns
    -------
    deviation : float
        δ₁, as a share of the passband gain.

    Raises
    ------
    DesignError
        If the ripple is not above 0, or the convention is unknown.

    Notes
    -----
    SciPy has no such function. MATLAB's design tools use "peak_to_peak".

    References
    ----------
    A. V. Oppenheim and R. W. Schafer, *Discrete-Time Signal Processing*, 3rd ed., §7.1.

    Examples
    --------
    >>> import pycore as fir
    >>> round(fir.ripple_to_deviation(1), 4), round(fir.ripple_to_deviation(1, "peak_to_peak"), 4)
    (0.1087, 0.0575)
    """
    validate.choice(convention, "convention", CONVENTIONS)
    trough = float(10 ** (-validate.positive(ripple_db, "ripple_db") / 20))
    if trough < 1e-15:
        raise DesignError(f"ripple_db is {ripple_db:g}, which leaves no passband. Try 1 or less.")
    if convention == "peak_to_peak":
        return (1 - trough) / (1 + trough)
    return 1 - trough if convention == "lower" else 1 / trough - 1


def deviation_to_ripple(deviation: float, convention: Convention = "lower") -> float:
    """The passband ripple in dB of a deviation δ₁.

    Parameters
    ----------
    deviation : float
        δ₁, as a share of the passband gain, from 0 to below 1.
    convention : str
        How dB relate to δ₁. "lower" is -20·log10(1 - δ₁), which keeps the gain within ±ripple_db.
        "upper" is 20·log10(1 + δ₁). "peak_to_peak" is the sum of the two.

    Returns
    -------
    ripple_db : float
        The ripple, in dB.

    Raises
    ------
    DesignError
        If the deviation is out of range, or the convention is unknown.

    Notes
    -----
    The inverse of `ripple_to_deviation`. SciPy and MATLAB have no such function.

    References
    ----------
    A. V. Oppenheim and R. W. Schafer, *Discrete-Time Signal Processing*, 3rd ed., §7.1.

    Examples
    --------
    >>> import pycore as fir
    >>> round(fir.deviation_to_ripple(0.01), 4)
    0.0873
    """
    validate.choice(convention, "convention", CONVENTIONS)
    if not 0 <= validate.number(deviation, "deviation") < 1:
        raise DesignError(f"deviation is {deviation:g}, but must be at least 0 and below 1.")
    up, down = 20 * np.log10(1 + deviation), -20 * np.log10(1 - deviation)
    return float({"lower": down, "upper": up, "peak_to_peak": up + down}[convention])


def atten_to_deviation(atten_db: float) -> float:
    """The stopband deviation δ₂ = 10^(-A/20) of an attenuation A.

    Parameters
    ----------
    atten_db : float
        The attenuation, as a positive number of dB.

    Returns
    -------
    deviation : float
        δ₂, the largest gain allowed in the stopband.

    Raises
    ------
    DesignError
        If the attenuation is not above 0.

    Notes
    -----
    SciPy has no such function. MATLAB: `db2mag(-atten_db)`.

    References
    ----------
    A. V. Oppenheim and R. W. Schafer, *Discrete-Time Signal Processing*, 3rd ed., §7.1.

    Examples
    --------
    >>> import pycore as fir
    >>> fir.atten_to_deviation(60)
    0.001
    """
    return float(10 ** (-validate.positive(atten_db, "atten_db") / 20))


@dataclass(frozen=True, init=False)
class Spec:
    """A specification: within band i, the gain must stay within `desired[i] ± deviations[i]`.

    For the four usual shapes, use `Spec.lowpass`, `Spec.highpass`, `Spec.bandpass` or
    `Spec.bandstop`, which take dB.

    Parameters
    ----------
    bands : array_like
        The band edges in ascending order, low and high for each band, in the units of `fs`. Bands
        of equal gain may touch.
    desired : array_like
        The gain in each band, as a ratio and not in dB.
    deviations : array_like
        How far the gain in each band may stray.
    fs : float
        The sampling rate, in Hz. The default of 2 makes 1 the Nyquist frequency.

    Raises
    ------
    DesignError
        If the edges do not ascend from 0 to fs/2, or there is not one gain and one deviation for
        each band.

    Notes
    -----
    SciPy has no such object. MATLAB's `kaiserord` and `firpmord` take the same three lists, without
    the edges 0 and fs/2.

    References
    ----------
    A. V. Oppenheim and R. W. Schafer, *Discrete-Time Signal Processing*, 3rd ed., §7.1.

    Examples
    --------
    >>> import pycore as fir
    >>> spec = fir.Spec.lowpass(800, 1000, ripple_db=1, atten_db=40, fs=8000)
    >>> spec.edges, round(spec.weights[1], 3)
    (((0.0, 800.0), (1000.0, 4000.0)), 10.875)
    """

    bands: tuple[float, ...]
    desired: tuple[float, ...]
    deviations: tuple[float, ...]
    fs: float

    def __init__(
        self, bands: ArrayLike, desired: ArrayLike, deviations: ArrayLike, fs: float = 2
    ) -> None:
        fs = validate.positive(fs, "fs")
        edges = validate.band_edges(bands, fs, may_touch=True)
        gains = validate.per_band(desired, "desired", len(edges))
        limits = validate.per_band(deviations, "deviations", len(edges), above_zero=True)
        validate.no_jumps(edges, gains[:, None])
        if gains.min() < 0:
            raise DesignError(f"desired holds {gains.min():g}. Give gains of 0 or more, not dB.")
        for name, values in ("bands", edges), ("desired", gains), ("deviations", limits):
            object.__setattr__(self, name, tuple(values.ravel().tolist()))
        object.__setattr__(self, "fs", fs)

    @property
    def edges(self) -> tuple[tuple[float, float], ...]:
        """(low, high) for each band."""
        return tuple(zip(self.bands[::2], self.bands[1::2], strict=True))

    @property
    def transitions(self) -> tuple[tuple[float, float], ...]:
        """(low, high) for each gap between two bands."""
        return tuple(zip(self.bands[1:-1:2], self.bands[2::2], strict=True))

    @property
    def weights(self) -> tuple[float, ...]:
        """Parks-McClellan weights: inverse to the deviations, and 1 in the loosest band."""
        return tuple(max(self.deviations) / limit for limit in self.deviations)

    @property
    def ceiling(self) -> float:
        """The highest gain that any band allows."""
        return max(gain + limit for gain, limit in zip(self.desired, self.deviations, strict=True))

    @property
    def needs_odd_length(self) -> bool:
        """It passes fs/2, where a symmetric filter of even length is zero."""
        return self.bands[-1] == self.fs / 2 and self.desired[-1] > 0

    def evened(self) -> Spec:
        """A stricter specification: the bands grow until every gap is as narrow as the narrowest.

        Returns
        -------
        spec : Spec
            The same gains and deviations, with equal transition bands.

        Examples
        --------
        >>> import pycore as fir
        >>> fir.Spec.bandpass(100, 200, 300, 450, atten_db=40, fs=1000).evened().transitions
        ((100.0, 200.0), (300.0, 400.0))
        """
        narrowest = min((high - low for low, high in self.transitions if high > low), default=0)
        bands = [0.0]
        for i, (low, high) in enumerate(self.transitions):
            if high - low < narrowest * (1 + 1e-9):
                bands += [low, high]
            elif self.desired[i] > self.desired[i + 1]:  # the band with the lower gain grows
                bands += [low, low + narrowest]
            else:
                bands += [high - narrowest, high]
        return Spec([*bands, self.fs / 2], self.desired, self.deviations, self.fs)

    @classmethod
    def lowpass(
        cls,
        pass_edge: float,
        stop_edge: float,
        *,
        atten_db: float,
        ripple_db: float | None = None,
        fs: float = 2,
        convention: Convention = "lower",
    ) -> Spec:
        """Pass from 0 to `pass_edge`, and stop from `stop_edge` to fs/2.

        Parameters
        ----------
        pass_edge : float
            The edge of the passband, in the units of `fs`.
        stop_edge : float
            The edge of the stopband, in the units of `fs`.
        atten_db : float
            The least stopband attenuation, as a positive number of dB.
        ripple_db : float, optional
            The largest passband ripple, in dB. Without it, δ₁ equals δ₂.
        fs : float
            The sampling rate, in Hz. The default of 2 makes 1 the Nyquist frequency.
        convention : str
            How `ripple_db` is meant: see `ripple_to_deviation`.

        Returns
        -------
        spec : Spec
            The specification.

        Raises
        ------
        DesignError
            If the edges do not ascend between 0 and fs/2, or a figure in dB is not above 0.

        Notes
        -----
        SciPy has no such object. MATLAB: `fdesign.lowpass`.

        References
        ----------
        A. V. Oppenheim and R. W. Schafer, *Discrete-Time Signal Processing*, 3rd ed., §7.1.

        Examples
        --------
        >>> import pycore as fir
        >>> fir.Spec.lowpass(800, 1000, atten_db=40, fs=8000).desired
        (1.0, 0.0)
        """
        return cls._from_db([pass_edge, stop_edge], [1, 0], atten_db, ripple_db, fs, convention)

    @classmethod
    def highpass(
        cls,
        stop_edge: float,
        pass_edge: float,
        *,
        atten_db: float,
        ripple_db: float | None = None,
        fs: float = 2,
        convention: Convention = "lower",
    ) -> Spec:
        """Stop from 0 to `stop_edge`, and pass from `pass_edge` to fs/2.

        Parameters
        ----------
        stop_edge : float
            The edge of the stopband, in the units of `fs`.
        pass_edge : float
            The edge of the passband, in the units of `fs`.
        atten_db : float
            The least stopband attenuation, as a positive number of dB.
        ripple_db : float, optional
            The largest passband ripple, in dB. Without it, δ₁ equals δ₂.
        fs : float
            The sampling rate, in Hz. The default of 2 makes 1 the Nyquist frequency.
        convention : str
            How `ripple_db` is meant: see `ripple_to_deviation`.

        Returns
        -------
        spec : Spec
            The specification.

        Raises
        ------
        DesignError
            If the edges do not ascend between 0 and fs/2, or a figure in dB is not above 0.

        Notes
        -----
        SciPy has no such object. MATLAB: `fdesign.highpass`.

        References
        ----------
        A. V. Oppenheim and R. W. Schafer, *Discrete-Time Signal Processing*, 3rd ed., §7.1.

        Examples
        --------
        >>> import pycore as fir
        >>> fir.Spec.highpass(800, 1000, atten_db=40, fs=8000).desired
        (0.0, 1.0)
        """
        return cls._from_db([stop_edge, pass_edge], [0, 1], atten_db, ripple_db, fs, convention)

    @classmethod
    def bandpass(
        cls,
        stop_low: float,
        pass_low: float,
        pass_high: float,
        stop_high: float,
        *,
        atten_db: float,
        ripple_db: float | None = None,
        fs: float = 2,
        convention: Convention = "lower",
    ) -> Spec:
        """Pass from `pass_low` to `pass_high`, and stop on both sides.

        Parameters
        ----------
        stop_low : float
            The lower stopband edge, in the units of `fs`.
        pass_low : float
            The lower passband edge, in the units of `fs`.
        pass_high : float
            The upper passband edge, in the units of `fs`.
        stop_high : float
            The upper stopband edge, in the units of `fs`.
        atten_db : float
            The least stopband attenuation, as a positive number of dB.
        ripple_db : float, optional
            The largest passband ripple, in dB. Without it, δ₁ equals δ₂.
        fs : float
            The sampling rate, in Hz. The default of 2 makes 1 the Nyquist frequency.
        convention : str
            How `ripple_db` is meant: see `ripple_to_deviation`.

        Returns
        -------
        spec : Spec
            The specification.

        Raises
        ------
        DesignError
            If the edges do not ascend between 0 and fs/2, or a figure in dB is not above 0.

        Notes
        -----
        SciPy has no such object. MATLAB: `fdesign.bandpass`.

        References
        ----------
        A. V. Oppenheim and R. W. Schafer, *Discrete-Time Signal Processing*, 3rd ed., §7.1.

        Examples
        --------
        >>> import pycore as fir
        >>> fir.Spec.bandpass(600, 1000, 1600, 2000, atten_db=40, fs=8000).desired
        (0.0, 1.0, 0.0)
        """
        edges = [stop_low, pass_low, pass_high, stop_high]
        return cls._from_db(edges, [0, 1, 0], atten_db, ripple_db, fs, convention)

    @classmethod
    def bandstop(
        cls,
        pass_low: float,
        stop_low: float,
        stop_high: float,
        pass_high: float,
        *,
        atten_db: float,
        ripple_db: float | None = None,
        fs: float = 2,
        convention: Convention = "lower",
    ) -> Spec:
        """Stop from `stop_low` to `stop_high`, and pass on both sides.

        Parameters
        ----------
        pass_low : float
            The lower passband edge, in the units of `fs`.
        stop_low : float
            The lower stopband edge, in the units of `fs`.
        stop_high : float
            The upper stopband edge, in the units of `fs`.
        pass_high : float
            The upper passband edge, in the units of `fs`.
        atten_db : float
            The least stopband attenuation, as a positive number of dB.
        ripple_db : float, optional
            The largest passband ripple, in dB. Without it, δ₁ equals δ₂.
        fs : float
            The sampling rate, in Hz. The default of 2 makes 1 the Nyquist frequency.
        convention : str
            How `ripple_db` is meant: see `ripple_to_deviation`.

        Returns
        -------
        spec : Spec
            The specification.

        Raises
        ------
        DesignError
            If the edges do not ascend between 0 and fs/2, or a figure in dB is not above 0.

        Notes
        -----
        SciPy has no such object. MATLAB: `fdesign.bandstop`.

        References
        ----------
        A. V. Oppenheim and R. W. Schafer, *Discrete-Time Signal Processing*, 3rd ed., §7.1.

        Examples
        --------
        >>> import pycore as fir
        >>> fir.Spec.bandstop(600, 1000, 1600, 2000, atten_db=40, fs=8000).desired
        (1.0, 0.0, 1.0)
        """
        edges = [pass_low, stop_low, stop_high, pass_high]
        return cls._from_db(edges, [1, 0, 1], atten_db, ripple_db, fs, convention)

    @classmethod
    def _from_db(
        cls,
        edges: list[float],
        gains: list[int],
        atten_db: float,
        ripple_db: float | None,
        fs: float,
        convention: Convention,
    ) -> Spec:
        validate.choice(convention, "convention", CONVENTIONS)
        fs = validate.positive(fs, "fs")
        stop = atten_to_deviation(atten_db)
        passing = stop if ripple_db is None else ripple_to_deviation(ripple_db, convention)
        return cls([0, *edges, fs / 2], gains, [passing if gain else stop for gain in gains], fs)


def require_spec(spec: object) -> None:
    """Refuse anything but a Spec, which is most often a sign of swapped arguments."""
    if not isinstance(spec, Spec):
        raise DesignError(f"spec is {spec!r:.60}, but must be a Spec. Try Spec.lowpass(...).")
