"""Lesson 8: noise, crossovers and equalisers."""

import math
from random import Random

from coursekit.practice import Problem

from .wording import listed, steps


def snr_after_a_lowpass(seed: int) -> Problem:
    draw = Random(seed)
    fs, cutoff = draw.choice([8000, 16000, 48000]), draw.choice([600, 800, 1200, 1500, 2400])
    before = draw.randint(1, 15)
    gain = 10 * math.log10(fs / 2 / cutoff)
    return Problem(
        f"A 400 Hz tone in white noise has an SNR of {before} dB, at $f_s = {fs}$ Hz. It passes"
        f" through a sharp lowpass with cutoff {cutoff} Hz. Find the SNR afterwards.",
        before + gain,
        steps(
            f"The tone passes. The noise keeps the share ${cutoff} / {fs // 2}$ of its power.",
            rf"The SNR gains $10 \log_{{10}}({fs // 2} / {cutoff}) = {gain:.2f}$ dB,"
            f" and is {before + gain:.2f} dB.",
        ),
        unit="dB",
        slips={
            "That is 20 log. An SNR is a ratio of powers, and takes 10 log.": before + 2 * gain,
            "The noise fills 0 to $f_s/2$, not 0 to $f_s$.": before + gain + 10 * math.log10(2),
            "That is the gain. Add the SNR that there was before.": gain,
        },
    )


def noise_variance(seed: int) -> Problem:
    draw = Random(seed)
    outer, inner, centre = (tenths / 10 for tenths in sorted(draw.sample(range(1, 7), 3)))
    h, variance = [outer, inner, centre, inner, outer], draw.choice([0.5, 2, 3, 4])
    energy = sum(tap**2 for tap in h)
    return Problem(
        f"White noise of variance {variance} passes through the taps $h = {listed(h)}$."
        " Find the variance of the output.",
        variance * energy,
        rf"$\sigma^2 \sum h[k]^2 = {variance} \times {energy:.4g} = {variance * energy:.4g}$",
        slips={
            "Square each tap **before** you add.": variance * sum(h) ** 2,
            "Variance is a power, so the taps are squared.": variance * sum(h),
            "The variance is $\\sigma^2$ already: do not square it.": variance**2 * energy,
        },
    )


def complementary_tap(seed: int) -> Problem:
    draw = Random(seed)
    numtaps, fs = draw.randrange(101, 301, 2), draw.choice([16000, 32000, 44100, 48000])
    cutoff, centre = draw.randrange(1000, 3600, 200), (numtaps - 1) // 2
    c = cutoff / (fs / 2)
    return Problem(
        f"A crossover at $f_s = {fs}$ Hz has a windowed lowpass of {numtaps} taps, with cutoff"
        f" {cutoff} Hz and no rescaling. Find the centre tap of its complementary highpass.",
        1 - c,
        steps(
            f"The window is 1 at its centre, so $h_L[{centre}] = c = {cutoff} / {fs // 2}"
            f" = {c:.4f}$.",
            f"$h_H[{centre}] = 1 - h_L[{centre}] = {1 - c:.4f}$",
        ),
        slips={
            "That is the lowpass's centre tap. Subtract it from 1.": c,
            "At the centre, the impulse adds 1.": -c,
            "$c$ is a fraction of Nyquist, not of $f_s$.": 1 - c / 2,
        },
    )


def equaliser_sample(seed: int) -> Problem:
    draw = Random(seed)
    gain_db = draw.choice([-1, 1]) * draw.randint(2, 18)
    sample = 10 ** (gain_db / 20)
    return Problem(
        f"An equaliser is designed by frequency sampling. At one sample its curve reads"
        f" ${gain_db:+d}$ dB. Which value $H_k$ goes into the cosine formula?",
        sample,
        f"$H_k = 10^{{{gain_db}/20}} = {sample:.4g}$",
        slips={
            "The formula takes gains, not decibels.": gain_db,
            "That divides by 10. A gain is a ratio of amplitudes, so divide by 20.": sample**2,
            "Check the sign of the exponent.": 1 / sample,
        },
    )
