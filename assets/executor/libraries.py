"""Which packages a cell can import, and how they come to show their results in it."""

import os
import sys
from collections.abc import Set
from importlib import import_module
from importlib.util import find_spec
from types import ModuleType
from typing import Any

from executor.rich import display

BACKEND = "executor.matplotlib_backend"
SHIPPED = {
    *("numpy", "scipy", "matplotlib", "mpl_toolkits", "pylab", "plotly", "IPython"),
    *("pycore", "coursekit", "workbench"),
}

loadable: set[str] = set()  # packages that the browser can still fetch


class NeedsPackages(BaseException):
    """Ends a run so that the browser can fetch packages and try again."""


def require(imports: Set[str]) -> None:
    """Called before a cell starts, so that none of it runs twice."""
    if missing := imports & loadable:
        raise NeedsPackages(missing)
    # What the build's machine happens to have installed, a student's browser will not.
    if sys.platform != "emscripten":
        foreign = sorted(imports - SHIPPED - sys.stdlib_module_names)
        if absent := [name for name in foreign if not _is_the_courses_own(name)]:
            raise ModuleNotFoundError(name=absent[0])


def _is_the_courses_own(module: str) -> bool:
    """A module in the course's python/, or one that a cell wrote."""
    spec = find_spec(module)
    places = [spec.origin or "", *(spec.submodule_search_locations or ())] if spec else []
    return any(place.startswith(os.getcwd()) for place in places)  # noqa: PTH109


def missing_package(error: BaseException) -> str | None:
    """The package that would cure this error, if the browser can fetch it."""
    name = error.name if isinstance(error, ModuleNotFoundError) else None
    package = (name or "").partition(".")[0]
    return package if package in loadable else None


def connect(imports: Set[str], namespace: ModuleType) -> None:
    os.environ["MPLBACKEND"] = f"module://{BACKEND}"
    if {"matplotlib", "pylab"} & imports:
        import logging

        import matplotlib

        logging.getLogger("matplotlib.font_manager").setLevel(logging.ERROR)
        # Pasted code often picks a desktop backend, which cannot work here.
        matplotlib.use = lambda *args, **kwargs: None
        import_module(BACKEND)
    if "plotly" in imports:
        import plotly.io

        plotly.io.show = _show_plotly
    if "IPython" in imports or "executor.ipython" in sys.modules:
        import_module("executor.ipython").work_in(namespace)


def show_open_figures() -> None:
    if BACKEND in sys.modules:
        sys.modules[BACKEND].show_open_figures()


def close_figures() -> None:
    if "matplotlib.pyplot" in sys.modules:
        sys.modules["matplotlib.pyplot"].close("all")


def _show_plotly(fig: Any, *args: Any, **kwargs: Any) -> None:
    from plotly.graph_objects import Figure

    display(Figure(fig) if isinstance(fig, dict) else fig)
