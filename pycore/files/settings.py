"""A sample rate that a file states in words, such as "fs = 8000" or "Sample interval: 2 ms"."""

import re

from .column import Rate
from .text import HEAD, numbered

UNITS_PER_SECOND = {
    **dict.fromkeys(("s", "sec", "secs", "second", "seconds", "sekunden"), 1.0),
    **dict.fromkeys(("ms", "msec", "millis", "millisecond", "milliseconds"), 1e3),
    **dict.fromkeys(("us", "µs", "μs", "usec", "micros", "microsecond", "microseconds"), 1e6),
    **dict.fromkeys(("ns", "nsec", "nanos", "nanosecond", "nanoseconds"), 1e9),
    **dict.fromkeys(("min", "mins", "minute", "minutes"), 1 / 60),
    **dict.fromkeys(("hr", "hrs", "hour", "hours"), 1 / 3600),
}
RATE_NAMES = r"f_?s|sr|s_?rate|samp(?:le|ling)?[ _]?(?:rate|freq(?:uency)?)|abtastrate"

_PREFIXES = {"": 1.0, "k": 1e3, "K": 1e3, "M": 1e6, "G": 1e9}
_HERTZ = r"(?-i:[kKMG]?)(?:Hz|hertz|Sa?/s|sps|samples/s(?:ec(?:ond)?)?)"
_UNIT = rf"{_HERTZ}|{'|'.join(UNITS_PER_SECOND)}"
_SETTING = re.compile(
    rf"""(?<![\w/])(?<![^\W\d]\ (?=f))  # "stopband fs" is an edge, not the rate
    (?: (?P<rate>{RATE_NAMES}) | sampl(?:e|ing)[ _]?(?:interval|period|time) | time[ _]?step | dt )
    (?: [ _]?[(\[]? (?P<unit_before>{_UNIT}) [)\]]? )?
    ["'=:,;\ \t]+
    (?P<number> (?>\d{{1,12}}(?:[.,]\d+|\.)?(?:e[-+]?\d{{1,3}})?) ) f?
    (?: [ ,;\t]? [(\[]? (?P<unit>{_UNIT}) \b | (?=["\ \t]*(?:$|[,;](?![\ ]?\d)|[)}}\#%]|//)) )
    (?=(?P<remark>.{{0,80}}))""",
    re.IGNORECASE | re.MULTILINE | re.VERBOSE,
)


def rate_setting(text: str) -> Rate | None:
    """None also where the text states two rates, or one that can be read in two ways."""
    found = numbered(_SETTING.finditer(text[:HEAD]))
    rates = [Rate(hertz, f"line {line}") for line, match in found if (hertz := _hertz(match))]
    return rates[0] if len({rate.hertz for rate in rates}) == 1 else None


def rate_of_interval(interval: float, units_per_second: float = 1) -> float:
    """A program that saves 1/48000 rounds it, so the last digits of the inverse mean nothing."""
    rate = units_per_second / interval
    return float(round(rate) if abs(rate - round(rate)) < 5e-6 * rate else rate)


def _hertz(match: re.Match[str]) -> float | None:
    unit = match["unit"] or match["unit_before"] or ""
    value = float(match["number"].replace(",", "."))
    if not 1e-15 < value < 1e15:
        return None
    if not match["rate"]:
        per_second = UNITS_PER_SECOND.get(unit.lower())
        return rate_of_interval(value, per_second) if per_second else None
    if unit.lower() in UNITS_PER_SECOND or (not unit and re.search("[kMG]Hz", match["remark"])):
        return None
    factor = _PREFIXES.get(unit[:1], 1.0)
    may_be_thousands = factor == 1 and re.fullmatch(r"[1-9]\d{0,2}[.,]\d{3}", match["number"])
    return None if may_be_thousands else float(f"{value * factor:.15g}")
