"""Exercise 2: from a specification to a measured Kaiser filter."""

import math

import numpy as np

import pycore as fir
from coursekit.grading import Work, cross, meets, plus_or_minus, slips, uses_window
from coursekit.grading.slips import Slip
from pycore import plot

FS, CUTOFF, ATTEN_DB, ORDER = 20000, 3500, 50, 59
SPEC = fir.Spec.lowpass(3000, 4000, ripple_db=0.1, atten_db=ATTEN_DB, fs=FS)
LIMITS = plus_or_minus(SPEC)


def check_formulas(work: Work) -> plot.Figure | None:
    passband_db = -float(fir.db(SPEC.deviations[0]))
    usual = [
        Slip("the formula for A above 50", "the one up to 50").giving(0.1102 * (ATTEN_DB - 8.7)),
        Slip("the looser deviation", "the tighter").giving(fir.kaiser_beta(passband_db)),
        slips.TEN_LOG_FOR_TWENTY.giving(fir.kaiser_beta(ATTEN_DB / 2)),
    ]
    work.near("beta", fir.kaiser_beta(ATTEN_DB), 0.005, slips=usual)
    if work.number("order") != ORDER + 1:  # rounded up to an even number
        work.near("order", ORDER, 0, slips=_order_slips())

    beta, order = work.number("beta"), round(work.number("order"))
    work.summary = f"β = {beta:.4f} and order {order}. Here is the filter that they give."
    if not (0 <= beta <= 20 and 2 <= order <= 1000):
        return None
    taps = fir.windowed(order + 1, CUTOFF, window=("kaiser", beta), fs=FS)
    return plot.magnitude(taps, LIMITS, color="kaiser")


def check_design(work: Work) -> plot.Figure:
    taps = work.taps("taps")
    if not meets(work, "taps", LIMITS, most=61).ok and len(taps) == ORDER:
        work.misses.insert(0, f"You have {ORDER} taps: {slips.ORDER_FOR_LENGTH}.")
    uses_window(work, "taps", ["kaiser"])
    report = fir.check(taps, SPEC)
    work.summary = f"{len(taps)} taps give ±{report.ripple_db:.3f} dB and {report.atten_db:.1f} dB."
    return plot.magnitude(taps, LIMITS, color="kaiser")


def check_response(work: Work) -> plot.Figure:
    taps = fir.windowed(ORDER + 1, CUTOFF, window=("kaiser", 4.5335), fs=FS)
    freqs, response = fir.response(taps, np.arange(0, 10000, 20), fs=FS)
    gain_db, phase = fir.db(response), np.unwrap(np.angle(response))
    gain_slips = [
        slips.TEN_LOG_FOR_TWENTY,
        Slip("the power |H|²", "the gain |H|", scale=2),
        Slip("the natural logarithm", "log₁₀", scale=math.log(10)),
    ]
    phase_slips = [
        slips.DEGREES_FOR_RADIANS,
        Slip("the wrapped phase", "the unwrapped").giving(np.angle(response[freqs < 3000])),
    ]
    panels = []
    for name, unit, wanted, asked, within, usual in [
        ("gain_db", "dB", gain_db, gain_db > -80, 0.1, gain_slips),
        ("phase", "rad", phase, freqs < 3000, 0.01, phase_slips),
    ]:
        curve = work.curve(name, asked)
        panel = plot.Panel("Frequency (Hz)", unit, x=(0, FS / 2)).line(freqs, curve, color="kaiser")
        panels.append(panel)
        errors = np.where(asked, abs(curve - wanted), 0)
        worst = errors.argmax()
        cause = slips.explain(curve[asked], wanted[asked], within, usual)
        miss = f"{name} is out by {errors[worst]:.3g} {unit} at {freqs[worst]:,.0f} Hz"
        if not work.expect(errors[worst] <= within, f"{miss}; {within} allowed. {cause}".strip()):
            cross(panel, freqs[worst], curve[worst])

    samples = ORDER / 2
    delay_ms = 1000 * samples / FS
    delay_slips = [
        slips.SECONDS_FOR_MILLISECONDS,
        slips.LENGTH_FOR_ORDER.giving(1000 * len(taps) / 2 / FS),
        Slip("samples", "milliseconds", scale=FS / 1000),
        Slip("a slope per hertz", "a slope per radian a second", scale=2 * math.pi),
    ]
    work.near("delay_ms", delay_ms, 0.005, slips=delay_slips)
    work.summary = (
        f"The passband's phase is straight: a delay of {samples} samples, or {delay_ms} ms."
    )
    return panels[0] / panels[1]


def _order_slips() -> list[Slip]:
    def order(width: float, atten_db: float = ATTEN_DB) -> int:
        return math.ceil((atten_db - 7.95) / (2.285 * width))

    hertz = 1000
    radians = 2 * math.pi * hertz / FS
    return [
        slips.LENGTH_FOR_ORDER.giving(ORDER + 2),  # the length for the even order
        slips.TEN_LOG_FOR_TWENTY.giving(order(radians, ATTEN_DB / 2)),
        slips.DEGREES_FOR_RADIANS.giving(order(math.degrees(radians))),
        Slip("hertz", "radians").giving(order(hertz)),
        Slip("a fraction of Nyquist", "radians").giving(order(hertz / (FS / 2))),
        Slip("a fraction of fs", "radians").giving(order(hertz / FS)),
        Slip("rounding down", "rounding up").giving(ORDER - 1),
    ]
