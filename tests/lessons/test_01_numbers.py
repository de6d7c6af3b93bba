"""The numbers in lesson 1's text, each computed and then found in its sentence."""

import numpy as np
import pytest
from scipy import signal

import pycore as fir

JOB = fir.Spec.lowpass(800, 1000, ripple_db=1, atten_db=40, fs=8000)


def deviations(atten_db=40, **options):
    return fir.Spec.lowpass(0.2, 0.25, ripple_db=1, atten_db=atten_db, **options).deviations


def test_the_tone_has_ten_times_the_power_of_the_noise(run, says):
    cell = run("problem-figure")
    clean, noisy = cell["clean"], cell["noisy"]
    power, noise, snr = np.mean(clean**2), np.var(noisy - clean), fir.snr(clean, noisy)
    says(f"white noise of variance {noise:.1f}.")
    assert round(power / noise) == 10
    says(f"has power {power:g}, ten times that of the noise")
    says(f"(SNR) is {snr:.0f} dB")
    says(rf"10 \log_{{10}}({power:g}/{noise:.1f}) = {snr:.0f}$ dB")


def test_the_line_survives_noise_of_four_times_its_power(run, says):
    lab = run("tone-in-noise", tone_hz=500, variance=4)
    says(f"the noise shares its power among {np.count_nonzero(lab['f'])}.")
    assert round(np.var(lab["x"] - lab["tone"]) / np.mean(lab["tone"] ** 2)) == 4
    says("At variance 4 the noise has four times the tone's power")
    assert lab["heights"].max() == pytest.approx(np.sqrt(2), rel=0.05)


def test_hertz_as_fractions_of_nyquist(says):
    tone, other = np.array([500, 2000]) / np.fft.rfftfreq(16, 1 / 8000)[-1]
    says(rf"At $f_s = 8$ kHz, 500 Hz is {tone:g}, or $\omega = {tone:g}\pi$")
    says(f"at 8 kHz, 2000 Hz is {other:g} and not {other / 2:g}.")


def test_a_lone_one_brings_out_the_taps(run, says):
    y = run("convolution-steps", now=7)["y"]
    says("The taps are {:g}, {:g} and {:g}.".format(*np.trim_zeros(y)))
    first, *_, last = np.flatnonzero(y)
    says(f"Step from {first} to {last + 1} and read the sum")


def test_two_taps_pass_one_end_and_stop_the_other(says):
    low, high = fir.gain([0.5, 0.5], [0, 1]).round(9)
    says(rf"The gain is $\cos(\omega/2)$: {low:g} at $\omega = 0$, and {high:g} at Nyquist")
    says(f"so the gain at 0 is {low:g}.")


def test_the_average_of_one_period_removes_the_tone(run, says):
    lengths = [n for n in range(1, 25) if fir.gain(np.ones(n), 500, fs=8000) < 1e-9]
    [period] = lengths
    lab = run("problem-figure", "moving-average-lab", average_taps=period)
    assert (lab["tone"], lab["noise"]) == pytest.approx((0, 1 / period))
    says(f"At {period} taps the average spans one whole period")
    says(f"then at {period}, where only noise is left")


def test_attenuation_in_decibels_and_its_two_mistakes(says):
    says(f"Each 20 dB divides the gain by {deviations(40)[1] / deviations(60)[1]:g};")
    says(f"; {-fir.db(0.5):.0f} dB about halves it")
    down = -fir.db(0.001)
    says(rf"$20 \log_{{10}} 0.001 = -{down:g}$ dB")
    says(f"the gain is −{down:g} dB, or that the attenuation is {down:g} dB")
    stop = deviations(40)[1]
    says(rf"For 40 dB, $\delta_2$ is {stop:g}. If you drop the minus sign you get {1 / stop:g},")
    says(rf"if you use $10 \log_{{10}}$ you get {stop**2:g}.")


def test_the_lower_convention_covers_both_sides_and_peak_to_peak_allows_half(says):
    lower = deviations()[0]
    assert fir.db(1 + lower) < -fir.db(1 - lower)
    says(f"it keeps the gain within ±{-fir.db(1 - lower):g} dB on both sides")
    assert deviations(convention="peak_to_peak")[0] / lower == pytest.approx(0.5, abs=0.05)
    says("which allows about half the deviation")


def test_the_worked_specification(run, says):
    cell = run("worked-specification-cell")
    spec = cell["spec"]
    (keep, stop), nyquist = spec.transitions[0], spec.fs / 2
    says(f"keep 0 to {keep:g} Hz within ±1 dB. Be 40 dB down from {stop:g} Hz.")
    says(f"Nyquist is {nyquist:g} Hz, so the edges are {keep / nyquist:g} and {stop / nyquist:g}.")
    says(f"1 - 10^{{-1/20}} = {spec.deviations[0]:.4f}$")
    says(f"10^{{-40/20}} = {spec.deviations[1]:g}$")
    assert not any(band.ok for band in fir.check(np.ones(6) / 6, spec).bands)
    says("A 6-tap average fails both.")
    assert 1 - stop / nyquist == 3 / 4
    says("three quarters of the noise lies in the stopband")


def test_half_the_gap_nearly_doubles_the_taps(run, says):
    taps_for = run("worked-specification-cell")["taps_for"]
    assert 1.8 < taps_for(1200, 40) / taps_for(1400, 40) < 2
    says("`{pyodide} taps_for(1200, 40)`, nearly double")
    says("Half the transition width costs about twice the taps.")


def test_the_quiz_on_the_data_sheet(says):
    says("promises 60 dB of attenuation. A 2 V tone")
    stop = deviations(60)[1]
    says(f"[x] {2e3 * stop:g} mV")
    says(rf"10^{{-60/20}} = {stop:g}$, and ${stop:g} \times 2$ V is {2e3 * stop:g} mV")
    says(f"[ ] {2e6 * stop**2:g} µV - That uses $10^{{-60/10}}$")
    says(f"[ ] {2e3 / 60:.0f} mV - That divides by 60.")


def test_both_the_fir_and_the_iir_filter_meet_the_worked_example(run, says):
    cell = run("fir-iir-figure")
    assert fir.check(cell["fir_taps"], JOB).ok
    f, response = signal.freqz(cell["b"], cell["a"], 4000, fs=8000)
    ripple, atten = abs(fir.db(response[f <= 800])).max(), -fir.db(response[f >= 1000]).max()
    says(f"±{ripple:.2g} dB up to 800 Hz, and {atten:.3g} dB down from 1000 Hz.")
    assert np.median(cell["iir_delay"]) < (len(cell["fir_taps"]) - 1) / 2
    says("over most of the band its delay is shorter too")


def test_the_quiz_on_twenty_taps(says):
    taps = np.ones(20)
    order = len(np.roots(taps))
    says(f"Twenty taps have {order} delays between them, so $M = N - 1 = {order}$")
    says(f"Twenty taps of 1 have a gain of {fir.gain(taps, 0):g} at zero frequency")


def test_two_taps_of_the_ideal_lowpass(says):
    centre, _, second = signal.firwin(5, 1000, window="boxcar", scale=False, fs=8000)[2:]
    says(f"a cutoff of 1000 Hz at $f_s = 8000$ Hz has $c = {centre:g}$.")
    says(rf"$h_d[0] = {centre:g}$, and $h_d[2] = \sin(\pi/2)/(2\pi) = {second:.3f}$")


def test_the_sinc_loses_every_second_tap_and_then_all_but_one(run, says):
    half, whole = (run("sinc-against-cutoff", cutoff=cutoff) for cutoff in (0.5, 1))
    says(f"Only {len(half['h'])} of them fit on the plot")
    n = half["n"]
    assert np.array_equal(abs(half["h"]) < 1e-12, (n % 2 == 0) & (n != 0))
    says("Stop at 0.5, where every second tap is zero")
    [left] = whole["h"][abs(whole["h"]) > 1e-12]
    says(f"At $c = 1$ everything passes, and only a single {left:g} is left")


def test_the_centre_tap_is_the_share_of_the_band(run, says):
    cell = run("other-ideals-figure")
    impulse, lower, upper = (
        cell[name][cell["n"] == 0][0] for name in ("impulse", "lower", "upper")
    )
    says(f"Here that is {impulse - lower:g}, {upper - lower:g} and {impulse - upper + lower:g}.")


def test_alternating_signs_mirror_the_cutoff(run, says):
    lab = run("alternate-signs", flipped=True, low_cutoff=0.2)
    says(f"cut to {len(lab['taps'])} samples")
    start = lab["kept"].min()
    says(f"A highpass from {start:.2g}, not from 0.2.")
    middle = (start + 0.2) / 2
    says(f"the two curves mirror each other about {middle:.2g}.")
    says(f"The two methods give the same cutoff only when it is {middle:.2g}.")


def test_firwin_needs_over_twice_the_taps_of_the_best_filter(run, says):
    cell = run("problem-figure", "scipy-first-filter")
    start = len(cell["taps"])
    says(f"Raise the {start} until the filter meets")
    assert cell["ripple_db"] > 1 and cell["atten_db"] < 40
    says(f"With {start} taps it sounds better, and still misses.")
    lengths = range(start, 200)
    first = next(n for n in lengths if fir.check(signal.firwin(n, 900, fs=8000), JOB).ok)
    says(f"it takes more than {(first - 1) // 10 * 10}, where")
    says(f"the method of lesson 5 needs {len(fir.design(JOB))}.")


def test_the_quiz_on_the_highpass(says):
    says("At $f_s = 8$ kHz, a lowpass cuts off at 1000 Hz.")
    lowpass, n, f = fir.windowed(201, 1000, fs=8000), np.arange(201), np.arange(0, 4001, 50)

    def passed(taps):
        return f[fir.gain(taps, f, fs=8000) > 0.4][[0, -1]]

    low, high = passed((-1) ** n * lowpass)
    says(f"[x] {low} to {high} Hz")
    says(f"the passband is still {high - low} Hz wide")
    cutoff = (high - low) / high
    says(f"The cutoff is {cutoff:g} of Nyquist, and lands at $1 - {cutoff:g} = {low / high:g}$")
    says("[ ] {} to {} Hz - That is the lowpass subtracted".format(*passed((n == 100) - lowpass)))
    says("[ ] {} to {} Hz, with the output upside down".format(*passed(-lowpass)))
