"""Work survives reloads, tabs, stops and new builds."""

import pytest
from playwright.sync_api import expect

from firdeck.build import build
from firdeck.read.project import Project
from tests.browser.driver import Driver

LESSON = "slides/01-sample.html"


def another_tab(driver):
    return Driver(driver.page.context.new_page(), driver.base_url)


def test_edits_answers_and_progress_survive_a_reload_and_a_closed_tab(student):
    student.open(f"{LESSON}#/lab").run("lowpass", "print('mine', numtaps)")
    student.go("free").type("scratch", "never = 'run'")
    student.go("task").type("answer", "x = 42")
    expect(student.press("answer", "Check")).to_have_text("x is 42")
    student.go("question").page.get_by_role("button", name="That one.").click()
    student.page.get_by_role("textbox", name="What did you learn?").fill("<b>Windows</b>")

    student.reload(python=False)
    expect(student.page.get_by_role("textbox", name="What did")).to_have_value("<b>Windows</b>")
    expect(student.slide.get_by_text("Yes.")).to_be_visible()
    assert student.go("free").code("scratch") == "never = 'run'"

    later = another_tab(student)
    student.page.close()
    later.open("index.html", python=False)
    expect(later.page.locator(".lesson-progress")).to_have_text(
        "4/7 slides · 1/1 questions · 1/1 exercises"
    )
    later.page.get_by_role("link", name="Resume lesson 1: A free cell").click()
    later.page.wait_for_url("**/01-sample.html#/free")
    assert later.wait_for_page().slide_id == "free"
    expect(later.go("lab").output("lowpass")).to_have_text("mine 21")
    expect(later.go("task").slide.get_by_text("Solved")).to_be_visible()


def test_two_tabs_keep_each_others_work(student):
    student.open(f"{LESSON}#/free", python=False)
    second = another_tab(student).open(f"{LESSON}#/task", python=False)
    student.type("scratch", "from_first = 1")
    second.type("answer", "from_second = 2")
    expect(second.go("free").cell("scratch").locator(".cm-content")).to_have_text("from_first = 1")
    second.type("scratch", "from_both = 3")
    expect(student.cell("scratch").locator(".cm-content")).to_have_text("from_both = 3")
    student.reload(python=False)
    assert student.code("scratch") == "from_both = 3"
    assert student.go("task").code("answer") == "from_second = 2"


def test_reset_can_be_undone_even_after_a_reload(student):
    student.open(f"{LESSON}#/free", python=False).type("scratch", "precious = 1")
    for _ in range(2):
        student.button("scratch", "Reset").click()
    assert "stored" in student.reload(python=False).code("scratch")
    student.button("scratch", "Undo reset").click()
    assert student.code("scratch") == "precious = 1"


@pytest.mark.parametrize("ending", ["Stop", "reload"])
def test_code_that_never_finished_does_not_run_by_itself(student, ending):
    loop = "taps = [0]\nprint('looping')\nwhile True: pass"
    student.open(f"{LESSON}#/lab").type("lowpass", loop).button("lowpass", "Run").click()
    expect(student.output("lowpass")).to_have_text("looping")
    if ending == "Stop":
        student.button("lowpass", "Stop").click()
        expect(student.cell("lowpass")).to_contain_text("will not run by itself")
    student.reload().set("numtaps", 31)
    expect(student.cell("lowpass")).to_contain_text("will not run by itself")
    assert student.code("lowpass") == loop
    # A later lab that reads `taps` is answered, so the loop ran neither here nor for it.
    assert student.go("second-lab").settle().readout("doubler")["Earlier taps"] == "31"
    student.go("lab").button("lowpass", "Reset").click()
    expect(student.output("lowpass").locator("dd")).to_have_text("31")


def test_a_new_build_keeps_edits_and_offers_changed_cells(visit, publish, copy_sample, engine):
    folder = copy_sample()
    site, address = publish(folder, engine)
    student = visit(address).open(f"{LESSON}#/free", python=False).type("scratch", "mine = 1")
    student.go("task").type("answer", "x = 41")
    student.go("lab").type("lowpass", "also_mine = 2")

    source = folder / "slides/01-sample.qmd"
    before, moved = source.read_text("utf-8").split("## An exercise")
    text = before.replace("## Blocks", f"## An exercise{moved}\n## Blocks")
    text = text.replace("stored <b>text</b>", "revised").replace('"Taps": len', '"Length": len')
    source.write_text(text, "utf-8")
    build(Project(folder), site, engine)
    student.page.context.new_cdp_session(student.page).send("Network.clearBrowserCache")

    student.reload(python=False)
    assert student.slide_ids()[1] == "task"
    assert student.go("task").code("answer") == "x = 41"
    expect(student.cell("answer").locator(".py-note")).to_be_hidden()

    assert student.go("free").code("scratch") == "mine = 1"
    student.button("scratch", "Use the new version").click()
    assert student.code("scratch") == 'print("revised")'
    student.button("scratch", "Undo reset").click()
    assert student.code("scratch") == "mine = 1"

    student.go("lab").button("lowpass", "Keep mine").click()
    assert student.reload(python=False).code("lowpass") == "also_mine = 2"
    expect(student.cell("lowpass").locator(".py-note")).to_be_hidden()


FILL_STORAGE = """
for (let size = 2 ** 22, n = 0; size >= 1; ) {
  try { localStorage.setItem(`filler${n++}`, "x".repeat(size)); } catch { size >>= 1; }
}"""
BLOCK_STORAGE = """Object.defineProperty(window, "localStorage", {
  get() { throw new DOMException("Access is denied", "SecurityError"); },
})"""


@pytest.mark.parametrize("trouble", [FILL_STORAGE, BLOCK_STORAGE], ids=["full", "blocked"])
def test_unsaved_work_is_announced_and_can_be_downloaded(student, trouble):
    student.page.add_init_script(trouble)
    student.open(f"{LESSON}#/free")
    expect(student.run("scratch", "print('not lost')")).to_have_text("not lost")
    expect(student.page.get_by_role("alert")).to_contain_text("your work is not being saved")
    with student.page.expect_download() as download:
        student.page.get_by_role("button", name="Download my work").click()
    assert "print('not lost')" in download.value.path().read_text("utf-8")
