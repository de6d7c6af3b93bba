"""The numbers in lesson 2's text, each computed and then found in its sentence."""

from fractions import Fraction

import numpy as np
import pytest
from scipy import signal

import pycore as fir

TYPES = ["I", "II", "III", "IV"]
FIVE_TAPS = np.array([1, 2, 2, 2, 1]) / 8


def delay(taps):
    return fir.group_delay(taps, [0.01])[1][0]


def tfrac(value):
    fraction = Fraction(value).limit_denominator(100)
    return rf"{'-' * (fraction < 0)}\tfrac{abs(fraction.numerator)}{fraction.denominator}"


def test_the_square_wave_has_seven_harmonics_and_a_slope_delays_them_alike(run, says):
    lags = run("bend-the-phase", slope=6, bend=0)["lags"]
    assert lags == pytest.approx([6] * 7)
    says("built from seven **harmonics**")


def test_only_the_mirrored_last_tap_makes_the_delay_flat(run, says):
    lab = run("three-taps-lab", last_tap=0)
    first, centre, _ = lab["taps"]
    says(f"The first two taps are {first:g} and {centre:g}.")
    delays = {i / 100: fir.group_delay([first, centre, i / 100])[1] for i in range(51)}
    [last] = (tap for tap, curve in delays.items() if np.ptp(curve) < 1e-9)
    says(
        f"Only {last:g}, which mirrors the first tap. The delay is then {delays[last][0]:g} sample,"
    )
    low, high = signal.group_delay(([1, 0.5], 1), [0, np.pi])[1]
    says(f"the taps (1, 0.5) give {low:.2f} at zero frequency and −{-high:g} at Nyquist")


def test_the_amplitude_of_five_taps(says):
    says("Take $h = (1, 2, 2, 2, 1)/8$.")
    order = len(np.roots(FIVE_TAPS))
    says(f"$N = {order + 1}$, so $M = {order}$, and the delay is {delay(FIVE_TAPS):g}.")
    f, amplitude = fir.amplitude(FIVE_TAPS, 301)
    weights = np.polynomial.chebyshev.chebfit(np.cos(np.pi * f), amplitude, 2)
    centre, inner, outer = map(tfrac, weights)
    says(rf"The centre gives ${centre}$. The inner pair gives ${inner} \cos\omega$,")
    says(rf"the outer pair ${outer} \cos 2\omega$")
    says(rf"$A(\omega) = {centre} + {inner} \cos\omega + {outer} \cos 2\omega$")
    says(f"$A(0) = {amplitude[0]:g}$, the sum of the taps")
    says(rf"$A(2\pi/3) = {tfrac(amplitude[200])}$")
    says(f"our five taps would give {weights[:2].sum():g} at zero frequency")


def test_the_quiz_on_the_delay(says):
    says("has 81 taps and runs at 8 kHz")
    late, per_ms = delay(fir.windowed(81, 0.25)), 8
    says(f"[x] {late / per_ms:g} ms - $M/2 = {late:g}$ samples,")
    says(f"${late:g}/8000$ s is {late / per_ms:g} ms")
    says(f"[ ] {2 * late / per_ms:g} ms - That is the whole span of {2 * late:g} samples.")
    says(f"[ ] {(late + 0.5) / per_ms:.2f} ms - That is $N/2$.")
    says(f"from 0 to {2 * late:g}, so the centre is at {late:g}, not at {late + 0.5:g}.")
    says(f"Follow up with 80 taps: {delay(fir.windowed(80, 0.25)):g} samples.")


def test_antisymmetry_adds_a_right_angle(says):
    taps, omega = [1, 2, 0, -2, -1], 0.3
    [response] = signal.freqz(taps, 1, [omega])[1]
    shift = np.angle(response * np.exp(1j * omega * delay(taps)), deg=True)
    says(f"Antisymmetric taps add a phase shift of {shift:g}°")
    says(f"with a phase shift of {shift:g}°: **generalised linear phase**")
    says(f"Its output is turned by {shift:g}°.")


def test_the_forced_zeros_decide_the_shapes_of_each_type(run, says):
    free = {}
    for name in TYPES:
        taps = run("pick-a-type", phase_type=name, aim="bandpass")["taps"]
        assert fir.gain(taps, 0.5) > 0.9
        low, high = free[name] = fir.gain(taps, [0, 1]) > 1e-9
        forced = " and ".join(["0"] * (not low) + ["Nyquist"] * (not high)) or "none"
        tick = "✓" if np.allclose(taps, taps[::-1]) else "✓ 90°"
        shapes = " | ".join(tick if can else "✗" for can in (low, high, True, low and high))
        says(f"| {name} | {forced} | {shapes} |")
    highpasses = " and ".join(name for name in TYPES if free[name][1])
    says(f"Only {highpasses}. Types")


def test_the_quiz_on_the_bandstop(says):
    says("A colleague offers 64 symmetric taps")
    lengths = [n for n in (63, 64, 65, 128) if fir.gain(np.ones(n), [0, 1]).min() > 1e-9]
    says(f"[x] Use {' or '.join(map(str, lengths))} taps.")
    kind = TYPES[fir.linear_phase_type(np.ones(128)) - 1]
    says(f"use 128 taps to be safe. - That is still type {kind}.")


def test_a_type_two_filter_divides_by_the_average(says):
    free, remainder = signal.deconvolve([1, 3, 3, 1], [0.5, 0.5])
    assert not remainder.any()
    taps = ", ".join(f"{h:g}" for h in free)
    says(rf"$(1, 3, 3, 1) = (\tfrac12, \tfrac12) * ({taps})$")
    amplitude = rf"{free[1]:g} + {2 * free[0]:g}\cos\omega"
    says(rf"\cos(\omega/2)\; ({amplitude})$$")
    says(f"with $({taps})$. The second of these is type I, with the amplitude ${amplitude}$")


def test_the_hilbert_transformer_keeps_its_angle_and_loses_its_gain(run, says):
    lab = run("hilbert-lab", probe=0.01)
    taps = lab["taps"]
    says(f"the {len(taps)}-tap Hilbert transformer. The filter's delay of {delay(taps):g} samples")
    says(f"The {delay(taps):g} samples of delay are taken out")
    angle = np.angle(lab["H"], deg=True)
    says(f"with every phase shifted by −{-angle:g}°")
    says(f"Antisymmetry makes the {-angle:g}° exact")
    assert abs(lab["H"]) < 0.5
    f, amplitude = fir.amplitude(taps, 101)
    says(rf"with $A \approx {amplitude[50]:.0f}$")
    ripple = abs(amplitude[20:81] + 1).max()
    low, *_, high = f[abs(amplitude + 1) < 1.1 * ripple]
    says(f"only over a band: here, {low:g} to {high:g}.")


def test_one_more_tap_makes_a_far_better_differentiator(run, says):
    error = {n: run("differentiator-lab", slope_taps=n)["error"].max() for n in (8, 31, 32, 33)}
    says("Go from 31 taps to 32.")
    says(f"over {10 ** int(np.log10(error[31] / error[32]))} times smaller")
    assert error[32] < error[8] < error[31]
    says("Even 8 taps of type IV beat 31 of type III.")
    assert error[33] > 10 * error[32]


def test_the_figure_has_nine_zeros_and_is_type_two(run, says):
    zeros = np.concatenate(list(run("zeros-figure")["sets"].values()))
    taps = np.poly(zeros).real
    assert (len(zeros), len(taps)) == (9, 10)
    says("has nine zeros, so ten taps")
    [alone] = (z for z in (-1, 1) if abs(np.polyval(taps, z)) < 1e-9)
    kind = TYPES[fir.linear_phase_type(taps) - 1]
    says(f"It has a zero at ${alone}$ and none at ${-alone}$, which makes it type {kind}.")


def test_a_zero_on_the_circle_silences_its_own_frequency(run, says):
    taps = run("zero-quartet", radius=1, angle=0.6)["taps"]
    f = np.linspace(0, 1, 101)
    [silent] = f[fir.gain(taps, f) < 1e-9]
    says(f"to silence the frequency {silent:g}?")
    says(rf"On the unit circle, at the angle ${silent:g}\pi$.")
    assert len(taps) == 5
    says("to get five taps")


def test_the_cepstrum_needs_thousands_of_points(run, says):
    labs = [run("cepstrum-lab", fft_power=power) for power in range(6, 15)]
    says("brings the error under 0.0001?")
    enough = next(lab for lab in labs if lab["error"] < 0.0001)
    assert 2000 < enough["size"] < 10_000
    says(f"Thousands of points, for only {len(enough['linear'])} taps.")
    says(f"The cepstrum method on a {len(enough['linear'])}-tap lowpass")
    assert (np.diff([lab["error"] for lab in labs]) > 0).any()
    says("The error does not fall at every step.")


def test_only_the_linear_phase_pulse_moves_with_the_length(run, says):
    labs = [run("pulse-lab", pulse_width=15, pulse_taps=n) for n in (81, 121)]
    says("Go from 81 to 121 taps")
    linear, minimum = np.array([[float(t.split()[0]) for t in lab["late"]] for lab in labs]).T
    assert linear == pytest.approx([delay(lab["linear"]) for lab in labs])
    assert np.ptp(minimum) < np.ptp(linear) / 10
    says("Minimum phase hardly moves")


def test_the_two_compared_filters_share_a_length(run, says):
    says(f"two filters of {len(run('which-phase-figure')['taps'])} taps")


def test_scipys_default_takes_the_square_root_of_the_gain(run, says):
    cell = run("scipy-minimum-phase")
    halved = signal.minimum_phase(cell["linear"], n_fft=2**16)
    says(f"You get {len(halved)} taps, and a gain of about {fir.gain(halved, 0.325):.1f} at")
    says(f"where it should be {abs(cell['at_cutoff'][0]):.1f}.")
    stopband = np.linspace(0.42, 1, 500)
    half, full = (fir.db(fir.gain(taps, stopband).max()) for taps in (halved, cell["early"]))
    assert half / full == pytest.approx(0.5, abs=0.05)
    says("The attenuation in decibels is halved too.")


def test_the_quiz_on_the_earpiece(says):
    linear = fir.windowed(201, 0.25)
    says(f"A {len(linear)}-tap linear-phase lowpass")
    delays = fir.group_delay(fir.minimum_phase(linear), np.linspace(0, 0.2, 50))[1]
    assert delays.max() < delay(linear) / 4
    says(f"The delay falls far below {delay(linear):g} samples")
