"""The specification as it is typed, in Hz and dB.

The page sends one flat list, so that a handle on a plot can change a single entry:
[kind, fs, ripple, attenuation, edge, edge, ...], or ["multiband", fs] and then from, to, gain and
limit for each band.
"""

import re
from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import pairwise

from pycore.errors import DesignError
from pycore.spec import Spec, atten_to_deviation, ripple_to_deviation

from .rules import EDGE_NAMES, RANGES

MOST_BANDS = RANGES["bands"][1]
RATES, RIPPLES, ATTENUATIONS, GAINS = (1e-6, 1e12), (1e-6, 20), (1, 200), (-100, 40)

_NUMBER = re.compile(r"([+-]?(?:\d+\.?\d*|\.\d+))(?:[eE]([+-]?\d{1,3}))? *([kKM]?)", re.ASCII)
_PREFIXES = {"": 0, "k": 3, "K": 3, "M": 6}


@dataclass(frozen=True)
class Band:
    low: float
    high: float
    gain_db: float | None  # None in a stopband
    limit_db: float  # the ripple of a passband, or the attenuation of a stopband

    @property
    def gain(self) -> float:
        return 0 if self.gain_db is None else 10 ** (self.gain_db / 20)

    @property
    def deviation(self) -> float:
        if self.gain_db is None:
            return atten_to_deviation(self.limit_db)
        return self.gain * ripple_to_deviation(self.limit_db)


@dataclass(frozen=True)
class Field:
    """Where a number stands in the page's list, and what it is called there."""

    index: int
    name: str


@dataclass(frozen=True)
class Form:
    kind: str
    fs: float
    bands: tuple[Band, ...]

    @property
    def edges(self) -> list[float]:
        return [edge for band in self.bands for edge in (band.low, band.high)]

    @property
    def spec(self) -> Spec:
        gains, deviations = [b.gain for b in self.bands], [b.deviation for b in self.bands]
        return Spec(self.edges, gains, deviations, self.fs)

    def edge_field(self, number: int) -> Field | None:
        """The field of `edges[number]`. The four plain kinds have none for 0 and fs/2."""
        if self.kind == "multiband":
            band, end = divmod(number, 2)
            return Field(2 + 4 * band + end, f"Band {band + 1} {('start', 'end')[end]}")
        names = EDGE_NAMES[self.kind]
        return Field(3 + number, names[number - 1]) if 0 < number <= len(names) else None

    def limit_field(self, band: int) -> Field:
        stops = self.bands[band].gain_db is None
        if self.kind == "multiband":
            return Field(5 + 4 * band, f"Band {band + 1} {'attenuation' if stops else 'ripple'}")
        return Field(3, "Attenuation") if stops else Field(2, "Ripple")

    def at_rate(self, fs: float) -> "Form":
        """The same edges in Hz at another rate. A last band that reached fs/2 still does."""
        *others, last = self.bands
        if last.low >= fs / 2:
            raise DesignError(
                f"A rate of {hertz(fs)} holds nothing above {hertz(fs / 2)}, but the specification"
                f" has an edge at {hertz(last.low)}. Move the edges, or keep the taps as they are."
            )
        high = fs / 2 if last.high == self.fs / 2 else min(last.high, fs / 2)
        return Form(self.kind, fs, (*others, replace(last, high=high)))


def hertz(freq: float) -> str:
    return f"{freq:,.10g} Hz"


def short(text: object, most: int = 40) -> str:
    """A person's text, cut to a length that fits a message, without control characters."""
    shown = "".join(c if c.isprintable() else " " for c in str(text)[: most + 1])
    return shown if len(shown) <= most else shown[: most - 1] + "…"


def read_number(typed: object, name: str, unit: str, limits: tuple[float, float]) -> float:
    """A number as people type it.

    >>> [read_number(text, "Rate", "Hz", (0, 1e5)) for text in ("44.1 kHz", "0,5", "8 000")]
    [44100.0, 0.5, 8000.0]
    """
    text = str(typed).strip().replace("−", "-")
    if not text:
        raise DesignError(f"{name} is empty. Type a number in {unit}.")
    text = re.sub(f"(?i) *{unit}$", "", text)
    if unit == "dB" and limits[0] > 0:  # a ripple of ±0.5 dB, or an attenuation of -60 dB
        text = re.sub(r"^(±|\+/?-|-) *", "", text)
    # Thousands stand apart by spaces or apostrophes. In a frequency, a comma does the same.
    if re.fullmatch(rf"[1-9]\d{{0,2}}([\s'’{',' * (unit == 'Hz')}]\d{{3}})+(\.\d*)?", text):
        text = re.sub(r"[^\d.]", "", text)
    if not (match := _NUMBER.fullmatch(text.replace(",", "."))):
        raise DesignError(f"{name} is “{short(typed)}”, which is not a number in {unit}.")
    value = float(f"{match[1]}e{int(match[2] or 0) + _PREFIXES[match[3]]}") + 0.0  # never -0
    if not limits[0] <= value <= limits[1]:
        least, most = (f"{limit:,.6f}".rstrip("0").rstrip(".") for limit in limits)
        raise DesignError(f"{name} is {short(text)} {unit}, but must be from {least} to {most}.")
    return value


def read_form(fields: Sequence[object]) -> Form:
    """Check the page's list. A message names a field as the page labels it."""
    kind, count = str(fields[0]) if fields else "", len(fields)
    is_plain = kind in EDGE_NAMES and count == 4 + len(EDGE_NAMES[kind])
    if not is_plain and not (kind == "multiband" and count in range(10, 4 * MOST_BANDS + 3, 4)):
        raise DesignError("The specification is damaged. Choose a type of filter to start again.")
    fs = read_number(fields[1], "Sample rate", "Hz", RATES)
    bands = _plain_bands(kind, fs, fields[2:]) if is_plain else _listed_bands(fields[2:])
    form = Form(kind, fs, tuple(bands))
    _check_edges(form)
    if all(band.gain_db is None for band in bands):
        raise DesignError("Every band is a stopband. Give one of them a gain, such as 0 dB.")
    return form


def _plain_bands(kind: str, fs: float, fields: Sequence[object]) -> list[Band]:
    names = EDGE_NAMES[kind]
    inner = [_edge(typed, name) for typed, name in zip(fields[2:], names, strict=True)]
    ripple = read_number(fields[0], "Ripple", "dB", RIPPLES)
    atten = read_number(fields[1], "Attenuation", "dB", ATTENUATIONS)
    edges, passing = [0, *inner, fs / 2], 0 if kind in ("lowpass", "bandstop") else 1
    return [
        Band(low, high, 0, ripple) if i % 2 == passing else Band(low, high, None, atten)
        for i, (low, high) in enumerate(zip(edges[::2], edges[1::2], strict=True))
    ]


def _listed_bands(fields: Sequence[object]) -> list[Band]:
    bands: list[Band] = []
    for first in range(0, len(fields), 4):
        low, high, gain, limit = fields[first : first + 4]
        name = f"Band {len(bands) + 1}"
        span = _edge(low, f"{name} start"), _edge(high, f"{name} end")
        if str(gain).strip().lower() == "stop":
            atten = read_number(limit, f"{name} attenuation", "dB", ATTENUATIONS)
            bands.append(Band(*span, None, atten))
            continue
        try:
            gain_db = read_number(gain, f"{name} gain", "dB", GAINS)
        except DesignError as error:
            raise DesignError(f"{error} For a stopband, type “stop”.") from None
        bands.append(Band(*span, gain_db, read_number(limit, f"{name} ripple", "dB", RIPPLES)))
    return bands


def _edge(typed: object, name: str) -> float:
    return read_number(typed, name, "Hz", (0, RATES[1]))


def _check_edges(form: Form) -> None:
    nyquist = form.fs / 2
    named = [(f.name, edge) for i, edge in enumerate(form.edges) if (f := form.edge_field(i))]
    for name, edge in named:
        if edge > nyquist or (form.kind != "multiband" and edge in (0, nyquist)):
            raise DesignError(
                f"{name} is {hertz(edge)}, but must lie between 0 and half the sample rate,"
                f" {hertz(nyquist)}."
            )
    for (below, lower), (name, edge) in pairwise(named):
        if edge <= lower:
            raise DesignError(
                f"{name} is {hertz(edge)}, but must be above {below.lower()}, {hertz(lower)}."
                " Each band needs a width, and a gap before the next."
            )
