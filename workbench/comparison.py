"""The shortest filter by each method, side by side."""

import sys
from collections.abc import Mapping
from typing import Any, cast

from coursekit.display import table
from pycore import plot
from pycore.analysis.report import check
from pycore.plot.figure import Figure
from pycore.search import WindowMethod, is_lucky
from pycore.spec import Spec
from pycore.spec.estimates import estimate_numtaps
from pycore.validate import Floats

from .designs import METHOD_NAMES, TUNED, is_known, is_window, outcome
from .form import Form
from .measures import attenuation, delay_text, ripple
from .outputs import buttons, follow_up
from .rules import FILTER_NAMES

CONTROL = "progress"
COLUMNS = ("Method", "Taps", "Delay", "Ripple", "Attenuation", "Tuned", "Result")


def compare(form: Form, progress: Mapping[str, Any] | None = None) -> Figure:
    """In a browser, a long job does one search a run, and asks the page to run it again.

    So the finished methods show while a slow one works. `progress` counts the runs, and lists
    the methods that were interrupted on this specification.
    """
    spec, progress = form.spec, progress or {}
    stopped = progress.get("stopped", []) if progress.get("spec") == repr(spec) else []
    waiting = [
        m for m in sorted(FILTER_NAMES, key=_slowness) if not is_known(spec, m) and m not in stopped
    ]
    in_turns = sys.platform == "emscripten" and not _is_quick(form)
    for _ in range(min(1, len(waiting)) if in_turns else len(waiting)):
        outcome(spec, waiting.pop(0))

    found = {m: outcome(spec, m) for m in METHOD_NAMES if is_known(spec, m)}
    designed = {m: taps for m, taps in found.items() if not isinstance(taps, str)}
    filters = dict(sorted(designed.items(), key=lambda item: len(item[1])))
    pending = {m: "Interrupted" for m in stopped if not is_known(spec, m)}
    pending |= {m: "Searching…" if m == waiting[0] else "Waiting" for m in waiting}
    others: dict[str, object] = {
        m: (why, False) for m, why in found.items() if isinstance(why, str)
    }
    others |= {m: said for m, said in pending.items() if m in METHOD_NAMES}
    rows = {m: _measurements(m, taps, spec) for m, taps in filters.items()}
    rows |= {m: ["", "", "", "", said] for m, said in others.items()}
    table(
        COLUMNS,
        [
            [METHOD_NAMES[m], *row[:-1], _tuned(spec, m, pending), row[-1]]
            for m, row in rows.items()
        ],
    )

    state = {"spec": repr(spec), "turn": progress.get("turn", 0) + 1, "stopped": stopped}
    if waiting:
        skipping = state | {"stopped": [*stopped, waiting[0]]}
        follow_up("resume", control=CONTROL, value=state, ifStopped=skipping)
    elif pending:
        buttons(CONTROL, {"Search again": state | {"stopped": []}})
    return _overlaid({METHOD_NAMES[m]: taps for m, taps in filters.items()}, spec)


def _is_quick(form: Form) -> bool:
    """All the searches together take only a moment."""
    is_short = estimate_numtaps(form.spec, "equiripple") <= 60
    return is_short and form.kind != "multiband" and min(form.spec.deviations) >= 1e-5


def _slowness(method: str) -> tuple[bool, bool, bool]:
    return method.endswith(TUNED), method == "frequency_sampling", not is_window(method)


def _tuned(spec: Spec, method: str, pending: dict[str, str]) -> str:
    if not is_window(method) or method + TUNED in pending:
        return pending.get(method + TUNED, "")
    found = outcome(spec, method + TUNED)
    return "–" if isinstance(found, str) else f"{len(found):,} taps"


def _measurements(method: str, taps: Floats, spec: Spec) -> list[object]:
    report = check(taps, spec)
    result = ("Meets the specification" if report.ok else "Misses it", report.ok)
    if is_window(method) and is_lucky(spec, cast(WindowMethod, method), len(taps)):
        result = ("By luck: longer ones fail", True)
    return [
        f"{len(taps):,}",
        delay_text(taps, spec.fs),
        ripple(report),
        attenuation(report),
        result,
    ]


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
