"""Show a value as a notebook would. HTML is never taken from it, so text stays text."""

import base64
import io
import json
import sys
import wave
from typing import Any

import numpy as np

from executor.outputs import running

PLOTLY = "application/vnd.plotly.v1+json"
FIRDECK = "application/vnd.firdeck+json"  # an output in the runtime's own form
MARKDOWN_LIMIT = 20_000


def display(*values: Any, **ipython_options: Any) -> None:
    for value in values:
        _display(value)


def _display(value: Any) -> None:
    outputs = running[-1]
    if _is_instance(value, "matplotlib.figure", "Figure"):
        sys.modules["executor.matplotlib_backend"].show_figure(value)
    elif _is_instance(value, "plotly.basedatatypes", "BaseFigure"):
        outputs.add({"type": "plot", "figure": json.loads(value.to_json())})
    elif _is_instance(value, "IPython.lib.display", "Audio"):
        _play(value)
    elif _is_instance(value, "IPython.core.display", "HTML"):
        outputs.write(f"{value.data}\n")
    elif PLOTLY in (bundle := _represented(value, "mimebundle") or {}):
        outputs.add({"type": "plot", "figure": bundle[PLOTLY]})
    elif FIRDECK in bundle:
        outputs.add(bundle[FIRDECK])
    elif text := _represented(value, "markdown") or _represented(value, "latex"):
        outputs.add({"type": "markdown", "text": str(text)[:MARKDOWN_LIMIT]})
    elif picture := _represented(value, "png"):
        encoded = picture if isinstance(picture, str) else base64.b64encode(picture).decode()
        media = {"mime": "image/png", "base64": encoded}
        outputs.add({"type": "image", "media": media, "alt": "A picture"})
    else:
        outputs.write(repr(value) + "\n")


def _is_instance(value: object, module: str, name: str) -> bool:
    """isinstance, without importing a library that the cell did not import."""
    return module in sys.modules and isinstance(value, getattr(sys.modules[module], name))


def _represented(value: Any, form: str) -> Any:
    """What the value's `_repr_FORM_` gives, if it has one, without any metadata."""
    method = getattr(type(value), f"_repr_{form}_", None)
    represented = method(value) if method else None
    return represented[0] if isinstance(represented, tuple) else represented


def _play(audio: Any) -> None:
    """IPython plays at full scale. `listen` brings that down to a safe level."""
    from coursekit.display import listen

    try:
        with wave.open(io.BytesIO(audio.data or b"")) as sound:
            shape, rate = (-1, sound.getnchannels()), sound.getframerate()
            frames, width = sound.readframes(sound.getnframes()), sound.getsampwidth()
    except (wave.Error, EOFError):
        width = 0
    if width == 2:
        listen({"Play": np.frombuffer(frames, "<i2").reshape(shape).mean(axis=1)}, rate)
    else:
        advice = "Audio plays samples, as in Audio(x, rate=fs), or a 16-bit WAV file."
        running[-1].add({"type": "notice", "text": advice})
