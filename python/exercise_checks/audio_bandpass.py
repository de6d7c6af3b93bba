"""Exercise 3: weight, shorten and tame an equiripple bandpass, and send a chirp through it."""

import numpy as np

import pycore as fir
from coursekit.grading import Work, cross, meets, plus_or_minus, slips
from coursekit.grading.slips import Slip
from pycore import plot
from pycore.validate import Floats

FS, RIPPLE_DB, ATTEN_DB = 44100, 0.5, 40
SPEC = fir.Spec.bandpass(800, 1000, 3000, 3500, ripple_db=RIPPLE_DB, atten_db=ATTEN_DB, fs=FS)
LIMITS = plus_or_minus(SPEC)
START_HZ, HZ_PER_SECOND = 100, 4950  # the chirp


def check_weights(work: Work) -> plot.Figure | None:
    weights, wanted = work.numbers("weights", 3), SPEC.weights[0]
    if not work.expect(
        weights.min() > 0, f"weights holds {weights.min():g}; each must be above 0."
    ):
        return None
    ratios = weights / weights[1]
    for side, ratio in ("lower", ratios[0]), ("upper", ratios[2]):
        percent = 100 * (ratio / wanted - 1)
        gap = f"{abs(percent):,.1f} % too {'much' if percent > 0 else 'little'}"
        miss = f"The {side} stopband weighs {ratio:.4g} times the passband: {gap}."
        cause = _explain_ratio(ratio)
        if not work.expect(abs(percent) <= 1, f"{miss} {cause}".strip()) and cause:
            break  # the other stopband would only repeat it
    work.summary = f"A ratio of {wanted:.3f} brings all three bands to their limits together."
    if ratios.min() < 0.01 or ratios.max() > 1000:
        return None
    taps = fir.equiripple(330, SPEC.bands, SPEC.desired, ratios, fs=FS)
    figure = plot.magnitude(taps, LIMITS, x=(0, 5000), color="equiripple")
    return figure.titled("330 taps, your weights")


def check_shortest(work: Work) -> plot.Figure:
    report = meets(work, "taps", LIMITS, most=330, types=[1, 2])
    work.summary = f"Order {report.numtaps - 1} meets all three bands."
    if report.overshoots:
        peak_db, where = _transition_peak(report)
        work.summary += f" But look between them: {peak_db:+.1f} dB at {where:,.0f} Hz."
    return plot.magnitude(work.taps("taps"), LIMITS, x=(0, 5000), color="equiripple")


def check_peak(work: Work) -> plot.Figure:
    report = meets(work, "taps", LIMITS, most=335, types=[1, 2])
    figure = plot.magnitude(work.taps("taps"), LIMITS, x=(0, 5000), y=(-70, 20), color="equiripple")
    for gap in SPEC.transitions:
        figure.shade(gap, (RIPPLE_DB, 20))
    peak_db, where = _transition_peak(report)
    miss = f"A peak of {peak_db:+.2f} dB at {where:,.0f} Hz; +{RIPPLE_DB} dB allowed."
    if not work.expect(peak_db <= RIPPLE_DB, miss):
        cross(figure, where, peak_db)
    work.summary = f"{report.numtaps} taps meet all three bands, with no peak between them."
    return figure


def check_chirp(work: Work) -> plot.Figure | None:
    x, y, taps = work.numbers("x"), work.numbers("y"), work.taps("taps")
    meets(work, "taps", LIMITS)
    if not work.expect(abs(len(x) - 2 * FS) <= 1, f"x has {len(x):,} samples; 2 s is {2 * FS:,}."):
        return None
    shortest = len(x) - (len(taps) - 1)
    miss = f"y has {len(y):,} samples, but x has {len(x):,}."
    if not work.expect(shortest <= len(y) <= 2 * len(x), miss):
        return None
    before, after = (plot.spectrogram(signal, fs=FS, y=(0, 11000)) for signal in (x, y))
    after.y_axis |= {"title": {"text": ""}, "showticklabels": False}

    times, freqs, levels = fir.spectrogram(x, fs=FS, size=1024)
    pitch, wanted = freqs[levels.argmax(axis=0)], START_HZ + HZ_PER_SECOND * times
    usual = [
        Slip("the pitch times t", "its integral").giving(2 * wanted - START_HZ),
        Slip("cycles", "radians").giving(wanted / (2 * np.pi)),
    ]
    worst = abs(pitch - wanted).argmax()
    miss = (
        f"At {times[worst]:.2f} s the pitch of x is {pitch[worst]:,.0f} Hz;"
        f" {wanted[worst]:,.0f} Hz needed. {slips.explain(pitch, wanted, 100, usual)}"
    )
    if not work.expect(abs(pitch[worst] - wanted[worst]) <= 100, miss.strip()):
        before.line(times, wanted, color="orange", dash="dash")
        cross(before, times[worst], pitch[worst])

    percent = 100 * _filtering_error(x, y, taps) / (abs(x).max() or 1)
    when = percent.argmax() / FS
    miss = f"y differs from the filtered x by {percent.max():.3g} % at {when:.2f} s; 0.1 % allowed."
    if not work.expect(percent.max() <= 0.1, miss):
        cross(after, when, pitch[abs(times - when).argmin()])
    enters, leaves = ((edge - START_HZ) / HZ_PER_SECOND for edge in SPEC.edges[1])
    work.summary = (
        f"The chirp is in the passband from {enters:.2f} s to {leaves:.2f} s. Press Run to hear it."
    )
    return before.titled("x") | after.titled("y")


def _explain_ratio(ratio: float) -> str:
    passband, stopband = SPEC.deviations[1], SPEC.deviations[0]
    passband_as_power = 1 - 10 ** (-RIPPLE_DB / 10)
    outcomes = [
        (Slip("weights of δ", "1/δ"), stopband / passband),
        (Slip("decibels", "deviations"), ATTEN_DB / RIPPLE_DB),
        (Slip("δ₁ from the peaks", "δ₁ from the troughs"), (10 ** (RIPPLE_DB / 20) - 1) / stopband),
        (Slip("the opposite sign in δ₂'s exponent"), passband * stopband),
        (slips.TEN_LOG_FOR_TWENTY, passband_as_power / stopband**2),
        (slips.TEN_LOG_FOR_TWENTY, passband_as_power / stopband),
        (slips.TEN_LOG_FOR_TWENTY, passband / stopband**2),
    ]
    # Between logarithms, 0.01 is 1 %.
    usual = [slip.giving(np.log(outcome)) for slip, outcome in outcomes]
    return slips.explain(np.log(ratio), np.log(passband / stopband), 0.01, usual, signed=False)


def _transition_peak(report: fir.Report) -> tuple[float, float]:
    """The highest gain between the bands in dB, and its frequency."""
    assert report.transition_peak is not None and report.transition_peak_frequency is not None
    return float(fir.db(report.transition_peak)), report.transition_peak_frequency


def _filtering_error(x: Floats, y: Floats, taps: Floats) -> Floats:
    """Each mode of convolution starts at its own sample of the full output, so try them all."""
    order = len(taps) - 1
    full = np.pad(fir.fft_convolve(x, taps), (0, len(y)))
    starts = 0, order // 2, len(taps) // 2, order
    errors: list[Floats] = [abs(y - full[start : start + len(y)]) for start in starts]
    return min(errors, key=lambda error: error.max())
