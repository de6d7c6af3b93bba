"""Filtering a recording: an excerpt to see and hear, and the whole of it to download."""

import tempfile
from collections.abc import Mapping
from dataclasses import replace
from pathlib import Path
from typing import Any

import numpy as np

from coursekit.display import listen, readout
from pycore import plot
from pycore.analysis import db, linear_phase_type
from pycore.analysis.signals import spectrogram
from pycore.files import write_csv, write_wav
from pycore.filtering import overlap_add
from pycore.plot.axes import frequency_panel
from pycore.plot.figure import Figure
from pycore.plot.panel import Panel
from pycore.validate import Floats

from .designs import Choice
from .form import hertz
from .outputs import buttons, caption, follow_up, notice
from .rules import FILTER_NAMES
from .sharing import file_stem
from .uploads import Signal, load_signal, upload_from

CONTROL = "save_as"
EXCERPT_S, EXCERPT_SAMPLES = 8, (8192, 800_000)
AUDIBLE_RATES = (200, 384_000)
MOST_CSV_AUDIO = 3_000_000  # samples; about 120 MB of text
BLOCK = 1 << 19


def filter_recording(
    choice: Choice,
    recording: Mapping[str, Any] | None,
    *,
    redesign: bool = True,
    position: float = 0,
    save_as: str | None = None,
) -> Figure:
    """Show the excerpt at `position` per cent. With `save_as`, also write the whole result."""
    result = Path(tempfile.gettempdir()) / "workbench-result"
    upload = upload_from(recording)
    if upload:
        result.unlink(missing_ok=True)  # the page has fetched it by now
    signal = load_signal(upload) if upload else simulated_signal(choice.form.fs)
    x, fs = signal.samples, signal.fs
    taps, rate_remark = _taps_at(choice, fs, redesign)

    length = min(int(np.clip(EXCERPT_S * fs, *EXCERPT_SAMPLES)), len(x))
    start = round((len(x) - length) * min(max(position, 0), 100) / 100)
    clips = {"Before": x[start : start + length], "After": filtered(x, taps, start, start + length)}

    readout({"Length": _duration(len(x) / fs), "Rate": hertz(fs), "Taps": f"{len(taps):,}"})
    source = f"“{upload.title}”. {signal.understood}" if upload else "A simulated sweep in noise."
    delay = "The delay is removed." if linear_phase_type(taps) else "The delay is kept."
    caption(f"{source.strip()} {delay}")
    if remarks := " ".join([*signal.remarks, rate_remark]).strip():
        notice(remarks)
    if AUDIBLE_RATES[0] <= fs <= AUDIBLE_RATES[1] and length > 1:
        listen({name: clip[: int(EXCERPT_S * fs)] for name, clip in clips.items()}, fs)
    if upload:
        formats = _offer_downloads(signal)
        if save_as in formats:
            remark = _save(result, filtered(x, taps, 0, len(x)), fs, save_as)
            name = f"{file_stem(upload.name.rsplit('.', 1)[0], 'recording')}_filtered.{save_as}"
            follow_up("save", path=str(result), name=name, remark=remark)
    return _waveforms(clips, fs, start) | _spectra(clips, fs)


def filtered(x: Floats, taps: Floats, start: int, stop: int) -> Floats:
    """Outputs `start` to `stop`, less any linear-phase delay. Blocks keep the memory small."""
    delay = (len(taps) - 1) // 2 if linear_phase_type(taps) else 0
    y = np.empty(stop - start)
    for first in range(start, stop, BLOCK):
        last = min(first + BLOCK, stop)
        lead = max(first + delay - len(taps) + 1, 0)
        part = overlap_add(x[lead : last + delay], taps)
        y[first - start : last - start] = part[first + delay - lead : last + delay - lead]
    return y


def _taps_at(choice: Choice, fs: float, redesign: bool) -> tuple[Floats, str]:
    """Taps for a signal at `fs`, and what was done about a rate that is not the filter's."""
    own = choice.form.fs
    if fs == own:
        return choice.taps, ""
    rates = f"The filter is for {hertz(own)}, and the recording is at {hertz(fs)}."
    if redesign and choice.method in FILTER_NAMES:
        taps = replace(choice, form=choice.form.at_rate(fs)).taps
        return taps, f"{rates} It is redesigned here with the same edges in Hz."
    edge = choice.form.bands[0].high
    moved = f"{hertz(edge)} becomes {hertz(float(f'{edge * fs / own:.5g}'))}"
    return choice.taps, f"{rates} The taps are kept, so every edge moves: {moved}."


def _offer_downloads(signal: Signal) -> list[str]:
    offers = {}
    if signal.fs == int(signal.fs) <= 10**9:
        offers["Download WAV"] = "wav"
    if not signal.is_audio or len(signal.samples) <= MOST_CSV_AUDIO:
        offers["Download CSV"] = "csv"
    buttons(CONTROL, offers)
    return list(offers.values())


def _save(path: Path, y: Floats, fs: float, format: str | None) -> str:
    """Write the result. Returns anything that its reader should be told."""
    if format == "csv":
        write_csv(path, y, fs)
        return ""
    peak = max(y.max(), -y.min())
    write_wav(path, y, fs, bits=24 if peak <= 1 else 32)
    if peak <= 1:
        return ""
    return f"The result peaks at {peak:.3g} of full scale, so it is saved unclipped, as floats."


def simulated_signal(fs: float) -> Signal:
    # Floats, since WebAssembly's integers have 32 bits and n² would overflow.
    n = np.arange(int(np.clip(2 * fs, 4096, 96_000)), dtype=float)
    noise = np.random.default_rng(0).normal(scale=0.02, size=len(n))
    return Signal(0.5 * np.sin(np.pi * n**2 / (2 * len(n))) + noise, fs, [])


def _duration(seconds: float) -> str:
    if seconds < 60:
        return f"{seconds:.3g} s"
    minutes, rest = divmod(round(seconds), 60)
    return f"{minutes} min {rest} s" if minutes < 120 else f"{seconds / 3600:,.1f} h"


def _waveforms(clips: dict[str, Floats], fs: float, start: int) -> Panel:
    panel = plot.signal(clips)
    panel.x_axis["title"]["text"] = "Time (s)"
    for trace in panel.traces:
        trace |= {"x": (start + trace["x"]) / fs, "showlegend": False}
    return panel


def _spectra(clips: dict[str, Floats], fs: float) -> Panel:
    panel, top = frequency_panel("Level (dB)", fs, None, None), -300.0
    for name, clip in clips.items():
        padded = np.pad(clip, (0, max(16 - len(clip), 0)))
        size = 2048 if len(clip) > 2**15 else 512
        _, freqs, levels = spectrogram(padded, fs=fs, size=size, hop=size // 4)
        mean = db(np.sqrt(np.mean(10 ** (levels / 10), axis=1)))
        panel.line(freqs, mean, name, width=1.8)
        top = max(top, float(mean.max()))
    panel.x_axis["nticks"] = 4  # five-digit labels would touch
    return panel.view(y=(top - 110, top + 10))
