"""Lesson 10: structures and fixed point."""

import math
from random import Random

from coursekit.practice import Problem

from .wording import steps, term


def folded_multiplications(seed: int) -> Problem:
    draw = Random(seed)
    numtaps, is_symmetric = draw.randint(15, 160), draw.random() < 0.6
    pairs, has_centre = numtaps // 2, numtaps % 2 == 1
    count = pairs + int(has_centre and is_symmetric)
    centre = "needs one more" if is_symmetric else "is zero, and needs none"
    return Problem(
        f"A filter has {numtaps} {'symmetric' if is_symmetric else 'antisymmetric'} taps."
        " How many multiplications does its folded form need for each output?",
        count,
        steps(
            f"There are {pairs} pairs, and each shares one multiplication.",
            f"The centre tap {centre}: {count}." if has_centre else f"No tap is left: {count}.",
        ),
        slips={"That is the direct form. Add or subtract each pair first.": numtaps},
    )


def reflection_coefficient(seed: int) -> Problem:
    draw = Random(seed)
    first = draw.choice([-1, 1]) * draw.randint(2, 12) / 10
    second = draw.choice([-6, -5, -4, -3, 2, 3, 4, 5, 6, 8]) / 10
    k1 = first / (1 + second)
    return Problem(
        f"A filter has the taps $h = (1, {first:g}, {second:g})$."
        " Find the reflection coefficient $k_1$ of its lattice.",
        k1,
        steps(
            f"The last tap is the last coefficient: $k_2 = {second:g}$.",
            f"The middle tap is $k_1 (1 + k_2)$, so $k_1 = {first:g} / {1 + second:g} = {k1:.4g}$.",
        ),
        slips={
            "The middle tap is $k_1 (1 + k_2)$, and not $k_1$ alone.": first,
            "Divide by $1 + k_2$; you have used $1 - k_2$.": first / (1 - second),
        },
    )


def section_coefficient(seed: int) -> Problem:
    draw = Random(seed)
    radius, turn = draw.randint(5, 15) / 10, draw.choice([0.1, 0.2, 0.25, 0.3, 0.6, 0.7, 0.75, 0.8])
    cosine = math.cos(turn * math.pi)
    return Problem(
        rf"A section has its zeros at ${radius:g}\,e^{{\pm j{turn:g}\pi}}$."
        " Find $a$ in its transfer function, $1 + a z^{-1} + b z^{-2}$.",
        -2 * radius * cosine,
        rf"$a = -2r\cos\phi = -2 \times {radius:g} \times {term(cosine)}"
        f" = {-2 * radius * cosine:.4g}$",
        slips={"The two zeros each give $r\\cos\\phi$, so double it.": -radius * cosine},
    )


def accumulator_bits(seed: int) -> Problem:
    draw = Random(seed)
    data_bits, tap_bits = draw.choice([8, 12, 16, 24]), draw.choice([10, 12, 16, 18])
    total = draw.choice([1.3, 1.6, 1.9, 2.2, 2.7, 3.4, 4.6, 6.1, 9.5])
    guard = math.ceil(math.log2(total))
    bits = data_bits + tap_bits - 1 + guard
    return Problem(
        f"Samples have {data_bits} bits and taps have {tap_bits}, both as fractions with a sign."
        rf" The taps have $\sum |h| = {total}$. How many bits must an accumulator have, to keep"
        " every bit and never overflow?",
        bits,
        steps(
            f"A product has ${data_bits - 1} + {tap_bits - 1} = {data_bits + tap_bits - 2}$ bits"
            " after the point, and needs one for the sign.",
            f"The sum can reach {total}, which is below $2^{guard}$. So $G = {guard}$.",
            f"The total is ${data_bits + tap_bits - 1} + {guard} = {bits}$.",
        ),
        unit="bits",
        slips={
            "That holds one product. Add guard bits for the sum.": bits - guard,
            "A product needs only one sign bit.": bits + 1,
        },
    )
