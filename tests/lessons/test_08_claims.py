"""What the applications lesson says, checked by running its own labs in CPython."""

import numpy as np
import pytest

import pycore as fir
from firdeck.paths import SHIPPED
from firdeck.read.cells import read_cells
from firdeck.read.source import read_source


def tone_gain(numtaps, cutoff, kind="lowpass", window="hamming"):
    return fir.snr_gain(fir.windowed(numtaps, cutoff, kind, window, fs=8000), 500, fs=8000)


def test_only_a_narrower_band_cleans_the_tone_further(run):
    gain = tone_gain(133, 900)
    assert gain == pytest.approx(6.59964, abs=1e-4)
    assert tone_gain(133, [250, 750], "bandpass") - gain == pytest.approx(3, abs=0.3)
    assert tone_gain(133, 900, window=("kaiser", 7.9)) == pytest.approx(gain, abs=0.1)
    for numtaps in 133, 267, 401:
        measured = run("tone-in-noise", tone_cutoff=900, tone_taps=numtaps)["gain"]
        assert measured == pytest.approx(gain, abs=0.2)
    even = fir.windowed(134, 900, fs=8000)
    assert fir.check(even, fir.Spec.lowpass(800, 1000, ripple_db=0.02, atten_db=50, fs=8000)).ok


def test_the_best_cutoff_is_just_above_the_tone(run):
    assert max(range(350, 3001, 10), key=lambda cutoff: tone_gain(133, cutoff)) == 590
    for variance in 0.01, 2:
        low = run("snr-against-cutoff", snr_cutoff=350, noise_variance=variance)
        assert -55 < low["after"] < -20  # the tone is gone, and the marker is still in view
        assert low["after"] - low["before"] == pytest.approx(tone_gain(133, 350))


def test_the_lowpass_helps_speech_only_in_heavy_noise(run):
    gains = {
        snr: run("speech-in-noise", speech_snr=snr, speech_cutoff=1900)["after"] - snr
        for snr in (0, 9, 10, 20)
    }
    assert 2.7 < gains[0] < 3
    assert gains[9] > 0 > gains[10] > gains[20]


def test_a_narrow_stopband_removes_the_whistle(run):
    runs = [run("whistle-notch", notch_centre=2350, notch_width=width) for width in (300, 700)]
    assert runs[0]["before"] < 0
    assert runs[0]["after"] > 20
    assert runs[0]["after"] > runs[1]["after"]


def test_both_edges_of_the_bandpass_add_to_its_miss():
    upper, lower = (
        fir.amplitude(fir.windowed(167, cutoff, fs=1000), [50], fs=1000)[1][0]
        for cutoff in (60, 25)
    )
    assert upper < 1
    assert lower > 0


def test_the_band_shows_a_fault_that_the_overall_level_hides(run):
    def growth(unbalance):
        found = run("fan-monitor", unbalance=unbalance)["growth"]
        return [float(found[name].removeprefix("× ")) for name in ("Overall", "35 to 50 Hz")]

    assert growth(0) == pytest.approx([1, 1], abs=0.05)
    assert growth(0.2) == pytest.approx([1, 2], abs=0.05)
    overall, band = growth(0.6)
    assert overall < 1.1
    assert band > 4
    assert growth(1.5)[1] < 10  # the top of the axis


def test_a_short_crossover_sums_exactly_but_leaks_bass(run):
    short, long = (
        run("two-band-crossover", crossover_hz=1000, crossover_taps=n) for n in (21, 183)
    )
    np.testing.assert_allclose(short["y"], short["x"], atol=1e-12)
    assert fir.gain(short["high"], 220, fs=44100) > 0.4
    assert fir.gain(long["high"], 220, fs=44100) < 0.003
    assert min(long["woofer"].std(), long["tweeter"].std()) > 0.25  # both can be heard


def test_swapped_wires_or_half_a_period_cut_a_hole(run):
    def at_crossover(swapped, lag):
        both = run("crossover-out-of-step", swapped=swapped, tweeter_lag=lag)["both"]
        return fir.db(fir.gain(both, 1000, fs=44100))

    assert max(at_crossover(True, 0), at_crossover(False, 22)) < -40
    assert [at_crossover(False, 0), at_crossover(True, 22)] == pytest.approx([0, 0], abs=0.01)


def test_unequal_lengths_cut_a_hole():
    low, high = fir.windowed(183, 1000, fs=44100), fir.windowed(227, 1000, "highpass", fs=44100)
    spec = fir.Spec.highpass(600, 1400, ripple_db=0.02, atten_db=50, fs=44100)
    assert fir.check(high, spec).ok
    assert fir.gain(np.pad(low, (0, 44)) + high, 1000, fs=44100) < 0.01
    aligned = np.pad(low, 22) + high
    assert fir.gain(aligned, 1000, fs=44100) == pytest.approx(1, abs=0.01)
    assert round(abs(fir.db(fir.response(aligned, 8193)[1])).max(), 1) == 0.5


def test_the_equaliser_is_exact_at_its_points_and_ripples_between(run):
    gains = [0] * 6 + [-30] + [0] * 6
    taps = run("speech-equaliser", gains_db=gains)["taps"]
    points = 320 * np.arange(13)
    np.testing.assert_allclose(fir.db(fir.gain(taps, points, fs=8000)), gains, atol=1e-9)
    ripples = abs(fir.db(fir.gain(taps, points[7:] + 160, fs=8000)))
    assert ripples[0] == ripples.max() > 1


def test_the_full_inverse_is_worse_than_a_limited_one(run):
    runs = [run("inverse-equaliser", most_boost=boost) for boost in range(25)]
    snrs = [fir.snr(run["voice"], run["y"]) for run in runs]
    assert np.argmax(snrs) == 11
    assert snrs[24] < fir.snr(runs[0]["voice"], runs[0]["x"]) < snrs[11]


def test_lab_code_fits_its_panel():
    source = read_source(SHIPPED / "slides/08-applications.qmd", SHIPPED)
    labs = [cell.code for cell in read_cells(source) if cell.inputs]
    assert labs
    assert [line for cell in labs for line in cell.splitlines() if len(line) > 80] == []


def test_the_motor_shakes_at_twice_the_mains_frequency(run):
    lab = run("vibration-figure")
    amplitudes = 2 * abs(np.fft.rfft(lab["fan"][:1000])) / 1000  # one for each hertz
    assert amplitudes[[50, 100]] == pytest.approx([0, 0.8], abs=0.05)


def test_the_snr_gain_is_in_decibels_wherever_it_stands():
    taps = fir.windowed(133, 900, fs=8000)
    ratio = fir.gain(taps, 500, fs=8000) ** 2 / np.sum(taps**2)
    assert fir.snr_gain(taps, 500, fs=8000) == pytest.approx(10 * np.log10(ratio))
    pages = [SHIPPED / "slides" / name for name in ("08-applications.qmd", "formulas.qmd")]
    lines = [line for page in pages for line in page.read_text("utf-8").splitlines()]
    ratios = [line for line in lines if "omega_0})|^2" in line and "]^2" in line]
    assert len(ratios) >= 3 and all(r"10 \log_{10}" in line for line in ratios)
