"""A student's way through the exercises, in real Pyodide."""

from pathlib import Path

from playwright.sync_api import expect

from firdeck.read.cells import read_cells
from firdeck.read.source import read_source

ROOT = Path(__file__).parents[2]
CELLS = read_cells(read_source(ROOT / "slides" / "09-exercises.qmd", ROOT))
SOLUTIONS = {cell.id: cell.solution.code for cell in CELLS if cell.check}
FIRWIN = "window-design"  # the one solution that imports SciPy
BLACKMAN = "taps = fir.windowed({}, 1750, window='blackman', fs=10000)"


def solve(driver, name, code):
    output = driver.go(name).type(name, code).press(name, "Check")
    assert output.locator(".py-verdict .is-pass").count() == 1, output.text_content()
    expect(driver.cell(name).get_by_text("Solved")).to_be_visible()
    assert driver.inspect() == []


def test_a_student_misses_takes_hints_solves_everything_and_comes_back(driver):
    driver.save_data().open("slides/09-exercises.html").go(FIRWIN)
    cell = driver.cell(FIRWIN)
    hints, solution = cell.locator(".hint:visible"), cell.locator(".exercise-solution")

    output = driver.type(FIRWIN, BLACKMAN.format(99)).press(FIRWIN, "Check")
    expect(output.locator(".py-verdict")).to_have_text(
        "✗ Stopband 57.5 dB at 2,000 Hz; 60 dB needed."
    )
    (cross,) = (trace for trace in driver.traces(FIRWIN) if trace["name"] == "Misses the limit")
    assert (round(cross["x"][0]), round(cross["y"][0], 1)) == (2000, -57.5)
    expect(output.locator(".point")).to_have_count(1)
    expect(cell.get_by_text("Solved")).to_be_hidden()

    expect(hints).to_have_count(0)
    for count, name in enumerate(["Hint", "Next hint"], 1):
        driver.button(FIRWIN, name).click()
        expect(hints).to_have_count(count)
    expect(solution).to_be_hidden()
    driver.button(FIRWIN, "Solution").click()
    expect(solution.locator("pre")).to_have_text(SOLUTIONS[FIRWIN], use_inner_text=True)
    expect(hints).to_have_count(0)
    driver.button(FIRWIN, "Close").click()
    expect(solution).to_be_hidden()
    expect(driver.button(FIRWIN, "Solution")).to_be_focused()
    assert driver.code(FIRWIN) == BLACKMAN.format(99)

    solve(driver, FIRWIN, BLACKMAN.format(101))
    for name, code in SOLUTIONS.items():
        if name != FIRWIN:
            solve(driver, name, code)
    assert not [address for address in driver.requests if "scipy" in address]
    solve(driver, FIRWIN, SOLUTIONS[FIRWIN])
    assert [address for address in driver.requests if "scipy" in address]

    driver.reload(python=False).go(FIRWIN)
    expect(cell.get_by_text("Solved")).to_be_visible()
    expect(driver.page.locator(".py-passed:not([hidden])")).to_have_count(len(SOLUTIONS))
    driver.button(FIRWIN, "Hint").click()
    expect(hints).to_have_count(2)
    driver.button(FIRWIN, "Next hint").click()
    expect(hints).to_have_count(3)
    expect(driver.button(FIRWIN, "Next hint")).to_be_hidden()


def test_check_tutors_a_student_on_a_phone(visit, course):
    driver = visit(course[1], viewport={"width": 390, "height": 600})
    part = "kaiser-response"
    driver.open("slides/09-exercises.html").go(part).settle()

    slipped = SOLUTIONS[part].replace("20 * np.log10", "10 * np.log10") + "\nprint('my own line')"
    driver.type(part, slipped)
    driver.button(part, "Check").evaluate("button => button.scrollIntoView({ block: 'end' })")
    output = driver.press(part, "Check")
    verdict = output.locator(".py-verdict")
    expect(verdict).to_contain_text("10 log₁₀ in place of 20 log₁₀")
    expect(verdict).to_be_in_viewport(ratio=0.99)
    expect(output.locator(".py-text")).to_contain_text("my own line")
    expect(driver.cell(part)).not_to_have_attribute("data-solved", "")

    driver.type(part, SOLUTIONS[part]).press(part, "Check")
    driver.page.get_by_role("button", name="Menu").click()
    expect(driver.page.locator("li[data-kind=solved]")).to_contain_text(["2c."])

    # Part 4b times whatever class 4a left: first its starter, and then the student's.
    timing, stream = "block-timing", "overlap-add-class"
    driver.page.keyboard.press("Escape")
    quick = SOLUTIONS[timing].replace("441000", "44100")
    output = driver.go(timing).settle().type(timing, quick).press(timing, "Check")
    expect(output.locator(".is-pass")).to_contain_text("does not pass 4a yet")
    own_class = SOLUTIONS[stream] + "\nOverlapAdd.author = 'the student'"
    driver.go(stream).settle().type(stream, own_class).press(stream, "Check")
    driver.go(timing).settle().type(timing, quick + "\nprint(OverlapAdd.author)")
    output = driver.press(timing, "Check")
    expect(output.locator(".py-text")).to_contain_text("the student")
    expect(output.locator(".is-pass")).not_to_contain_text("4a")
    assert driver.problems == []
