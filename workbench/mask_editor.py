"""The first slide: the mask with its handles, and a quick design inside it."""

import math

from coursekit.display import readout
from pycore import plot
from pycore.plot.figure import Figure
from pycore.plot.panel import Panel
from pycore.spec.estimates import estimate_numtaps
from pycore.validate import MAX_WINDOW_TAPS

from .designs import METHOD_NAMES, outcome
from .form import Form, hertz
from .measures import delay_text
from .outputs import caption, notice
from .views import ripple_panel

CONTROL = "fields"
QUICK_TAPS = 200  # a longer equiripple search would lag behind a drag
DRAG_ATTENUATIONS = (10, 120)


def specify(form: Form) -> Figure:
    spec, guess = form.spec, estimate_numtaps(form.spec, "equiripple")
    method = "equiripple" if guess <= QUICK_TAPS else "kaiser"
    name, found = METHOD_NAMES[method], outcome(spec, method)
    taps = None if isinstance(found, str) else found

    numbers = {"Equiripple": f"about {guess:,} taps"}
    if taps is not None:
        numbers = {name: f"{len(taps):,} taps", "Delay": delay_text(taps, form.fs)}
    narrowest = min(high - low for low, high in spec.transitions)
    readout(numbers | {"Narrowest gap": hertz(float(f"{narrowest:.4g}"))})
    if guess > MAX_WINDOW_TAPS:
        notice(f"The limit is {MAX_WINDOW_TAPS:,} taps. Widen the narrowest gap, or relax a limit.")
    elif taps is None:
        notice(f"{name} cannot meet this specification. {found} Compare shows the other methods.")
    elif method == "kaiser":
        caption(f"This is the quick design. Equiripple needs about {guess:,} taps: see Compare.")

    # The axes follow the limits only beyond the handles' reach, so they hold still in a drag.
    depth = max(DRAG_ATTENUATIONS[1], *(b.limit_db for b in form.bands if b.gain_db is None), 0)
    view = (-depth - 12, 12 + max(0, *(band.gain_db or 0 for band in form.bands)))
    gain = plot.mask(spec, y=view)
    if taps is not None:
        gain = plot.magnitude(taps, spec, y=view, color=method)
    loosest = max(band.limit_db for band in form.bands if band.gain_db is not None)
    reach = next(top for top in (1, 5, 20) if loosest <= top)
    detail = ripple_panel(taps, spec, 1.25 * reach, method)
    _add_edge_handles(gain, form)
    _add_limit_handles(gain, detail, form, reach)
    return gain.sized(1.7) / detail


def _add_edge_handles(panel: Panel, form: Form) -> None:
    step = 10.0 ** math.floor(math.log10(form.fs / 400))
    gap, edges = step * math.ceil(form.fs / 200 / step), form.edges
    for number, edge in enumerate(edges):
        field, band = form.edge_field(number), form.bands[number // 2]
        if field is None or edge in (0, form.fs / 2):
            continue
        least = edges[number - 1] + gap if number else 0
        most = edges[number + 1] - gap if number + 1 < len(edges) else form.fs / 2
        panel.handle(
            CONTROL, edge, -band.limit_db if band.gain_db is None else band.gain_db,
            label=f"{field.name} on the mask", limits=(min(least, edge), max(most, edge)),
            step=step, along="x", index=field.index,
        )  # fmt: skip


def _add_limit_handles(gain: Panel, detail: Panel, form: Form, reach: float) -> None:
    for number, band in enumerate(form.bands):
        field, stops = form.limit_field(number), band.gain_db is None
        least, most = DRAG_ATTENUATIONS if stops else (0.01, reach)
        (gain if stops else detail).handle(
            CONTROL, (band.low + band.high) / 2, -band.limit_db,
            label=f"{field.name} on the mask",
            limits=(min(least, band.limit_db), max(most, band.limit_db)),
            step=1 if stops else 0.01, index=field.index, scale=-1,
        )  # fmt: skip
