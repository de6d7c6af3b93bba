"""Lesson 2: types, delay, amplitude and zeros."""

import math
from random import Random

from coursekit.practice import Problem

from .wording import listed, steps, term

TYPES = {"I": "1", "II": "2", "III": "3", "IV": "4"}


def find_the_type(seed: int) -> Problem:
    draw = Random(seed)
    half = [draw.choice([-4, -3, -2, -1, 1, 2, 3, 4, 5]) for _ in range(draw.randint(2, 4))]
    symmetric, odd = draw.choice([True, False]), draw.choice([True, False])
    centre = [draw.randint(6, 9) if symmetric else 0] if odd else []
    h = half + centre + [tap if symmetric else -tap for tap in reversed(half)]
    names = {(True, True): "I", (True, False): "II", (False, True): "III", (False, False): "IV"}
    return Problem(
        f"Which linear-phase type is $h = {listed(h)}$: I, II, III or IV?",
        names[symmetric, odd],
        steps(
            f"$h[n] = {'' if symmetric else '-'}h[M - n]$, so the taps are"
            f" {'symmetric' if symmetric else 'antisymmetric'}.",
            f"The length $N = {len(h)}$ is {'odd' if odd else 'even'}."
            f" That makes it type {names[symmetric, odd]}.",
        ),
        words=TYPES,
        slips={
            "Odd and even refer to the length $N$, not to the order.": names[symmetric, not odd],
            "Compare the first tap with the last: equal, or opposite?": names[not symmetric, odd],
        },
    )


def delay_in_ms(seed: int) -> Problem:
    draw = Random(seed)
    numtaps, fs = draw.randint(15, 75), draw.choice([1000, 8000, 10000, 16000, 48000])
    samples = (numtaps - 1) / 2
    delay = 1000 * samples / fs
    return Problem(
        f"A symmetric filter has {numtaps} taps and runs at {fs} Hz."
        " What is its group delay, in milliseconds?",
        delay,
        steps(
            f"$M = N - 1 = {numtaps - 1}$, so the delay is $M/2 = {samples:g}$ samples.",
            f"${samples:g} / {fs}$ s is {delay:.4g} ms.",
        ),
        unit="ms",
        slips={
            "That is $N/2$. The delay is half the order, $(N - 1)/2$.": 500 * numtaps / fs,
            "That is the whole order. The delay is half of it.": 2 * delay,
            "That is in seconds.": delay / 1000,
            "That is in samples. Divide by $f_s$.": samples,
        },
    )


def amplitude(seed: int) -> Problem:
    draw = Random(seed)
    outer, inner, centre = draw.choice([-2, -1, 1, 2]), draw.randint(1, 5), draw.randint(2, 9)
    fraction = draw.choice([0.1, 0.2, 0.3, 0.4, 0.6, 0.7, 0.8, 0.9])
    inner_part = 2 * inner * math.cos(math.pi * fraction)
    outer_part = 2 * outer * math.cos(2 * math.pi * fraction)
    total = centre + inner_part + outer_part
    return Problem(
        f"A filter has the taps $h = {listed([outer, inner, centre, inner, outer])}$."
        rf" Find its amplitude $A(\omega)$ at $\omega = {fraction:g}\pi$, to two decimals.",
        total,
        steps(
            r"It is type I with $M = 4$: $A = h[2] + 2h[1] \cos\omega + 2h[0] \cos 2\omega$.",
            f"$A = {centre} + {term(inner_part)} + {term(outer_part)} = {total:.2f}$",
        ),
        within=0.01,
        slips={
            "Each pair of taps gives **twice** a cosine.": centre + (inner_part + outer_part) / 2,
            "The centre tap has no partner, so it is not doubled.": total + centre,
            "You have left out the outer pair.": centre + inner_part,
        },
    )


def least_length(seed: int) -> Problem:
    draw = Random(seed)
    radius, angle = draw.choice([0.5, 0.6, 0.8, 0.9]), draw.choice([0.1, 0.2, 0.3, 0.4])
    known = draw.sample(
        [
            (rf"${radius}\,e^{{j{angle}\pi}}$", 4, "its conjugate and the reciprocals of both"),
            (rf"$e^{{j{angle + 0.5:g}\pi}}$", 2, "its conjugate, which is also its reciprocal"),
            (f"${-radius}$", 2, "its reciprocal"),
            ("$-1$", 1, "no other"),
        ],
        draw.randint(2, 3),
    )
    order = sum(count for _, count, _ in known)
    return Problem(
        f"A linear-phase filter with real taps has zeros at {' and '.join(z for z, *_ in known)}."
        " What is the least number of taps that it can have?",
        order + 1,
        steps(
            *(f"{zero} brings {partners}: {count} in all." for zero, count, partners in known),
            f"{order} zeros make the order $M = {order}$, so $N = {order + 1}$.",
        ),
        unit="taps",
        slips={
            "That is the number of zeros, which is the order. Add 1.": order,
            "Real, symmetric taps force further zeros.": len(known) + 1,
        },
    )
