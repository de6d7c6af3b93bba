"""One pair of axes. Each method adds to it and returns it, so that calls can be chained."""

from typing import Any, Literal, Self

import numpy as np
from numpy.typing import ArrayLike

from ..errors import DesignError
from ..validate import Floats
from .figure import Figure, Json
from .palette import COLORS, color_for, tint

Range = tuple[float, float]


class Panel(Figure):
    """Give `x` and `y` ranges in a lab, so that the axes hold still while a slider moves.

    A `color` is a name from `COLORS`, a method's name, or "#rrggbb".
    """

    def __init__(
        self,
        x_title: str = "",
        y_title: str = "",
        *,
        x: Range | None = None,
        y: Range | None = None,
        title: str = "",
        log_x: bool = False,
        square: bool = False,
    ) -> None:
        super().__init__([(self, (0, 1, 0, 1))], 1, 1)
        self.x_axis: Json = {"title": {"text": x_title, "standoff": 6}, "zeroline": False}
        self.y_axis: Json = {"title": {"text": y_title, "standoff": 6}}
        self.square = square
        self.traces: list[Json] = []
        self.shapes: list[Json] = []
        self.annotations: list[Json] = []
        self.handles: list[Json] = []
        self._colors: list[str] = []
        if log_x:
            self.x_axis |= {"type": "log", "dtick": "D2", "minorloglabels": "complete"}
            self.x_axis["tickformat"] = ".9~r"
        self.view(x=x, y=y)
        if title:
            self.titled(title)

    def view(self, *, x: Range | None = None, y: Range | None = None) -> Self:
        if x is not None:
            self.x_axis["range"] = [self._x_position(end) for end in x]
        if y is not None:
            self.y_axis["range"] = [float(end) for end in y]
        return self

    def titled(self, title: str) -> Self:
        corner = {"xref": "x domain", "yref": "y domain", "x": 0, "y": 1}
        return self._label(f"<b>{title}</b>", COLORS["ink"], corner, "left", "bottom")

    def line(
        self,
        x: ArrayLike,
        y: ArrayLike,
        name: str = "",
        *,
        color: str = "",
        dash: str = "solid",
        width: float = 2.5,
        fill: bool = False,
    ) -> Self:
        paint = self._paint(color or name)
        area = {"fill": "tozeroy", "fillcolor": tint(paint, 0.22)} if fill else {}
        style = {"color": paint, "dash": dash, "width": width}
        return self._trace(x, y, name, mode="lines", line=style, **area)

    def points(
        self,
        x: ArrayLike,
        y: ArrayLike,
        name: str = "",
        *,
        color: str = "",
        symbol: str = "circle",
        size: float = 11,
    ) -> Self:
        paint = self._paint(color or name)
        edge = {"color": paint, "width": 2 if symbol.endswith("open") else 0}
        marker = {"color": paint, "symbol": symbol, "size": size, "line": edge}
        return self._trace(x, y, name, mode="markers", marker=marker)

    def stems(self, x: ArrayLike, y: ArrayLike, name: str = "", *, color: str = "") -> Self:
        across, up = coordinates(x, "x"), coordinates(y, "y")
        paint = self._paint(color or name)
        self.points(across, up, name, color=paint, size=float(np.clip(420 / max(up.size, 1), 3, 9)))
        # All the stalks are one broken line, which draws far faster than a shape for each.
        stalks = np.column_stack([np.zeros_like(up), up, np.full_like(up, np.nan)]).ravel()
        style = {"color": paint, "width": 2 if up.size < 80 else 1}
        return self._trace(across.repeat(3), stalks, "", mode="lines", line=style, hoverinfo="skip")

    def shade(
        self,
        x: Range | None = None,
        y: Range | None = None,
        *,
        color: str = "grey",
        label: str = "",
    ) -> Self:
        """Tint a rectangle. A range that is left out spans the panel."""
        paint = color_for(color, [])
        style = {"type": "rect", "fillcolor": tint(paint, 0.17), "line": {"width": 0}}
        self.shapes.append({**style, **_span("x", x), **_span("y", y), "layer": "below"})
        if label:
            across = {"x": self._x_position(sum(x) / 2)} if x else {"xref": "x domain", "x": 0.5}
            up = {"y": float(max(y))} if y else {"yref": "y domain", "y": 1}
            self._label(label, paint, across | up, "center", "top")
        return self

    def hline(self, y: float, label: str = "", *, color: str = "grey") -> Self:
        paint = self._rule(None, (y, y), color)
        return self._label(label, paint, {"xref": "x domain", "x": 1, "y": y}, "right", "bottom")

    def vline(self, x: float, label: str = "", *, color: str = "grey") -> Self:
        paint = self._rule((x, x), None, color)
        where = {"x": self._x_position(x), "yref": "y domain", "y": 1}
        return self._label(label, paint, where, "left", "top")

    def note(
        self, x: float, y: float, text: str, *, color: str = "ink", side: str = "right"
    ) -> Self:
        """Write beside a point; `side` is "left", "right", "above" or "below"."""
        across = {"left": "right", "right": "left"}.get(side, "center")
        up = {"above": "bottom", "below": "top"}.get(side, "middle")
        where = {"x": self._x_position(x), "y": y, "borderpad": 7}
        return self._label(text, color_for(color, []), where, across, up)

    def handle(
        self,
        control: str,
        x: float,
        y: float,
        *,
        label: str,
        limits: Range,
        step: float,
        along: Literal["x", "y"] = "y",
        index: int | None = None,
        scale: float = 1,
    ) -> Self:
        """A point that can be dragged. It sets `control`, or its element `index`, to the
        coordinate times `scale`, kept within `limits`."""
        numbers = {"x": x, "y": y, "min": limits[0], "max": limits[1], "step": step, "scale": scale}
        about = {"input": control, "index": index, "label": label, "along": along}
        self.handles.append(about | {key: float(value) for key, value in numbers.items()})
        return self

    def _paint(self, wish: str) -> str:
        self._colors.append(color_for(wish, self._colors))
        return self._colors[-1]

    def _x_position(self, x: float) -> float:
        return float(np.log10(x) if self.x_axis.get("type") == "log" else x)

    def _trace(self, x: ArrayLike, y: ArrayLike, name: str, **style: Any) -> Self:
        across, up = coordinates(x, "x"), coordinates(y, "y")
        if across.shape != up.shape:
            raise DesignError(f"There are {across.size} x values but {up.size} y values to plot.")
        trace = {"type": "scatter", "x": across, "y": up, "name": name, "showlegend": bool(name)}
        self.traces.append(trace | style)
        return self

    def _rule(self, x: Range | None, y: Range | None, color: str) -> str:
        paint = color_for(color, [])
        style = {"type": "line", "line": {"color": paint, "width": 1.5, "dash": "dash"}}
        self.shapes.append({**style, **_span("x", x), **_span("y", y)})
        return paint

    def _label(self, text: str, paint: str, where: Json, across: str, up: str) -> Self:
        if text:
            # Grey suits a line, but is too faint for words.
            font = {"color": "#475467" if paint == COLORS["grey"] else paint}
            place = where | {"x": float(where["x"]), "y": float(where["y"])}
            anchors = {"xanchor": across, "yanchor": up, "showarrow": False}
            self.annotations.append({"text": text, "font": font, **place, **anchors})
        return self


def coordinates(values: ArrayLike, name: str) -> Floats:
    """Real numbers to draw. NaN is allowed, and breaks a line."""
    try:
        given = np.asarray(values)
        real = np.array(given.real, float, ndmin=1)
    except (TypeError, ValueError):
        raise DesignError(f"{name} is {values!r:.60}, but must hold only numbers.") from None
    if np.iscomplexobj(given) and given.imag.any():
        raise DesignError(f"{name} is complex. Draw its .real and .imag, or its abs().")
    return real


def _span(axis: str, ends: Range | None) -> Json:
    if ends is None:
        return {f"{axis}ref": f"{axis} domain", f"{axis}0": 0, f"{axis}1": 1}
    return {f"{axis}0": float(ends[0]), f"{axis}1": float(ends[1])}
