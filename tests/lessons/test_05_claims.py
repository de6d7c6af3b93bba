"""What lesson 5 says in its text, notes and feedback, checked by running its own cells."""

import numpy as np
import pytest

import pycore as fir


@pytest.mark.parametrize(
    ("weight", "ends", "least"), [(1, [1.07, -0.36], 0.357), (3, [0.63, -0.21], 0.625)]
)
def test_the_best_line_has_three_alternating_errors(run, weight, ends, least):
    lab = run("line-fit-lab", line_ends=ends, low_weight=weight)
    assert lab["least"] == pytest.approx(least, abs=5e-4)
    assert lab["E"][1:] == pytest.approx([least, -least, least], abs=0.01)
    assert abs(lab["E"]).max() < 1.03 * least


def test_the_closed_form_gives_the_levelled_error():
    for step in fir.remez_steps(11, [0, 0.4, 0.5, 1], [1, 0], [1, 4], reference="even"):
        x, passes = np.cos(np.pi * step.reference), step.reference < 0.45
        gamma = 1 / (x[:, None] - x + np.eye(7)).prod(axis=1)
        delta = gamma @ passes / (gamma @ ((-1) ** np.arange(7) / np.where(passes, 1, 4)))
        assert delta == pytest.approx(step.reference_error[0])


def test_every_three_tap_start_ends_at_the_same_filter(run):
    for start in "0, 0.5, 1", "0.6, 0.8, 1", "0, 0.1, 0.2":
        lab = run("three-tap-exchange", small_start=start, small_step=4)
        assert lab["step"].converged
        assert lab["step"].taps == pytest.approx([0.125, 0.53661, 0.125], abs=1e-5)
        first = lab["steps"][0]
        assert start == "0, 0.5, 1" or (first.delta < 0.1 and first.max_error > 1)
    assert 0.75 - fir.gain(lab["step"].taps, 0.5) == pytest.approx(0.213, abs=5e-4)


def test_the_poor_start_stays_on_the_plot_and_stumbles_once(run):
    steps = run("remez-exchange", exchange_step=7)["so_far"]
    assert [step.converged for step in steps] == [False] * 6 + [True]
    assert max(step.max_error for step in steps) < 0.36
    worse = np.flatnonzero(np.diff([step.max_error for step in steps]) > 0)
    assert [steps[i + 1].iteration for i in worse] == [5]
    assert {0.4, 0.5} <= set(steps[-1].reference)


def test_a_trail_joins_an_old_point_to_a_new_one_of_the_same_sign(run):
    for half_step in np.arange(1.5, 7):
        lab = run("remez-exchange", exchange_step=half_step)
        trails = [trace for trace in lab["curve"].traces if trace.get("line", {}).get("width") == 8]
        assert trails
        for trail in trails:
            ends = {trail["x"][0], trail["x"][-1]}
            assert ends & set(lab["step"].reference)
            assert ends & set(lab["step"].next_reference)
            assert len(set(np.sign(trail["y"]))) == 1


def test_delta_rises_from_every_start(run):
    labs = [run("any-start-lab", in_passband=count) for count in range(1, 10)]
    for lab in labs:
        assert (np.diff(lab["lower"]) > 0).all()
        assert lab["done"].delta == pytest.approx(0.0857, abs=1e-4)
        assert lab["done"].iteration <= 12
        assert -150 < min(lab["lower"]) < max(lab["upper"]) < 75
    assert max(lab["upper"][0] for lab in labs) > fir.db(1000)
    assert any((np.diff(lab["upper"]) > 10).any() for lab in labs)


def test_the_short_exchange_finds_the_optimum(run):
    cells = run("objectives-figure", "alternating-peaks", "exchange-from-scratch")
    found = [abs(cells["delta"]), abs(cells["E"]).max()]
    assert found == pytest.approx([cells["optimum"].delta] * 2, rel=1e-3)
    assert cells["taps"] == pytest.approx(cells["optimum"].taps, abs=1e-4)


def test_the_ripples_follow_the_weights(run):
    labs = {text: run("weights-lab", weights=text) for text in ("10:1", "1:1", "1:10", "1:100")}
    ratios = [lab["d1"] / lab["d2"] for lab in labs.values()]
    assert ratios == pytest.approx([0.1, 1, 10, 100], rel=1e-3)
    assert round(labs["1:10"]["report"].atten_db - labs["1:1"]["report"].atten_db) == 9


def test_the_worked_numbers(run):
    assert round(fir.ripple_to_deviation(1, "lower"), 5) == 0.10875
    crest = fir.ripple_to_deviation(1, "upper")
    assert (round(crest, 3), round(crest / fir.atten_to_deviation(30), 1)) == (0.122, 3.9)
    reports = run("worked-lowpass-cell")["reports"]
    assert reports["1:12"].atten_db > reports["1:10.875"].atten_db > 40
    with_scipy = run("scipy-remez")
    assert fir.check(with_scipy["taps"], with_scipy["spec"]).ok


def test_herrmanns_estimate_falls_three_short(run):
    u, v, width = -2, -3, 0.025
    d = (0.005309 * u**2 + 0.07114 * u - 0.4761) * v - (0.00266 * u**2 + 0.5941 * u + 0.4278)
    g = 11.01217 + 0.51244 * (u - v)
    assert (round(d, 3), round(g, 2), round(d / width - g * width, 1)) == (2.541, 11.52, 101.4)

    labs = {order: run("equiripple-order", order=order) for order in range(100, 109)}
    assert fir.estimate_numtaps(labs[102]["spec"], "equiripple") - 1 == 102
    for order, lab in labs.items():
        assert lab["passband"].ok == lab["stopband"].ok == (order >= 105)
    assert labs[102]["passband"].deviation > labs[101]["passband"].deviation


def test_both_cures_remove_the_transition_peak(run):
    wide = run("transition-peak-lab", stop_edge=0.72, cure="none")["report"]
    assert wide.ok
    assert wide.transition_peak > 10
    for edge in np.arange(60, 76) / 100:
        none, *cured = (
            run("transition-peak-lab", stop_edge=edge, cure=cure)["report"]
            for cure in ("none", "equal gaps", "guard band")
        )
        for report in cured:
            assert report.ok
            assert not report.overshoots
            assert none.atten_db - report.atten_db < 1
