"""Lesson 7: blocks, their cost, and rounding."""

import math
from random import Random

from coursekit.practice import Problem

from .wording import listed, steps


def outputs_of_a_frame(seed: int) -> Problem:
    draw = Random(seed)
    numtaps, size = draw.randint(31, 201), draw.choice([256, 512, 1024, 2048])
    order = numtaps - 1
    return Problem(
        f"Overlap-save runs a filter of {numtaps} taps with a {size}-point FFT."
        " How many finished outputs does each frame give?",
        size - order,
        steps(
            f"The first $M = N - 1 = {order}$ outputs are aliased, and are discarded.",
            f"That leaves $L = K - M = {size} - {order} = {size - order}$.",
        ),
        unit="outputs",
        slips={
            "That discards $N$. Only $M = N - 1$ outputs are aliased.": size - numtaps,
            "That discards $M - 1$. With our $M$, the order, discard $M$.": size - order + 1,
        },
    )


def circular_sample(seed: int) -> Problem:
    draw = Random(seed)
    x, h, n = draw.sample(range(1, 8), 4), draw.sample(range(1, 5), 3), draw.randint(0, 1)
    linear = [sum(h[k] * x[i - k] for k in range(3) if 0 <= i - k < 4) for i in range(6)]
    return Problem(
        f"$x = {listed(x)}$ and $h = {listed(h)}$ are convolved by a 4-point DFT."
        rf" Find $\tilde y[{n}]$, counting from 0.",
        linear[n] + linear[n + 4],
        steps(
            f"The linear convolution is $y = {listed(linear)}$.",
            rf"With $K = 4$ its tail wraps round: $\tilde y[{n}] = y[{n}] + y[{n + 4}]"
            f" = {linear[n] + linear[n + 4]}$.",
        ),
        slips={"That is the linear convolution. Add the part that wraps round.": linear[n]},
    )


def cost_of_blocks(seed: int) -> Problem:
    draw = Random(seed)
    numtaps, power = draw.randrange(65, 252, 2), draw.choice([9, 10, 11])
    size, order = 2**power, numtaps - 1
    work = 2 * size * power + 2 * size
    return Problem(
        f"Overlap-add runs {numtaps} taps with a {size}-point FFT. By the lesson's count,"
        " how many real multiplications does each output cost?",
        work / (size - order),
        steps(
            rf"A frame costs $2K \log_2 K + 2K = 2 \times {size} \times {power} + {2 * size}"
            f" = {work}$.",
            f"It gives $K - M = {size - order}$ outputs: each costs {work / (size - order):.4g}.",
        ),
        slips={
            "A frame gives only $K - M$ outputs.": work / size,
            "Each frame takes two FFTs: one forward, one inverse.": (
                (work - size * power) / (size - order)
            ),
        },
    )


def rounded_tap(seed: int) -> Problem:
    draw = Random(seed)
    tap, bits = draw.choice([-1, 1]) * draw.randrange(1001, 8999, 2) / 10000, draw.randint(6, 12)
    scaled = tap * 2 ** (bits - 1)
    return Problem(
        f"The tap ${tap}$ is rounded to {bits} bits, sign included, with full scale at ±1."
        " Which integer is stored?",
        round(scaled),
        steps(
            f"One bit is the sign, so the step is $2^{{-{bits - 1}}}$.",
            rf"${tap} \times {2 ** (bits - 1)} = {scaled:.3f}$, which rounds to ${round(scaled)}$.",
        ),
        slips={
            "One bit is the sign, so multiply by $2^{B-1}$.": round(2 * scaled),
            "Round to the nearest integer; do not cut the fraction off.": math.trunc(scaled),
        },
    )
