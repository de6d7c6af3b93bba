"""The short exercises inside lessons 1, 4, 8, 10 and 11."""

import numpy as np

import pycore as fir
from coursekit.grading import Work, slips
from pycore import plot
from pycore.plot.sampling import through_samples


def check_measurement(work: Work) -> plot.Figure:
    taps = fir.windowed(31, 1100, fs=8000)
    spec = fir.Spec.lowpass(800, 1400, ripple_db=1, atten_db=20, fs=8000)
    report = fir.check(taps, spec)
    usual, advice = [slips.TEN_LOG_FOR_TWENTY], "Take the worst point of the band."
    work.near("ripple_db", report.ripple_db or 0, 0.02, advice, usual)
    work.near("atten_db", report.atten_db or 0, 0.3, advice, usual)
    work.summary = "Both worst points lie on the band edges."
    return plot.magnitude(taps, spec, y=(-90, 10))


def check_sampled_highpass(work: Work) -> plot.Figure:
    taps, wanted = work.taps("taps"), np.array([0] * 5 + [0.4] + [1] * 5)
    work.expect(len(taps) == 21, f"There are {len(taps)} taps. Pass 21 to irfft.")
    found = fir.gain(taps, 2 * np.arange(11) / 21)
    k = int(np.argmax(np.abs(found - wanted)))
    miss = f"At {k * 8000 / 21:.0f} Hz the gain is {found[k]:.3g}, but should be {wanted[k]:g}."
    work.expect(np.allclose(found, wanted, atol=1e-3), miss)
    is_symmetric = fir.linear_phase_type(taps) == 1
    work.expect(is_symmetric, "The taps are not symmetric. Give the samples a delay of 10.")
    work.summary = "The response passes through every sample, with linear phase."
    return through_samples(taps, wanted, fs=8000) if is_symmetric else plot.taps(taps)


def check_hum_removal(work: Work) -> plot.Figure:
    taps, cleaned = work.taps("taps"), work.numbers("cleaned")
    t = np.arange(4000) / 1000
    wanted, hum = np.sin(2 * np.pi * 7 * t) + np.sin(2 * np.pi * 90 * t), np.sin(2 * np.pi * 50 * t)
    left = float(fir.db(fir.gain(taps, 50, fs=1000)))
    work.expect(left <= -40, f"At 50 Hz the gain is {left:.1f} dB. It must be −40 dB or lower.")
    for freq in 7, 90:
        kept = float(fir.db(fir.gain(taps, freq, fs=1000)))
        work.expect(abs(kept) <= 0.1, f"At {freq} Hz the gain is {kept:.2f} dB, but must be ±0.1.")
    work.expect(len(cleaned) == len(t), f"cleaned has {len(cleaned)} samples, but x has 4000.")
    if len(cleaned) == len(t):
        is_aligned = np.abs(cleaned - wanted)[1000:3000].max() < 0.05
        work.expect(is_aligned, "cleaned does not line up with the signal. Remove the delay M/2.")
    work.summary = f"The hum is {-left:.0f} dB down, and the output lines up with the signal."
    return plot.signal({"With hum": wanted + hum, "Yours": cleaned}, fs=1000, x=(2000, 2200))


def check_accumulator(work: Work) -> None:
    words = fir.to_words(fir.windowed(63, 0.3))
    largest = int(np.abs(words).sum()) * 2**15
    work.near("largest_sum", largest, 0.001 * largest, "Each input can be ±2¹⁵, with either sign.")
    advice = "Count the bits of the largest sum, and add one for the sign."
    work.near("accumulator_bits", largest.bit_length() + 1, 0, advice)
    work.summary = f"{largest.bit_length() + 1} bits can never overflow with these taps."


def check_polyphase(work: Work) -> plot.Figure:
    x, taps = np.sin(0.1 * np.arange(90) ** 1.2), fir.windowed(24, 1 / 3)
    y, wanted = work.numbers("y"), np.convolve(x, taps)[:90:3]
    work.expect(len(y) >= 30, f"y has {len(y)} samples, but 90 inputs give 30.")
    if len(y) >= 30:
        advice = "y differs from filtering and then keeping every third sample."
        work.expect(np.allclose(y[:30], wanted, atol=1e-9), f"{advice} Branch p takes x[3m − p].")
    work.summary = "The three branches give the same samples, for a third of the work."
    return plot.signal({"Filter, then discard": wanted, "Yours": y[:30]})
