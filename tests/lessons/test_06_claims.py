"""What the lesson on choosing a method says, checked by running its own cells in CPython."""

import numpy as np
import pytest
from scipy import signal

import pycore as fir

JOB = fir.Spec.lowpass(2000, 3000, ripple_db=0.1, atten_db=60, fs=16000)
EDGES = fir.Spec.lowpass(0.3, 0.5, atten_db=60)


def attenuations(filters):
    return np.array([fir.check(taps, EDGES).atten_db for taps in filters.values()])


def test_only_equiripple_keeps_gaining_from_length(run):
    short, usual, long = (
        attenuations(run("same-length-lab", shared_taps=n)["filters"]) for n in (21, 51, 71)
    )
    assert usual == pytest.approx([58.4, 62.5, 84.2], abs=0.05)
    assert max(short[:2]) < 30 < short[2]
    assert max((long - usual)[:2]) < 6
    assert (long - usual)[2] > 25


def test_a_tuned_kaiser_comes_close_and_wins_far_from_the_edge(run):
    betas = np.arange(4, 11.01, 0.05).round(2)
    gaps = [-np.diff(attenuations(run("retune-lab", retuned_beta=b)["filters"]))[0] for b in betas]
    gap_at = dict(zip(betas, gaps, strict=True))
    assert [beta for beta, gap in gap_at.items() if gap < 6] == [7.75, 7.8, 7.85]
    assert min(gaps) > 0 and round(gap_at[8]) == 11
    best, kaiser = run("retune-lab", retuned_beta=7.8)["filters"].values()
    far = np.linspace(0.7, 0.8, 200)
    assert fir.gain(kaiser, far).max() < fir.gain(best, far).max()
    assert len(fir.design(EDGES, "kaiser")) == 45


def test_the_job_by_each_method(run):
    finalists = run("delay-figure")["finalists"]
    assert [len(taps) for taps in finalists.values()] == [83, 60, 51, 44]
    for taps in finalists.values():
        assert fir.group_delay(taps, [0, 1000, 2000], fs=16000)[1] == pytest.approx(
            (len(taps) - 1) / 2
        )
    assert JOB.deviations == pytest.approx([0.01145, 0.001], abs=5e-6)
    assert round(52.05 / (2.285 * np.pi / 8), 2) == 58.01
    assert round(fir.kaiser_beta(60), 3) == 5.653


def test_the_slips_that_the_notes_name_do_miss():
    def passes(numtaps, window):
        return fir.check(fir.windowed(numtaps, 2500, window=window, fs=16000), JOB).ok

    assert [passes(n, ("kaiser", fir.kaiser_beta(60))) for n in (59, 60, 62)] == [0, 1, 0]
    overweighted = fir.equiripple(44, JOB.bands, JOB.desired, [1, 1000], fs=16000)
    assert fir.check(overweighted, JOB).ripple_db > 0.5


def test_hamming_passes_at_83_taps_by_luck(run):
    lab = run("lucky-length-figure")
    reached = dict(zip(lab["lengths"], lab["reached"], strict=True))
    assert [round(reached[n], 1) for n in (82, 83, 84, 85)] == [57.5, 60.1, 59.4, 57.2]
    assert lab["lengths"][lab["passes"]][:2].tolist() == [83, 166]


def test_tuning_shortens_every_window_but_equiripple_stays_shortest(run):
    rows = {name: figures for name, *figures in run("tuned-table")["comparison"]}
    windows = "Kaiser", "Hamming", "Blackman", "Hann"
    assert [rows[name][0] for name in windows] == [60, "83 (lucky)", 81, 108]
    assert rows["Kaiser"][1] == 55
    for name in windows:
        tuned = fir.tuned_window(JOB, name.lower())
        band = fir.check(tuned.taps, JOB).bands[0]
        assert rows["Equiripple"][0] < len(tuned.taps) < len(fir.design(JOB, name.lower()))
        assert tuned.cutoffs[0] < 2500 and 1 - band.min_gain > band.limit / 2
    looser = fir.Spec.lowpass(2000, 3000, ripple_db=1, atten_db=60, fs=16000)
    assert len(fir.design(looser, "kaiser", tune=True)) < 55


def test_the_lab_marks_a_lucky_length(run):
    bars = run("shortest-by-method", allowed_db=0.1, needed_db=60, stop_hz=3000)["bars"]
    labels = [note["text"] for note in bars.to_dict()["layout"]["annotations"]]
    assert [label for label in labels if "lucky" in label] == ["<b>83</b>  Hamming (lucky)"]


def test_passband_slack_shortens_only_the_optimised_methods(run):
    def lengths(ripple_db):
        bars = run("shortest-by-method", allowed_db=ripple_db, needed_db=60, stop_hz=3000)["bars"]
        return [int(trace["x"][1]) for trace in bars.traces]

    assert lengths(0.1) == [44, 51, 60, 81, 83, 108]
    assert lengths(1) == [31, 42, 60, 81, 83, 108]
    equiripple, _, kaiser, *_ = lengths(0.01)
    assert kaiser < 1.15 * equiripple


def test_halving_the_transition_about_doubles_a_length_unless_it_was_lucky():
    def length(method, width):
        spec = fir.Spec.lowpass(2000, 2000 + width, ripple_db=0.1, atten_db=60, fs=16000)
        return len(fir.design(spec, method))

    for method in "equiripple", "frequency_sampling", "kaiser", "blackman", "hann":
        for width in 1200, 1600, 2000:
            assert length(method, width / 2) / length(method, width) == pytest.approx(2, abs=0.3)
    assert (length("hamming", 1600), length("hamming", 800)) == (52, 207)
    wide = fir.Spec.lowpass(2000, 3600, ripple_db=0.1, atten_db=60, fs=16000)
    assert fir.is_lucky(wide, "hamming", 52)


def test_the_crossover_is_flat_at_minus_six_decibels(run):
    flat, bumped = (run("crossover-sum-lab", overlap_hz=hz) for hz in (0, 90))
    assert flat["both"] == pytest.approx(np.eye(211)[105], abs=1e-15)
    assert flat["crossing"] == pytest.approx(-6, abs=0.05)
    assert (bumped["crossing"], bumped["error"]) == pytest.approx((-3, 3), abs=0.1)
    halves = [
        fir.windowed(211, 1000, kind, ("kaiser", 5.9), 44100, scale=True)
        for kind in ("lowpass", "highpass")
    ]
    assert abs(sum(halves) - flat["both"]).max() > 1e-6


def test_the_equaliser_needs_tens_of_taps(run):
    labs = [run("equaliser-cell", "equaliser-length-lab", curve_taps=n) for n in range(7, 102, 2)]
    errors = np.array([lab["error"] for lab in labs])
    assert 20 < labs[np.argmax(errors <= 0.5)]["curve_taps"] < 60
    assert (np.diff(errors) > 0).any()
    for lab in labs[-20:]:
        misses = abs(fir.db(lab["H"]) - np.interp(lab["f"], *lab["corners"]))
        assert lab["f"][misses.argmax()] < 700


def test_an_abrupt_sampled_edge_gives_under_20_db():
    for numtaps in 33, 101:
        ones = numtaps // 5
        taps = fir.frequency_sampling(numtaps, np.arange(numtaps // 2 + 1) < ones)
        assert fir.db(fir.gain(taps, np.linspace(2 * ones / numtaps, 1, 2000))).max() > -20


def test_scipy_has_the_traps_that_are_listed(run):
    careless = signal.remez(43, [0, 0.25, 0.375, 0.5], [1, 0], weight=[1, 11.45])
    assert fir.gain(careless, 4000, fs=16000) == pytest.approx(1, abs=0.01)
    assert signal.freqz([1, 1], include_nyquist=True)[0][-1] == pytest.approx(np.pi)
    assert signal.firwin(51, 0.4) == pytest.approx(fir.windowed(51, 0.4, scale=True))
    assert signal.kaiserord(60, 0.125)[0] == 60
    workflow = run("scipy-workflow")
    assert (workflow["N"], workflow["tau"][0]) == pytest.approx((44, 21.5))
