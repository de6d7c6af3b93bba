"""Exercise 1: the fixed windows against 60 dB."""

import math
from functools import cache

import numpy as np

import pycore as fir
from coursekit.grading import Work, cross, meets, plus_or_minus, slips, uses_window
from coursekit.grading.slips import Slip
from pycore import plot
from pycore.window_method.windows import WindowName

FS, CUTOFF, TRANSITION = 10000, 1750, 500
SPEC = fir.Spec.lowpass(1500, 2000, ripple_db=1, atten_db=60, fs=FS)
LIMITS = plus_or_minus(SPEC)
RULES: dict[WindowName, float] = {
    "rectangular": 0.92,
    "hann": 3.11,
    "hamming": 3.32,
    "blackman": 5.56,
}


def check_orders(work: Work) -> plot.Figure:
    orders, serving = work.entries("orders"), work.names("serving", RULES)
    figure = plot.Panel("Window", "Attenuation (dB)", x=(-0.5, 3.5), y=(0, 95)).shade(y=(0, 60))
    figure.x_axis |= {"tickvals": [0, 1, 2, 3], "ticktext": [name.title() for name in RULES]}
    for place, name in enumerate(RULES):
        order = orders.number(name)
        numtaps = round(np.clip(order, 2, 5000)) + 1
        stopband = fir.check(fir.windowed(numtaps, CUTOFF, window=name, fs=FS), SPEC).bands[1]
        reached = -float(fir.db(stopband.max_gain))
        figure.stems(place, reached, color=name)
        figure.note(place, reached, f"M = {order:g}", side="above")

        belongs = "belongs" if stopband.ok else "does not belong"
        miss = f"{name.title()} {belongs} in serving: {stopband}."
        if not (
            _follows_rule(orders, name) and work.expect(stopband.ok == (name in serving), miss)
        ):
            cross(figure, place, reached)
    work.summary = "At the rule's order, only Blackman reaches 60 dB."
    return figure


def check_design(work: Work) -> plot.Figure:
    report = meets(work, "taps", LIMITS, most=113)
    name = uses_window(work, "taps", ["hann", "hamming", "blackman"])
    work.summary = f"{report.numtaps} taps of {name.title()} reach {report.atten_db:.1f} dB."
    return plot.magnitude(work.taps("taps"), LIMITS, color=name)


def check_shortest(work: Work) -> plot.Figure:
    designs, filters = work.entries("designs"), {}
    for name in "kaiser", "blackman", "hann", "hamming":
        meets(designs, name, LIMITS, most=_fewest_taps(name))
        uses_window(designs, name, [name])
        filters[name.title()] = designs.taps(name)
    orders = ", ".join(f"{name} {len(taps) - 1}" for name, taps in filters.items())
    work.summary = f"The least orders are {orders}."
    return plot.magnitude(filters, LIMITS, x=(1400, 2600), y=(-100, 10))


def _follows_rule(orders: Work, name: WindowName) -> bool:
    exact = RULES[name] * FS / TRANSITION
    order = math.ceil(exact)
    if orders.number(name) == order + order % 2:
        return True
    usual = [
        slips.LENGTH_FOR_ORDER,
        Slip("rounding down", "rounding up").giving(math.floor(exact)),
        Slip("fs/2", "fs").giving(math.ceil(exact / 2)),
    ]
    # Round-off in so large a quotient can carry it past a whole number.
    width_as_fraction = round(exact * FS / 2)
    usual += [slips.fraction_for_hertz(FS).giving(width_as_fraction + up) for up in (0, 1)]
    return orders.near(name, order, 0, slips=usual)


@cache
def _fewest_taps(name: WindowName) -> int:
    return len(fir.design(SPEC, name))
