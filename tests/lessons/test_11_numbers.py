"""Each number in the lesson on multirate filters, computed and then found in its text."""

import math
import re

import numpy as np
import pytest
from scipy import signal

import pycore as fir

WORDS = {2: "two", 3: "three", 4: "four", 5: "five", 8: "eight", 10: "ten"}


def lines_khz(x, fs):
    freqs, sizes = fir.spectrum(x, fs=fs)
    return freqs[sizes > 0.1] / 1000


def test_a_tone_above_the_new_nyquist_aliases(says):
    fs, factor, tone = 24000, 3, 5000
    x = np.cos(2 * np.pi * tone * np.arange(2400) / fs)
    [alias] = lines_khz(x[::factor], fs / factor)
    says(f"the new rate is {fs / factor / 1000:g} kHz, and the tone at {tone / 1000:g} kHz lands")
    says(f"lands on {alias:g} kHz. Afterwards, nothing can tell it from a real tone at {alias:g} k")


def test_the_sweep_passes_the_new_nyquist(run, says):
    lab = run("sweep-aliases", use_filter=False)
    x, fs, factor = lab["x"], lab["fs"], lab["D"]
    seconds = len(x) / fs
    # A sweep from 0 crosses zero at twice its mean frequency, which is its last frequency.
    top = np.count_nonzero(np.diff(x > 0)) / seconds
    says(f"from 0 to {top / 1000:.0f} kHz in {WORDS[seconds]} seconds, at a rate of {fs // 1000} k")
    says(f"decimated by {factor}, to {len(lab['y']) / seconds / 1000:g} kHz")
    says(f"after the sweep passes {fs / factor / 2000:g} kHz")


def test_upsampling_makes_images(run, says):
    _, first, second = lines_khz(run("interpolation-figure")["stuffed"], 24000)
    says(f"here at {first:g} and {second:g} kHz")


def test_the_factors_and_the_cost_from_48_to_44_1_khz(says):
    old, new = 48000, 44100
    divisor = math.gcd(old, new)
    up, down = new // divisor, old // divisor
    says(f"${new} / {old} = {up} / {down}$. So $L = {up}$ and $D = {down}$")
    says(f"greatest common divisor, which here is {divisor}.")
    says(rf"runs at ${up} \times {old // 1000}$ kHz, which is {up * old / 1e6:g} MHz")
    says(f"passes 20 kHz, and stops from the lower Nyquist frequency, {new / 2000:g} kHz")
    numtaps, _ = signal.kaiserord(80, (new / 2 - 20000) / (up * old / 2))
    assert 1e11 < numtaps * up * old < 2e11
    says("over a hundred thousand million multiplications a second")
    says(f"down to about {WORDS[round(numtaps / up * new / 1e6)]} million")


def test_each_output_uses_one_branch(run, says):
    lab = run("commutator-lab", output_index=13)
    numtaps, used = len(lab["taps"]), len(lab["branch"])
    says(f"has $L = {lab['L']}$ and {numtaps} taps")
    says(f"How many of the {numtaps} taps")
    says(f"{WORDS[used].title()}. The other {WORDS[numtaps - used]} would meet inserted zeros")


def test_only_a_sparse_filter_passes_through_the_downsampler(says):
    factor, taps, x = 4, [1, 2, 3], np.random.default_rng(0).normal(size=80)
    after = signal.lfilter(taps, 1, x[::factor])
    [gap] = [
        gap
        for gap in range(8)
        if np.allclose(signal.lfilter(np.kron(taps, [1] + [0] * gap), 1, x)[::factor], after)
    ]
    says(f"downsamples by {factor} first")
    says(f"a filter with {WORDS[gap]} zeros between its taps")


def test_a_half_band_filter_has_few_taps_to_multiply(run, says):
    taps = run("half-band-figure")["half"]
    used, centre = np.count_nonzero(taps), len(taps) // 2
    pairs = np.count_nonzero(taps[:centre])
    says(
        f"Here {len(taps) - used} of the {len(taps)} taps are zero, "
        f"and the {WORDS[used - 1]} beside the centre form {WORDS[pairs]} pairs"
    )
    says(f"it takes about $N/{len(taps) / pairs:.0f}$ multiplications")
    says(rf"the centre tap must be $\tfrac1{1 / taps[centre]:g}$")
    assert fir.gain(taps, 0.5) == pytest.approx(0.5)
    says("The gain at the new Nyquist frequency is one half")


def test_several_stages_cost_less_than_one(run, lesson, says):
    [control] = [line.text for line in lesson.lines if line.text.startswith("viewof plan")]
    plans = re.findall(r'"([^"]+)"', control.partition("]")[0])
    one, *several = (run("cost-by-stages", plan=plan) for plan in plans)
    assert {lab["rate"] for lab in several} == {one["rate"]}
    says(f"Decimate by {one['D']} in one stage")
    says(f"We go from 48 kHz to {one['rate'] / 1000:g} kHz")
    saving = one["total"] / min(lab["total"] for lab in several)
    says(f"it can be {WORDS[round(saving)]} times less")
    says(f"where {one['width'] * 48000 / (2 * np.pi):g} Hz is a large share")


def test_a_short_corrector_flattens_the_droop(run, says):
    stages, limit = 4, 0.1
    labs = (run("cic-compensator", cic_stages=stages, corrector_taps=n) for n in (1, 3, 5, 7))
    lab = next(lab for lab in labs if lab["ripple"] <= limit)
    says(f"Here $D = {lab['D']}$")
    says(f"How many taps make it flat to ±{limit} dB?")
    says(f"With {WORDS[stages]} stages, only {WORDS[len(lab['taps'])]}.")


@pytest.mark.parametrize("rolloff", [0.1, 0.5, 1])
def test_the_bandwidth_of_the_raised_cosine(says, rolloff):
    freqs = np.linspace(0, 1.2, 121)
    gains = fir.gain(fir.raised_cosine(961, 8, rolloff), freqs, fs=8) / 8
    says(rf"a bandwidth of $(1 + \alpha)/{(1 + rolloff) / freqs[gains > 1e-3].max():.0f}$ times")


def test_the_resampler_holds_the_alias_down(run, says):
    cell = run("scipy-resample")
    low, high = lines_khz(cell["x"], cell["fs"])
    alias = cell["fs"] * cell["L"] / cell["D"] / 1000 - high
    says(f"a tone at {low:g} kHz, which must stay, and one at {high:g} kHz")
    says(f"which would alias to {alias:g} kHz")
    kept, left = np.interp([1000 * low, 1000 * alias], cell["f"], cell["level_db"])
    assert kept == pytest.approx(0, abs=0.01)
    assert left < -80
    says("holds that alias more than 80 dB down")


def test_a_gain_of_one_leaves_the_interpolated_signal_too_quiet(says):
    factor, x = 4, np.cos(2 * np.pi * np.arange(200) / 20)
    stuffed = np.kron(x, [1] + [0] * (factor - 1))
    y = np.convolve(stuffed, signal.firwin(81, 1 / factor), "same")
    says(f"You upsample by {factor}, and use a lowpass with a gain of 1")
    assert y[200:600].max() == pytest.approx(1 / 4, abs=0.002)
    says("[x] A quarter as large")
    says(f"{WORDS[np.sum(stuffed[:factor] == 0)].title()} samples in {WORDS[factor]} were zero")
    says(f"The tone and its {WORDS[len(lines_khz(stuffed, 8000)) - 1]} images shared")
