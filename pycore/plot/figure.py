"""Panels arranged into one Plotly figure."""

import base64
import builtins
from collections.abc import Callable
from typing import TYPE_CHECKING, Any

import numpy as np

if TYPE_CHECKING:
    from .panel import Panel

Json = dict[str, Any]
Box = tuple[float, float, float, float]  # left, right, bottom, top, as shares of the figure

AXIS = {
    "gridcolor": "#e7eaf0",
    "zerolinecolor": "#c3cad6",
    "linecolor": "#98a2b3",
    "showline": True,
    "ticks": "outside",
    "ticklen": 4,
    "tickcolor": "#98a2b3",
    "hoverformat": ".5~g",
    "exponentformat": "none",
}
LEGEND = {"xanchor": "right", "yanchor": "bottom", "orientation": "h", "bgcolor": "rgba(0,0,0,0)"}
LAYOUT = {
    "font": {"color": "#344054"},
    "paper_bgcolor": "rgba(0,0,0,0)",
    "plot_bgcolor": "#ffffff",
    "hovermode": "closest",
    "barmode": "overlay",
}


class Figure:
    """`a | b` puts two figures side by side, and `a / b` one above the other."""

    def __init__(self, placed: list[tuple["Panel", Box]], columns: float, rows: float) -> None:
        self._placed, self._columns, self._rows = placed, columns, rows

    def __or__(self, right: "Figure") -> "Figure":
        columns = self._columns + right._columns
        cut = self._columns / columns
        placed = self._within(0, cut, 0, 1) + right._within(cut, 1, 0, 1)
        return Figure(placed, columns, max(self._rows, right._rows))

    def __truediv__(self, below: "Figure") -> "Figure":
        rows = self._rows + below._rows
        cut = below._rows / rows
        placed = self._within(0, 1, cut, 1) + below._within(0, 1, 0, cut)
        return Figure(placed, max(self._columns, below._columns), rows)

    def sized(self, share: float) -> "Figure":
        """Claim more or less room beside or above another figure.

        Parameters
        ----------
        share : float
            The room, as a multiple of the usual.

        Returns
        -------
        Figure
            The same panels, with the new share.

        Examples
        --------
        >>> from pycore import plot
        >>> plot.magnitude([1, 1]).sized(2) | plot.taps([1, 1])
        <Figure of 2 panel(s); call .show() to draw it>
        """
        return Figure(self._placed, self._columns * share, self._rows * share)

    def to_dict(self) -> Json:
        """Give the figure as plain lists and dictionaries.

        Returns
        -------
        dict
            The keys ``data`` and ``layout``, as ``plotly.graph_objects.Figure`` takes them.

        Examples
        --------
        >>> from pycore import plot
        >>> plot.Panel().line([0, 1], [2, 3]).to_dict()["data"][0]["y"]
        [2.0, 3.0]
        """
        return self._as_json(np.ndarray.tolist)

    def show(self) -> None:
        """Draw the figure now. A figure that ends a cell is drawn without this.

        Outside a slide or Jupyter, this needs the package plotly.
        """
        if display := getattr(builtins, "display", None):  # Jupyter and the slides provide it
            display(self)
        else:
            import plotly.io

            plotly.io.show(self.to_dict())

    def _repr_mimebundle_(self, **_: Any) -> Json:
        return {"application/vnd.plotly.v1+json": self._as_json(_packed), "text/plain": repr(self)}

    def __repr__(self) -> str:
        return f"<Figure of {len(self._placed)} panel(s); call .show() to draw it>"

    def _within(self, x0: float, x1: float, y0: float, y1: float) -> list[tuple["Panel", Box]]:
        width, height = x1 - x0, y1 - y0
        return [
            (panel, (x0 + left * width, x0 + right * width, y0 + low * height, y0 + high * height))
            for panel, (left, right, low, high) in self._placed
        ]

    def _repeats_axis_below(self, panel: "Panel", box: Box) -> bool:
        beneath = (p for p, b in self._placed if b[:2] == box[:2] and abs(b[3] - box[2]) < 1e-9)
        return any(other.x_axis == panel.x_axis for other in beneath)

    def _as_json(self, encode: Callable[[Any], Any]) -> Json:
        data: list[Json] = []
        meta: Json = {"handles": [], "panels": []}
        layout: Json = {**LAYOUT, "shapes": [], "annotations": [], "meta": meta}
        for number, (panel, box) in enumerate(self._placed, 1):
            n = "" if number == 1 else str(number)
            left, right, bottom, top = box
            across = [left + 0.06 * (left > 0), right - 0.04 * (right < 0.999)]
            up = [bottom + 0.09 * (bottom > 0), top - 0.07 * (top < 0.999)]
            layout[f"xaxis{n}"] = {**AXIS, **panel.x_axis, "domain": across, "anchor": f"y{n}"}
            if self._repeats_axis_below(panel, box):
                layout[f"xaxis{n}"]["title"] = {"text": ""}
            layout[f"yaxis{n}"] = {**AXIS, **panel.y_axis, "domain": up, "anchor": f"x{n}"}
            if panel.square:
                layout[f"xaxis{n}"]["constrain"] = "domain"
                layout[f"yaxis{n}"] |= {"scaleanchor": f"x{n}", "constrain": "domain"}
            layout[f"legend{n}"] = {"x": across[1], "y": up[1], **LEGEND}
            for trace in panel.traces:
                arrays = {k: encode(v) for k, v in trace.items() if isinstance(v, np.ndarray)}
                where = {"xaxis": f"x{n}", "yaxis": f"y{n}", "legend": f"legend{n}"}
                data.append(trace | arrays | where)
            for kind, marks in ("shapes", panel.shapes), ("annotations", panel.annotations):
                layout[kind] += [_on_axes(mark, n) for mark in marks]
            meta["handles"] += [handle | {"axis": n} for handle in panel.handles]
            meta["panels"].append(box)
        layout["showlegend"] = any(trace.get("showlegend") for trace in data)
        return {"data": data, "layout": layout}


def _on_axes(mark: Json, n: str) -> Json:
    return mark | {f"{a}ref": mark.get(f"{a}ref", a).replace(a, a + n, 1) for a in "xy"}


def _packed(values: Any) -> Any:
    """Plotly's binary form, which is many times quicker to send than decimal text."""
    if values.size <= 64 and np.isfinite(values).all():
        return values.tolist()
    kind = "i2" if values.dtype == np.int16 else "f4"
    packed = {
        "dtype": kind,
        "bdata": base64.b64encode(values.astype(f"<{kind}").tobytes()).decode(),
    }
    return packed | ({"shape": ",".join(map(str, values.shape))} if values.ndim > 1 else {})
