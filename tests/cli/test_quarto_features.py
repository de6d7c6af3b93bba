"""A lecturer's name on both engines, and Quarto's everyday features under Quarto."""

import matplotlib.image
import numpy as np
import pytest
from playwright.sync_api import expect

from firdeck.cli import main

quarto_only = pytest.mark.parametrize("engine", ["quarto"], indirect=True)
DOT = '<svg xmlns="http://www.w3.org/2000/svg" viewBox="-1 -1 2 2"><circle r="1"/></svg>'

BRANDED = """---
title: Branded
author:
  - name: {given: Course, family: Team}
    affiliation: Signals Group
date: 2027-01-11
footer: Signals 3, spring
logo: dot.svg
css: own.css
resources: sheet.txt
---

## Pictures {#small}

![](dot.svg){width=200 fig-alt="A dot"}

A note.[^1]

[^1]: The footnote.

## A large picture {#large}

Text above it.

![](large.png){fig-alt="Noise"}

## A lab {#lab .lab}

::: {.predict}
Was passiert?
:::

::: {.callout-note}
Kurz.
:::
"""

FEATURES = """---
title: Features
---

## Numbers {#numbers}

$$h[n] = 1$$ {#eq-h}

See @eq-h and @nte-one.

::: {#nte-one .callout-note}
## Named
Text.
:::

## A chart {#chart}

```{mermaid}
flowchart LR
  A[Specify] --> B[Design]
```

## Tabs {#tabs}

::: {.panel-tabset}
### Words

First tab.

### Lab

::: {.lab}
```{ojs}
viewof count = Inputs.range([2, 9], {label: "Count", value: 3, step: 1})
```

```{pyodide}
#| label: in-tab
#| input: [count]
from pycore import plot
plot.taps([1] * count)
```
:::
:::
"""


def overlap(a, b):
    return all(
        a[p] < b[p] + b[s] and b[p] < a[p] + a[s] for p, s in (("x", "width"), ("y", "height"))
    )


def test_names_pictures_and_words(small_course, publish, visit, engine):
    folder = small_course(BRANDED)
    for name, text in {"dot.svg": DOT, "own.css": "q {background: url(in-css.svg)}"}.items():
        (folder / "slides" / name).write_text(text)
    for name in "in-css.svg", "sheet.txt":
        (folder / "slides" / name).write_text(DOT)
    matplotlib.image.imsave(folder / "slides/large.png", np.eye(2400))
    settings = folder / "_quarto.yml"
    words = '  words: {"Predict.": "Vermuten.", Menu: Menü, Note: Hinweis}\n  course:'
    settings.write_text(settings.read_text().replace("  course:", words), "utf-8")

    site, address = publish(folder, engine)
    assert (site / "slides/in-css.svg").is_file() and (site / "slides/sheet.txt").is_file()
    visitor = visit(address).keep_python_waiting().open("slides/page.html", python=False)
    page = visitor.page
    for text in "Course Team", "Signals Group", "2027":
        expect(visitor.slide).to_contain_text(text)
    assert visitor.go("small").slide.locator(".diagram").bounding_box()["width"] == 200
    assert visitor.slide.locator("sup").first.evaluate("s => s.offsetHeight < 27")
    brand = [page.locator(".deck-logo"), page.get_by_text("Signals 3, spring")]
    for control in page.locator(".deck-bar :is(button, a):visible").all():
        control.click(trial=True)
        assert not any(overlap(control.bounding_box(), part.bounding_box()) for part in brand)
    picture = visitor.go("large").slide.locator("img").bounding_box()
    assert picture["height"] > 300 and picture["y"] + picture["height"] < 674

    label = "p => getComputedStyle(p, '::before').content"
    assert "Vermuten." in visitor.go("lab").slide.locator(".predict p").evaluate(label)
    expect(visitor.slide).to_contain_text("Hinweis")
    expect(page.get_by_role("button", name="Menü")).to_be_visible()
    assert visitor.problems == []


@quarto_only
def test_equations_charts_and_tabs_in_a_subfolder(small_course, publish, visit, engine):
    folder = small_course("## Slide\n")
    (folder / "slides/extra").mkdir()
    (folder / "slides/extra/01-more.qmd").write_text(FEATURES)
    visitor = visit(publish(folder, engine)[1]).open("slides/extra/01-more.html#/numbers")
    expect(visitor.slide.locator("#eq-h")).to_contain_text("(1)")
    expect(visitor.slide).to_contain_text("See Equation 1 and Note 1.")
    assert visitor.inspect() == []

    chart = visitor.go("chart").slide.locator("svg").first
    expect(chart).to_contain_text("Design")
    assert chart.bounding_box()["height"] > 50

    visitor.go("tabs").slide.get_by_role("tab", name="Lab").click()
    expect(visitor.slide.get_by_text("First tab.")).to_be_hidden()
    visitor.set("count", 5).settle()
    expect(visitor.cell("in-tab").locator(".point")).to_have_count(5)
    assert visitor.inspect() + visitor.problems == []


@quarto_only
def test_a_python_cell_runs_once_it_is_enabled_and_a_theme_is_named(small_course, capfd, engine):
    body = "---\n\n## Slide\n\n```{python}\nprint(6 * 7, 'apples')\n```\n"
    small_course("---\ntitle: Page\n" + body)
    assert main(["build", "--engine", engine]) == 1
    assert "slides/page.qmd:7: this cell would vanish" in capfd.readouterr().err

    header = "---\ntitle: Page\nexecute: {enabled: true}\nformat: {revealjs: {theme: dark}}\n"
    folder = small_course(header + body)
    assert main(["build", "--engine", engine]) == 0
    assert "slides/page.qmd:4: firdeck's own theme replaces" in capfd.readouterr().err
    assert "42 apples" in (folder / "_site/slides/page.html").read_text("utf-8")
