import builtins

import pytest

from firdeck.paths import SHIPPED
from firdeck.read.cells import read_cells
from firdeck.read.source import read_source


@pytest.fixture(scope="module")
def lesson(request):
    """The source of the lesson whose number is in the test file's name."""
    [path] = SHIPPED.glob(f"slides/{request.path.stem.split('_')[1]}-*.qmd")
    return read_source(path, SHIPPED)


@pytest.fixture
def says(lesson):
    """says(phrase) ties a computed number to the sentence that states it."""
    text = " ".join(word for line in lesson.lines for word in line.text.split())

    def check(phrase):
        is_there = " ".join(phrase.split()) in text
        assert is_there, f"The lesson does not say: {phrase}"

    return check


@pytest.fixture
def run(lesson, monkeypatch):
    """run(*labels, **inputs) runs those cells after the setup, and gives their variables."""
    monkeypatch.setattr(builtins, "display", lambda shown: None, raising=False)
    cells = {cell.id: cell for cell in read_cells(lesson)}
    setup = [cell for cell in cells.values() if cell.is_page_setup]

    def run_cells(*labels, **inputs):
        for cell in [*setup, *(cells[label] for label in labels)]:
            exec(cell.code, inputs)
        return inputs

    return run_cells
