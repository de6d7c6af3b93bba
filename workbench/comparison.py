"""The shortest filter by each method, side by side."""

import sys
from collections.abc import Mapping
from typing import Any

from coursekit.display import table
from pycore import plot
from pycore.analysis.report import check
from pycore.plot.figure import Figure
from pycore.spec import Spec
from pycore.spec.estimates import estimate_numtaps
from pycore.validate import Floats

from .designs import METHOD_NAMES, is_known, outcome
from .form import Form
from .measures import attenuation, delay_text, ripple
from .outputs import buttons, errand

CONTROL = "progress"
COLUMNS = ("Method", "Taps", "Delay", "Ripple", "Attenuation", "Result")


def compare(form: Form, progress: Mapping[str, Any] | None = None) -> Figure:
    """In a browser, a long job does one search a run, and asks the page to run it again.

    So the finished methods show while a slow one works. `progress` counts the runs, and lists
    the methods that were interrupted on this specification.
    """
    spec, progress = form.spec, progress or {}
    stopped = progress.get("stopped", []) if progress.get("spec") == repr(spec) else []
    waiting = [m for m in METHOD_NAMES if not is_known(spec, m) and m not in stopped]
    in_turns = sys.platform == "emscripten" and not _is_quick(form)
    for _ in range(min(1, len(waiting)) if in_turns else len(waiting)):
        outcome(spec, waiting.pop(0))

    found = {m: outcome(spec, m) for m in METHOD_NAMES if is_known(spec, m)}
    filters = {METHOD_NAMES[m]: taps for m, taps in found.items() if not isinstance(taps, str)}
    filters = dict(sorted(filters.items(), key=lambda item: len(item[1])))
    others: dict[str, object] = {
        m: (why, False) for m, why in found.items() if isinstance(why, str)
    }
    others |= {m: "Interrupted" for m in stopped if m not in found}
    others |= {m: "Searching…" if m == waiting[0] else "Waiting" for m in waiting}
    rows = [_row(name, taps, spec) for name, taps in filters.items()]
    table(COLUMNS, rows + [[METHOD_NAMES[m], "", "", "", "", said] for m, said in others.items()])

    state = {"spec": repr(spec), "turn": progress.get("turn", 0) + 1, "stopped": stopped}
    if waiting:
        skipping = state | {"stopped": [*stopped, waiting[0]]}
        errand("resume", control=CONTROL, value=state, ifStopped=skipping)
    elif any(method not in found for method in stopped):
        buttons(CONTROL, {"Search again": state | {"stopped": []}})
    return _overlaid(filters, spec)


def _is_quick(form: Form) -> bool:
    """All the searches together take only a moment."""
    is_short = estimate_numtaps(form.spec, "equiripple") <= 60
    return is_short and form.kind != "multiband" and min(form.spec.deviations) >= 1e-5


def _row(name: str, taps: Floats, spec: Spec) -> list[object]:
    report = check(taps, spec)
    result = ("Meets the specification" if report.ok else "Misses it", report.ok)
    numbers = f"{len(taps):,}", delay_text(taps, spec.fs), ripple(report), attenuation(report)
    return [name, *numbers, result]


def _overlaid(filters: dict[str, Floats], spec: Spec) -> Figure:
    if not filters:
        return plot.mask(spec)
    panel = plot.magnitude(filters, spec)
    # The shortest stands out, and the others stay readable behind it.
    for trace in panel.traces:
        if trace["name"] in list(filters)[1:]:
            trace["line"]["width"] = 1.2
        elif trace["name"] in filters:
            trace["zorder"] = 1
        trace["name"] = trace["name"].replace("Frequency s", "S")  # so that a phone's legend fits
    return panel
