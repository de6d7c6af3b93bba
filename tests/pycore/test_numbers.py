"""Inputs that could give a wrong number without a word."""

import numpy as np
import pytest
from scipy import signal

import pycore as fir
from pycore import validate

RNG = np.random.default_rng(3)
REAL_X, REAL_TAPS = RNG.normal(size=1500), RNG.normal(size=37)
COMPLEX_X, COMPLEX_TAPS = REAL_X + 1j * REAL_X[::-1], REAL_TAPS + 1j * RNG.normal(size=37)
PAIRS = [(COMPLEX_X, REAL_TAPS), (REAL_X, COMPLEX_TAPS), (COMPLEX_X, COMPLEX_TAPS)]


def test_least_squares_warns_of_a_peak_in_a_gap():
    with pytest.warns(fir.DesignWarning, match=r"\+9\d"):
        fir.least_squares(101, [0, 0.1, 0.12, 0.3, 0.6, 1], [0, 1, 0])


@pytest.mark.parametrize("measure", [fir.gain, fir.response, fir.phase, fir.group_delay])
def test_a_forgotten_rate_is_named(measure):
    with pytest.warns(fir.DesignWarning, match="pass the sampling rate as fs"):
        measure(fir.windowed(31, 1200, fs=8000), [3000])


@pytest.mark.parametrize("freqs", [2, 1025, [1.0]])
def test_the_phase_of_a_long_delay_misses_no_turn(freqs):
    taps = np.r_[np.zeros(1500), 1, 0.5]
    assert fir.phase(taps, freqs)[1][-1] == pytest.approx(-1500 * np.pi)


@pytest.mark.parametrize(("x", "taps"), PAIRS)
def test_complex_signals_and_taps_are_filtered(x, taps):
    expected, stream = np.convolve(x, taps), fir.StreamingFilter(taps)
    for method in fir.convolve, fir.fft_convolve, fir.overlap_add, fir.overlap_save:
        np.testing.assert_allclose(method(x, taps), expected, atol=1e-11)
    parts = [stream.process(x[:700]), stream.process(x[700:]), stream.flush()]
    np.testing.assert_allclose(np.concatenate(parts), expected, atol=1e-11)


def test_complex_taps_are_analysed():
    f = np.linspace(-0.99, 0.99, 41)
    expected = signal.freqz(COMPLEX_TAPS, worN=f, fs=2)[1]
    np.testing.assert_allclose(fir.response(COMPLEX_TAPS, f)[1], expected, atol=1e-11)
    np.testing.assert_allclose(np.exp(1j * fir.phase(COMPLEX_TAPS, f)[1]), expected / abs(expected))
    delay = signal.group_delay((COMPLEX_TAPS, 1), f, fs=2)[1]
    np.testing.assert_allclose(fir.group_delay(COMPLEX_TAPS, f)[1], delay, atol=1e-7)
    shortest = fir.minimum_phase(COMPLEX_TAPS)
    np.testing.assert_allclose(fir.gain(shortest, f), abs(expected), rtol=1e-4)


def test_a_complex_tone_has_one_side():
    freqs, amplitudes = fir.spectrum(3 * np.exp(-2j * np.pi * np.arange(16) / 8), fs=8000)
    assert (freqs[np.argmax(amplitudes)], amplitudes.max()) == (-1000, pytest.approx(3))


def test_bands_of_equal_gain_may_touch():
    spec = fir.Spec([0, 0.2, 0.3, 0.6, 0.6, 1], [1, 0, 0], [0.05, 0.01, 0.001])
    for method in "equiripple", "kaiser":
        assert fir.check(fir.design(spec, method), spec).ok


def test_a_long_window_design_is_found_and_can_be_run():
    spec = fir.Spec.highpass(0.01, 0.1, atten_db=30, fs=600)
    taps = fir.design(spec, "hamming")
    assert len(taps) > fir.MAX_TAPS and fir.check(taps, spec).ok
    with pytest.raises(fir.DesignError, match="transition band alone needs"):
        fir.design(spec, "hamming", max_taps=8193)
    longest = fir.windowed(65537, 0.1)
    expected = signal.fftconvolve(REAL_X, longest)
    np.testing.assert_allclose(fir.overlap_add(REAL_X, longest), expected, atol=1e-12)


@pytest.mark.parametrize("method", ["kaiser", "hamming", "blackman"])
@pytest.mark.parametrize(
    "spec",
    [
        fir.Spec.lowpass(1500, 2000, ripple_db=1, atten_db=50, fs=10000),
        fir.Spec.highpass(0.4, 0.55, ripple_db=0.5, atten_db=45),
        fir.Spec.bandpass(0.15, 0.3, 0.5, 0.7, ripple_db=1, atten_db=48),
    ],
)
def test_a_tuned_window_is_a_shorter_window_design(spec, method):
    tuned = fir.tuned_window(spec, method)
    assert len(tuned.taps) < len(fir.design(spec, method))
    assert np.array_equal(tuned.taps, fir.design(spec, method, tune=True))
    options = {"window": tuned.window, "pass_zero": spec.desired[0] == 1, "scale": False}
    again = signal.firwin(len(tuned.taps), tuned.cutoffs, fs=spec.fs, **options)
    np.testing.assert_allclose(tuned.taps, again, atol=1e-12)
    for edges, desired, limit in zip(spec.edges, spec.desired, spec.deviations, strict=True):
        gains = abs(signal.freqz(again, worN=np.linspace(*edges, 4000), fs=spec.fs)[1])
        assert abs(gains - desired).max() <= limit * (1 + 1e-6)


def test_only_a_length_among_failures_is_lucky():
    spec = fir.Spec.lowpass(2000, 3000, ripple_db=0.1, atten_db=60, fs=16000)
    assert [fir.is_lucky(spec, "hamming", n) for n in (82, 83, 84)] == [False, True, False]
    assert not fir.is_lucky(spec, "blackman", len(fir.design(spec, "blackman")))


def test_taps_that_fill_the_word_keep_their_attenuation():
    spec = fir.Spec.lowpass(4800, 6000, ripple_db=0.1, atten_db=80, fs=48000)
    taps = fir.equiripple(162, spec.bands, spec.desired, spec.weights, fs=spec.fs)
    plain, filled = (fir.check(fir.quantize(taps, 16, fill=fill), spec) for fill in (False, True))
    assert fir.fill_shift(taps) == 2
    assert filled.atten_db > plain.atten_db + 6


def test_a_miss_by_a_hair_shows_in_the_digits():
    spec = fir.Spec([0, 1], [1], [fir.ripple_to_deviation(0.1)])
    found, allowed = str(fir.check([spec.ceiling + 1e-7], spec).bands[0]).split("; ")
    assert found.split()[0] not in allowed.split()


def test_a_solve_that_gives_nan_raises_as_a_singular_one_does():
    with pytest.raises(np.linalg.LinAlgError):
        validate.solution(np.array([[np.nan]]), np.ones(1))
