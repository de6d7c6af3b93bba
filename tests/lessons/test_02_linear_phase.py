"""Lesson 2: its formulas, the figures that its text quotes, and its labs in the browser."""

import numpy as np
import pytest
from scipy import signal

import pycore as fir
from pycore.plot.linear_phase import five_views

W = np.linspace(0, np.pi, 65)
TYPES = [1, 2, 3, 4]


def random_taps(kind):
    taps = np.random.default_rng(kind).normal(size=11 if kind % 2 else 12)
    return taps + taps[::-1] if kind <= 2 else taps - taps[::-1]


@pytest.mark.parametrize("kind", TYPES)
def test_the_amplitude_formulas_give_the_response(kind):
    taps = random_taps(kind)
    order = len(taps) - 1
    last = order // 2 - 1 if kind % 2 else (order - 1) // 2
    wave, turn = (np.cos, 1) if kind <= 2 else (np.sin, 1j)
    amplitude = 2 * sum(taps[n] * wave(W * (order / 2 - n)) for n in range(last + 1))
    amplitude += taps[order // 2] if kind == 1 else 0
    response = turn * amplitude * np.exp(-1j * W * order / 2)
    assert response == pytest.approx(signal.freqz(taps, 1, W)[1])


@pytest.mark.parametrize(
    ("kind", "fixed", "q", "degree"),
    [
        (1, [1], 1, 5),
        (2, [0.5, 0.5], np.cos(W / 2), 5),
        (3, [0.5, 0, -0.5], np.sin(W), 4),
        (4, [0.5, -0.5], np.sin(W / 2), 5),
    ],
)
def test_each_type_is_q_times_a_type_one_filter(kind, fixed, q, degree):
    taps = random_taps(kind)
    free, remainder = signal.deconvolve(taps, fixed)
    assert remainder == pytest.approx(0, abs=1e-9)
    assert (fir.linear_phase_type(free), len(free)) == (1, 2 * degree + 1)
    assert fir.amplitude(taps, 65)[1] == pytest.approx(q * fir.amplitude(free, 65)[1], abs=1e-9)


@pytest.mark.parametrize("kind", TYPES)
def test_five_views_marks_just_the_forced_zeros(kind):
    taps = random_taps(kind)
    figure = five_views(taps, (0, 0.5)).to_dict()
    (marks,) = [t for t in figure["data"] if t.get("marker", {}).get("symbol") == "diamond"]
    assert marks["x"] == [z for z in (-1, 1) if abs(np.polyval(taps, z)) < 1e-9]
    assert len(figure["layout"]["meta"]["panels"]) == 5


def test_an_asymmetric_filter_can_have_a_negative_delay():
    assert fir.group_delay([1, 0.5], [0, 1])[1] == pytest.approx([1 / 3, -1])


def test_scipys_default_halves_the_length_and_the_decibels():
    halved = signal.minimum_phase(signal.firwin(41, 0.325), n_fft=2**16)
    assert len(halved) == 21
    assert fir.gain(halved, 0.325) == pytest.approx(0.7, abs=0.01)


def test_minimum_phase_is_early_and_does_not_ring_first():
    linear = fir.windowed(81, 0.25)
    minimum = fir.minimum_phase(linear)
    assert np.all(np.cumsum(minimum**2) >= np.cumsum(linear**2) - 1e-6)
    first, second = (np.convolve(np.ones(15), taps) for taps in (linear, minimum))
    assert first[: first.argmax()].min() < -0.05
    assert second[: second.argmax()].min() > 0
    long = fir.minimum_phase(fir.windowed(201, 0.25))
    assert fir.group_delay(long, np.linspace(0, 0.2, 50))[1].max() < 25


def test_the_labs_in_the_browser(driver):
    driver.save_data().open("slides/02-linear-phase.html")

    def lab(label, **controls):
        """The lab's key numbers, in order."""
        driver.go(label)
        for name, value in controls.items():
            driver.set(name, value)
        return list(driver.settle().readout(label).values())

    def number(text):
        return float(text.lstrip("✓✗ ").split()[0])

    assert lab("bend-the-phase", slope=10) == ["10.0 samples"] * 2
    lowest, highest = map(number, lab("bend-the-phase", bend=5))
    assert highest > lowest + 5
    assert list(map(number, lab("three-taps-lab", last_tap=0.25))) == [1, 1, 0]

    for kind, low, high, delay in (
        ("I", 1, 1, 7),
        ("II", 1, 0, 7.5),
        ("III", 0, 0, 7),
        ("IV", 0, 1, 7.5),
    ):
        lowpass = lab("pick-a-type", phase_type=kind, aim="lowpass")
        highpass = lab("pick-a-type", aim="highpass")
        measured = [number(lowpass[0]), number(highpass[1]), number(highpass[2])]
        assert measured == pytest.approx([low, high, delay], abs=0.02), kind

    gain, angle = lab("hilbert-lab", probe=0.01)
    assert number(gain) < 0.5
    assert angle == "−90.0°"
    errors = {n: number(lab("differentiator-lab", slope_taps=n)[1]) for n in (8, 31, 32, 33)}
    assert errors[31] == pytest.approx(5.33, abs=0.01)
    assert 100 * errors[32] < errors[31]
    assert errors[32] < errors[33]
    assert errors[8] < errors[31]

    assert number(lab("zero-quartet", radius=1, angle=0.6)[1]) == 0
    assert number(lab("cepstrum-lab")[1]) > 0.05
    assert number(lab("cepstrum-lab", fft_power=11)[1]) > 0.0001
    assert number(lab("cepstrum-lab", fft_power=13)[1]) < 0.0001
    for taps in 81, 121:
        linear, minimum = map(number, lab("pulse-lab", pulse_taps=taps))
        assert linear == (taps - 1) / 2
        assert minimum < 8
    assert not [address for address in driver.requests if "scipy" in address]


def test_only_a_long_burst_is_simply_late_by_the_group_delay():
    n, w = np.arange(4096) - 2048, 2 * np.pi * np.fft.fftfreq(4096)
    carrier, bent = 0.4 * np.pi, np.exp(-50j * w * abs(w))

    def envelope_error(width):
        sent = np.exp(-((n / width) ** 2) + 1j * carrier * n)
        received = np.fft.ifft(np.fft.fft(sent) * bent)
        return abs(abs(received) - np.exp(-(((n - 100 * carrier) / width) ** 2))).max()

    assert envelope_error(60) < 0.01
    assert envelope_error(4) > 0.5
