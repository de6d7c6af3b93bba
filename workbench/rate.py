"""The slide that changes a rate: its stages, their cost and aliasing, and their sound."""

from collections.abc import Mapping
from typing import Any

import numpy as np

import pycore as fir
from coursekit.display import listen, table
from pycore import plot
from pycore.plot.figure import Figure
from pycore.validate import Floats

from .form import RATES, hertz, read_number
from .outputs import buttons, caption
from .recording import AUDIBLE_RATES, simulated_signal
from .stages import Stage, estimated_cost, plans, through
from .uploads import load_signal, upload_from

EXCERPT_S, MOST_SAMPLES = 4, 400_000
COLUMNS = ("Up/down", "To", "Taps", "Products/s", "Aliases")


def change_rate(
    source: object,
    target: object,
    kept_percent: float = 80,
    atten_db: float = 80,
    recording: Mapping[str, Any] | None = None,
) -> Figure:
    fs = read_number(source, "The first rate", "Hz", RATES)
    new_fs = read_number(target, "The second rate", "Hz", RATES)
    single, stages = plans(fs, new_fs, kept_percent / 100, atten_db)
    table(COLUMNS, [_row(stage) for stage in stages])

    saving = estimated_cost(single) / estimated_cost(stages)
    plan = (
        f"One stage would cost {saving:.2g} times as much." if saving > 1 else "One stage is best."
    )
    upload = upload_from(recording)
    signal = load_signal(upload) if upload else simulated_signal(fs)
    heard = f"The sound is “{upload.title}”." if upload else "The sound is a simulated sweep."
    if signal.fs != fs:
        buttons(
            "rate_from", {f"Start from your recording's {hertz(signal.fs)}": f"{signal.fs:.12g}"}
        )
        signal, heard = simulated_signal(fs), "The sound is a simulated sweep."
    caption(f"{plan} {heard}")
    if AUDIBLE_RATES[0] <= min(fs, new_fs) and max(fs, new_fs) <= AUDIBLE_RATES[1]:
        x = signal.samples[: int(min(EXCERPT_S * fs, MOST_SAMPLES * min(1, fs / new_fs)))]
        _offer_sound(x, through(stages, x), max(fs, new_fs))
    return _overall_gain(stages)


def _row(stage: Stage) -> list[str]:
    numtaps, aliases = len(stage.lowpass), fir.check(stage.lowpass, stage.spec).atten_db
    rate, cost = hertz(round(stage.output_rate, 3)), f"{stage.cost(numtaps):,.0f}"
    return [f"{stage.up}/{stage.down}", rate, f"{numtaps:,}", cost, f"-{aliases:.1f} dB"]


def _offer_sound(before: Floats, after: Floats, fs: float) -> None:
    """Both at the higher rate, by exact interpolation, so that they share one gain."""
    length = max(len(before), len(after))
    clips = {"Before": before, "After": after}
    listen(
        {name: np.fft.irfft(np.fft.rfft(x), length) * length / len(x) for name, x in clips.items()},
        fs,
    )


def _overall_gain(stages: list[Stage]) -> Figure:
    """Every filter's response repeats at its own rate, and the whole is their product."""
    fs = max(stages[0].rate, stages[-1].output_rate)
    freqs, gain = np.linspace(0, fs / 2, 3000), np.ones(3000)
    for stage in stages:
        gain *= fir.gain(stage.lowpass, freqs % stage.spec.fs, fs=stage.spec.fs)
    panel = plot.Panel(
        "Frequency (Hz)", "Gain (dB)", x=(0, fs / 2), y=(-stages[0].atten_db - 40, 10)
    )
    panel.shade(x=(stages[0].protected, fs / 2), y=(-stages[0].atten_db, 10))
    return panel.line(freqs, fir.db(gain), color="kaiser")
