"""What the lesson on structures says, checked by running its own cells in CPython."""

import numpy as np
import pytest

import pycore as fir


@pytest.mark.parametrize("bits", range(6, 11))
def test_with_few_bits_the_cascade_keeps_the_stopband_and_loses_the_passband(run, bits):
    lab = run("direct-against-cascade", coefficient_bits=bits)
    direct, cascade = lab["reports"]["Direct"], lab["reports"]["Cascade"]
    assert cascade.atten_db > direct.atten_db
    assert cascade.ripple_db > direct.ripple_db


def test_the_cascade_loses_exact_linear_phase(run):
    taps = run("direct-against-cascade", coefficient_bits=8)["cascade_taps"]
    assert abs(taps - taps[::-1]).max() > 1e-3


@pytest.mark.parametrize("bits", range(28, 35))
@pytest.mark.parametrize("overflow", ["wrap", "saturate"])
def test_the_accumulator_lab_is_the_bit_true_model(run, bits, overflow):
    lab = run("accumulator-lab", accumulator_bits=bits, on_overflow=overflow)
    model = fir.fixed_point_filter(lab["x"], lab["words"], accumulator_bits=bits, overflow=overflow)
    assert np.array_equal(lab["total"] >> 15, model[:8000])


def test_wrapping_is_worse_than_saturating(run):
    wrapped, saturated = (
        run("accumulator-lab", accumulator_bits=30, on_overflow=overflow)["error"]
        for overflow in ("wrap", "saturate")
    )
    assert 0 < 5 * saturated < wrapped


def test_rounding_each_product_multiplies_the_noise_by_the_length(run):
    cell = run("round-off-table")
    exact = cell["products"].sum(axis=0)
    powers = [12 * np.var(cell[name] - exact) for name in ("once", "each")]
    assert powers == pytest.approx([1, 64], rel=0.03)


def test_the_sections_give_the_same_output(run):
    assert run("scipy-sections")["error"] < 1e-12
