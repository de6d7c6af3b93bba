"""Sampling, convolution, the DFT and decibels."""

import math
from random import Random

from coursekit.practice import Problem

from .wording import listed, steps, term


def alias(seed: int) -> Problem:
    draw = Random(seed)
    fs = draw.choice([1000, 8000, 10000, 16000, 48000])
    folded = draw.choice([1, 2, 3, 4, 6, 7, 8, 9]) * fs // 20
    multiple = draw.choice([1, 2]) * fs
    tone = multiple + draw.choice([-folded, folded])
    return Problem(
        f"A tone of {tone} Hz is sampled at {fs} Hz, with no filter before the sampler."
        " At which frequency between 0 and Nyquist does it appear?",
        folded,
        steps(
            f"The nearest multiple of $f_s$ is {multiple} Hz.",
            f"The alias is the distance to it: $|{tone} - {multiple}| = {folded}$ Hz.",
        ),
        unit="Hz",
        slips={"Measure from a multiple of $f_s$, not from Nyquist.": fs // 2 - folded},
    )


def normalised_frequency(seed: int) -> Problem:
    draw = Random(seed)
    fs = draw.choice([8000, 10000, 16000, 20000, 48000])
    f = draw.randint(1, 19) * fs // 40
    return Problem(
        rf"At $f_s = {fs}$ Hz, what is the normalised frequency $\omega$ of {f} Hz,"
        " in radians a sample?",
        2 * math.pi * f / fs,
        rf"$\omega = 2\pi f / f_s = 2\pi \times {f} / {fs} = {2 * f / fs:g}\pi"
        rf" = {2 * math.pi * f / fs:.4g}$ radians a sample.",
        unit="rad",
        slips={
            r"That is the fraction of Nyquist. Multiply it by $\pi$.": 2 * f / fs,
            r"That is in cycles a sample. One cycle is $2\pi$ radians.": f / fs,
            r"It is Nyquist, not $f_s$, that lies at $\pi$.": math.pi * f / fs,
        },
    )


def convolution_sample(seed: int) -> Problem:
    draw = Random(seed)
    h = draw.sample([-3, -2, -1, 1, 2, 3, 4], 3)
    x = draw.sample([-3, -2, -1, 1, 2, 3, 4, 5], 5)
    n = draw.randint(2, 4)
    y = sum(h[k] * x[n - k] for k in range(3))
    products = " + ".join(rf"{term(h[k])} \times {term(x[n - k])}" for k in range(3))
    return Problem(
        f"The impulse response is $h = {listed(h)}$ and the input is $x = {listed(x)}$."
        f" Both start at $n = 0$. Find the output $y[{n}]$.",
        y,
        steps(
            rf"$y[{n}] = h[0]\,x[{n}] + h[1]\,x[{n - 1}] + h[2]\,x[{n - 2}]$",
            f"$= {products} = {y}$",
        ),
        slips={
            "$h[0]$ multiplies the newest input, so one sequence must be reversed.": sum(
                h[k] * x[n - 2 + k] for k in range(3)
            )
        },
    )


def decibels(seed: int) -> Problem:
    draw = Random(seed)
    ratio = draw.choice([2, 3, 4, 5, 8]) * draw.choice([0.001, 0.01, 0.1, 1, 10])
    quantity, factor, other = draw.choice([("amplitude", 20, 10), ("power", 10, 20)])
    level = factor * math.log10(ratio)
    return Problem(
        f"A system multiplies a signal's **{quantity}** by {ratio:g}. What is its gain in dB?",
        level,
        rf"For a ratio of {quantity}s, the gain is ${factor} \log_{{10}} {ratio:g}"
        f" = {level:.4g}$ dB.",
        unit="dB",
        slips={
            f"That is {other} log. This ratio takes {factor} log.": level * other / factor,
            "That is the natural logarithm. Decibels use base 10.": factor * math.log(ratio),
        },
    )
