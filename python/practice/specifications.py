"""Lesson 1: tolerances, the frequency response and the ideal filters."""

import math
from random import Random

from coursekit.practice import Problem

from .wording import listed, steps, term


def stopband_deviation(seed: int) -> Problem:
    attenuation = Random(seed).randint(21, 69)
    deviation = 10 ** (-attenuation / 20)
    return Problem(
        rf"A stopband must be attenuated by {attenuation} dB. Find the deviation $\delta_2$.",
        deviation,
        rf"$\delta_2 = 10^{{-A_s/20}} = 10^{{-{attenuation}/20}} = {deviation:.6f}$",
        slips={
            "That divides by 10. A gain is a ratio of amplitudes, so divide by 20.": deviation**2,
            "The exponent needs a minus sign: a stopband's gain is below 1.": 1 / deviation,
        },
    )


def passband_deviation(seed: int) -> Problem:
    ripple = Random(seed).randint(2, 30) / 10
    trough = 10 ** (-ripple / 20)
    return Problem(
        rf"A passband's gain must stay within ±{ripple:g} dB. Find the deviation $\delta_1$.",
        1 - trough,
        steps(
            rf"The lower limit is the tighter one: $1 - \delta_1 = 10^{{-{ripple:g}/20}}"
            f" = {trough:.5f}$.",
            rf"So $\delta_1 = {1 - trough:.4g}$.",
        ),
        slips={
            "That is the upper limit. The lower one is tighter.": 1 / trough - 1,
            "That is the lowest gain allowed. Subtract it from 1.": trough,
            "That divides by 10. A gain is a ratio of amplitudes, so divide by 20.": 1 - trough**2,
        },
    )


def magnitude_response(seed: int) -> Problem:
    draw = Random(seed)
    h = draw.sample([-3, -2, -1, 1, 2, 3, 4, 5], 4)
    real, imaginary = h[0] - h[2], h[3] - h[1]
    magnitude = math.hypot(real, imaginary)
    return Problem(
        rf"A filter has the taps $h = {listed(h)}$. Find $|H|$ at $\omega = \pi/2$.",
        magnitude,
        steps(
            r"At $\omega = \pi/2$, $e^{-j\omega k}$ is $1, -j, -1, j$ for $k = 0, 1, 2, 3$.",
            f"$H = (h[0] - h[2]) + j\\,(h[3] - h[1]) = {real} + {term(imaginary)}j$",
            rf"$|H| = \sqrt{{{real**2} + {imaginary**2}}} = {magnitude:.4g}$",
        ),
        slips={
            "That is $|H|^2$. Take the square root.": magnitude**2,
            r"That is the gain at $\omega = 0$.": abs(sum(h)),
        },
    )


def ideal_tap(seed: int) -> Problem:
    draw = Random(seed)
    fs = draw.choice([8000, 10000, 16000, 20000])
    c, n = draw.choice([0.15, 0.2, 0.3, 0.35, 0.4, 0.6, 0.7]), draw.randint(1, 4)
    shape, sign = draw.choice([("lowpass", 1), ("highpass", -1)])
    lowpass = math.sin(math.pi * c * n) / (math.pi * n)
    working = [
        rf"$\omega_c = 2\pi \times {c * fs / 2:g} / {fs} = {c:g}\pi$",
        rf"The ideal lowpass has $\sin({n} \times {c:g}\pi) / ({n}\pi) = {lowpass:.4g}$.",
    ]
    if shape == "highpass":
        working.append(rf"Subtract it from $\delta[{n}] = 0$, which gives ${-lowpass:.4g}$.")
    return Problem(
        f"An ideal {shape} has its cutoff at {c * fs / 2:g} Hz, with $f_s = {fs}$ Hz."
        f" Its impulse response is centred on $n = 0$. Find $h_d[{n}]$.",
        sign * lowpass,
        steps(*working),
        slips={
            r"It is Nyquist, not $f_s$, that lies at $\pi$.": (
                sign * math.sin(math.pi * c * n / 2) / (math.pi * n)
            ),
            "Your calculator is set to degrees. Use radians.": (
                sign * math.sin(math.radians(math.pi * c * n)) / (math.pi * n)
            ),
        },
    )
