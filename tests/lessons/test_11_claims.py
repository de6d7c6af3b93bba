"""What the lesson on multirate filters says, checked by running its own cells in CPython."""

import numpy as np
import pytest
from scipy import signal

import pycore as fir

PLANS = ["48", "2 × 24", "12 × 4", "24 × 2", "8 × 3 × 2", "2 × 2 × 2 × 3 × 2"]


def test_the_filter_silences_the_sweep_above_the_new_nyquist(run):
    late = slice(6000, 15000)
    assert abs(run("sweep-aliases", use_filter=True)["y"][late]).max() < 0.01
    assert abs(run("sweep-aliases", use_filter=False)["y"][late]).max() > 0.99


def test_polyphase_form_saves_what_the_lesson_says():
    spec = fir.Spec.lowpass(20000, 22050, atten_db=80, fs=147 * 48000)
    numtaps = fir.estimate_numtaps(spec, "kaiser")
    assert numtaps * spec.fs > 1e11
    assert numtaps / 147 * 44100 == pytest.approx(5e6, rel=0.05)


def test_the_commutator_interpolates(run):
    lab = run("commutator-lab", output_index=29)
    assert lab["y"] == pytest.approx(signal.upfirdn(lab["taps"], lab["x"], 3)[:30])
    assert len(lab["branch"]) == 4


def test_several_stages_can_cost_five_times_less(run):
    one, *several = (run("cost-by-stages", plan=plan)["total"] for plan in PLANS)
    assert max(several) < one
    assert round(one / min(several)) == 5


def test_three_taps_flatten_four_cic_stages(run):
    one, three = (run("cic-compensator", cic_stages=4, corrector_taps=n)["ripple"] for n in (1, 3))
    assert three <= 0.1 < one


def test_a_small_roll_off_narrows_the_eye_and_raises_its_peaks(run):
    small, large = (run("eye-diagram", roll_off=alpha) for alpha in (0.1, 1))
    assert small["margin"] < large["margin"]
    assert np.nanmax(small["pieces"]) > np.nanmax(large["pieces"])
    for lab in small, large:
        assert lab["received"][lab["centres"]] == pytest.approx(lab["symbols"][10:80], abs=0.05)


def test_the_alias_is_80_db_down_and_pycore_gives_the_same_samples(run):
    cell = run("scipy-resample")
    assert cell["f"][2110] == pytest.approx(21100) and cell["level_db"][2110] < -80
    assert fir.resample(cell["x"], cell["taps"], 147, 160) == pytest.approx(cell["y"], abs=1e-9)
