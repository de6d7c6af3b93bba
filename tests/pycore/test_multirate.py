"""Resampling and the filters that go with it, against SciPy and pm-remez."""

import numpy as np
import pm_remez
import pytest
from scipy import signal

import pycore as fir


@pytest.mark.parametrize("seed", range(60))
def test_resample_is_upfirdn_whole_or_in_chunks(seed):
    rng = np.random.default_rng(seed)
    up, down = rng.integers(1, 13, size=2)
    x, taps = rng.normal(size=rng.integers(1, 300)), rng.normal(size=rng.integers(1, 60))
    if seed % 4 == 0:
        x = x + 1j * x[::-1]
    expected = signal.upfirdn(taps, x, up, down)
    np.testing.assert_allclose(fir.resample(x, taps, up, down), expected, atol=1e-12)

    stream = fir.StreamingResampler(taps, up, down)
    for _ in range(2):  # a flush leaves it at rest
        chunks = np.split(x, np.sort(rng.integers(0, len(x) + 1, size=5)))
        parts = [*map(stream.process, chunks), stream.flush()]
        np.testing.assert_allclose(np.concatenate(parts), expected, atol=1e-12)


def test_a_long_signal_joins_across_blocks():
    x, taps = np.random.default_rng(0).normal(size=200_000), fir.windowed(1471, 1 / 160)
    np.testing.assert_allclose(
        fir.resample(x, taps, 147, 160), signal.upfirdn(taps, x, 147, 160), atol=1e-13
    )


@pytest.mark.parametrize("numtaps", [3, 7, 9, 23, 51])
def test_a_half_band_filter_is_exact_and_optimal(numtaps):
    taps = fir.halfband(numtaps, 1700, fs=8000)
    even = np.arange(numtaps) % 2 == numtaps // 2 % 2
    assert sorted(taps[even]) == [0] * (even.sum() - 1) + [0.5]
    expected = signal.remez(numtaps, [0, 1700, 2300, 4000], [1, 0], fs=8000, grid_density=256)
    np.testing.assert_allclose(taps, expected, atol=2e-5)


def test_a_half_band_filter_that_is_too_long_says_so_in_its_own_taps():
    with pytest.warns(fir.DesignWarning, match="at 203 taps") as said:
        taps = fir.halfband(203, 0.05)
    assert len(said) == 1 and f"{len(np.trim_zeros(taps))} are used" in str(said[0].message)


@pytest.mark.parametrize("rolloff", [0, 0.25, 0.5, 1])
def test_raised_cosines_follow_their_spectrum(rolloff):
    f = np.linspace(0, 1, 41)[:-1] + 0.012  # in symbol rates
    slope = np.clip((f - (1 - rolloff) / 2) / (rolloff or 1e-12), 0, 1)
    shape = np.cos(np.pi / 2 * slope) ** 2
    pulse, root = fir.raised_cosine(8001, 4, rolloff), fir.root_raised_cosine(8001, 4, rolloff)
    np.testing.assert_allclose(fir.gain(pulse, f, fs=4) / 4, shape, atol=0.01)
    np.testing.assert_allclose(fir.gain(root, f, fs=4) ** 2 / 4, shape, atol=0.02)
    np.testing.assert_allclose(pulse[::4], np.arange(2001) == 1000, atol=1e-12)


@pytest.mark.parametrize("delay", [19.1, 20, 20.5, 20.9])
def test_a_fractional_delay_delays_a_tone(delay):
    n = np.arange(200)
    y = fir.convolve(np.cos(0.9 * n), fir.fractional_delay(41, delay, "blackman"), mode="causal")
    np.testing.assert_allclose(y[41:], np.cos(0.9 * (n[41:] - delay)), atol=5e-4)


def test_functions_as_target_and_weight_match_pm_remez():
    def undo_droop(f):
        return np.sinc(f) ** -3

    def rising(f):
        return f / 0.3

    arguments = 41, [0, 0.2, 0.3, 0.5], [undo_droop, 0], [1, rising]
    expected = pm_remez.remez(*arguments[:3], weight=arguments[3]).impulse_response
    np.testing.assert_allclose(fir.equiripple(*arguments, fs=1), expected, atol=1e-7)
    last = list(fir.remez_steps(*arguments, fs=1))[-1]
    assert last.converged and len(last.reference) == 22
    assert (np.diff(np.sign(last.reference_error)) != 0).all()


def test_least_squares_takes_a_function_as_it_takes_a_slope():
    sloping = signal.firls(31, [0, 0.4, 0.5, 1], [1, 1.8, 0, 0])
    taps = fir.least_squares(31, [0, 0.4, 0.5, 1], [lambda f: 1 + 2 * f, 0])
    np.testing.assert_allclose(taps, sloping, atol=1e-9)
