"""Make the plotting libraries show their figures in the cell, as they would in a notebook."""

import os
import sys
from collections.abc import Collection
from typing import Any

from executor.outputs import display

BACKEND = "executor.matplotlib_backend"
SHIPPED = {
    "numpy",
    "scipy",
    "matplotlib",
    "mpl_toolkits",
    "pylab",
    "plotly",
    "pycore",
    "coursekit",
    "workbench",
}


def connect(imports: Collection[str]) -> None:
    os.environ["MPLBACKEND"] = f"module://{BACKEND}"
    if {"matplotlib", "pylab"} & set(imports):
        import logging

        import matplotlib

        logging.getLogger("matplotlib.font_manager").setLevel(logging.ERROR)
        # Pasted code often picks a desktop backend, which cannot work here.
        matplotlib.use = lambda *args, **kwargs: None
    if "plotly" in imports:
        import plotly.io

        plotly.io.show = _show_plotly


def show_open_figures() -> None:
    if BACKEND in sys.modules:
        sys.modules[BACKEND].show_open_figures()


def close_figures() -> None:
    if "matplotlib.pyplot" in sys.modules:
        sys.modules["matplotlib.pyplot"].close("all")


def _show_plotly(fig: Any, *args: Any, **kwargs: Any) -> None:
    from plotly.graph_objects import Figure

    display(Figure(fig) if isinstance(fig, dict) else fig)
