"""A mistake in a page stops the build, and says where it is."""

import re

import pytest

from firdeck.cli import main

HEAD = "---\ntitle: Page\n---\n\n## Slide\n\n"  # so a body starts on line 7


def cell(*lines, kind="pyodide"):
    return "\n".join([f"```{{{kind}}}", *lines, "```\n\n"])


def failure(small_course, capfd, text, engine="pandoc"):
    folder = small_course(text)
    assert main(["build", "--engine", engine]) == 1
    assert not (folder / "_site").exists()
    return capfd.readouterr().err


def test_a_failing_cell_gives_file_line_and_traceback(small_course, capfd, engine):
    body = cell("#| label: broken", "def f():", "    return 1 / 0", "f()")
    message = failure(small_course, capfd, HEAD + body, engine)
    assert "slides/page.qmd:10: the cell 'broken' failed" in message
    assert "Line 3:  f()\nLine 2, in f:  return 1 / 0" in message
    assert "ZeroDivisionError" in message


def test_an_error_in_an_include_names_the_included_file(small_course, capfd):
    (small_course("") / "slides/_part.qmd").write_text("\n" + cell("nonsense"))
    message = failure(small_course, capfd, HEAD + "{{< include _part.qmd >}}\n")
    assert "slides/_part.qmd:3" in message and "NameError" in message


EXERCISE = cell("#| exercise: e", "x = 0")
CHECK = cell("#| exercise: e", "#| check: true", "{'correct': x == 1, 'message': 'Not one.'}")
SOLUTION = '::: {.solution exercise="e"}\n```python\nx = 2\n```\n:::\n'


@pytest.mark.parametrize(
    ("body", "expected"),
    [
        (
            cell("#| label: a", "#| ecoh: false", "1"),
            ":9: unknown cell option 'ecoh'. Did you mean",
        ),
        (cell("#| echo: maybe", "1"), ":8: 'echo' must be true or false"),
        (cell("#| input: [a", "1"), ":8: this is not valid YAML"),
        (cell('#| label: a"><b', "1"), ":8: 'label' must be a letter"),
        (cell("#| label: a", "1") + cell("#| label: a", "2"), ":14: 'a' is taken by"),
        ("## Next {#a .lab}\n\n" + cell("#| label: a", "1"), "taken by slides/page.qmd:7"),
        (cell("#| input: [n]", "n"), ":9: the input 'n' has no value"),
        (cell("import os", "os._exit(3)"), ":8: this cell ended Python"),
        (cell("import yaml"), ":8: the cell"),
        (CHECK, "needs 'exercise' to name an exercise cell"),
        (EXERCISE + CHECK + SOLUTION, "the solution of 'e' fails its own check. Not one."),
        ("Value `{pyodide} nothing`.", ":7: the cell 'nothing' failed"),
        ("```{pyodide}\n1\n", ":7: this code block is never closed"),
        ("{{< include _absent.qmd >}}", ":7: the included file _absent.qmd does not exist"),
        ("{{< include page.qmd >}}", ":7: page.qmd includes itself"),
        (cell("a = 1", "b = (2 +", kind="ojs"), ":9: in this {ojs} cell"),
        (cell("a = 1", "b = c", kind="ojs"), ":9: in this {ojs} cell: c is not defined"),
        (cell("md`x`", kind="ojs"), ":8: in this {ojs} cell: 'md' needs the network"),
        ("::: {.notes}\nSay.\n\n## Hidden\n", ":7: this block is never closed"),
        (EXERCISE + cell("#| exercise: e", "#| check: true", "x =="), "not valid Python"),
        (EXERCISE + CHECK + SOLUTION.replace("python", "py"), "fails its own check"),
        ('::: {.hint exercise="absent"}\nHint.\n:::\n', ":7: "),
        ("::: {.reflection #r}\nOne\n:::\n\n" * 2, ":11: 'r' is taken by slides/page.qmd:7"),
        ('::: {.practice #p problem="absent.f"}\n:::\n', ":7: "),
        ("::: {.quiz #q}\nWhich?\n\n- [ ] None\n    - No\n:::\n", "one of them ticked"),
    ],
)
def test_mistakes_are_named_with_their_line(small_course, capfd, body, expected):
    assert expected in failure(small_course, capfd, HEAD + body)


@pytest.mark.parametrize(
    ("text", "feature"),
    [
        (HEAD + "{{< video a.mp4 >}}", ":7: the 'video' shortcode"),
        (HEAD + "::: {.panel-tabset}\n:::", ":7: '.panel-tabset'"),
        (HEAD + "See @fig-one.", ":7: the cross-reference @fig-one"),
        (HEAD + cell("graph LR", kind="mermaid"), ":7: a {mermaid} cell"),
        ("---\nbibliography: a.bib\n---\n", ":2: the setting 'bibliography'"),
        ("---\nformat:\n  revealjs:\n    chalkboard: true\n---\n", "the setting 'chalkboard'"),
    ],
)
def test_the_embedded_engine_names_what_needs_quarto(small_course, capfd, text, feature):
    assert f"{feature} needs Quarto" in failure(small_course, capfd, text)


@pytest.mark.parametrize(
    ("body", "expected"),
    [
        ("![A plot](absent.png)", ":7: there is no file absent.png"),
        ("Text\n\n$\\frac{1}{$ and $\\nonsense$", ":9: this formula cannot be typeset"),
        ("[Old](deleted.qmd)", ":7: there is no page deleted.qmd"),
        ("[Old](page.qmd#/gone)", ":7: slides/page.qmd has no 'gone'"),
    ],
)
def test_lesser_mistakes_warn_on_every_build(small_course, capfd, body, expected):
    small_course(HEAD + body)
    for _ in range(2):
        assert main(["build", "--engine", "pandoc"]) == 0
        assert f"Warning: slides/page.qmd{expected}" in capfd.readouterr().err


@pytest.mark.parametrize(
    ("header", "expected"),
    [
        ("titel: Page", ":2: the setting 'titel' is unknown. Did you mean 'title'?"),
        ("date: 2027-02-30", "page.qmd:"),
    ],
)
def test_a_mistake_in_the_header_is_named(small_course, capfd, header, expected):
    assert expected in failure(small_course, capfd, f"---\n{header}\n---\n")


def test_the_projects_settings_are_obeyed_or_refused(small_course, capfd):
    folder = small_course(HEAD + "<!--\n" + cell("1 / 0") + "-->")
    settings, text = folder / "_quarto.yml", (folder / "_quarto.yml").read_text()
    (folder / "extra.txt").write_text("published")
    settings.write_text(
        text.replace("output-dir: _site", "output-dir: web\n  resources: [extra.txt]")
    )
    assert main(["build", "--engine", "pandoc"]) == 0
    assert (folder / "web/extra.txt").is_file()

    settings.write_text(text.replace("  course:", "  words: {Predict: Vermuten}\n  course:"))
    assert "Try 'Predict.'" in failure(small_course, capfd, HEAD)
    settings.write_text(text)
    (folder / "data").mkdir()
    with (folder / "data/huge.bin").open("wb") as file:
        file.truncate(51_000_000)
    assert "the limit is 50 MB" in failure(small_course, capfd, HEAD)


def test_stored_outputs_follow_the_code_and_data_but_not_the_line(small_course):
    def stored(above=""):
        code = cell(
            "import own, time", "print('at', time.time(), own.VALUE, open('data/a').read())"
        )
        small_course(HEAD + above + code)
        assert main(["build", "--engine", "pandoc"]) == 0
        page = (folder / "_site/slides/page.html").read_text("utf-8")
        return re.search(r'"text":"at (\S+) (\w+) (\w+)', page).groups()

    folder = small_course("")
    for name, text in {"python/own.py": "VALUE = 1", "data/a": "one"}.items():
        (folder / name).parent.mkdir()
        (folder / name).write_text(text)
    assert stored() == stored("A new line.\n\n")
    (folder / "data/a").write_text("two")
    assert stored()[1:] == ("1", "two")
    (folder / "python/own.py").write_text("VALUE = 22")
    assert stored()[1:] == ("22", "two")


def test_asking_for_an_absent_quarto_says_what_to_do(small_course, capfd, monkeypatch):
    monkeypatch.setattr("firdeck.render.quarto.shutil.which", lambda name: None)
    assert "use --engine pandoc" in failure(small_course, capfd, HEAD, "quarto")
