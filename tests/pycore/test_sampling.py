import numpy as np
import pytest
from scipy.optimize import linprog

import pycore as fir
from pycore.sampling.minimax import minimax

from .examples import Example, named


@pytest.mark.parametrize("name", named("freqsamp-"))
def test_worked_examples(name):
    case = Example(name)
    taps = fir.frequency_sampling(case.given["numtaps"], case.given["samples"])
    case.agrees(taps, case.expected["taps"])
    if "bands" in case.given:
        case.measures(taps, case.expected)


@pytest.mark.parametrize("name", [n for n in named("freqsamp-") if "optimal" in n])
def test_optimal_transition_samples(name):
    case = Example(name)
    numtaps, known = case.given["numtaps"], case.given["samples"]
    samples = fir.optimal_samples(numtaps, [s if s in (0, 1) else None for s in known])
    np.testing.assert_allclose(samples, known, atol=1e-4)
    atten = fir.check(fir.frequency_sampling(numtaps, samples), case.spec()).atten_db
    assert atten >= case.expected["stopband_attenuation_db"] - 1e-4


@pytest.mark.parametrize("numtaps", [40, 41])
def test_no_nudge_improves_optimal_bandpass_samples(numtaps):
    samples = fir.optimal_samples(numtaps, [0] * 5 + [None, 1, 1, 1, None, None] + [0] * 10)
    spec = fir.Spec([0, 8 / numtaps, 22 / numtaps, 1], [0, 0], [1, 1])
    best = fir.check(fir.frequency_sampling(numtaps, samples), spec).atten_db
    for nudge in np.random.default_rng(0).normal(scale=1e-4, size=(40, 3)):
        other = samples.copy()
        other[[5, 9, 10]] += nudge
        assert fir.check(fir.frequency_sampling(numtaps, other), spec).atten_db < best + 1e-5


@pytest.mark.parametrize("numtaps", [1, 2, 7, 32, 255])
def test_the_amplitude_passes_through_the_samples(numtaps):
    samples = np.random.default_rng(numtaps).normal(size=numtaps // 2 + 1)
    samples[-1] *= numtaps % 2
    taps = fir.frequency_sampling(numtaps, samples)
    found = fir.amplitude(taps, np.arange(len(samples)), fs=numtaps)[1]
    np.testing.assert_allclose(found, samples, atol=1e-12)


@pytest.mark.parametrize("unknowns", [1, 2, 5, 12])
def test_minimax_matches_linear_programming(unknowns):
    rng = np.random.default_rng(unknowns)
    basis, target, ones = rng.normal(size=(80, unknowns)), rng.normal(size=80), np.ones((80, 1))
    rows = np.block([[basis, -ones], [-basis, -ones]])
    best = linprog(np.eye(unknowns + 1)[-1], rows, np.r_[target, -target], bounds=(None, None)).fun
    x, bound = minimax(basis, target)
    assert [bound, np.abs(target - basis @ x).max()] == pytest.approx([best, best])
