"""One filter, looked at closely: its views, its rounding, and the taps of a file."""

from collections.abc import Mapping
from functools import lru_cache
from typing import Any

import numpy as np

from coursekit.display import readout, verdict
from pycore import plot, validate
from pycore.analysis import db, fill_shift, gain, linear_phase_type, quantize, response
from pycore.analysis.report import check
from pycore.plot.axes import frequency_panel, grid_for
from pycore.plot.figure import Figure
from pycore.plot.mask import shade_beyond
from pycore.plot.panel import Panel
from pycore.spec import Spec
from pycore.validate import Floats

from .designs import OF_LENGTH, Choice
from .form import Form, hertz
from .given_length import design_of_length
from .measures import assess, attenuation, delay_text, judgement
from .outputs import caption, notice
from .rules import RANGES, VIEWS
from .uploads import describe_taps, upload_from

MOST_ZEROS = 512  # the time to find them grows as the cube
WORD_LENGTHS = range(RANGES["bits"][0], RANGES["bits"][1] + 1)
EXAMPLE_TAPS = np.array([-3, 12, 17, 12, -3]) / 35


def word_length(bits: object) -> int:
    return validate.count(bits, "The word length", WORD_LENGTHS[0], WORD_LENGTHS[-1])


def inspect(choice: Choice, view: str) -> Figure:
    taps, spec = choice.taps, choice.spec
    measured, ok, sentence = assess(choice, taps, "These taps")
    readout({"Taps": f"{len(taps):,}", "Delay": delay_text(taps, spec.fs), **measured})
    if not ok:
        verdict(ok, sentence)
    if choice.margin_db:
        caption(f"Designed with the margin of {choice.margin_db:g} dB that is set under Round.")
    if choice.method == OF_LENGTH:
        caption(choice.recipe.summary)
        for remark in design_of_length(choice.form, *choice.given)[2]:
            notice(remark)
    if choice.is_differentiator and view in ("Magnitude", "Passband"):
        freqs, h = response(taps, fs=spec.fs)
        panel = frequency_panel("Gain", spec.fs, None, (0, 3.3)).line(freqs, np.abs(h), "Filter")
        return panel.line([0, spec.fs / 2], [0, np.pi], "Derivative", color="grey", width=1.5)
    return _view(taps, spec, view, choice.color)


def rounded(choice: Choice, bits: int, fill: bool = False) -> Figure:
    exact, spec, bits = choice.taps, choice.spec, word_length(bits)
    taps, shift = quantize(exact, bits, fill=fill), max(fill_shift(exact), 0)
    measured, ok, sentence = assess(choice, taps, f"The {bits}-bit taps")
    safe = _safe_word_length(choice, fill)
    readout(
        {"Taps": f"{len(taps):,}", "Safe from": f"{safe} bits" if safe else "never", **measured}
    )
    verdict(ok, sentence)
    if shift and fill:
        caption(f"The taps are scaled by {2**shift}. Shift the output right by {shift} bits.")
    elif shift and not ok and 0 in spec.desired:
        reached = attenuation(check(quantize(exact, bits, fill=True), spec))[0]
        caption(f"Fill the word: scaled by {2**shift}, these taps reach {reached}.")
    mask = None if choice.is_differentiator else spec
    panel = plot.magnitude({f"Rounded to {bits} bits": taps}, mask, fs=spec.fs, color=choice.color)
    freqs, h = response(exact, grid_for(len(exact), spec.fs, None), fs=spec.fs)
    panel.line(freqs, db(h), "Exact", color="grey", width=1.5)
    panel.traces.insert(0, panel.traces.pop())
    return panel


def analyse(form: Form, taps_file: Mapping[str, Any] | None, view: str, judged: bool) -> Figure:
    upload, spec = upload_from(taps_file), form.spec
    taps, remarks, understood = describe_taps(upload, spec.fs) if upload else (EXAMPLE_TAPS, [], "")
    kind = linear_phase_type(taps)
    readout({
        "Taps": f"{len(taps):,}",
        "Linear phase": f"type {('I', 'II', 'III', 'IV')[kind - 1]}" if kind else "no",
        "Delay": delay_text(taps, spec.fs),
        "Gain at 0 Hz": f"{round(float(gain(taps, 0)), 9):.4g}",
    })  # fmt: skip
    source = f"“{upload.title}”" if upload else "An example, until you load your own"
    caption(
        f"{source}, at the specification's sample rate of {hertz(spec.fs)}. {understood}".strip()
    )
    for remark in remarks:
        notice(remark)
    if judged:
        verdict(*judgement(check(taps, spec), "These taps"))
    elif view == "Magnitude":
        return plot.magnitude(taps, fs=spec.fs)
    elif view == "Passband":
        top = float(db(np.abs(response(taps)[1]).max()))
        return plot.magnitude(taps, fs=spec.fs, y=(top - 3, top + 0.5))
    return _view(taps, spec, view, "")


def ripple_panel(taps: Floats | None, spec: Spec, reach: float, color: str) -> Panel:
    """Each passband's gain about its own target, so that unequal gains share one scale."""
    panel = frequency_panel("Ripple (dB)", spec.fs, None, (-reach, reach))
    bands = zip(spec.edges, spec.desired, spec.deviations, strict=True)
    passbands = [(span, target, limit) for span, target, limit in bands if target]
    limits = [
        (span, float(db(1 + side * limit / target)), side * 2 * reach)
        for span, target, limit in passbands
        for side in (1, -1)
    ]
    shade_beyond(panel, limits)
    if taps is not None:
        for span, target, _ in passbands:
            freqs, h = response(taps, np.linspace(*span, 600), fs=spec.fs)
            panel.line(freqs, db(h / target), color=color or "ink")
    return panel


def _view(taps: Floats, spec: Spec, view: str, color: str) -> Figure:
    match validate.choice(view, "view", VIEWS):
        case "Magnitude":
            return plot.magnitude(taps, spec, color=color)
        case "Passband":
            passbands = [(g, d) for g, d in zip(spec.desired, spec.deviations, strict=True) if g]
            if len({target for target, _ in passbands}) == 1:
                return plot.passband(taps, spec, color=color)
            return ripple_panel(taps, spec, max(-2 * db(1 - d / g) for g, d in passbands), color)
        case "Phase":
            return plot.phase(taps, fs=spec.fs, color=color)
        case "Delay":
            return plot.delay(taps, fs=spec.fs, color=color)
        case "Zeros" if len(taps) <= MOST_ZEROS:
            return plot.zeros(taps, color=color)
        case "Zeros":
            notice(f"Zeros are found for up to {MOST_ZEROS} taps, so here are the taps instead.")
    return plot.taps(taps, color=color)


@lru_cache(maxsize=4)
def _safe_word_length(choice: Choice, fill: bool) -> int | None:
    """The length from which every longer word passes too. A shorter one may pass by luck."""
    safe = None
    for bits in reversed(WORD_LENGTHS):
        if not assess(choice, quantize(choice.taps, bits, fill=fill), "")[1]:
            break
        safe = bits
    return safe
