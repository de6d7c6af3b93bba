"""Lesson 5: alternations, weights and one step of the exchange."""

import math
from random import Random

from coursekit.practice import Problem

from .wording import steps, term


def count_alternations(seed: int) -> Problem:
    draw = Random(seed)
    numtaps, symmetric = draw.randint(11, 64), draw.choice([True, False])
    if numtaps % 2 == 0:
        name, formula, free = "II" if symmetric else "IV", "N/2", numtaps // 2
    elif symmetric:
        name, formula, free = "I", "(N + 1)/2", (numtaps + 1) // 2
    else:
        name, formula, free = "III", "(N - 1)/2", (numtaps - 1) // 2
    return Problem(
        f"An optimal filter has {numtaps} {'symmetric' if symmetric else 'antisymmetric'} taps."
        " At least how many alternations does its weighted error have?",
        free + 1,
        steps(
            f"It is type {name}, with $r = {formula} = {free}$ free coefficients.",
            f"The alternation theorem asks for $r + 1 = {free + 1}$.",
        ),
        slips={
            "That is $r$, the number of free coefficients. The theorem needs one more.": free,
            "Symmetry leaves only about half of the taps free.": numtaps + 1,
        },
    )


def stopband_weight(seed: int) -> Problem:
    draw = Random(seed)
    ripple, attenuation = draw.choice([0.2, 0.25, 0.5, 1, 2]), draw.randrange(35, 75, 5)
    passband, stopband = 1 - 10 ** (-ripple / 20), 10 ** (-attenuation / 20)
    return Problem(
        f"An equiripple lowpass must stay within ±{ripple} dB, and attenuate by {attenuation} dB."
        " The passband's weight is 1. Find the stopband's weight.",
        passband / stopband,
        steps(
            rf"$\delta_1 = 1 - 10^{{-{ripple}/20}} = {passband:.5f}$",
            rf"$\delta_2 = 10^{{-{attenuation}/20}} = {stopband:.6f}$",
            rf"$W_2 = \delta_1 / \delta_2 = {passband / stopband:.4g}$",
        ),
        slips={
            "That is upside down. The tighter band takes the larger weight.": stopband / passband,
            r"That is $1/\delta_2$, which would allow a passband deviation of 1.": 1 / stopband,
            r"Take $\delta_1$ from the lower limit.": (10 ** (ripple / 20) - 1) / stopband,
            "Convert the decibels to deviations first.": attenuation / ripple,
        },
    )


def remez_step(seed: int) -> Problem:
    draw = Random(seed)
    sixth, weight = draw.choice([1, 2, 3]), draw.randint(1, 5)
    edge, cosine = [r"\pi/6", r"\pi/3", r"\pi/2"][sixth - 1], math.cos(math.pi * sixth / 6)

    def levelled(stop_weight: float) -> float:
        return (1 - cosine) / (4 + (1 - cosine) * (1 / stop_weight - 1))

    delta = -levelled(weight)
    p1 = -2 * delta / (1 - cosine)
    return Problem(
        r"One step of the exchange fits $A = p_0 + p_1 \cos\omega$ on the reference"
        rf" $0,\ {edge},\ \pi$. There $D$ is 1, 1 and 0, and $W$ is 1, 1 and {weight}."
        r" Find the levelled error $|\delta|$.",
        -delta,
        steps(
            rf"The equations are $p_0 + p_1 + \delta = 1$, $p_0 + {cosine:.3f}\,p_1 - \delta = 1$"
            rf" and $p_0 - p_1 + \delta/{weight} = 0$.",
            rf"The first less the second gives $p_1 = {-2 / (1 - cosine):.4g}\,\delta$.",
            rf"The first less the third gives $2p_1 + {term(1 - 1 / weight)}\,\delta = 1$.",
            rf"So $\delta = {delta:.4g}$, with $p_1 = {p1:.4g}$, and $|\delta| = {-delta:.4g}$.",
        ),
        slips={
            r"The error at $\pi$ is $\delta/W$: you have left out the weight.": levelled(1),
            r"Divide $\delta$ by the weight; do not multiply.": levelled(1 / weight),
        },
    )


def attenuation_from_delta(seed: int) -> Problem:
    draw = Random(seed)
    delta, weight = draw.randint(11, 89) / 1000, draw.choice([2, 4, 5, 8, 10, 20])
    attenuation = -20 * math.log10(delta / weight)
    return Problem(
        rf"The exchange ends with $|\delta| = {delta}$. The weights are 1 in the passband and"
        f" {weight} in the stopband. What is the attenuation, in dB?",
        attenuation,
        steps(
            rf"$\delta_2 = |\delta| / W_2 = {delta} / {weight} = {delta / weight:.4g}$",
            rf"$A_s = -20 \log_{{10}} \delta_2 = {attenuation:.4g}$ dB",
        ),
        unit="dB",
        slips={
            r"$\delta$ is the weighted error. Divide it by the weight.": -20 * math.log10(delta),
            "That is 10 log. A gain takes 20 log.": attenuation / 2,
        },
    )
