"""Exercise 6: three methods on one specification."""

from functools import cache

import pycore as fir
from coursekit.grading import Work, meets, plus_or_minus, slips, uses_window
from coursekit.grading.slips import Slip
from pycore import plot
from pycore.search import Method
from pycore.validate import Complexes, Floats

FS = 16000
SPEC = fir.Spec.lowpass(2000, 2500, ripple_db=0.1, atten_db=50, fs=FS)
LIMITS = plus_or_minus(SPEC)
METHODS = ("hamming", "kaiser", "equiripple")


def check_designs(work: Work) -> plot.Figure:
    designs, filters = work.entries("designs"), {}
    for method in METHODS:
        meets(designs, method, LIMITS, most=len(_shortest(method)) + 2, types=[1, 2])
        if method != "equiripple":  # its length alone shows that no window made it
            uses_window(designs, method, [method])
        filters[method.title()] = designs.taps(method)
    lengths = ", ".join(f"{name} {len(taps)}" for name, taps in filters.items())
    work.summary = f"All three pass. Taps: {lengths}."
    return plot.magnitude(filters, LIMITS, x=(1500, 4000), y=(-90, 10))


def check_table(work: Work) -> None:
    rows = []
    for method in METHODS:
        report = fir.check(_shortest(method), SPEC)
        assert report.ripple_db is not None and report.atten_db is not None
        order = report.numtaps - 1
        ripple_slips = [slips.TEN_LOG_FOR_TWENTY, Slip("peak-to-peak ripple", "±dB", scale=2)]
        delay_slips = [
            slips.SECONDS_FOR_MILLISECONDS,
            slips.LENGTH_FOR_ORDER.giving(1000 * report.numtaps / 2 / FS),
            Slip("samples", "milliseconds", scale=FS / 1000),
        ]
        row: list[object] = [method.title()]
        for column, wanted, within, usual in [
            ("order", order, 0, [slips.LENGTH_FOR_ORDER]),
            ("ripple", report.ripple_db, 0.002, ripple_slips),
            ("atten", report.atten_db, 0.1, [slips.TEN_LOG_FOR_TWENTY]),
            ("delay", 1000 * order / 2 / FS, 0.01, delay_slips),
        ]:
            entries = work.entries(column)
            right = entries.near(method, wanted, within, slips=usual)
            row.append((f"{entries.number(method):.3g}", right))
        rows.append(row)
    work.summary = (
        "Only the equiripple design spends the passband's allowance, and so it is the shortest."
    )
    fir.table(["Method", "Order", "±dB", "dB", "ms"], rows)


def check_zeros(work: Work) -> plot.Figure:
    counts = work.entries("on_circle")
    wrong = [method for method in METHODS if not counts.near(method, len(_nulls(method)), 0)]
    work.summary = "Zeros on the circle make the stopband's nulls. The rest shape the passband."

    shown = wrong[0] if wrong else METHODS[0]
    figure = plot.zeros(_shortest(shown), color="grey")
    if wrong:
        figure.note(-1.8, 1.5, f"You counted {counts.number(shown):g}", color="red")
    nulls, name = _nulls(shown), f"{shown.title()}: on the circle"
    return figure.points(nulls.real, nulls.imag, name, color=shown, size=7)


@cache
def _shortest(method: Method) -> Floats:
    return fir.design(SPEC, method)


@cache
def _nulls(method: str) -> Complexes:
    zeros = fir.zeros(_shortest(method))
    return zeros[abs(abs(zeros) - 1) < 0.001]
