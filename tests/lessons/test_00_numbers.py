"""The numbers in the primer's text, each computed and then found in its sentence."""

import numpy as np

import pycore as fir


def heard_khz(tone_khz, fs_khz):
    """The highest line in the spectrum of a sampled tone."""
    x = np.cos(2 * np.pi * tone_khz / fs_khz * np.arange(10 * fs_khz))
    return abs(np.fft.rfft(x)).argmax() / 10


def test_the_answers_to_the_opening_test(says):
    says("A 7 kHz tone is sampled at 8 kHz")
    says("What is $(1, 2) * (1, 1, 1)$?")
    says("bin 3 of a 16-point DFT, at 8 kHz")
    says("Where is the zero of $1 + z^{-1}$?")
    cosines = (np.exp(0.7j) + np.exp(-0.7j)).real / np.cos(0.7)
    outputs = tuple(np.convolve([1, 2], [1, 1, 1]).tolist())
    [zero] = np.roots([1, 1])
    says(
        rf"{heard_khz(7, 8):g} kHz. ${cosines:g}\cos\theta$. ${outputs}$."
        f" {np.fft.fftfreq(16, 1 / 8000)[3]:g} Hz. At $z = {zero:g}$."
        f" About −{-fir.db(0.5):.0f} dB."
    )


def test_a_tone_in_radians_and_as_a_fraction_of_nyquist(says):
    omega = 2 * np.pi * 1000 / 8000
    says(rf"At $f_s = 8000$ Hz, a tone of 1000 Hz has $\omega = \pi/{np.pi / omega:g}$")
    says(f"So this tone is at {omega / np.pi:g}.")
    fastest = ", ".join(f"{x:g}" for x in np.cos(np.pi * np.arange(4)))
    says(rf"${fastest}, \dots$, with $\omega = \pi$")


def test_the_pitch_turns_at_nyquist_and_two_tones_share_their_samples(run, says):
    labs = {hz: run("aliasing-lab", tone_hz=hz) for hz in (1000, 3900, 4000, 4100, 7000)}
    says(f"Raise the tone past {max(labs, key=lambda hz: labs[hz]['heard_hz'])} Hz")
    alias = labs[7000]["heard_hz"]
    assert np.allclose(labs[7000]["x"], labs[alias]["x"])
    says(f"7000 Hz and {alias} Hz give the same samples")


def test_the_difference_equation_has_a_zero_at_nyquist_and_is_a_lowpass(says):
    says("$y[n] = x[n] + x[n-1] + 0.8\\,y[n-1]$")
    b, a = [1, 1], [1, -0.8]
    [zero], [pole] = np.roots(b), np.roots(a)
    says(f"a **zero** at ${zero:g}$, and a **pole** at {pole:g}.")
    f = np.linspace(0, 1, 50)
    assert (np.diff(fir.gain(b, f) / fir.gain(a, f)) < 0).all()


def test_both_decibel_formulas_give_the_same_number(says):
    amplitude = 3
    for_amplitude, for_power = fir.db(amplitude) / np.log10([amplitude, amplitude**2])
    says(f"a ratio of amplitudes, and takes {for_amplitude:g}.")
    says(f"a ratio of powers, and takes {for_power:g}.")
    says(f"the ratio of amplitudes is $10^{{G/{for_amplitude:g}}}$")


def test_the_first_cell_makes_all_its_values_at_once(run, says):
    says(f"gives {len(run('first-cell')['x'])} values with no loop")


def test_the_quiz_on_aliases(says):
    says(f"At $f_s = 10$ kHz, a sampled tone appears at {heard_khz(12, 10):g} kHz.")
    says(f"[ ] {heard_khz(3, 10):g} kHz - That is below Nyquist, so it appears as itself.")
    wrong = heard_khz(7, 10)
    says(f"[ ] 7 kHz - It lies {wrong:g} kHz from 10 kHz, so it appears at {wrong:g} kHz.")
    below, above, next_one = (khz for khz in range(5, 20) if heard_khz(khz, 10) == 2)
    says(
        f"[x] {above} kHz - It lies {above - 10} kHz from 10 kHz."
        f" So do {below} kHz and, from the next multiple, {next_one} kHz."
    )
