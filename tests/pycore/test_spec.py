import numpy as np
import pytest
from scipy import signal

import pycore as fir

from .examples import Example, named


@pytest.mark.parametrize("name", named("passband-"))
def test_passband_conventions(name):
    case = Example(name)
    for convention, expected in case.expected.items():
        if "ripple_db" in case.given:
            case.agrees(fir.ripple_to_deviation(case.given["ripple_db"], convention), expected)
        else:
            case.agrees(fir.deviation_to_ripple(case.given["deviation"], convention), expected)


def test_stopband_deviation_and_weights():
    case = Example("stopband-db-to-deviation")
    deviations = [fir.atten_to_deviation(a) for a in case.given["attenuation_db"]]
    case.agrees(deviations, case.expected["deviation"])
    case = Example("weight-ratio-from-db")
    for convention, ratios in case.expected.items():
        for atten, ratio in zip(case.given["attenuation_db"], ratios, strict=True):
            spec = fir.Spec.lowpass(0.2, 0.3, ripple_db=1, atten_db=atten, convention=convention)
            case.agrees(spec.weights, [1, ratio])


def test_constructors_put_each_limit_on_its_band():
    levels = {"atten_db": 60, "ripple_db": fir.deviation_to_ripple(0.01), "fs": 100}
    assert fir.Spec.highpass(10, 20, **levels).deviations == pytest.approx((0.001, 0.01))
    spec = fir.Spec.bandstop(10, 20, 30, 45, **levels)
    assert spec.deviations == pytest.approx((0.01, 0.001, 0.01))
    assert spec.edges == ((0, 10), (20, 30), (45, 50))
    assert spec.transitions == ((10, 20), (30, 45))
    assert spec.evened().transitions == ((10, 20), (35, 45))
    assert fir.Spec.bandpass(0.1, 0.2, 0.3, 0.4, atten_db=40).deviations == (0.01,) * 3


def test_estimates():
    for name, method in ("kaiser-estimate-60db", "kaiser"), ("herrmann-estimate", "equiripple"):
        case = Example(name)
        assert fir.estimate_numtaps(case.spec(), method) == case.expected["order"] + 1
    case = Example("task-window-choice-60db")
    for method, expected in case.expected.items():
        numtaps = fir.estimate_numtaps(case.spec([0.001, 0.001]), method)
        assert numtaps == expected["estimated_order"] + 1
    assert fir.estimate_numtaps(fir.Spec.highpass(0.25, 0.375, atten_db=60), "kaiser") == 61


@pytest.mark.parametrize("atten", [15, 21, 30, 50, 50.1, 90])
def test_kaiser_formulas_match_scipy(atten):
    spec = fir.Spec.lowpass(0.3, 0.37, atten_db=atten)
    ours = fir.estimate_numtaps(spec, "kaiser"), fir.kaiser_beta(atten)
    assert ours == pytest.approx(signal.kaiserord(atten, 0.07))


@pytest.mark.parametrize("seed", range(10))
def test_check_finds_the_true_peaks_of_any_taps(seed):
    rng = np.random.default_rng(seed)
    taps, bands = rng.normal(size=rng.integers(2, 120)), np.sort(rng.uniform(0, 1, 4))
    report = fir.check(taps, fir.Spec(bands, [0, 0], [1, 1]))

    def peak(low, high):
        return np.abs(signal.freqz(taps, worN=np.linspace(low, high, 40001), fs=2)[1]).max()

    for band in report.bands:
        dense = peak(band.low, band.high)
        assert dense * (1 - 1e-9) <= band.deviation <= dense * (1 + 1e-5)
        assert fir.gain(taps, band.worst_frequency) == pytest.approx(band.worst_gain)
    gaps = np.reshape([0, *bands, 1], (-1, 2))
    assert report.transition_peak == pytest.approx(max(peak(*gap) for gap in gaps), rel=1e-5)


def test_a_near_miss_does_not_read_as_a_pass():
    report = fir.check([0.001002], fir.Spec([0, 1], [0], [0.001]))
    assert not report and "59.98 dB" in str(report) and "60 dB needed" in str(report)
    assert report.transition_peak is None and report.ripple_db is None


def test_a_report_shows_a_transition_peak():
    spec = fir.Spec([0, 0.58, 0.602, 0.72, 0.804, 1], [0, 1, 0], [0.006] * 3)
    with pytest.warns(fir.DesignWarning):
        report = fir.check(fir.equiripple(200, spec.bands, spec.desired), spec)
    assert report.ok and report.overshoots and "+62.9 dB at 0.762" in str(report)
