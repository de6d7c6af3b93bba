"""What the hints, solutions, notes and feedback of the exercises say about filters."""

import numpy as np
import pytest
from scipy import signal

import pycore as fir

pytestmark = pytest.mark.filterwarnings("ignore::pycore.DesignWarning")

BANDPASS = fir.Spec.bandpass(800, 1000, 3000, 3500, ripple_db=0.5, atten_db=40, fs=44100)


def bandpass(numtaps, spec=BANDPASS):
    taps = fir.equiripple(numtaps, spec.bands, spec.desired, spec.weights, fs=spec.fs)
    return fir.check(taps, BANDPASS)


def test_windows_at_60_db():
    spec = fir.Spec.lowpass(1500, 2000, ripple_db=1, atten_db=60, fs=10000)
    names = "kaiser", "blackman", "hann", "hamming", "rectangular"
    assert [len(fir.design(spec, name)) - 1 for name in names] == [75, 100, 134, 244, 3696]
    assert [fir.estimate_numtaps(spec, name) - 1 for name in names[1:]] == [112, 63, 67, 19]
    assert [round(fir.window_figures(name).atten_db) for name in names[2:4]] == [44, 53]
    hamming = [fir.windowed(n, 1750, window="hamming", fs=10000) for n in (245, 247)]
    assert [fir.check(taps, spec).ok for taps in hamming] == [True, False]


def test_kaiser_passes_with_60_taps_but_not_with_59_or_63():
    spec = fir.Spec.lowpass(3000, 4000, ripple_db=0.1, atten_db=50, fs=20000)
    designs = [fir.windowed(n, 3500, window=("kaiser", 4.5335), fs=20000) for n in (59, 60, 63)]
    assert [fir.check(taps, spec).atten_db >= 50 for taps in designs] == [False, True, False]


def test_the_least_bandpass_order_is_328_and_scipy_needs_one_more():
    assert fir.estimate_numtaps(BANDPASS, "equiripple") < 327
    assert [bandpass(n).ok for n in (327, 328, 329)] == [False, False, True]
    options = {"weight": BANDPASS.weights, "fs": 44100}
    theirs = [signal.remez(n, BANDPASS.bands, BANDPASS.desired, **options) for n in (329, 330)]
    assert [fir.check(taps, BANDPASS).ok for taps in theirs] == [False, True]


def test_spare_taps_raise_the_peak_and_even_gaps_cure_it_for_one_tap():
    reports = [bandpass(n) for n in range(329, 336)]
    assert all(report.ok and report.overshoots for report in reports)
    assert (np.diff([report.transition_peak for report in reports]) > 0).all()
    assert 0 < reports[-1].atten_db - reports[0].atten_db < 1
    assert not bandpass(329, BANDPASS.evened()).ok
    wider = fir.Spec.bandpass(800, 1000, 3300, 3500, ripple_db=0.5, atten_db=40, fs=44100)
    for cured in bandpass(330, BANDPASS.evened()), bandpass(335, wider):
        assert cured.ok and not cured.overshoots


def test_block_costs_and_waits():
    sizes = np.array([256, 512, 1024, 2048, 4096])
    blocks = sizes - 199
    costs = (2 * sizes * np.log2(sizes) + 2 * sizes) / blocks
    assert blocks[[0, 1, 3]].tolist() == [57, 313, 1849]
    assert costs.round().tolist() == [81, 33, 27, 27, 27]
    assert (blocks[[1, 3]] / 44.1).round().tolist() == [7, 42]


def test_hilbert_transformers():
    ours, wide = (fir.equiripple(31, [f, 1 - f], [1], kind="hilbert") for f in (0.1, 0.05))
    theirs = signal.remez(31, [0.1, 0.9], [1], type="hilbert", fs=2)
    assert ours == pytest.approx(-theirs, abs=1e-3)
    assert ours[1::2] == pytest.approx(0, abs=1e-6)
    assert abs(fir.gain(wide, 0.05) - 1) > 10 * abs(fir.gain(ours, 0.1) - 1)


def test_only_the_equiripple_design_spends_the_passband():
    spec = fir.Spec.lowpass(2000, 2500, ripple_db=0.1, atten_db=50, fs=16000)
    reports = [fir.check(fir.design(spec, m), spec) for m in ("hamming", "kaiser", "equiripple")]
    assert [report.numtaps - 1 for report in reports] == [105, 94, 71]
    assert reports[0].ripple_db < 0.1 / 3 and reports[1].ripple_db < 0.1 / 3
    assert all(band.deviation > 0.95 * band.limit for band in reports[2].bands)


def test_the_model_specification_can_be_met():
    taps = fir.design(fir.Spec.lowpass(5, 10, ripple_db=0.5, atten_db=40, fs=100))
    assert (len(taps) - 1) / 2 / 100 < 0.3
