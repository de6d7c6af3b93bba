"""Lesson 11: aliases, ratios, cost and word growth."""

import math
from random import Random

from coursekit.practice import Problem

from .wording import steps

RATES = [8000, 11025, 12000, 16000, 22050, 32000, 44100, 48000]


def alias_after_downsampling(seed: int) -> Problem:
    draw = Random(seed)
    fs, factor = draw.choice([24000, 36000, 48000]), draw.choice([3, 4, 6])
    new_rate = fs // factor
    tone = draw.randrange(new_rate // 2 + 100, fs // 2, 200)
    multiple = new_rate * round(tone / new_rate)
    return Problem(
        f"A tone of {tone} Hz, sampled at {fs} Hz, is downsampled by {factor} with no filter."
        " At which frequency does it appear?",
        abs(tone - multiple),
        steps(
            f"The new rate is ${fs} / {factor} = {new_rate}$ Hz.",
            f"Its nearest multiple is {multiple} Hz, and $|{tone} - {multiple}|"
            f" = {abs(tone - multiple)}$ Hz.",
        ),
        unit="Hz",
        slips={"That is above the new Nyquist frequency, so it must alias.": tone},
    )


def interpolation_factor(seed: int) -> Problem:
    source, target = Random(seed).sample(RATES, 2)
    common = math.gcd(source, target)
    up, down = target // common, source // common
    return Problem(
        f"A signal at {source} Hz is to be resampled to {target} Hz."
        " What is the least interpolation factor $L$?",
        up,
        steps(
            f"The greatest common divisor of the rates is {common}.",
            f"$L / D = {target} / {source} = {up} / {down}$, so $L = {up}$.",
        ),
        slips={"That is $D$. The new rate is $L/D$ times the old one.": down},
    )


def polyphase_cost(seed: int) -> Problem:
    draw = Random(seed)
    up, down = draw.choice([(2, 3), (3, 2), (3, 4), (4, 3), (2, 5), (5, 2), (5, 4)])
    fs, branch = draw.choice([12000, 24000, 48000]), draw.randint(12, 40)
    output_rate = fs * up // down
    return Problem(
        f"A signal at {fs} Hz is resampled by ${up}/{down}$, with {branch * up} taps in polyphase"
        " form. How many multiplications is that each second?",
        float(branch * output_rate),
        steps(
            f"Each output uses one branch, of ${branch * up} / {up} = {branch}$ taps.",
            f"There are {output_rate} outputs a second: {branch * output_rate} multiplications.",
        ),
        slips={
            "Each output uses only $N/L$ of the taps.": branch * up * output_rate,
            "Count the outputs in a second, and not the inputs.": branch * fs,
        },
    )


def cic_register_bits(seed: int) -> Problem:
    draw = Random(seed)
    bits, stages = draw.choice([8, 10, 12, 14, 16]), draw.randint(2, 5)
    factor = draw.choice([8, 10, 16, 20, 25, 32, 50, 64])
    growth = stages * math.log2(factor)
    return Problem(
        f"A CIC filter of {stages} stages decimates by {factor}. Its input has {bits} bits."
        " How many bits must its registers have?",
        bits + math.ceil(growth),
        steps(
            rf"Its gain is $D^S$, so the word grows by ${stages} \log_2 {factor} = {growth:.4g}$.",
            f"Round up, and add the input's bits: {bits + math.ceil(growth)}.",
        ),
        unit="bits",
        slips={"That is only the growth. Add the input's own bits.": math.ceil(growth)},
    )
