"""The exercise within a lesson passes its solution, and not its starter code."""

import builtins

import pytest

from firdeck.paths import SHIPPED
from firdeck.read.cells import read_cells
from firdeck.read.source import read_source


@pytest.mark.parametrize("lesson", ["01", "04", "08", "10", "11"])
def test_the_check_tells_the_solution_from_the_starter(lesson, monkeypatch):
    [page] = SHIPPED.glob(f"slides/{lesson}-*.qmd")
    cells = read_cells(read_source(page, SHIPPED))
    [exercise] = [cell for cell in cells if cell.check]
    setup = [cell.code for cell in cells if cell.is_page_setup]
    shown = []
    monkeypatch.setattr(builtins, "display", shown.append, raising=False)

    def passes(code):
        names = {}
        for step in *setup, exercise.setup.code if exercise.setup else "", code:
            exec(step, names)
        shown.clear()
        exec(exercise.check.code, {**names, "user_names": names})
        outputs = [item._repr_mimebundle_().get("application/vnd.firdeck+json") for item in shown]
        verdicts = [output["ok"] for output in outputs if output and output["type"] == "verdict"]
        assert verdicts
        return all(verdicts)

    assert passes(exercise.solution.code)
    assert not passes(exercise.code)
