import shutil

import pytest

from firdeck.build import build
from firdeck.gather import python_dist
from firdeck.paths import SHIPPED
from firdeck.read.project import Project

FRONT_PAGE = """---
title: A small course
format: html
---

::: {.keep-offline}
:::
"""
LESSON = """---
css: look.css
---

## Edition NUMBER {#only}

```{pyodide}
#| label: scratch
print("unchanged")
```
"""


@pytest.fixture(scope="session")
def editions(tmp_path_factory):
    """Two deployments of a small course, whose page, style sheet and Python all differ."""
    return [_build_edition(tmp_path_factory.mktemp("edition"), number) for number in (1, 2)]


def _build_edition(folder, number):
    (folder / "slides").mkdir()
    shutil.copy(SHIPPED / "_quarto.yml", folder)
    (folder / "index.qmd").write_text(FRONT_PAGE)
    (folder / "slides/01-only.qmd").write_text(LESSON.replace("NUMBER", str(number)))
    (folder / "slides/look.css").write_text(f":root {{ --edition: {number}; }}")
    (folder / "edition.py").write_text(f"NUMBER = {number}")
    sources = python_dist.own_sources() | {"edition.py": folder / "edition.py"}
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(python_dist, "own_sources", lambda: sources)
        build(Project(folder), folder / "_site", "pandoc")
    return folder / "_site"
