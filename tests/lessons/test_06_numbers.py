"""The numbers in the prose of lesson 6, each computed and then found in the text."""

import numpy as np
import pytest
from scipy import signal

import pycore as fir

WORDS = [
    "zero",
    "one",
    "two",
    "three",
    "four",
    "five",
    "six",
    "seven",
    "eight",
    "nine",
    "ten",
    "eleven",
]
FS, WIDTH = 16000, 1000
JOB = fir.Spec.lowpass(2000, 3000, ripple_db=0.1, atten_db=60, fs=FS)
EDGES = fir.Spec.lowpass(0.3, 0.5, atten_db=60)


def windowed(numtaps, window):
    return fir.check(signal.firwin(numtaps, 2500, window=window, scale=False, fs=FS), JOB)


def kaiser(numtaps, beta):
    return fir.check(signal.firwin(numtaps, 0.4, window=("kaiser", beta), scale=False), EDGES)


def test_the_promises_share_a_length_and_weight_the_stopband(says):
    taps = fir.equiripple(19, [0, 0.33, 0.47, 1], [1, 0], [1, 4])
    says("fir.equiripple(19, [0, 0.33, 0.47, 1], [1, 0], [1, 4])")
    passband, stopband = fir.check(taps, fir.Spec.lowpass(0.33, 0.47, atten_db=20)).bands
    says(f"These filters have only {len(taps)} taps")
    says(f"has {WORDS[round(passband.deviation / stopband.deviation)]} times the weight")


def test_equiripple_has_the_flattest_passband_at_the_same_delay(run, says):
    trio = run()["trio"].values()
    hamming, window, best = (fir.check(taps, EDGES).ripple_db for taps in trio)
    says(f"about {window / best:.0f} times smaller than Kaiser's worst")
    says(f"and {hamming / best:.0f} times smaller than Hamming's")
    [numtaps] = {len(taps) for taps in trio}
    [delay] = {round(signal.group_delay((taps, 1), [0.1])[1][0], 6) for taps in trio}
    says(f"All have {numtaps} taps")
    says(f"one delay, {delay:g} samples")


def test_the_beta_for_60_db_needs_fewer_than_51_taps(says):
    beta = round(signal.kaiser_beta(60), 2)
    first = next(n for n in range(21, 52) if kaiser(n, beta).ok)
    says(rf"$\beta = {beta}$ is meant for 60 dB")
    says(f"first meets that limit in both bands at {first} taps")
    says(f"β = {beta} was chosen for 60 dB, which these edges allow with only {first} taps")


def test_a_retuned_kaiser_comes_close(run, says):
    best = fir.check(run()["trio"]["Equiripple"], EDGES).atten_db
    gaps = {beta: best - kaiser(51, beta).atten_db for beta in np.arange(140, 171) / 20}
    margin = 6
    close = [beta for beta, gap in gaps.items() if gap < margin]
    says(f"β from {close[0]:g} to {close[-1]:g} comes within {margin} dB")
    says(f"8.0 is {gaps[8]:.0f} dB short")


def test_step_one_turns_the_job_into_deviations(run, says):
    job = run()["job"]
    (d1, d2), width = job.deviations, job.bands[2] - job.bands[1]
    says(rf"10^{{-0.1/20}} = {d1:.5f}, \qquad \delta_2 = 10^{{-60/20}} = {d2:g}$$")
    says(rf"\Delta f = {width:g} \text{{ Hz}}")
    says(rf"\Delta f / f_s = \pi/{job.fs / (2 * width):g}$$")
    says(f"over {WORDS[int(d1 / d2)]} times as much")
    says(f"or about ±{-fir.db(1 - d2):.3f} dB")
    says(rf"$\delta_1/\delta_2 = {d1 / d2:.2f}$")


def test_harris_rule_and_the_delay_budget(says):
    estimate = 60 * FS / (22 * WIDTH)
    says(rf"(22 \times {WIDTH}) = {estimate:.1f}$, so about {estimate:.0f} taps")
    says(f"the {estimate:.0f} taps of harris's rule")
    delay = 0.002 * FS
    says(f"2 ms allows a delay of {delay:g} samples")
    says(rf"$M \le {2 * delay:g}$ and $N \le {2 * delay + 1:g}$")


def test_hammings_rule_misses(says):
    order, numtaps = 3.32 * FS / WIDTH, fir.estimate_numtaps(JOB, "hamming")
    says(rf"3.32\, f_s/\Delta f = {order:.1f}$. Round up to {np.ceil(order):g}, so {numtaps} taps")
    says(rf"Here $f_s/\Delta f = {FS / WIDTH:g}$")
    reached = windowed(numtaps, "hamming").atten_db
    says(f"Hamming's usual {reached:.0f} dB")
    says(f"the rule misses by {60 - reached:.0f} dB")


def test_hamming_passes_once_by_luck(says):
    reports = {n: windowed(n, "hamming") for n in range(55, 170)}
    lucky, following, *_ = (n for n, report in reports.items() if report.ok)
    says(f"{lucky} taps pass, but only by luck: {lucky + 1} fail again")
    reached = [reports[n].atten_db for n in range(82, 86)]
    says("From 82 to 85 taps, Hamming gives {:.1f}, {:.1f}, {:.1f} and {:.1f} dB".format(*reached))
    says(f"Every length from {lucky + 1} to {following - 1} fails")
    says(f"Hamming's {lucky} were luck: its next length that passes is {following}")


def test_kaisers_estimate_passes_between_two_misses(says):
    numtaps, beta = signal.kaiserord(60, WIDTH / (FS / 2))
    order = (60 - 7.95) / (2.285 * 2 * np.pi * WIDTH / FS)
    says(rf"so $\beta = {beta:.3f}$")
    says(rf"$M \approx {order:.2f}$. Round up to {np.ceil(order):g}, which is {numtaps} taps")
    misses = [n for n in range(numtaps - 1, numtaps + 3) if not windowed(n, ("kaiser", beta)).ok]
    says("{} taps miss, and so do {}".format(*misses))


def test_frequency_sampling_frees_three_samples(run, says):
    cell = run("by-sampling-cell")
    says(f"The {WORDS[cell['free'].sum()]} diamonds")
    says(f"try $N$ near {round(len(cell['taps']), -1)}")


def test_equiripple_misses_in_both_bands_until_three_taps_are_added(says):
    guess, final = fir.estimate_numtaps(JOB, "equiripple"), len(fir.design(JOB))
    says(f"Herrmann's formula gives {guess} taps")
    says(f"then add {WORDS[final - guess]} taps")
    says(f"a miss at {final - 2} and at {final - 1} taps")
    says(f"With equal weights, these {final} taps")
    for numtaps in final - 2, final - 1:
        taps = fir.equiripple(numtaps, JOB.bands, JOB.desired, JOB.weights, fs=FS)
        assert not any(band.ok for band in fir.check(taps, JOB).bands)


def test_hamming_breaks_the_rule_of_doubling(says):
    wide, narrow = (
        len(fir.design(fir.Spec.lowpass(2000, stop, ripple_db=0.1, atten_db=60, fs=FS), "hamming"))
        for stop in (3600, 2800)
    )
    says(f"1600 Hz takes {wide} taps, and one of 800 Hz takes {narrow}")


def test_the_crossover_outgrows_kaisers_formulas(run, says):
    cell = run("crossover-cell")
    low, woofer = cell["low"], cell["woofer"]
    says(f"both deviations must be {cell['high'].deviations[0]:g}")
    numtaps, beta = signal.kaiserord(60, 800 / 22050)
    start = signal.firwin(numtaps | 1, 1000, window=("kaiser", beta), scale=False, fs=44100)
    assert not fir.check(start, low).ok
    raised = next(
        value
        for value in np.arange(57, 70) / 10
        if np.allclose(woofer, fir.windowed(len(woofer), 1000, window=("kaiser", value), fs=44100))
    )
    says(rf"$\beta$ was raised to {raised:g} and the length to {len(woofer)}")


def test_the_halves_cross_at_minus_six_decibels(run, says):
    flat, bumped = (run("crossover-sum-lab", overlap_hz=hz) for hz in (0, 90))
    says(f"At −{-flat['crossing']:.0f} dB. The outputs are in phase")
    says(f"remember −{-bumped['crossing']:.0f} dB from analogue filters")
    says(f"a bump of {bumped['error']:.0f} dB")


def test_remez_without_fs_doubles_the_edges(says):
    careless = signal.remez(44, [0, 0.25, 0.375, 0.5], [1, 0])
    assert careless == pytest.approx(signal.remez(44, [0, 0.5, 0.75, 1], [1, 0], fs=2))
    says("every edge is twice as high as you meant")


def test_the_sampling_script_passes_with_more_taps_than_ours(says):
    samples = [1] * 10 + [0.59, 0.11] + [0] * 21
    says("N = 65; A = [ones(1, 10), 0.59, 0.11, zeros(1, 21)];")
    f, first_zero = np.fft.rfftfreq(65, 1 / FS), samples.index(0)
    taps = np.fft.irfft(samples * np.exp(-2j * np.pi * f / FS * 32), 65)
    says(f"about {f[1]:.0f} Hz apart. The first zero, $k = {first_zero}$, lies just below")
    assert f[first_zero] < JOB.bands[2] < f[first_zero + 1]
    assert fir.check(taps, JOB).ok
    assert len(taps) > len(fir.design(JOB, "frequency_sampling"))


def test_the_exercises_firpm_call_describes_the_job(run, says):
    edges = " ".join(f"{edge / (FS / 2):g}" for edge in JOB.bands)
    order = run("scipy-workflow")["N"] - 1
    says(f"`firpm({order}, [{edges}], [1 1 0 0], [1 {JOB.weights[1]:.2f}])`")


def test_the_summary_gives_the_shortest_lengths(says):
    best = len(fir.design(JOB))
    tuned, textbook = (len(fir.design(JOB, "kaiser", tune=tune)) for tune in (True, False))
    says(f"{best} taps by equiripple, {tuned} by a tuned Kaiser design and {textbook} by the")
