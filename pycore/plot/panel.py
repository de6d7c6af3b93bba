"""One pair of axes. Each method adds to it and returns it, so that calls can be chained."""

from __future__ import annotations

from typing import Any, Literal, Self

import numpy as np
from numpy.typing import ArrayLike

from ..errors import DesignError
from ..validate import Floats
from .figure import Figure, Json
from .palette import COLORS, color_for, tint

Range = tuple[float, float]
Dash = Literal["solid", "dash", "dot", "dashdot", "longdash", "longdashdot"]
Side = Literal["left", "right", "above", "below"]


class Panel(Figure):
    """One pair of axes, to draw on.

    Give the ranges `x` and `y` in a lab, so that the axes hold still while a slider moves.

    Parameters
    ----------
    x_title : str, optional
        The horizontal axis's title, with its unit.
    y_title : str, optional
        The vertical axis's title, with its unit.
    x : (float, float), optional
        The horizontal range, in the unit of that axis.
    y : (float, float), optional
        The vertical range, in the unit of that axis.
    title : str, optional
        The heading above the panel.
    log_x : bool, optional
        Make the horizontal axis logarithmic.
    square : bool, optional
        Give both axes the same scale, so that a circle is round.

    Notes
    -----
    Matplotlib: ``Axes``. MATLAB: ``axes``.

    Examples
    --------
    >>> from pycore import plot
    >>> plot.Panel("Time (s)", "Level (V)").line([0, 1], [0, 2]).hline(1, "Limit")
    <Figure of 1 panel(s); call .show() to draw it>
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
        """Set the ranges of the axes. One that is left out stays as it is.

        Parameters
        ----------
        x : (float, float), optional
            The horizontal range, in the unit of that axis.
        y : (float, float), optional
            The vertical range, in the unit of that axis.

        Returns
        -------
        Panel
            This panel, so that calls can be chained.

        Examples
        --------
        >>> from pycore import plot
        >>> plot.Panel().view(y=(0, 1)).to_dict()["layout"]["yaxis"]["range"]
        [0.0, 1.0]
        """
        if x is not None:
            self.x_axis["range"] = [self._x_position(end) for end in x]
        if y is not None:
            self.y_axis["range"] = [float(end) for end in y]
        return self

    def titled(self, title: str) -> Self:
        """Put a heading above the panel.

        Parameters
        ----------
        title : str
            The heading.

        Returns
        -------
        Panel
            This panel, so that calls can be chained.

        Examples
        --------
        >>> from pycore import plot
        >>> plot.taps([1, 1]).titled("Moving sum")
        <Figure of 1 panel(s); call .show() to draw it>
        """
        corner = {"xref": "x domain", "yref": "y domain", "x": 0, "y": 1}
        return self._label(f"<b>{title}</b>", COLORS["ink"], corner, "left", "bottom")

    def line(
        self,
        x: ArrayLike,
        y: ArrayLike,
        name: str = "",
        *,
        color: str = "",
        dash: Dash = "solid",
        width: float = 2.5,
        fill: bool = False,
    ) -> Self:
        """Draw a curve.

        Parameters
        ----------
        x : array_like
            Horizontal positions, in the unit of that axis.
        y : array_like
            Heights, in the unit of that axis. NaN leaves a gap.
        name : str, optional
            The entry in the legend. Without a name there is none.
        color : str, optional
            A name from `COLORS`, a method's name, or "#rrggbb". By default a curve's name decides.
        dash : {"solid", "dash", "dot", "dashdot", "longdash", "longdashdot"}, optional
            The style of the line.
        width : float, optional
            Its width in pixels.
        fill : bool, optional
            Tint the area between the curve and 0.

        Returns
        -------
        Panel
            This panel, so that calls can be chained.

        Raises
        ------
        DesignError
            If `x` and `y` differ in length, or are not real numbers.

        Notes
        -----
        Matplotlib and MATLAB: ``plot``.

        Examples
        --------
        >>> from pycore import plot
        >>> plot.Panel().line([0, 0.4, 0.4, 1], [1, 1, 0, 0], "Ideal", dash="dash")
        <Figure of 1 panel(s); call .show() to draw it>
        """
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
        """Draw markers.

        Parameters
        ----------
        x : array_like
            Horizontal positions, in the unit of that axis.
        y : array_like
            Heights, in the unit of that axis. NaN leaves a gap.
        name : str, optional
            The entry in the legend. Without a name there is none.
        color : str, optional
            A name from `COLORS`, a method's name, or "#rrggbb". By default a curve's name decides.
        symbol : str, optional
            One of Plotly's marker symbols, such as "circle-open", "diamond" or "x".
        size : float, optional
            Their size in pixels.

        Returns
        -------
        Panel
            This panel, so that calls can be chained.

        Raises
        ------
        DesignError
            If `x` and `y` differ in length, or are not real numbers.

        Notes
        -----
        Matplotlib and MATLAB: ``scatter``.

        Examples
        --------
        >>> from pycore import plot
        >>> plot.Panel().points([0, 1], [1, 0], symbol="x")
        <Figure of 1 panel(s); call .show() to draw it>
        """
        paint = self._paint(color or name)
        edge = {"color": paint, "width": 2 if symbol.endswith("open") else 0}
        marker = {"color": paint, "symbol": symbol, "size": size, "line": edge}
        return self._trace(x, y, name, mode="markers", marker=marker)

    def stems(self, x: ArrayLike, y: ArrayLike, name: str = "", *, color: str = "") -> Self:
        """Draw samples as markers on stalks.

        Parameters
        ----------
        x : array_like
            Horizontal positions, in the unit of that axis.
        y : array_like
            Heights, in the unit of that axis. NaN leaves a gap.
        name : str, optional
            The entry in the legend. Without a name there is none.
        color : str, optional
            A name from `COLORS`, a method's name, or "#rrggbb". By default a curve's name decides.

        Returns
        -------
        Panel
            This panel, so that calls can be chained.

        Raises
        ------
        DesignError
            If `x` and `y` differ in length, or are not real numbers.

        Notes
        -----
        Matplotlib and MATLAB: ``stem``.

        Examples
        --------
        >>> from pycore import plot
        >>> plot.Panel().stems([0, 1, 2], [1, 2, 1])
        <Figure of 1 panel(s); call .show() to draw it>
        """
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
        """Tint a rectangle. A range that is left out spans the panel.

        Parameters
        ----------
        x : (float, float), optional
            The horizontal range, in the unit of that axis.
        y : (float, float), optional
            The vertical range, in the unit of that axis.
        color : str, optional
            A name from `COLORS`, a method's name, or "#rrggbb".
        label : str, optional
            Words at the top of the rectangle.

        Returns
        -------
        Panel
            This panel, so that calls can be chained.

        Notes
        -----
        Matplotlib: ``axvspan``, ``axhspan``. MATLAB: ``xregion``, ``yregion``.

        Examples
        --------
        >>> from pycore import plot
        >>> plot.magnitude([1, 1]).shade((0, 0.3), label="Passband")
        <Figure of 1 panel(s); call .show() to draw it>
        """
        paint = color_for(color, [])
        style = {"type": "rect", "fillcolor": tint(paint, 0.17), "line": {"width": 0}}
        self.shapes.append({**style, **_span("x", x), **_span("y", y), "layer": "below"})
        if label:
            across = {"x": self._x_position(sum(x) / 2)} if x else {"xref": "x domain", "x": 0.5}
            up = {"y": float(max(y))} if y else {"yref": "y domain", "y": 1}
            self._label(label, paint, across | up, "center", "top")
        return self

    def hline(self, y: float, label: str = "", *, color: str = "grey") -> Self:
        """Draw a dashed horizontal line.

        Parameters
        ----------
        y : float
            Its height, in the unit of the vertical axis.
        label : str, optional
            Words beside the line.
        color : str, optional
            A name from `COLORS`, a method's name, or "#rrggbb".

        Returns
        -------
        Panel
            This panel, so that calls can be chained.

        Notes
        -----
        Matplotlib: ``axhline``. MATLAB: ``yline``.

        Examples
        --------
        >>> from pycore import plot
        >>> plot.magnitude([0.5, 0.5]).hline(-3, "-3 dB")
        <Figure of 1 panel(s); call .show() to draw it>
        """
        paint = self._rule(None, (y, y), color)
        return self._label(label, paint, {"xref": "x domain", "x": 1, "y": y}, "right", "bottom")

    def vline(self, x: float, label: str = "", *, color: str = "grey") -> Self:
        """Draw a dashed vertical line.

        Parameters
        ----------
        x : float
            Its position, in the unit of the horizontal axis.
        label : str, optional
            Words beside the line.
        color : str, optional
            A name from `COLORS`, a method's name, or "#rrggbb".

        Returns
        -------
        Panel
            This panel, so that calls can be chained.

        Notes
        -----
        Matplotlib: ``axvline``. MATLAB: ``xline``.

        Examples
        --------
        >>> from pycore import plot
        >>> plot.magnitude([0.5, 0.5]).vline(0.5, "Cutoff")
        <Figure of 1 panel(s); call .show() to draw it>
        """
        paint = self._rule((x, x), None, color)
        where = {"x": self._x_position(x), "yref": "y domain", "y": 1}
        return self._label(label, paint, where, "left", "top")

    def note(
        self, x: float, y: float, text: str, *, color: str = "ink", side: Side = "right"
    ) -> Self:
        """Write words beside a point.

        Parameters
        ----------
        x : float
            The point's position, in the unit of the horizontal axis.
        y : float
            Its height, in the unit of the vertical axis.
        text : str
            The words.
        color : str, optional
            A name from `COLORS`, a method's name, or "#rrggbb".
        side : {"left", "right", "above", "below"}, optional
            Where they stand, seen from the point.

        Returns
        -------
        Panel
            This panel, so that calls can be chained.

        Notes
        -----
        Matplotlib and MATLAB: ``text``.

        Examples
        --------
        >>> from pycore import plot
        >>> plot.taps([1, 2, 1]).note(1, 2, "Centre", side="above")
        <Figure of 1 panel(s); call .show() to draw it>
        """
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
        """Add a point that sets a slide's control when it is moved by mouse, touch or keyboard.

        Parameters
        ----------
        control : str
            The name of the OJS control.
        x : float
            The point's position, in the unit of the horizontal axis.
        y : float
            Its height, in the unit of the vertical axis.
        label : str
            The point's name, for screen readers.
        limits : (float, float)
            The lowest and highest value that the control may take.
        step : float
            The smallest change of the control's value.
        along : {"x", "y"}, optional
            The axis along which the point moves.
        index : int, optional
            The element to set, if the control holds a list.
        scale : float, optional
            The control's value is the coordinate times this.

        Returns
        -------
        Panel
            This panel, so that calls can be chained.

        Examples
        --------
        >>> from pycore import plot
        >>> plot.Panel().handle("gain", 0, 0.5, label="Gain", limits=(0, 1), step=0.1)
        <Figure of 1 panel(s); call .show() to draw it>
        """
        numbers = {"x": x, "y": y, "min": limits[0], "max": limits[1], "step": step, "scale": scale}
        about = {"input": control, "index": index, "label": label, "along": along}
        self.handles.append(about | {key: float(value) for key, value in numbers.items()})
        return self

    def _paint(self, color_or_name: str) -> str:
        self._colors.append(color_for(color_or_name, self._colors))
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
