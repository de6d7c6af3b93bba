import numpy as np
import pytest
from scipy import signal

import pycore as fir

from .examples import Example

pytestmark = pytest.mark.filterwarnings("error")
TAPS = np.random.default_rng(1).normal(size=40)


@pytest.mark.parametrize(
    "freqs", [2, 9, 1025, [-5000, -10.5, 0, 1234.5, 4000, 7000, 12001]], ids=str
)
def test_response_and_delay_match_scipy(freqs):
    f, h = fir.response(TAPS, freqs, fs=8000)
    np.testing.assert_allclose(h, signal.freqz(TAPS, worN=f, fs=8000)[1], atol=1e-12)
    expected = signal.group_delay((TAPS, 1), f, fs=8000)[1]
    np.testing.assert_allclose(fir.group_delay(TAPS, freqs, fs=8000)[1], expected, atol=1e-8)


@pytest.mark.parametrize(
    ("kind", "numtaps", "sign"), [(1, 9, 1), (2, 8, 1), (3, 9, -1), (4, 8, -1)]
)
def test_linear_phase_types(kind, numtaps, sign):
    taps = TAPS[:numtaps] + sign * TAPS[:numtaps][::-1]
    assert fir.linear_phase_type(taps) == kind
    f, h = fir.response(taps)
    rotation = (1 if sign > 0 else 1j) * np.exp(-1j * np.pi * f * (numtaps - 1) / 2)
    np.testing.assert_allclose(fir.amplitude(taps)[1] * rotation, h, atol=1e-12)
    np.testing.assert_allclose(np.abs(h) * np.exp(1j * fir.phase(taps)[1]), h, atol=1e-12)
    assert (fir.group_delay(taps)[1] == (numtaps - 1) / 2).all()


def test_phase_is_unwrapped():
    f, angle = fir.phase([0, 0, 0, 0, 1])
    np.testing.assert_allclose(angle, -4 * np.pi * f, atol=1e-12)


def test_delay_is_finite_on_a_zero():
    case = Example("asymmetric-fir-delay")
    taps = np.convolve(case.given["taps"], [1, 1])  # adds a zero at Nyquist, and half a sample
    delay = fir.group_delay(taps, case.given["frequencies"])[1]
    np.testing.assert_allclose(delay - 0.5, case.expected["group_delay"], atol=1e-5)


def test_the_amplitude_is_signed():
    case = Example("signed-amplitude")
    sampled = fir.amplitude(fir.frequency_sampling(7, [1, 1, 0, 0]), 2**14 + 1)[1]
    case.agrees(sampled.min(), case.expected["7tap_min_amplitude"])
    signs = np.sign(fir.amplitude(fir.windowed(51, 0.4))[1])
    assert np.count_nonzero(np.diff(signs)) == case.expected["51tap_sign_changes"]


def test_zeros_ignore_end_taps_that_are_only_round_off():
    taps = fir.windowed(21, 0.5)  # its ends are sin(5π), about 1e-18
    zeros = fir.zeros(taps)
    assert len(zeros) == 18
    np.testing.assert_allclose(taps[1] * np.poly(zeros).real, taps[1:-1], atol=1e-10)


def test_minimum_phase_example():
    case = Example("task-minimum-phase-order40")
    taps = fir.minimum_phase(fir.windowed(41, 0.325, scale=True))
    case.agrees(taps, case.expected["taps"])
    delays = [case.expected["delay_at_dc"], case.expected["delay_at_0.2"]]
    case.agrees(fir.group_delay(taps, [0, 0.2])[1], delays)
    assert np.abs(fir.zeros(taps)).max() < 1.001


def test_minimum_phase_matches_scipy():
    taps = fir.windowed(61, 0.4)
    theirs = signal.minimum_phase(taps, half=False, n_fft=2**18)
    np.testing.assert_allclose(fir.minimum_phase(taps), theirs, atol=1e-4)


@pytest.mark.parametrize(("width", "atten"), [(0.1, 60), (0.05, 120), (0.005, 80)])
def test_minimum_phase_keeps_the_gain(width, atten):
    spec = fir.Spec.lowpass(0.3, 0.3 + width, ripple_db=0.1, atten_db=atten)
    taps = fir.design(spec)
    before, after = fir.check(taps, spec), fir.check(fir.minimum_phase(taps), spec)
    assert after.atten_db == pytest.approx(before.atten_db, abs=0.05)
    assert after.ripple_db == pytest.approx(before.ripple_db, abs=0.001)


@pytest.mark.parametrize("scale", [0.1, 5])
def test_quantize_rounds_to_the_nearest_code(scale):
    step = 2.0**-7 if scale < 1 else 2.0**-3
    codes = fir.quantize(scale * TAPS, 8) / step
    np.testing.assert_array_equal(codes, np.rint(scale * TAPS / step))
    assert np.abs(codes).max() <= 127


@pytest.mark.parametrize("size", [64, 65])
def test_spectrum_reads_amplitudes(size):
    x = 0.5 + 2 * np.sin(2 * np.pi * 32 * np.arange(size) / size + np.pi / 2)
    freqs, amplitudes = fir.spectrum(x, fs=size)
    np.testing.assert_allclose(amplitudes, 0.5 * (freqs == 0) + 2 * (freqs == 32), atol=1e-12)


def test_spectrogram_matches_scipy():
    x = np.random.default_rng(0).normal(size=3000)
    times, freqs, levels = fir.spectrogram(x, fs=8000)
    f, t, magnitude = signal.spectrogram(
        x, 8000, "hann", 256, 128, detrend=False, scaling="spectrum", mode="magnitude"
    )
    np.testing.assert_allclose(np.r_[times, freqs], np.r_[t, f])
    np.testing.assert_allclose(levels[1:-1], fir.db(2 * magnitude[1:-1]), atol=1e-8)


def test_tones_in_noise():
    case = Example("noisy-sine-truncated-sinc")
    gains = [
        [fir.snr_gain(fir.ideal(n, cutoff, fs=8000), 500, fs=8000) for n in case.given["numtaps"]]
        for cutoff in case.given["cutoffs"]
    ]
    case.agrees(gains, case.expected["snr_gain_db"])
    case = Example("three-tone-lowpass")
    taps = fir.windowed(101, 1000, fs=8000, scale=True)
    case.agrees(fir.gain(taps, case.given["tones"], fs=8000), case.expected["gain"])

    case, taps = Example("noisy-sine-snr-gain"), fir.windowed(133, 900, fs=8000)
    case.agrees(fir.snr_gain(taps, 500, fs=8000), case.expected["snr_gain_db"])
    tone = 2**0.5 * np.sin(2 * np.pi * 500 * np.arange(200_000) / 8000)
    noisy = tone + np.random.default_rng(0).normal(scale=0.1**0.5, size=len(tone))
    measured = fir.snr(tone, fir.overlap_add(noisy, taps, mode="same"))
    assert measured == pytest.approx(case.expected["output_snr_db"], abs=0.1)
