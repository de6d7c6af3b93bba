"""Cascade, lattice and fixed point, against SciPy, CMSIS-DSP and plain loops."""

import cmsisdsp
import numpy as np
import pytest
from scipy import signal

import pycore as fir

X = np.random.default_rng(0).normal(size=200)
FILTERS = [[2.0], [1, -1], [0, 0, 1, 0.5], fir.windowed(31, 0.3), fir.windowed(101, 0.21), X[:20]]


@pytest.mark.parametrize("taps", FILTERS)
def test_a_cascade_gives_the_same_output(taps):
    gain, sections = fir.to_cascade(taps)
    y = gain * X
    for section in sections:
        y = signal.lfilter(section, 1, y)
    np.testing.assert_allclose(y, signal.lfilter(taps, 1, X), atol=1e-6)


@pytest.mark.parametrize("taps", [[2.0], [1, 1], X[:8], fir.minimum_phase([1, 3, -2, 0.5, 4])])
def test_a_lattice_gives_the_same_output(taps):
    gain, reflections = fir.to_lattice(taps)
    forward = backward = gain * X
    for k in reflections:
        delayed = np.append(0, backward[:-1])
        forward, backward = forward + k * delayed, k * forward + delayed
    np.testing.assert_allclose(forward, signal.lfilter(taps, 1, X), atol=1e-8)


@pytest.mark.parametrize("seed", range(5))
def test_the_default_words_are_cmsis_q15_bit_for_bit(seed):
    rng = np.random.default_rng(seed)
    x = rng.integers(-(2**15), 2**15, size=256)
    taps = rng.integers(-(2**14), 2**14, size=16) // 4**seed  # the largest saturate
    instance = cmsisdsp.arm_fir_instance_q15()
    cmsisdsp.arm_fir_init_q15(instance, len(taps), taps[::-1], np.zeros(len(taps) + len(x)))
    assert fir.fixed_point_filter(x, taps).tolist() == cmsisdsp.arm_fir_q15(instance, x).tolist()


@pytest.mark.parametrize("overflow", ["wrap", "saturate"])
@pytest.mark.parametrize(
    ("data", "tap", "accumulator", "shift"),
    [(8, 8, 14, 0), (8, 6, 32, 2), (12, 10, 20, -1), (32, 32, 64, 0), (32, 32, 62, 3)],
)
def test_any_words_match_a_loop_over_registers(data, tap, accumulator, shift, overflow):
    def held(value, bits):
        half = 2 ** (bits - 1)
        if overflow == "wrap":
            return (value + half) % (2 * half) - half
        return max(-half, min(half - 1, value))

    rng = np.random.default_rng(1)
    x = rng.integers(-(2 ** (data - 1)), 2 ** (data - 1), size=60).tolist()
    taps = rng.integers(-(2 ** (tap - 1)), 2 ** (tap - 1), size=9).tolist()
    expected = []
    for n in range(len(x)):
        total = 0
        for k in range(min(n + 1, len(taps))):
            total = held(total + taps[k] * x[n - k], accumulator)
        expected.append(held(total >> (tap - 1 + shift), data))
    words = {"data_bits": data, "tap_bits": tap, "accumulator_bits": accumulator}
    y = fir.fixed_point_filter(x, taps, overflow=overflow, shift=shift, **words)
    assert y.tolist() == expected


@pytest.mark.parametrize("word", [-129, 128, 0.5])
def test_a_word_just_outside_its_range_is_refused(word):
    assert fir.fixed_point_filter([-128, 127], [64], data_bits=8, tap_bits=8).tolist() == [-64, 63]
    with pytest.raises(fir.DesignError, match="no integer of 8 bits"):
        fir.fixed_point_filter([word], [64], data_bits=8, tap_bits=8)
