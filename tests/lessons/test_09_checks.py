"""Each check of the exercises, on right, wrong and unusable answers.

The build runs the solutions through the executor, and test_09_browser.py does so in Pyodide.
"""

import builtins
import re
from functools import cache

import pytest

from firdeck.paths import SHIPPED
from firdeck.read.cells import read_cells
from firdeck.read.source import read_source
from pycore.plot.palette import COLORS
from tests.lessons.answers import ANSWERS

pytestmark = pytest.mark.filterwarnings("ignore::pycore.DesignWarning")

SLIDES = SHIPPED / "slides"
PAGES = [SLIDES / "06-choosing-a-method.qmd", SLIDES / "09-exercises.qmd"]
CELLS = [cell for page in PAGES for cell in read_cells(read_source(page, SHIPPED))]
EXERCISES = {cell.id: cell for cell in CELLS if cell.check}
SETUP = "\n".join(cell.code for cell in CELLS if cell.is_page_setup)
OUTPUT, FIGURE = "application/vnd.firdeck+json", "application/vnd.plotly.v1+json"
SLIP = "in place of|opposite sign|sign is wrong|as when"
UNUSABLE = [
    "None",
    "'sixty'",
    "np.nan",
    "np.full(41, np.inf)",
    "np.zeros(41)",
    "np.ones((3, 41))",
    "np.ones(41) * 1j",
    "np.full(41, 1e300)",
    "[]",
    "[[1, 2], [3]]",
    "(np.ones(3), np.ones(3))",
    "np.sum",
    "-1",
]


@pytest.fixture(autouse=True)
def quiet_display(monkeypatch):
    monkeypatch.setattr(builtins, "display", lambda shown: None, raising=False)


@cache
def variables(name, code):
    """What the code leaves. Part 4b has the solution of 4a before it."""
    earlier = EXERCISES["overlap-add-class" if name == "block-timing" else name]
    before = earlier.solution if name == "block-timing" else earlier.setup
    namespace = {"__name__": "__main__"}
    for step in SETUP, before.code if before else "", code:
        exec(step, namespace)
    return namespace


def press_check(name, namespace):
    shown = []
    builtins.display = shown.append
    exec(EXERCISES[name].check.code, {**namespace, "user_names": namespace})
    bundles = [item._repr_mimebundle_() for item in shown]
    return [each.get(OUTPUT) or {"type": "plot", "figure": each[FIGURE]} for each in bundles]


def submit(name, answer=None):
    """Check whole code, the solution with a change (old, new), or the solution itself."""
    code = EXERCISES[name].solution.code
    if isinstance(answer, tuple):
        assert answer[0] in code
        code = code.replace(*answer)
    return press_check(name, variables(name, answer if isinstance(answer, str) else code))


def submit_after_solution(name, code):
    namespace = dict(variables(name, EXERCISES[name].solution.code))
    exec(code, namespace)
    return press_check(name, namespace)


def said(outputs):
    return " ".join(output["text"] for output in outputs if output["type"] == "verdict")


def passed(outputs):
    verdicts = [output["ok"] for output in outputs if output["type"] == "verdict"]
    assert verdicts
    return all(verdicts)


def marks_a_miss(outputs):
    for output in outputs:
        if any(entry.startswith("✗") for row in output.get("rows", []) for entry in row):
            return True
        if figure := output.get("figure"):
            marks = [
                trace["marker"] for trace in figure["data"] if "marker" in trace and trace["x"]
            ]
            marks += [note["font"] for note in figure["layout"]["annotations"]]
            if any(mark["color"] == COLORS["red"] for mark in marks):
                return True
    return False


def each(kind):
    return [
        pytest.param(name, answer, id=f"{name}-{number}")
        for name, answers in ANSWERS.items()
        for number, answer in enumerate(getattr(answers, kind))
    ]


@pytest.mark.parametrize("name", EXERCISES)
def test_the_part_is_complete(name):
    cell, answers = EXERCISES[name], ANSWERS[name]
    slides = (SHIPPED / cell.file).read_text("utf-8").split("\n## ")
    slide = next(slide for slide in slides if f"exercise: {name}\n" in slide)
    task = slide.partition("```")[0]
    assert all(f"`{variable}`" in task for variable in answers.reads)
    assert slide.count(f'.hint exercise="{name}"') in (2, 3)
    # Longer lines wrap in the editor, and in the narrower panel of the solution.
    assert max(map(len, cell.code.split("\n"))) <= 51
    assert max(map(len, cell.solution.code.split("\n"))) <= 49
    assert len(answers.right) >= 1 and len(answers.wrong) + len(answers.slips) >= 2


@pytest.mark.parametrize("name", EXERCISES)
def test_the_solution_passes(name):
    outputs = submit(name)
    assert passed(outputs), said(outputs)
    assert not marks_a_miss(outputs)


@pytest.mark.parametrize(("name", "answer"), each("right"))
def test_another_right_answer_passes(name, answer):
    outputs = submit(name, answer)
    assert passed(outputs), said(outputs)


@pytest.mark.parametrize("name", EXERCISES)
def test_the_starter_runs_and_is_shown_its_miss(name):
    outputs = submit(name, EXERCISES[name].code)
    assert not passed(outputs)
    assert re.search(ANSWERS[name].starter, said(outputs))
    assert marks_a_miss(outputs)


@pytest.mark.parametrize(("name", "case"), each("wrong"))
def test_a_wrong_answer_is_told_what_missed_and_blamed_on_no_slip(name, case):
    answer, verdict = case
    outputs = submit(name, answer)
    assert not passed(outputs)
    assert re.search(verdict, said(outputs))
    assert not re.search(SLIP, said(outputs))


@pytest.mark.parametrize(("name", "case"), each("slips"))
def test_a_usual_slip_is_named(name, case):
    answer, slip = case
    outputs = submit(name, answer)
    assert not passed(outputs)
    assert re.search(slip, said(outputs))


@pytest.mark.parametrize(("name", "variable"), each("reads"))
def test_an_unusable_value_gets_a_verdict(name, variable):
    missing = submit_after_solution(name, f"del {variable}")
    assert said(missing) == f"✗ The check reads {variable}, which your code does not set."
    is_dict = isinstance(variables(name, EXERCISES[name].solution.code)[variable], dict)
    for value in UNUSABLE:
        # A dictionary is tried with the value in place of it, and then inside it.
        for replacement in value, f"dict.fromkeys({variable}, {value})" if is_dict else "{}":
            assert not passed(submit_after_solution(name, f"{variable} = {replacement}")), value


@pytest.mark.parametrize("name", EXERCISES)
def test_the_check_ignores_names_that_the_student_rebinds(name):
    names = {"np", "fir", "plot", "judge", "work", "spec", "fs", "f", "filters"}
    names |= {word for word in vars(builtins) if word.islower() and word.isalpha()}
    rebinding = " = ".join([*sorted(names - set(ANSWERS[name].reads)), "None"])
    assert passed(submit_after_solution(name, rebinding))


def test_timing_says_when_the_class_of_4a_is_not_right_yet():
    assert "4a" not in said(submit("block-timing"))
    skipped = submit_after_solution("block-timing", EXERCISES["overlap-add-class"].code)
    assert passed(skipped) and "does not pass 4a yet" in said(skipped)
    assert passed(submit_after_solution("block-timing", "del OverlapAdd"))
