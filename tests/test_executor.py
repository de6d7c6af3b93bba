"""The executor's rules for names, run in a process of its own as the build does."""

from pathlib import Path

import pytest

from firdeck.cells import inline_expressions, read_cells
from firdeck.gather.library import gather_library
from firdeck.previews import run_previews
from firdeck.report import BuildError
from firdeck.source import read_source


def printed(folder: Path, *cells):
    path = folder / "page.qmd"
    path.write_text("".join(f"```{{pyodide}}\n{cell}\n```\n" for cell in cells), "utf-8")
    source = read_source(path, folder)
    previews = run_previews(read_cells(source), inline_expressions(source), {}, gather_library())
    shown = previews.outputs.values()
    return ["".join(output.get("text", "") for output in outputs).strip() for outputs in shown]


def test_a_cell_takes_names_from_the_nearest_earlier_cell_without_its_output(tmp_path):
    cells = (
        "a = 1\nb = 10",
        "a = a + 1\nprint('second')",
        "a += b\na",
        "def f():\n    return a\nf()",
    )
    assert printed(tmp_path, *cells) == ["", "second", "12", "12"]


def test_local_names_are_not_taken_for_a_cells_own(tmp_path):
    cells = "x = 5", "def f(y):\n    x = y\n    return x", "[x for x in (1, 2)]", "x + f(1)"
    assert printed(tmp_path, *cells)[-1] == "6"


def test_changing_an_array_from_the_setup_does_not_reach_other_cells(tmp_path):
    setup = "#| setup: true\nimport numpy as np\nx = np.ones(2)"
    assert printed(tmp_path, setup, "x[0] = 9\nprint(x)", "print(x)") == ["[9. 1.]", "[1. 1.]"]


def test_a_later_cell_is_out_of_reach(tmp_path):
    with pytest.raises(BuildError, match="NameError"):
        printed(tmp_path, "print(late)", "late = 1")


def test_notebook_habits(tmp_path):
    cells = "1 + 1;", "    a = 3\n    a", "%time b = 4\nb", "!pip install numpy\ndisplay(5, 6)"
    assert printed(tmp_path, *cells) == ["", "3", "4", "5\n6"]
