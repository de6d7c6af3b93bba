"""A mistake in a page stops the build, and says where it is."""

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


def test_asking_for_an_absent_quarto_says_what_to_do(small_course, capfd, monkeypatch):
    monkeypatch.setattr("firdeck.render.quarto.shutil.which", lambda name: None)
    assert "use --engine pandoc" in failure(small_course, capfd, HEAD, "quarto")
