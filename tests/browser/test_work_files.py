"""Saved work as a file, and a lesson as a notebook."""

import json
from pathlib import Path

import pytest
from playwright.sync_api import expect

from firdeck.paths import SHIPPED
from firdeck.read.project import Project
from tests.browser.notebooks import download, execute_alone

LESSON = "slides/01-sample.html"
VERSION_1 = (Path(__file__).parents[1] / "data" / "work-version-1.json").read_text("utf-8")
LESSONS = [page.address for page in Project(SHIPPED).pages if page.listing["number"]]


def import_work(driver, text):
    file = {"name": "<i>work</i>.json", "mimeType": "application/json", "buffer": text.encode()}
    report = driver.page.locator(".saved-work [role=status]")
    report.evaluate("report => report.replaceChildren()")
    driver.page.locator(".saved-work input[type=file]").set_input_files(file)
    expect(report).not_to_be_empty()
    return report.text_content()


def exported_items(driver):
    return json.loads(download(driver, "Export my work"))["items"]


def test_a_version_1_file_opens_whole(student):
    student.open("index.html", python=False)
    assert import_work(student, VERSION_1) == "Imported 8 items from <i>work</i>.json."
    expect(student.page.locator(".lesson-progress")).to_have_text(
        "2/7 slides · 1/1 questions · 1/1 exercises"
    )
    expected = [item for item in json.loads(VERSION_1)["items"] if item["kind"] != "run"]
    assert sorted(exported_items(student), key=str) == sorted(expected, key=str)

    student.open(f"{LESSON}#/question")
    expect(student.page.get_by_role("textbox", name="What did")).to_have_value(
        "Measure, then lengthen."
    )
    assert student.go("free").code("scratch") == 'print("δ = 0.01")'
    assert student.go("second-lab").code("doubler") == "print(doubled + 1)"
    assert student.settle().readout("doubler")["Doubled"] == "12"  # not the imported code's result
    expect(student.cell("doubler")).not_to_contain_text("did not finish")
    student.cell("doubler").locator(".py-toggle").click()
    expect(student.press("doubler", "Run")).to_have_text("13")


def test_work_moves_to_another_browser_and_loses_nothing_there(student, visit):
    student.open(f"{LESSON}#/free", python=False).type("scratch", "from_home = 1")
    student.go("question").page.get_by_role("textbox", name="What did").fill("At home.")
    file = download(student.open("index.html", python=False), "Export my work")

    other = visit(student.base_url).open(f"{LESSON}#/free", python=False)
    other.type("scratch", "from_campus = 2")
    other.go("question").page.get_by_role("textbox", name="What did").fill("On campus.")
    for _ in range(2):
        assert "Imported" in import_work(other.open("index.html", python=False), file)
    other.open(f"{LESSON}#/question", python=False)
    expect(other.page.get_by_role("textbox", name="What did")).to_have_value(
        "At home.\n\nOn campus."
    )
    assert other.go("free").code("scratch") == "from_home = 1"
    other.button("scratch", "Earlier version").click()
    assert other.code("scratch") == "from_campus = 2"


def test_no_reset_or_import_puts_a_version_out_of_reach(student):
    student.keep_python_waiting().open(f"{LESSON}#/free", python=False)
    for code in "first = 1", "second = 2":
        student.type("scratch", code).button("scratch", "Reset").click()
    student.cell("scratch").get_by_label("Other versions").select_option(label="1. first = 1")
    assert student.code("scratch") == "first = 1"
    student.cell("scratch").get_by_label("Other versions").select_option(index=1)
    assert student.code("scratch") == "second = 2"


def test_an_answer_outlives_a_rewording(student):
    reworded = {"answer": "The old words for that one.", "right": True}
    item = {"lesson": "01-sample", "kind": "quiz", "label": "quiz", "value": reworded}
    student.keep_python_waiting().open("index.html", python=False)
    expect(student.page.locator(".storage-advice")).to_contain_text("This browser")
    import_work(student, json.dumps(json.loads(VERSION_1) | {"items": [item]}))
    student.open(f"{LESSON}#/question", python=False)
    expect(student.page.locator(".quiz [aria-pressed=true]")).to_have_text("That one.")


def test_a_lesson_is_reset_for_the_next_class_and_that_is_undone(student):
    student.keep_python_waiting().open(f"{LESSON}#/free", python=False).type("scratch", "shown = 1")
    student.go("question").page.get_by_role("button", name="That one.").click()
    for action, code, answers in ("Reset this lesson", "print(", 0), ("Undo the reset", "shown", 1):
        student.page.get_by_role("button", name="Menu").click()
        with student.page.expect_navigation():
            student.page.get_by_role("button", name=action).click()
        assert student.wait_for_page(python=False).go("free").code("scratch").startswith(code)
        expect(student.page.locator(".quiz [aria-pressed=true]")).to_have_count(answers)


def test_a_damaged_or_newer_file_is_refused_and_changes_nothing(student):
    student.open(f"{LESSON}#/free", python=False).type("scratch", "mine = 1")
    before = exported_items(student.open("index.html", python=False))
    for text, reason in (
        (VERSION_1[:700], "damaged"),
        ("", "damaged"),
        ("[1, 2]", "not a file of saved work"),
        (VERSION_1.replace('"version": 1', '"version": 3'), "newer firdeck"),
        (VERSION_1.replace('"Still here."', "7"), "damaged at item 8"),
        (VERSION_1.replace('"kind": "place"', '"kind": "constructor"'), "damaged at item 7"),
        (VERSION_1.replace("fir-filter-design", "optics"), "another course"),
        (VERSION_1.replace("Still here.", "x" * 12_000_000), "full or blocked"),
    ):
        report = import_work(student, text)
        assert reason in report and "Nothing was changed" in report
        assert exported_items(student) == before


def run_notebook(driver, folder):
    driver.page.get_by_role("button", name="Menu").click()
    return execute_alone(download(driver, "Download as a notebook"), folder)


def test_a_notebook_holds_the_students_edits_and_runs(student, tmp_path):
    student.open(f"{LESSON}#/lab").set("numtaps", 33).settle()
    student.go("free").type("scratch", "print('edited', len(taps))")
    student.go("question").page.get_by_role("textbox", name="What did").fill("My answer")
    notebook = run_notebook(student, tmp_path)
    outputs = [output for cell in notebook.cells for output in cell.get("outputs", [])]
    assert "edited 33\n" in [output.get("text") for output in outputs]
    assert any("application/vnd.plotly.v1+json" in output.get("data", {}) for output in outputs)
    text = "\n".join(cell.source for cell in notebook.cells)
    assert "Right 42" in text and "My answer" in text
    assert not any(hidden in text for hidden in ("x = 42", "Say this aloud", ":::"))


@pytest.mark.parametrize("address", LESSONS)
def test_each_lesson_runs_as_a_notebook(driver, address, tmp_path):
    notebook = run_notebook(driver.keep_python_waiting().open(address, python=False), tmp_path)
    shown = [cell for cell in notebook.cells if cell.get("outputs")]
    assert len(shown) >= driver.page.locator(".py-cell:not(.py-exercise)").count()
    assert shown
