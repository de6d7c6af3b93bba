"""Lesson 1: the figures that its text quotes, and what its labs compute in the browser."""

import numpy as np
import pytest
from playwright.sync_api import expect
from scipy import signal

import pycore as fir

JOB = fir.Spec.lowpass(800, 1000, ripple_db=1, atten_db=40, fs=8000)


def fewest_taps(pass_edge, stop_edge, atten_db=40):
    spec = fir.Spec.lowpass(pass_edge, stop_edge, ripple_db=1, atten_db=atten_db, fs=8000)
    return len(fir.design(spec))


def test_the_width_of_the_gap_sets_the_price():
    start = fewest_taps(1000, 1400)
    assert 1.8 * start < fewest_taps(1000, 1200) < 2 * start
    assert start < fewest_taps(1000, 1400, atten_db=60) < 1.5 * start
    assert all(abs(fewest_taps(edge, edge + 400) - start) <= 3 for edge in (1500, 2000, 2500))


def test_firwin_needs_over_120_taps_where_the_best_filter_needs_54():
    lengths = (n for n in range(61, 200) if fir.check(signal.firwin(n, 900, fs=8000), JOB).ok)
    assert next(lengths) > 120
    assert len(fir.design(JOB)) == 54


def test_the_ideal_taps_have_no_finite_sum():
    totals = np.cumsum(abs(0.3 * np.sinc(0.3 * np.arange(1, 100_001))))
    growth = np.diff(totals[[99, 999, 9_999, 99_999]])
    assert growth == pytest.approx(growth[0], rel=0.01)
    assert growth[0] > 0.4


def drag(page, knob, right, down):
    box = knob.bounding_box()
    x, y = box["x"] + box["width"] / 2, box["y"] + box["height"] / 2
    page.mouse.move(x, y)
    page.mouse.down()
    page.mouse.move(x + right, y + down, steps=3)
    page.mouse.up()


def test_the_labs_in_the_browser(driver):
    driver.save_data().open("slides/01-specifications.html")

    def lab(label, **controls):
        driver.go(label)
        for name, value in controls.items():
            driver.set(name, value)
        return driver.settle().readout(label)

    assert lab("tone-in-noise") == {"SNR": "10.0 dB", "Highest line": "1.41 at 500 Hz"}
    buried = lab("tone-in-noise", variance=4, tone_hz=2500)
    assert buried["SNR"] == "−6.0 dB"
    assert buried["Highest line"].endswith("at 2500 Hz")
    expect(driver.cell("tone-in-noise").get_by_role("button", name="Listen")).to_be_visible()

    for now, tap in (2, "0.5"), (3, "0.3"), (4, "0.2"), (5, "0.0"), (12, "1.0"):
        assert lab("convolution-steps", now=now)[f"y[{now}]"].endswith(f"= {tap}")
    assert lab("moving-average-lab", average_taps=16) == {
        "Tone power kept": "0 %",
        "Noise power kept": "6 %",
    }
    assert lab("sinc-against-cutoff", cutoff=0.1) == {
        "Centre tap": "0.10",
        "First zero crossing": "n = 10.0",
    }
    assert lab("alternate-signs", flipped=True) == {"Passes": "0.80 to 1.00"}

    assert lab("move-the-mask")["Fewest taps"] == str(fewest_taps(1000, 1400))
    for name, control, right, down in (
        ("Pass edge", "pass_edge", 15, 0),
        ("Stop edge", "stop_edge", 40, 0),
        ("Attenuation", "atten", 0, 30),
        ("Ripple", "ripple", 0, 30),
    ):
        value = f"firdeck.controls.views.get('{control}').value"
        before = driver.page.evaluate(value)
        knob = driver.cell("move-the-mask").get_by_role("slider", name=name)
        drag(driver.page, knob, right, down)
        driver.settle()
        assert driver.page.evaluate(value) > before, name
    halved = lab("move-the-mask", pass_edge=1000, stop_edge=1200, ripple=1, atten=40)
    assert halved["Fewest taps"] == str(fewest_taps(1000, 1200))
    driver.set("pass_edge", 2000)
    expect(driver.output("move-the-mask")).to_contain_text("A lowpass needs a gap.")
    assert not [address for address in driver.requests if "scipy" in address]


def test_a_filter_changes_amplitude_and_phase_but_not_frequency():
    taps, tone = np.random.default_rng(0).normal(size=9), np.exp(0.7j * np.arange(100))
    constant = taps @ np.exp(-0.7j * np.arange(9))
    assert np.convolve(tone, taps, "valid") == pytest.approx(constant * tone[8:])


def test_subtraction_needs_symmetry_and_alternation_does_not():
    symmetric = fir.windowed(61, 0.2)
    same_gain, low = fir.minimum_phase(symmetric), np.linspace(0, 0.1, 50)
    assert fir.gain(np.eye(61)[30] - symmetric, low).max() < 0.01
    assert fir.gain(np.eye(61)[30] - same_gain, low).max() > 1
    assert fir.gain((-1) ** np.arange(61) * same_gain, low).max() < 0.01
