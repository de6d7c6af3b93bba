"""The numbers in the prose of lesson 4, each computed and then found in the text."""

import numpy as np
from scipy import signal

import pycore as fir
from firdeck.paths import SHIPPED

WORDS = ["zero", "one", "two", "three", "four", "five", "six", "seven", "eight", "nine", "ten"]


def attenuation(taps, start):
    """The least attenuation in dB from `start`, a fraction of Nyquist, upward."""
    return -fir.db(abs(signal.freqz(taps, worN=np.linspace(start, 1, 2000), fs=2)[1]).max())


def lowpass(numtaps, ones, free=0):
    """The attenuation beyond the first zero, with `free` optimised transition samples."""
    samples = [1] * ones + [None] * free + [0] * (numtaps // 2 + 1 - ones - free)
    if free:
        samples = fir.optimal_samples(numtaps, samples)
    return attenuation(fir.frequency_sampling(numtaps, samples), 2 * (ones + free) / numtaps)


def grid(numtaps, fs=8000):
    return np.fft.rfftfreq(numtaps, 1 / fs)


def half_gain(taps, fs=2):
    f, amplitude = fir.amplitude(taps, 2**15 + 1, fs=fs)
    return f[np.flatnonzero(np.diff(amplitude > 0.5))]


def test_the_loudspeaker_booms_and_is_dull_where_the_text_says(run, says):
    cell = run("problem-figure")
    f, gain = cell["f"], cell["correction"](cell["f"])
    says(f"booms at {f[gain.argmin()]:.0f} Hz, and is dull at {f[gain.argmax()]:.0f} Hz")


def test_seven_taps_miss_the_cutoff(run, says):
    f = grid(7, fs=2)
    says("fall at 0, {:.0f}/7, {:.0f}/7 and {:.0f}/7 of Nyquist".format(*f[1:] * 7))
    says(f"so the first {WORDS[sum(f < 0.3)]} are 1")
    says(f"With seven taps, $L = {len(f) - 1}$")
    taps = run("seven-taps", H0=1, H1=1, H2=0, H3=0)["taps"]
    says(f"the seven taps add up to $H_0 = {taps.sum():g}$")
    says(f"The gain falls to one half at {half_gain(taps)[0]:.3f}")


def test_irfft_assumes_the_even_length(run, says):
    cell = run("sampling-by-irfft")
    count, assumed = WORDS[len(cell["H"])].title(), len(np.fft.irfft(cell["H"]))
    says(f"{count} samples could come from {assumed} taps or from {len(cell['taps'])}")


def test_the_kernel_lab_has_the_stated_size(run, says):
    lab = run("adding-kernels", ones=8)
    says(f"With all {WORDS[lab['samples'].sum()]} samples at 1")
    says(f"The filter has {len(lab['taps'])} taps. The thick curve")


def test_the_quiz_counts_the_samples_of_25_taps(says):
    f = grid(25)
    last = len(f) - 1
    says(f"[x] {len(f)} samples, {f[1]:.0f} Hz apart")
    says(rf"$k = 0, \dots, {last}$ reaches {f[-1]:.0f} Hz")
    says(f"$L$ is {last}, but")
    says(f"{sum(np.fft.fftfreq(25) < 0)} of them are mirror images")
    says(f"Nyquist, which would be $k = {4000 / f[1]:g}$")
    says(f"by a whole {f[1]:.0f} Hz")


def test_the_lowpass_edges_lie_on_the_grid(run, says):
    f = grid(25)
    ones = sum(f < 2000)
    (abrupt, _), (soft, _) = run("lowpass-figure")["lowpasses"].values()
    assert abrupt == list(f < 2000)
    says(rf"$k = 0, \dots, {ones - 1}$ lie below 2000 Hz")
    says(f"{WORDS[ones]} ones, then {WORDS[len(f) - ones]} zeros")
    says(f"$H_{ones} = {soft[ones]}$")
    says(f"$8000/25 = {f[1]:.0f}$ Hz. Since $2000/{f[1]:.0f} = {2000 / f[1]:g}$")
    says(f"is $k = {ones - 1}$, at {f[ones - 1]:.0f} Hz")
    says(f"{f[abrupt.index(0)]:.0f} Hz on the left, and {f[soft.index(0)]:.0f} Hz on the right")
    says(f"makes the edge {WORDS[soft.index(0) - (ones - 1)]} spacings wide")


def test_the_lowpass_centre_tap_and_its_true_attenuation(run, says):
    designs = run("lowpass-figure")["lowpasses"].values()
    abrupt, soft = (fir.frequency_sampling(25, samples) for samples, _ in designs)
    says(rf"$(1 + 2 \times {(25 * abrupt[12] - 1) / 2:g})/25 = {abrupt[12]:g}$")
    says(rf"adds $2 \times {25 * (soft - abrupt)[12] / 2:g}/25$")
    says(f"this filter is just {attenuation(abrupt, 2240 / 4000):.0f} dB down")


def test_the_bandpass_samples_and_centre_taps(run, says):
    f = grid(25)
    inside = (f > 1000) & (f < 3000)
    first, *_, last = np.flatnonzero(inside)
    designs = run("lowpass-figure", "bandpass-figure")["bandpasses"]
    assert designs["Abrupt"][0] == list(inside)
    says(rf"$k = {first}, \dots, {last}$ ({f[first]:.0f} to {f[last]:.0f} Hz)")
    says(f"$H_{first - 1} = H_{{{last + 1}}} = 0.5$")
    says(f"just over {1000 // f[1]:.0f}, so the first sample inside the band is $k = {first}$")
    says(f"just over {3000 // f[1]:.0f}, so the last is $k = {last}$")
    abrupt, soft = (fir.frequency_sampling(25, samples) for samples, _ in designs.values())
    says("transition samples, {:.0f} and {:.0f} Hz".format(*half_gain(soft, 8000)))
    sums = 25 * abrupt[12] / 2, 25 * soft[12] / 2
    says(r"centre taps are $2 \times {:g}/25$ and $2 \times {:g}/25$".format(*sums))
    says("add up to {:g} and to {:g}".format(*sums))
    says(
        f"All {len(soft)} taps add up to $H_0 = {round(abs(abrupt.sum()) + abs(soft.sum()), 9):g}$"
    )


def test_an_abrupt_edge_is_worse_than_a_truncated_sinc_at_any_length(says):
    reached = [lowpass(numtaps, numtaps // 4 + 1) for numtaps in range(21, 212, 10)]
    low, high = np.floor(min(reached)), np.ceil(max(reached))
    says(f"it stays between {low:.0f} and {high:.0f} dB")
    says(f"An abrupt edge gives about {(low + high) / 2:.0f} dB")
    sinc = signal.firwin(211, 0.5, window="boxcar", scale=False)
    says(f"the truncated sinc's {attenuation(sinc, 0.5 + 1 / 211):.0f} dB")


def test_a_transition_sample_of_zero_hides_the_highest_lobe(run, says):
    lab = run("transition-sample", transition=0)
    first_zero = lab["spec"].bands[2] * len(lab["taps"]) / 2
    says(f"The filter has {len(lab['taps'])} taps and {WORDS[sum(lab['samples'])]} ones")
    says(f"the first fixed zero, at $k = {first_zero:g}$")
    abrupt = lowpass(33, 6)
    assert lab["report"].atten_db > abrupt + 1
    says(f"it reads better than {abrupt:.0f} dB")


def test_each_optimised_sample_adds_about_the_same_depth(says):
    reached = [lowpass(33, 6, free) for free in range(4)]
    gains = np.diff(reached)
    typical = 5 * round(gains.mean() / 5)
    assert abs(gains - typical).max() < 2
    [path] = SHIPPED.glob("slides/04-*.qmd")  # `says` does not see the front matter
    assert f"transition sample adds {gains[0]:.0f} dB" in path.read_text(encoding="utf-8")
    says(f"## Each optimised sample adds about {typical} dB")
    says(f"Each optimised sample adds about {typical} dB. It widens")
    says(f"one optimised transition sample gives {reached[1]:.1f} dB")


def test_two_samples_in_the_same_width_need_half_as_many_taps_again(says):
    numtaps = int(np.ceil(3 / grid(33, fs=1)[2]))
    says(f"[x] Use two optimised samples, and about {numtaps} taps")
    says(f"Two samples give over {lowpass(numtaps, 9, 2) // 10 * 10:.0f} dB")


def test_the_even_length_figure_has_the_stated_length(run, says):
    says(f"measures a {len(run('even-length-figure')['formula'])}-tap lowpass")


def test_the_drawing_task_has_the_stated_answer(run, says):
    value = 0.39
    lab = run("drawn-samples", drawn=[1] * 5 + [value] + [0] * 7, beside="taps")
    says(f"raise the lowpass's first zero to {value}.")
    says(f"push the ripples below −{-fir.db(lab['leak'].max()) // 10 * 10:.0f} dB")


def test_the_loudspeaker_passes_early_and_misses_once_more(run, says):
    correction = run("problem-figure")["correction"]

    def worst(numtaps):
        f, gain = fir.amplitude(fir.frequency_sampling(numtaps, correction(grid(numtaps))), fs=8000)
        return abs(fir.db(gain / correction(f))).max()

    lengths = range(7, 62, 2)
    first = next(n for n in lengths if worst(n) <= 0.1)
    [miss] = [n for n in lengths if n > first and worst(n) > 0.1]
    assert worst(miss) < 0.12
    says(f"{first} is the first to pass")
    says(f"and {miss} just misses")


def test_the_breakpoint_design_has_the_stated_length_and_margin(run, says):
    cell = run("breakpoints-figure")
    says(f"two passbands, in {len(cell['two_bands'])} taps")
    [margin] = set(abs(np.subtract(cell["inner"].bands, cell["corners"]))[1:-1].round(9))
    says(f"dB once {margin:g} away")


def test_the_exercise_hints_and_solution_follow_from_its_task(says):
    f = grid(21)
    ones = sum(f > 2000)
    says(f"np.array([0] * {len(f) - ones - 1} + [0.4] + [1] * {ones})")
    taps = fir.frequency_sampling(21, f > 2000)
    delay = signal.group_delay((taps, 1), [3000], fs=8000)[1][0]
    says(rf"The delay is {delay:g} samples, so sample $k$ has the phase $-{delay:g}\,\omega_k$")
