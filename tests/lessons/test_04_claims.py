"""What lesson 4 says in its text, notes and feedback, checked by running its own cells."""

import numpy as np
import pytest

import pycore as fir
from pycore.plot.sampling import through_samples


def half_gain(taps, fs=2):
    f, amplitude = fir.amplitude(taps, 16385, fs=fs)
    return f[np.flatnonzero(np.diff(amplitude > 0.5))]


def optimised_attenuation(numtaps, ones, free):
    samples = [1] * ones + [None] * free + [0] * (numtaps // 2 + 1 - ones - free)
    taps = fir.frequency_sampling(numtaps, fir.optimal_samples(numtaps, samples))
    edges = 2 * (ones - 1) / numtaps, 2 * (ones + free) / numtaps
    return fir.check(taps, fir.Spec.lowpass(*edges, atten_db=40)).atten_db


def test_seven_taps(run):
    abrupt = run("seven-taps", H0=1, H1=1, H2=0, H3=0)["taps"]
    assert abrupt.sum() == pytest.approx(1)
    assert half_gain(abrupt) == pytest.approx([0.446], abs=5e-4)
    gentle = run("seven-taps", H0=1, H1=0.7, H2=0.3, H3=0)["taps"]
    swings = [fir.amplitude(taps)[1].min() for taps in (gentle, abrupt)]
    assert swings[0] / swings[1] == pytest.approx(0.25, abs=0.03)
    raised = [run("seven-taps", H0=1, H1=1, H2=i / 20, H3=0)["taps"] for i in range(7)]
    assert (np.diff([fir.amplitude(taps)[1].min() for taps in raised]) > 0).all()
    assert run("seven-taps", H0=1, H1=1, H2=1, H3=1)["taps"] == pytest.approx(np.eye(7)[3])


def test_the_kernels_add_up_to_the_response(run):
    for ones in range(1, 9):
        lab = run("adding-kernels", ones=ones)
        drawn = np.sum(lab["parts"], axis=0)
        assert drawn == pytest.approx(fir.amplitude(lab["taps"], lab["f"])[1])
    assert fir.amplitude(lab["taps"])[1] == pytest.approx(1)


def test_the_25_tap_examples(run):
    cells = run("lowpass-figure", "bandpass-figure")
    designs = [*cells["lowpasses"].values(), *cells["bandpasses"].values()]
    taps = [fir.frequency_sampling(25, samples) for samples, _ in designs]
    assert [h[12] for h in taps] == pytest.approx([0.52, 0.56, 12 / 25, 14 / 25])
    assert round(fir.check(taps[0], designs[0][1]).atten_db) == 16
    assert abs(taps[1][:2]).max() < abs(taps[0][:2]).min() / 5
    assert half_gain(taps[2], 8000) == pytest.approx([1129.5, 3034.5], abs=1)
    assert half_gain(taps[3], 8000) == pytest.approx([960, 3200], abs=1)


def test_length_does_not_deepen_an_abrupt_edge(run):
    for numtaps in range(21, 212, 2):
        assert 15 < run("abrupt-length", abrupt_taps=numtaps)["report"].atten_db < 17


def test_few_transition_values_clear_the_mask(run):
    reports = [run("transition-sample", transition=i / 100)["report"] for i in range(101)]
    assert np.argmax([report.atten_db for report in reports]) == 39
    assert [i for i, report in enumerate(reports) if report.ok] == [37, 38, 39, 40]


def test_depth_comes_from_transition_samples_and_not_length():
    assert optimised_attenuation(66, 11, 1) == pytest.approx(optimised_attenuation(33, 6, 1), abs=1)
    assert optimised_attenuation(50, 9, 2) > 60


def test_one_move_meets_the_drawing_task(run):
    lab = run("drawn-samples", drawn=[1] * 5 + [0.39] + [0] * 7, beside="taps")
    assert fir.db(lab["leak"].max()) < -40


def test_the_loudspeaker_needs_27_taps(run):
    lengths = range(7, 62, 2)
    worst = [run("problem-figure", "loudspeaker-lab", speaker_taps=n)["worst"] for n in lengths]
    assert [error <= 0.1 for error in worst] == [n >= 27 and n != 35 for n in lengths]
    assert worst[0] > 3
    assert worst[-1] < worst[0] / 1000


def test_firwin2_agrees_with_the_breakpoint_design(run):
    cells = run("breakpoints-figure", "scipy-firwin2")
    assert cells["taps"] == pytest.approx(cells["two_bands"], abs=2e-4)


def test_only_a_named_control_gets_handles():
    taps = fir.frequency_sampling(7, [1, 1, 0, 0])
    assert through_samples(taps, [1, 1, 0, 0]).handles == []
    handles = through_samples(taps, [1, 1, 0, 0], fs=7000, control="drawn").handles
    places = [(handle["index"], handle["x"], handle["y"]) for handle in handles]
    assert places == [(0, 0, 1), (1, 1000, 1), (2, 2000, 0), (3, 3000, 0)]


def test_optimised_samples_hold_for_one_design_only(run):
    lab = run("best-value-figure", "more-samples-table")
    assert lab["attenuation"](lab["best_samples"][2]) == pytest.approx(66.9, abs=0.05)
    assert lab["pair_reused_db"] == pytest.approx(57.5, abs=0.05)
