"""A filter's key numbers, in the same words on every slide."""

import math

from pycore.analysis import db, group_delay, linear_phase_type
from pycore.analysis.report import Report, check, frequency_text
from pycore.validate import Floats

from .designs import Choice
from .given_length import slope_error

Marked = tuple[str, bool] | str


def delay_text(taps: Floats, fs: float) -> str:
    if not linear_phase_type(taps):
        return "varies"
    seconds = float(group_delay(taps, [0])[1][0]) / fs
    for unit, size in ("s", 1.0), ("ms", 1e-3), ("µs", 1e-6):
        if seconds >= size or not seconds:
            return f"{float(f'{seconds / size:.3g}'):,.10g} {unit}"
    return f"{seconds * 1e9:.3g} ns"


def ripple(report: Report) -> Marked:
    ok = all(band.ok for band in report.bands if band.desired)
    return "–" if report.ripple_db is None else (f"±{report.ripple_db:.3g} dB", ok)


def attenuation(report: Report) -> Marked:
    if report.atten_db is None:
        return "–"
    needed = [-db(band.limit) for band in report.bands if not (band.desired or band.ok)]
    shown = report.atten_db
    if needed and round(shown, 1) >= round(min(needed), 1):
        shown = math.floor(shown * 10) / 10  # a near miss must not read as a pass
    return f"{shown:.1f} dB", not needed


def judgement(report: Report, subject: str) -> tuple[bool, str]:
    """Whether the filter passes, and a sentence on its worst miss."""
    if not report.ok:
        worst = max(report.bands, key=lambda band: band.deviation / band.limit)
        return False, f"{subject} miss the specification: {worst}."
    if report.overshoots:
        where = frequency_text(report.transition_peak_frequency or 0, report.spec.fs)
        peak = f"{db(report.transition_peak or 0):+.3g} dB at {where}"
        return False, f"{subject} meet every band, but peak between them: {peak}."
    return True, f"{subject} meet the specification."


def assess(choice: Choice, taps: Floats, subject: str) -> tuple[dict[str, Marked], bool, str]:
    """The key numbers of these taps as the chosen filter, whether they pass, and a sentence."""
    if choice.is_differentiator:
        error, limit = slope_error(taps, choice.spec), max(choice.spec.deviations)
        ok, text = error <= limit, f"{100 * error:.3g} %"
        sentence = f"{subject} miss a derivative by {text}; {100 * limit:.3g} % is allowed."
        return (
            {"Largest error": (text, ok)},
            ok,
            sentence,
        )
    report = check(taps, choice.spec)
    ok, sentence = judgement(report, subject)
    return {"Ripple": ripple(report), "Attenuation": attenuation(report)}, ok, sentence
