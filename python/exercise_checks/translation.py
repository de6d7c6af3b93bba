"""Lesson 6: mend a careless translation from MATLAB."""

import pycore as fir
from coursekit.grading import Work, meets, plus_or_minus, slips
from pycore import plot

LIMITS = plus_or_minus(fir.Spec.lowpass(2000, 3000, ripple_db=0.1, atten_db=60, fs=16000))
NUMTAPS = 44


def check_translation(work: Work) -> plot.Figure:
    taps = work.taps("taps")
    cause = slips.explain(len(taps), NUMTAPS, 0, [slips.ORDER_FOR_LENGTH])
    miss = f"You have {len(taps)} taps; {NUMTAPS} needed. {cause}"
    work.expect(len(taps) == NUMTAPS, miss.strip())
    report = meets(work, "taps", LIMITS)
    work.summary = f"{NUMTAPS} taps reach {report.atten_db:.1f} dB, and keep within ±0.1 dB."
    return plot.magnitude(taps, LIMITS, y=(-100, 10), color="equiripple")
