"""The slides of the workbench, one function each. They take the values of the page's controls.

This serves slides/workbench.qmd, and may change with it. To design in code, use `pycore` itself.
"""

from .comparison import compare
from .designs import choose
from .form import read_form
from .mask_editor import specify
from .rate import change_rate
from .recording import filter_recording
from .sharing import share, show_export
from .views import analyse, inspect, rounded

__all__ = [
    "analyse",
    "change_rate",
    "choose",
    "compare",
    "filter_recording",
    "inspect",
    "read_form",
    "rounded",
    "share",
    "show_export",
    "specify",
]
