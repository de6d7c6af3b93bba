"""Exercise 5: match the symmetry to the job."""

import numpy as np

import pycore as fir
from coursekit.grading import Work, meets, plus_or_minus, slips
from pycore import plot

HIGHPASS = plus_or_minus(fir.Spec.highpass(0.53, 0.67, ripple_db=0.1, atten_db=50))
HILBERT = fir.Spec([0.1, 0.9], [1], [0.01])
HILBERT_ORDER = 30


def check_type_1(work: Work) -> plot.Figure:
    report = meets(work, "taps", HIGHPASS, most=53, types=[1])
    taps = work.taps("taps")
    work.summary = (
        f"Type I: {report.atten_db:.1f} dB, and a gain of {fir.gain(taps, 1):.3f} at Nyquist."
    )
    return plot.magnitude(taps, HIGHPASS, y=(-100, 10))


def check_type_4(work: Work) -> plot.Figure:
    report = meets(work, "taps", HIGHPASS, most=54, types=[4])
    work.summary = (
        f"Type IV: {report.atten_db:.1f} dB. Its forced zero is at 0, where it does no harm."
    )
    return plot.magnitude(work.taps("taps"), HIGHPASS, y=(-100, 10))


def check_hilbert(work: Work) -> plot.Figure:
    taps = work.taps("taps")
    order = len(taps) - 1
    cause = slips.explain(len(taps), HILBERT_ORDER + 1, 0, [slips.ORDER_FOR_LENGTH])
    miss = f"{len(taps)} taps make order {order}; order {HILBERT_ORDER} needed. {cause}"
    work.expect(order == HILBERT_ORDER, miss.strip())
    [band] = meets(work, "taps", HILBERT, types=[3]).bands

    at_half_nyquist = fir.response(taps, [0.5])[1][0]
    turn = np.angle(at_half_nyquist * np.exp(0.5j * np.pi * order / 2), deg=True)
    work.summary = (
        f"The gain is within {band.deviation:.4f} of 1, and the phase turns by {turn:+.0f}°."
    )
    reach = float(np.clip(1.3 * (band.ripple_db or 0), 0.2, 3))
    return plot.magnitude(taps, HILBERT, y=(-reach, reach))
