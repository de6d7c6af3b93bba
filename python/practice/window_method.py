"""Lesson 3: sizing a window, computing a tap, and Kaiser's formulas."""

import math
from fractions import Fraction
from random import Random

from coursekit.practice import Problem

from .wording import steps

# Each window's attenuation in dB, and its transition factor.
WINDOWS = {"Hann": (44, "3.11"), "Hamming": (53, "3.32"), "Blackman": (75, "5.56")}
ORDER_FOR_LENGTH = "That is the order. The number of taps is $N = M + 1$."


def size_a_window(seed: int) -> Problem:
    draw = Random(seed)
    fs, width = draw.choice([8000, 10000, 16000, 20000]), draw.choice([300, 450, 600, 700, 900])
    pass_edge, needed = draw.choice([800, 1000, 1500]), draw.choice([35, 40, 46, 48, 50, 60, 70])
    orders = {name: Fraction(factor) * fs / width for name, (_, factor) in WINDOWS.items()}
    name = next(name for name, (reached, _) in WINDOWS.items() if reached >= needed)
    order = math.ceil(orders[name])
    other_windows = {
        f"That is for {other}, which gives {reached} dB.": math.ceil(orders[other]) + 1
        for other, (reached, _) in WINDOWS.items()
        if other != name
    }
    return Problem(
        f"A lowpass at $f_s = {fs}$ Hz has edges {pass_edge} and {pass_edge + width} Hz, and needs"
        f" {needed} dB. Take the fixed window that needs the fewest taps. How many taps does its"
        " rule give, with the order rounded up?",
        order + 1,
        steps(
            f"{name} is the first window in the table to reach {needed} dB.",
            rf"$M \approx {WINDOWS[name][1]} \times {fs} / {width} = {float(orders[name]):.2f}$",
            f"Round up to $M = {order}$, so $N = {order + 1}$.",
        ),
        unit="taps",
        slips={ORDER_FOR_LENGTH: order, **other_windows},
    )


def windowed_tap(seed: int) -> Problem:
    draw = Random(seed)
    order, c = draw.choice([6, 8, 10]), draw.choice([0.15, 0.2, 0.3, 0.35, 0.4, 0.6])
    name, level = draw.choice([("Hann", 0.5), ("Hamming", 0.54)])
    n = draw.randint(1, order // 2 - 1)
    m = n - order // 2
    ideal = math.sin(math.pi * c * m) / (math.pi * m)
    window = level - (1 - level) * math.cos(2 * math.pi * n / order)
    return Problem(
        rf"A lowpass of {order + 1} taps has the cutoff $\omega_c = {c}\pi$ and a {name} window."
        f" The taps run from $n = 0$, and are not rescaled. Find $h[{n}]$.",
        ideal * window,
        steps(
            f"$M = {order}$, so tap {n} lies at $n - M/2 = {m}$ from the centre.",
            rf"$h_d[{m}] = \sin({m} \times {c}\pi) / ({m}\pi) = {ideal:.5f}$",
            rf"$w[{n}] = {level} - {1 - level:.2g} \cos(2\pi \times {n} / {order}) = {window:.5f}$",
            rf"$h[{n}] = h_d[{m}]\, w[{n}] = {ideal * window:.4g}$",
        ),
        slips={
            "That is the ideal tap. Multiply it by the window.": ideal,
            "The window's cosine divides by the order $M$, not by $N$.": (
                ideal * (level - (1 - level) * math.cos(2 * math.pi * n / (order + 1)))
            ),
            "Delay the sinc by $M/2$ first.": window * math.sin(math.pi * c * n) / (math.pi * n),
        },
    )


def _beta(attenuation: float) -> tuple[float, str]:
    """Kaiser's β from 21 dB up, and the formula that gave it."""
    if attenuation > 50:
        return 0.1102 * (attenuation - 8.7), r"0.1102\,(A - 8.7)"
    excess = attenuation - 21
    return 0.5842 * excess**0.4 + 0.07886 * excess, r"0.5842\,(A - 21)^{0.4} + 0.07886\,(A - 21)"


def kaiser_beta(seed: int) -> Problem:
    choices = [0.05, 0.02, 0.01, 0.005, 0.002, 0.001, 0.0005, 0.0002]
    passband, stopband = Random(seed).sample(choices, 2)
    tighter, looser = sorted([passband, stopband])
    attenuation = -20 * math.log10(tighter)
    beta, formula = _beta(attenuation)
    return Problem(
        rf"A Kaiser design needs $\delta_1 = {passband}$ and $\delta_2 = {stopband}$."
        r" Find $\beta$.",
        beta,
        steps(
            rf"The smaller deviation counts: $A = -20 \log_{{10}} {tighter} = {attenuation:.2f}$.",
            rf"$\beta = {formula} = {beta:.4g}$",
        ),
        slips={"Use the **smaller** of the two deviations.": _beta(-20 * math.log10(looser))[0]},
    )


def kaiser_order(seed: int) -> Problem:
    draw = Random(seed)
    fs, width = draw.choice([8000, 10000, 16000, 20000]), draw.choice([250, 400, 500, 800, 1000])
    attenuation = draw.randrange(40, 85, 5)
    radians = 2 * math.pi * width / fs
    estimate = (attenuation - 7.95) / (2.285 * radians)
    return Problem(
        f"A Kaiser design at $f_s = {fs}$ Hz needs $A = {attenuation}$ dB, with a transition"
        f" {width} Hz wide. What order does Kaiser's formula give, rounded up?",
        math.ceil(estimate),
        steps(
            rf"$\Delta\omega = 2\pi \times {width} / {fs} = {radians:.5f}$ radians a sample",
            rf"$M \approx ({attenuation} - 7.95) / (2.285 \times {radians:.5f}) = {estimate:.2f}$",
            f"Round up to {math.ceil(estimate)}.",
        ),
        slips={
            "That is the number of taps. The order is one less.": math.ceil(estimate) + 1,
            "Round up, not down.": math.floor(estimate),
            r"You have lost the 2 of $2\pi \Delta f / f_s$.": math.ceil(2 * estimate),
            r"$\Delta\omega$ is in radians, so it needs $\pi$.": math.ceil(math.pi * estimate),
        },
    )
