"""Exercise 7: keep the gain and cut the delay."""

import numpy as np

import pycore as fir
from coursekit.grading import Work, cross, slips
from coursekit.grading.slips import Slip
from pycore import plot
from pycore.validate import Floats

LINEAR = fir.windowed(41, 0.325, scale=True)
MINIMUM = fir.minimum_phase(LINEAR)
GAIN_ERROR, LARGEST_RADIUS = 0.001, 1.02


def check_filter(work: Work) -> plot.Figure:
    work.numbers("minimum", len(LINEAR))
    minimum, freqs = work.taps("minimum"), np.linspace(0, 1, 2049)
    found, wanted = (abs(fir.response(taps, len(freqs))[1]) for taps in (minimum, LINEAR))
    errors = abs(found - wanted)
    worst = errors.argmax()
    miss = f"The gain is out by {errors[worst]:.2g} at {freqs[worst]:.3f}; {GAIN_ERROR} allowed."
    gain_is_right = work.expect(errors[worst] <= GAIN_ERROR, miss)

    zeros = fir.zeros(minimum)
    outside, radius = zeros[abs(zeros) > LARGEST_RADIUS], abs(zeros).max(initial=0)
    miss = f"{len(outside)} zeros lie beyond {LARGEST_RADIUS}, the furthest at {radius:.3g}."
    work.expect(len(outside) == 0, miss)
    work.summary = (
        f"The gain is within {errors[worst]:.1g}, and the furthest zero is at {radius:.3f}."
    )

    if not gain_is_right:
        gains = plot.magnitude({"Target": LINEAR, "Yours": minimum}, y=(-100, 10))
        return cross(gains, freqs[worst], float(fir.db(found[worst])))
    plane = plot.zeros(minimum)
    if len(outside):  # not crosses, which in the z-plane mean poles
        plane.points(outside.real, outside.imag, "Too far out", color="red", symbol="diamond")
    return plane


def check_delays(work: Work) -> plot.Figure:
    filters = {"linear": LINEAR, "minimum": MINIMUM}
    delay, arrival = work.entries("delay"), work.entries("arrival")
    top = plot.delay(filters, x=(0, 0.35), y=(0, 25))
    top.y_axis["title"]["text"] = "Delay"
    below = plot.Panel("n (samples)", "Energy", x=(0, 40), y=(0, 1.1)).hline(0.9)
    delay_slips = {
        "linear": [slips.LENGTH_FOR_ORDER.giving(len(LINEAR) / 2)],
        "minimum": [
            Slip("0.2 radians", "0.2 of Nyquist").giving(_delay_at(MINIMUM, 0.2 / np.pi)),
            Slip("0.2 of fs", "0.2 of Nyquist").giving(_delay_at(MINIMUM, 0.4)),
        ],
    }
    for name, taps in filters.items():
        if not delay.near(name, _delay_at(taps, 0.2), 0.05, slips=delay_slips[name]):
            cross(top, 0.2, delay.number(name))
        share = np.cumsum(taps**2) / np.sum(taps**2)
        below.line(np.arange(len(taps)), share, color="ink" if name == "linear" else "orange")
        if not arrival.near(name, int(np.argmax(share >= 0.9)), 0):
            cross(below, arrival.number(name), 0.9)
    work.summary = (
        f"The delay falls from 20 samples to {delay.number('minimum'):.1f},"
        " but is no longer constant."
    )
    return top / below


def _delay_at(taps: Floats, frequency: float) -> float:
    return float(fir.group_delay(taps, [frequency])[1][0])
