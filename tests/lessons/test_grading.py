"""The grading that any course can use: slips, windows, limits, and the released form of a check."""

import numpy as np
import pytest

import pycore as fir
from coursekit import grading
from coursekit.grading import slips
from coursekit.grading.cutoffs import explain_cutoff

PAIRS = [
    (slips.TEN_LOG_FOR_TWENTY, slips.TWENTY_LOG_FOR_TEN, -40, -20),
    (slips.DEGREES_FOR_RADIANS, slips.RADIANS_FOR_DEGREES, np.pi / 2, 90),
    (slips.SECONDS_FOR_MILLISECONDS, slips.MILLISECONDS_FOR_SECONDS, 2500, 2.5),
    (slips.ORDER_FOR_LENGTH, slips.LENGTH_FOR_ORDER, 51, 50),
    (slips.hertz_for_fraction(8000), slips.fraction_for_hertz(8000), 0.25, 1000),
]
ALL = [slip for pair in PAIRS for slip in pair[:2]]


@pytest.mark.parametrize(("slip", "reverse", "right", "slipped"), PAIRS)
def test_a_slip_and_its_reverse_are_told_from_all_the_others(slip, reverse, right, slipped):
    assert slips.explain(slipped, right, 0.001, ALL) == f"That is what you get with {slip}."
    assert slips.explain(right, slipped, 0.001, ALL) == f"That is what you get with {reverse}."
    assert slips.explain(-slipped, right, 0.001, ALL).endswith(f"{slip}, and the opposite sign.")


def test_no_slip_is_named_for_a_right_answer_a_near_one_or_a_tie():
    assert slips.explain(0, 0, 0.1, ALL) == ""
    assert slips.explain(-20.2, -40, 0.1, ALL) == ""
    assert slips.explain(0, 1.475, 0.005, ALL) == ""  # which is within 0.005 of the seconds
    assert slips.explain(1, 2, 0, ALL) == ""  # both a half and one less
    assert slips.explain([5, 10, 30], [10, 20, 30], 0.1, ALL) == ""


def test_plus_or_minus_allows_the_same_decibels_either_way():
    spec = grading.plus_or_minus(fir.Spec.lowpass(0.3, 0.5, ripple_db=0.5, atten_db=40))
    gain, deviation = spec.desired[0], spec.deviations[0]
    assert fir.db(np.array([gain - deviation, gain + deviation])) == pytest.approx([-0.5, 0.5])
    assert (spec.desired[1], spec.deviations[1]) == (0, 0.01)


def test_a_near_miss_shows_enough_digits():
    spec = grading.plus_or_minus(fir.Spec([0, 1], [1], [fir.ripple_to_deviation(0.5)]))
    work = grading.Work({"taps": [0, 10 ** (0.50002 / 20), 0]})
    grading.meets(work, "taps", spec)
    assert work.misses[0].startswith("Passband +0.50002 dB")


def test_a_check_written_in_its_cell_is_safe_from_the_names_of_the_student(capsys):
    cell = """
from pycore.grading import judge

@judge
def check(work):
    work.near("order", len(np.ones(3)), 0, "Count again.")
    grading.uses_window(work, "taps", ["hann"])
"""
    taps = fir.windowed(31, 0.3, window="hann")
    exec(cell, {"order": 4, "taps": taps, "len": None, "np": None, "grading": None})
    assert capsys.readouterr().out == "✗ order is 4, which is 1 too high. Count again.\n"


@pytest.mark.parametrize("numtaps", [56, 61, 113, 244])
@pytest.mark.parametrize("cutoff", [0.28, 0.35, 0.5])
def test_a_window_is_recognised_and_never_taken_for_another(numtaps, cutoff):
    names = ["hann", "hamming", "blackman", "kaiser"]
    for window in [*names[:3], ("kaiser", 4.5), ("kaiser", 5.3), ("kaiser", 8.6)]:
        work = grading.Work({"taps": fir.windowed(numtaps, cutoff, window=window, scale=True)})
        found = [name for name in names if grading.uses_window(work, "taps", [name])]
        assert found == [window if window in names else "kaiser"]


def test_an_ordinary_miss_of_a_filter_is_blamed_on_no_slip():
    spec = fir.Spec.lowpass(1500, 2000, ripple_db=1, atten_db=60, fs=10000)
    random = np.random.default_rng(0)
    attempts = [np.ones(n) / n for n in (3, 40, 41)] + [random.normal(size=n) for n in (4, 51)]
    for window in ["rectangular", "hann", "hamming", "blackman", ("kaiser", 5)] * 12:
        numtaps, cutoff = random.integers(11, 200), random.uniform(1000, 3200)
        attempts.append(fir.windowed(numtaps, cutoff, window=window, fs=10000))
    assert [explain_cutoff(taps, spec) for taps in attempts] == [""] * len(attempts)
