"""Show key numbers, tables, verdicts and sound: on a slide, in Jupyter, or as plain text."""

from __future__ import annotations

import base64
import builtins
import io
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from html import escape
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from pycore import validate
from pycore.errors import DesignError
from pycore.files import write_wav

LOUDEST_PEAK = 0.4  # of full scale
LOUDEST_RMS = 0.08
LOWEST_RATE = 8000  # every browser plays this one


@dataclass(frozen=True)
class _Shown:
    output: dict[str, Any]
    text: str
    html: str = ""

    def _repr_mimebundle_(self, **_: Any) -> dict[str, Any]:
        bundle = {"application/vnd.firdeck+json": self.output, "text/plain": self.text}
        return bundle | ({"text/html": self.html} if self.html else {})


def notebook_display() -> Callable[[object], None] | None:
    """The `display` that Jupyter and the slides both provide."""
    return getattr(builtins, "display", None)


def show_output(output: dict[str, Any], text: str, html: str = "") -> None:
    if display := notebook_display():
        display(_Shown(output, text, html))
    else:
        print(text)


def readout(numbers: Mapping[str, object]) -> None:
    """Show key numbers by label.

    Parameters
    ----------
    numbers : dict
        A value for each label. A pair `(value, ok)` is marked as a pass or a miss.

    Examples
    --------
    >>> import pycore as fir
    >>> fir.readout({"Taps": 51, "Attenuation": ("53.1 dB", False)})
    Taps: 51 | Attenuation: 53.1 dB ✗
    """
    items = []
    for label, entry in numbers.items():
        value, ok = entry if isinstance(entry, tuple) else (entry, None)
        items.append({"label": label, "value": _cell(value), "ok": ok if ok is None else bool(ok)})
    marks: dict[object, str] = {None: "", True: " ✓", False: " ✗"}
    text = " | ".join(f"{item['label']}: {item['value']}{marks[item['ok']]}" for item in items)
    show_output({"type": "readout", "items": items}, text)


def table(columns: Sequence[str], rows: Iterable[Iterable[object]]) -> None:
    """Show a table.

    Parameters
    ----------
    columns : list of str
        The headings.
    rows : list of list
        One value for each column. True and False become ✓ and ✗, and so does the `ok` of a pair
        `(value, ok)`.

    Raises
    ------
    DesignError
        If a row has the wrong length.

    Examples
    --------
    >>> import pycore as fir
    >>> fir.table(["Taps", "Passes"], [[51, False], [53, True]])
    Taps  Passes
    51    ✗
    53    ✓
    """
    heads, body = [str(name) for name in columns], [[_cell(v) for v in row] for row in rows]
    if any(len(row) != len(heads) for row in body):
        raise DesignError(f"Each row of this table needs {len(heads)} values, one for each column.")
    widths = [max(map(len, column)) for column in zip(heads, *body, strict=True)]
    text = "\n".join("  ".join(map(str.ljust, row, widths)).rstrip() for row in [heads, *body])
    show_output({"type": "table", "columns": heads, "rows": body}, text)


def verdict(ok: object, text: str) -> None:
    """Show whether a check passed, and why.

    Parameters
    ----------
    ok : bool
        Whether it passed.
    text : str
        The reason.

    Examples
    --------
    >>> import pycore as fir
    >>> fir.verdict(53.1 >= 50, "The stopband is deep enough.")
    ✓ The stopband is deep enough.
    """
    marked = f"{_cell(bool(ok))} {text}"
    show_output({"type": "verdict", "ok": bool(ok), "text": marked}, marked)


def listen(clips: Mapping[str, ArrayLike], fs: float) -> None:
    """Offer clips to play. They share one gain, set so that the loudest is at a safe level.

    Parameters
    ----------
    clips : dict
        The samples of each clip, by its label.
    fs : float
        Their sampling rate, in Hz.

    Raises
    ------
    DesignError
        If a clip is not one row of finite, real samples.

    Examples
    --------
    >>> import pycore as fir
    >>> import numpy as np
    >>> fir.listen({"Tone": np.sin(np.arange(8000))}, 8000)
    Sound: Tone
    """
    fs = validate.positive(fs, "fs")
    sounds = {label: np.asarray(samples, float) for label, samples in clips.items()}
    for label, x in sounds.items():
        if x.ndim != 1 or x.size == 0 or not np.isfinite(x).all():
            raise DesignError(f"The clip '{label}' must be one row of finite samples.")
    if fs < LOWEST_RATE:
        factor = int(np.ceil(LOWEST_RATE / fs))
        sounds, fs = {label: _upsampled(x, factor) for label, x in sounds.items()}, fs * factor
    levels = [max(abs(x).max() / LOUDEST_PEAK, _rms(x) / LOUDEST_RMS) for x in sounds.values()]
    gain = 1 / (max(levels, default=0) or 1)

    encoded = {label: _wav_base64(gain * _faded(x, fs), fs) for label, x in sounds.items()}
    items = [{"label": k, "media": {"mime": "audio/wav", "base64": v}} for k, v in encoded.items()]
    player = '<p>{}<br><audio controls src="data:audio/wav;base64,{}"></audio></p>'
    html = "".join(player.format(escape(label), sound) for label, sound in encoded.items())
    show_output({"type": "audio", "clips": items}, f"Sound: {', '.join(sounds)}", html)


def _cell(value: object) -> str:
    if isinstance(value, tuple) and len(value) == 2 and isinstance(value[1], bool | np.bool_):
        return f"{_cell(value[1])} {_cell(value[0])}"
    if isinstance(value, bool | np.bool_):
        return "✓" if value else "✗"
    text = f"{value:.4g}" if isinstance(value, float | np.floating) else str(value)
    return "−" + text[1:] if text[:1] == "-" and text[1:2].isdigit() else text


def _rms(x: Any) -> float:
    return float(np.sqrt(np.mean(x**2)))


def _upsampled(x: Any, factor: int) -> Any:
    return factor * np.fft.irfft(np.fft.rfft(x), factor * x.size)


def _faded(x: Any, fs: float) -> Any:
    """Ramp both ends over 5 ms, so that a clip starts and stops without a click."""
    n = np.arange(x.size)
    return x * np.minimum(1, np.minimum(n, n[::-1]) / (0.005 * fs))


def _wav_base64(x: Any, fs: float) -> str:
    file = io.BytesIO()
    write_wav(file, x, round(fs))
    return base64.b64encode(file.getvalue()).decode()
