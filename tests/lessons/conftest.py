import builtins

import pytest

from firdeck.paths import SHIPPED
from firdeck.read.cells import read_cells
from firdeck.read.source import read_source


@pytest.fixture
def run(request, monkeypatch):
    """run(*labels, **inputs) runs those cells after the setup, and gives their variables.

    The cells are those of the lesson whose number is in the test file's name.
    """
    monkeypatch.setattr(builtins, "display", lambda shown: None, raising=False)
    [lesson] = SHIPPED.glob(f"slides/{request.path.stem.split('_')[1]}-*.qmd")
    cells = {cell.id: cell for cell in read_cells(read_source(lesson, SHIPPED))}
    setup = [cell for cell in cells.values() if cell.is_page_setup]

    def run_cells(*labels, **inputs):
        for cell in [*setup, *(cells[label] for label in labels)]:
            exec(cell.code, inputs)
        return inputs

    return run_cells
