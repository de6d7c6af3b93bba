"""The playground as a notebook, and the habits that students bring from Jupyter."""

import json

import nbformat
import pytest
from playwright.sync_api import expect

from tests.browser.notebooks import download, execute_alone

ADDRESS = "slides/playground.html"


def click(driver, name, within=None):
    (within or driver.page).get_by_role("button", name=name, exact=True).click()


def add(driver, code):
    click(driver, "Add cell")
    label = driver.page.locator(".py-cell").last.get_attribute("id")
    driver.type(label, code)
    return label


def codes(driver):
    labels = driver.page.locator(".py-cell").evaluate_all("cells => cells.map(cell => cell.id)")
    return [driver.code(label) for label in labels]


def row(driver, label):
    return driver.page.locator(".notebook-row", has=driver.cell(label))


def test_cells_share_names_and_are_moved_deleted_and_saved(driver):
    driver.open(ADDRESS).type("scratch", "count = 1")
    second, third = add(driver, "count += 1\ncount"), add(driver, "count * 10")
    click(driver, "Run all")
    expect(driver.output(third)).to_have_text("20")
    expect(driver.press(second, "Run")).to_have_text("3")
    assert driver.cell("scratch").bounding_box()["width"] > 1100

    click(driver, "Move up", row(driver, third))
    click(driver, "Delete", row(driver, third))
    assert codes(driver) == ["count = 1", "count += 1\ncount"]
    click(driver, "Undo delete")
    assert codes(driver.reload()) == ["count = 1", "count * 10", "count += 1\ncount"]

    driver.press("scratch", "Run")
    driver.type(second, "while True: pass").button(second, "Run").click()
    driver.page.get_by_role("button", name="Interrupt").wait_for()
    driver.button(second, "Stop").click()
    expect(driver.output(second)).to_contain_text("variables are gone")
    expect(driver.press(third, "Run")).to_contain_text("NameError")
    driver.press("scratch", "Run")
    click(driver, "Restart")
    expect(driver.press(third, "Run")).to_contain_text("NameError")


def test_the_tools_take_the_keyboard_without_scrolling_the_notebook(driver):
    page = driver.keep_python_waiting().open(ADDRESS, python=False).page
    for _ in range(12):
        click(driver, "Add cell")
        expect(page.locator(".py-cell").last.locator(".cm-content")).to_be_focused()
    scrolled = page.evaluate("scrollY")
    page.get_by_role("button", name="Run all").focus()
    assert page.evaluate("scrollY") == scrolled > 0


def test_notebooks_open_without_running_and_save_so_that_they_run(driver, tmp_path):
    new = nbformat.v4
    cells = [
        new.new_markdown_cell("**Notes** on $x^2$ <img src=x onerror=alert(1)>"),
        new.new_code_cell("print(len(fir.windowed(9, 0.5)), file=open('out.txt', 'w'))"),
    ]
    picker, report = ".notebook [type=file]", driver.page.locator(".notebook > [role=status]")
    driver.open(ADDRESS)
    for content, said in (
        ("[]", "not a Jupyter"),
        (json.dumps(new.new_notebook(cells=cells)), "Added 2"),
    ):
        file = {"name": "a.ipynb", "mimeType": "", "buffer": content.encode()}
        driver.page.set_input_files(picker, file)
        expect(report).to_contain_text(said)
    expect(driver.page.locator(".text-cell .katex")).to_be_visible()
    assert not driver.page.locator(".text-cell img").count()
    opened = driver.page.locator(".py-cell").last.get_attribute("id")
    expect(driver.cell(opened)).to_have_attribute("data-state", "preview")

    driver.press(opened, "Run")
    assert download(driver, "Download out.txt") == "9\n"
    saved = execute_alone(download(driver, "Save .ipynb"), tmp_path)
    assert [cell.source for cell in saved.cells[2:]] == [cell.source for cell in cells]
    assert (tmp_path / "out.txt").read_text() == "9\n"


def test_a_lab_is_sent_with_its_values(driver):
    driver.open("slides/03-window-method.html#/truncation").set("sinc_taps", 11).settle()
    shown = driver.readout("truncated-sinc")
    driver.cell("truncated-sinc").locator(".py-toggle").click()
    driver.button("truncated-sinc", "To playground").click()
    driver.page.wait_for_url("**/playground.html#*")
    lab = driver.wait_for_page().page.locator(".py-cell").last.get_attribute("id")
    click(driver, "Run all")
    expect(driver.cell(lab)).to_have_attribute("data-state", "done")
    assert driver.readout(lab) == shown


def test_notebook_habits(driver):
    driver.open(ADDRESS)
    for code, expected in {
        "%timeit -n 3 -r 2 sum(range(99))": "per loop",
        "%%time\ntotal = 6 * 7": "Wall time",
        "In [1]: total + 1\nOut[1]: 0": "43",
        "fir.equiripple?": "How much the error counts",
        "import asyncio\nawait asyncio.sleep(0.01)\ntotal": "42",
        "import control": "not part of this course",
        "fir1(30, 0.5)": "firwin",
        "%pylab inline\narange(3).sum()": "3",
    }.items():
        expect(driver.run("scratch", code)).to_contain_text(expected)

    shown = driver.run(
        "scratch",
        "from IPython.display import *\n"
        "display(Markdown('**bold** <script>1</script>'), Math('x^2'), HTML('<img src=x>'))\n"
        "Audio(np.sin(np.arange(800)), rate=8000)",
    )
    expect(shown.locator("strong")).to_have_text("bold")
    expect(shown.locator(".katex")).to_be_visible()
    expect(shown.locator(".py-audio button")).to_be_visible()
    assert not shown.locator("script, img").count()

    driver.run("scratch", "x = 1\nprint(“a”, 3 − 1)")
    expect(driver.cell("scratch").locator(".has-error")).to_contain_text("print")
    driver.button("scratch", "Repair quotes and signs").click()
    expect(driver.output("scratch")).to_have_text("a 2")


def test_the_editor_completes_and_explains(driver):
    page = driver.open(ADDRESS).page
    imports = "from scipy import signal\nimport matplotlib.pyplot as plt\nmy_taps = 1\n"
    for begun, name in [
        ("np.hamm", "hamming"),
        ("signal.firw", "firwin2"),
        ("plt.semil", "semilogx"),
        ("plot.magn", "magnitude"),
        ("my_t", "my_taps"),
    ]:
        driver.type("scratch", imports + begun[:-1])
        page.keyboard.type(begun[-1])
        expect(page.get_by_role("option", name=name, exact=True)).to_be_visible()
    page.keyboard.press("Escape")
    expect(driver.cell("scratch").locator(".cm-content")).to_be_focused()

    driver.type("scratch", "fir.windowed(31")
    page.keyboard.type(",")
    expect(page.locator(".help-signature strong")).to_have_text("cutoff")
    page.keyboard.type(" 0.3, ", delay=100)  # time enough for a list to open, if one were asked for
    expect(page.locator(".help-signature strong")).to_have_text("kind='lowpass'")
    assert page.get_by_role("option").count() == 0

    driver.type("scratch", "fir.windowed(31, 0.3)")
    driver.cell("scratch").locator(".cm-line").get_by_text("windowed").hover()
    expect(page.locator(".help-about")).to_contain_text("The length N, in taps")
    click(driver, "Show source")
    expect(page.locator(".source-view")).to_contain_text("taps = ideal(numtaps")


def test_tab_completes_a_name_and_elsewhere_indents(driver):
    page = driver.open(ADDRESS).type("scratch", "fir.equi").page
    for key in "Home", "End", "Tab":  # moving the cursor closes any list that the typing opened
        page.keyboard.press(key)
    expect(page.get_by_role("option", name="equiripple", exact=True)).to_be_visible()
    page.keyboard.press("Tab")
    assert driver.code("scratch") == "fir.equiripple"
    page.keyboard.press("Enter")
    page.keyboard.press("Tab")
    assert driver.code("scratch") == "fir.equiripple\n    "

    driver.type("scratch", "np.p")
    page.keyboard.type("i")
    expect(page.get_by_role("option", name="pi", exact=True)).to_be_visible()
    page.keyboard.press("Shift+Enter")
    expect(driver.output("scratch")).to_contain_text("3.14")
    assert page.get_by_role("option").count() == 0


def test_wrapped_lines_keep_their_indentation(driver):
    driver.keep_python_waiting().open(ADDRESS, python=False)
    driver.type("scratch", "if True:\n        total = " + "1 + " * 80)
    lefts = (
        driver.cell("scratch")
        .locator(".cm-line")
        .last.evaluate("line => [...line.children].map(part => part.getBoundingClientRect().left)")
    )
    assert min(lefts) == pytest.approx(lefts[0], abs=0.5)
