"""Lesson 4: the grid, the cosine formula and transition samples."""

import math
from random import Random

from coursekit.practice import Problem

from .wording import listed, steps, term


def sample_frequency(seed: int) -> Problem:
    draw = Random(seed)
    numtaps, fs = draw.randrange(15, 51, 2), draw.choice([8000, 10000, 16000, 48000])
    k = draw.randint(2, numtaps // 2)
    frequency = k * fs / numtaps
    return Problem(
        f"A frequency-sampling design has {numtaps} taps, at $f_s = {fs}$ Hz."
        f" At which frequency does the sample $H_{{{k}}}$ lie?",
        frequency,
        rf"$f_k = k f_s / N = {k} \times {fs} / {numtaps} = {frequency:.1f}$ Hz",
        unit="Hz",
        slips={
            "The $N$ samples span all of $f_s$, not only half of it.": frequency / 2,
            "Divide by the length $N$, not by the order.": k * fs / (numtaps - 1),
        },
    )


def count_the_ones(seed: int) -> Problem:
    draw = Random(seed)
    numtaps, fs = draw.choice([17, 21, 27, 31, 33, 41]), 8000
    cutoff = draw.randrange(900, 3100, 100)
    spacing = fs / numtaps
    last = math.floor(cutoff / spacing)
    return Problem(
        f"A lowpass of {numtaps} taps at {fs} Hz is designed by frequency sampling. Every sample"
        rf" below {cutoff} Hz is 1. How many of $H_0, \dots, H_L$ are 1?",
        last + 1,
        steps(
            f"The samples are ${fs} / {numtaps} = {spacing:.1f}$ Hz apart.",
            f"${cutoff} / {spacing:.1f} = {cutoff / spacing:.2f}$, so the last is $k = {last}$.",
            f"With $k = 0$, that makes {last + 1}.",
        ),
        unit="samples",
        slips={
            "Count the sample at $k = 0$ too.": last,
            "That counts the mirror images above Nyquist too.": 2 * last + 1,
        },
    )


def sampled_tap(seed: int) -> Problem:
    draw = Random(seed)
    numtaps = draw.choice([5, 7, 9])
    centre = numtaps // 2
    samples = [1, draw.choice([1, 0.8]), draw.choice([0.3, 0.4, 0.5])] + [0] * (centre - 2)
    n = draw.randrange(centre)

    def cosines(offset: int) -> list[float]:
        return [samples[k] * math.cos(2 * math.pi * k * offset / numtaps) for k in (1, 2)]

    first, second = cosines(n - centre)
    tap = (1 + 2 * (first + second)) / numtaps
    return Problem(
        f"A type I filter of {numtaps} taps has the amplitude samples ${listed(samples)}$."
        f" Find $h[{n}]$, to three decimals.",
        tap,
        steps(
            f"$L = {centre}$, so $n - L = {n - centre}$.",
            rf"The terms $H_k \cos(2\pi k (n - L)/N)$ are ${first:.4f}$ and ${second:.4f}$.",
            rf"$h[{n}] = [1 + 2\,({first:.4f} + {term(second)})] / {numtaps} = {tap:.4f}$",
        ),
        within=0.001,
        slips={
            "$H_0$ has no mirror image, so it is not doubled.": tap + 1 / numtaps,
            "Each cosine stands for two samples: double it.": (1 + first + second) / numtaps,
            "The cosine takes $n - L$, not $n$.": (1 + 2 * sum(cosines(n))) / numtaps,
            "Divide by $N$.": tap * numtaps,
        },
    )


def length_for_a_transition(seed: int) -> Problem:
    draw = Random(seed)
    fs, width = draw.choice([8000, 10000, 16000]), draw.choice([350, 450, 550, 650, 700, 900])
    free = draw.randint(1, 3)

    def odd_length(spacings: int) -> int:
        numtaps = math.ceil(spacings * fs / width)
        return numtaps if numtaps % 2 else numtaps + 1

    return Problem(
        f"A lowpass at $f_s = {fs}$ Hz is to have {free} transition sample{'s' * (free > 1)}."
        f" From its last 1 to its first 0 may be at most {width} Hz. What is the least odd length?",
        odd_length(free + 1),
        steps(
            f"The edge spans {free + 1} spacings of $f_s/N$.",
            rf"$N \ge {free + 1} \times {fs} / {width} = {(free + 1) * fs / width:.2f}$",
            f"The next odd number is {odd_length(free + 1)}.",
        ),
        unit="taps",
        slips={"There is one more spacing than there are transition samples.": odd_length(free)},
    )
