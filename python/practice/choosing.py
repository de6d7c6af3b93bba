"""Lesson 6: estimates, budgets and translation between tools."""

import math
from random import Random

from coursekit.practice import Problem

from .wording import steps


def harris_rule(seed: int) -> Problem:
    draw = Random(seed)
    fs, width = draw.choice([8000, 16000, 44100, 48000]), draw.choice([200, 400, 500, 1000])
    pass_edge, attenuation = draw.choice([1000, 1500, 2500]), draw.choice([40, 50, 60, 70, 80])
    estimate = attenuation * fs / (22 * width)
    return Problem(
        f"A lowpass at $f_s = {fs}$ Hz has edges {pass_edge} and {pass_edge + width} Hz, and needs"
        f" {attenuation} dB. How many taps does harris's rule give, rounded up?",
        math.ceil(estimate),
        rf"$N \approx A_s f_s / (22\,\Delta f) = {attenuation} \times {fs} / (22 \times {width})"
        f" = {estimate:.2f}$, so {math.ceil(estimate)} taps.",
        unit="taps",
        slips={
            "The rule takes $f_s$, not Nyquist.": math.ceil(estimate / 2),
            "Round up, not down.": math.floor(estimate),
        },
    )


def delay_budget(seed: int) -> Problem:
    draw = Random(seed)
    fs, budget_ms = draw.choice([8000, 16000, 32000, 48000]), draw.choice([1.5, 2, 2.5, 4, 5, 10])
    samples = round(budget_ms * fs / 1000)
    return Problem(
        f"A linear-phase filter at {fs} Hz may delay its signal by at most {budget_ms} ms."
        " What is the most taps that it can have?",
        2 * samples + 1,
        steps(
            f"{budget_ms} ms is {samples} samples, and the delay is $M/2$.",
            rf"So $M \le {2 * samples}$, and $N = M + 1 = {2 * samples + 1}$.",
        ),
        unit="taps",
        slips={
            "That is the order. The number of taps is $N = M + 1$.": 2 * samples,
            "The delay is only **half** of the order.": samples + 1,
            "That is the delay in samples.": samples,
        },
    )


def translate_an_edge(seed: int) -> Problem:
    draw = Random(seed)
    fs = draw.choice([8000, 10000, 16000, 48000])
    edge = draw.randint(2, 17) * fs // 40
    tool, nyquist = draw.choice([("MATLAB's `firpm`", 1), ("SciPy's `remez`, with no `fs`,", 0.5)])
    number = nyquist * edge / (fs / 2)
    return Problem(
        f"A band edge lies at {edge} Hz, with $f_s = {fs}$ Hz. Which number does {tool} need?",
        number,
        rf"It puts Nyquist at {nyquist}, so the edge is ${nyquist} \times {edge} / {fs // 2}"
        f" = {number:g}$.",
        slips={f"This tool puts Nyquist at {nyquist}.": number * 0.5 / nyquist**2},
    )


def wasted_passband(seed: int) -> Problem:
    draw = Random(seed)
    allowed, attenuation = draw.choice([0.2, 0.5, 1]), draw.randrange(42, 72, 2)
    deviation = 10 ** (-attenuation / 20)
    ripple = -20 * math.log10(1 - deviation)
    return Problem(
        f"A specification allows ±{allowed} dB in the passband, and needs {attenuation} dB."
        r" A window design just meets it, with $\delta_1 = \delta_2$."
        " What passband ripple does it really have, in ± dB?",
        ripple,
        steps(
            rf"Both bands get the tighter deviation, $10^{{-{attenuation}/20}} = {deviation:.6f}$.",
            rf"$-20 \log_{{10}}(1 - {deviation:.6f}) = {ripple:.4g}$ dB",
        ),
        unit="dB",
        slips={
            "That is the limit. A window cannot use the room that it leaves.": allowed,
            "That is the deviation. Convert it to dB.": deviation,
            "That is 10 log. A gain takes 20 log.": ripple / 2,
        },
    )
