"""Stored outputs, sliders, and the hand-over to live Python."""

import re

import pytest
from playwright.sync_api import expect

from firdeck.browse.walk import COMPARE_PLOTS

LESSON = "slides/01-sample.html"
ON_DEMAND = re.compile(r"/lib/python-.*(scipy|matplotlib|plotly)")


def hold_python_back(driver):
    """Delay the interpreter's download, until the function returned is called."""
    waiting = []
    driver.page.context.route("**/pyodide.asm.wasm", lambda route: waiting.append(route))

    def release():
        while not waiting:
            driver.page.wait_for_timeout(50)
        waiting.pop().continue_()

    return release


def results_of(driver, label):
    return driver.page.evaluate("id => results.filter(r => r.id === id).map(r => r.inputs)", label)


def test_outputs_are_there_before_python_and_an_early_move_counts(student):
    release = hold_python_back(student)
    student.open(f"{LESSON}#/lab", python=False)
    expect(student.page.locator("html")).to_have_attribute("data-python", "loading")
    expect(student.cell("lowpass")).to_have_attribute("data-state", "preview")
    assert student.readout("lowpass") == {"Taps": "21"}
    assert len(student.traces("lowpass")[0]["y"]) == 21
    expect(student.output("scratch")).to_have_text("stored <b>text</b>")
    # The build found this default from the control itself: no value given, then doubled.
    assert student.readout("doubler") == {"Doubled": "12", "Earlier taps": "21"}

    for value in "31", "41":
        student.page.get_by_role("slider", name="Taps").fill(value)
    release()
    student.wait_for_page().settle()
    assert student.readout("lowpass") == {"Taps": "41"}
    assert results_of(student, "lowpass") == [{"numtaps": 41, "cutoff": 0.4}]
    assert len(student.page.workers) == 1
    assert [url for url in student.requests if ON_DEMAND.search(url)] == []


def test_hidden_cells_wait_and_a_direct_link_brings_what_it_needs(student):
    student.open(f"{LESSON}#/second-lab").settle()
    assert student.readout("doubler") == {"Doubled": "12", "Earlier taps": "21"}
    student.set("numtaps", 33).set("level", 9)
    expect(student.output("doubler")).to_have_text("Doubled18Earlier taps33")
    assert results_of(student, "lowpass") == []
    expect(student.cell("lowpass")).to_have_attribute("data-state", "preview")

    student.go("lab").settle()
    assert student.readout("lowpass") == {"Taps": "33"}
    sizes = student.cell("lowpass").evaluate(
        "cell => ['.main-svg', '.py-output'].map(s => cell.querySelector(s).clientWidth)"
    )
    assert sizes[0] == sizes[1] >= 2 / 3 * 1168


def test_a_drag_computes_only_the_newest_value_and_draws_in_place(student):
    student.open(f"{LESSON}#/lab").settle()
    slow = "import time\ntime.sleep(0.5)\nplot.taps(np.ones(numtaps))"
    student.run("lowpass", slow)
    student.page.evaluate(
        """async () => {
          window.results.length = 0;
          window.plotBefore = document.querySelector("#lowpass .js-plotly-plot");
          for (let value = 23; value <= 81; value += 2) {
            firdeck.controls.set("numtaps", value);
            await new Promise(requestAnimationFrame);
          }
          window.drawnDuringDrag = window.results.length;
        }"""
    )
    student.settle()
    drawn = [inputs["numtaps"] for inputs in results_of(student, "lowpass")]
    assert drawn[-1] == 81
    assert len(drawn) - student.page.evaluate("drawnDuringDrag") <= 2
    assert student.page.evaluate(
        "plotBefore === document.querySelector('#lowpass .js-plotly-plot')"
    )
    assert len(student.traces("lowpass")[0]["y"]) == 81


def test_sliders_drive_edited_code_until_reset(student):
    student.open(f"{LESSON}#/lab").settle()
    expect(student.cell("lowpass").locator(".cm-editor")).to_be_hidden()
    student.type("lowpass", "print('order', numtaps - 1)")
    student.page.keyboard.press("Shift+Enter")
    expect(student.output("lowpass")).to_have_text("order 20")
    student.set("numtaps", 51)
    expect(student.output("lowpass")).to_have_text("order 50")
    student.type("lowpass", "numtaps + 1")
    student.page.keyboard.press("Control+Enter")
    expect(student.output("lowpass")).to_have_text("52")

    student.button("lowpass", "Reset").click()
    expect(student.output("lowpass").locator("dd")).to_have_text("51")
    assert "fir.windowed" in student.code("lowpass")


def test_a_refused_setting_gives_a_sentence_and_recovers(student):
    student.open(f"{LESSON}#/lab").set("cutoff", 0).settle()
    expect(student.output("lowpass").locator(".py-advice")).to_contain_text("Cutoffs must")
    assert student.inspect() == []
    student.set("cutoff", 0.2).settle()
    expect(student.output("lowpass").locator(".py-advice")).to_have_count(0)
    assert max(student.traces("lowpass")[0]["y"]) == pytest.approx(0.2)


@pytest.mark.parametrize("size", [(1920, 1080), (900, 700)])
def test_hover_finds_the_point_under_the_cursor_on_a_scaled_slide(student, size):
    student.open(f"{LESSON}#/lab").settle()
    student.page.set_viewport_size({"width": size[0], "height": size[1]})
    student.page.wait_for_function("Reveal.getScale() !== 1")
    box = student.cell("lowpass").locator(".point").nth(10).bounding_box()
    student.page.mouse.move(box["x"] + box["width"] / 2, box["y"] + box["height"] / 2, steps=4)
    expect(student.cell("lowpass").locator(".hovertext")).to_contain_text("(10, 0.4)")


def test_keys_in_a_control_never_move_the_deck(student):
    student.open(f"{LESSON}#/lab").settle()
    student.button("lowpass", "Code").click()
    page = student.page
    state = "[Reveal.getState(), document.querySelectorAll('.overlay, dialog').length]"
    before = page.evaluate(state)
    for control in (
        page.get_by_role("slider", name="Taps"),
        student.button("lowpass", "Run"),
        student.cell("lowpass").locator(".cm-content"),
    ):
        control.click()
        for key in ["?", "s", "f", "m", "o", "b", "Space", "ArrowRight", "ArrowDown"]:
            page.keyboard.press(key)
            assert page.evaluate(state) == before, key
    assert "?sfmob" in student.code("lowpass")
    assert len(page.context.pages) == 1

    for key in "Escape", "Escape", "ArrowLeft":
        page.keyboard.press(key)
    assert student.slide_id == "blocks"


@pytest.mark.parametrize("lost", ["pyodide.asm.wasm", "numpy*", "worker.js"])
def test_slides_still_show_and_say_why_when_python_cannot_start(visit, sample_address, lost):
    visitor = visit(sample_address)
    visitor.page.context.route(f"**/{lost}", lambda route: route.fulfill(status=404))
    visitor.open(f"{LESSON}#/lab", python=False)
    expect(visitor.page.locator("html")).to_have_attribute("data-python", "failed")
    expect(visitor.page.get_by_text("Python could not start")).to_be_visible()
    assert len(visitor.traces("lowpass")[0]["y"]) == 21
    expect(visitor.go("free").press("scratch", "Run")).to_contain_text("Python could not start")

    visitor.page.context.unroute(f"**/{lost}")
    visitor.go("lab").set("numtaps", 11)
    visitor.page.get_by_role("button", name="Try again").click()
    expect(visitor.output("lowpass").locator("dd")).to_have_text("11")


def test_curves_move_at_once_and_survive_a_reset_in_the_same_moment(student):
    student.open(f"{LESSON}#/lab").settle()
    student.run("lowpass", "plot.Panel(x=(0, 1), y=(0, 99)).line([0, 1], [0, numtaps])")
    student.page.evaluate(
        """() => {
          window.curves = [];
          const cell = document.getElementById("lowpass");
          const curve = () => cell.querySelector(".js-line").getAttribute("d");
          cell.addEventListener("firdeck:result", () => curves.push(curve()));
          curves.push(curve());
          window.curve = curve;
        }"""
    )
    student.set("numtaps", 41).settle()
    assert student.cell("lowpass").locator(".js-plotly-plot").evaluate("p => p.layout.transition")
    before, at_result = student.page.evaluate("curves")
    assert before != at_result == student.page.evaluate("curve()")

    student.button("lowpass", "Reset").evaluate(
        """reset => document.querySelector("#lowpass .js-plotly-plot")
          .once("plotly_transitioning", () => reset.click())"""
    )
    student.set("numtaps", 61).settle().set("numtaps", 31).settle()
    assert len(student.traces("lowpass")[0]["y"]) == 31


def test_a_zoom_lasts_through_a_move_and_ends_on_a_double_click(student):
    student.open(f"{LESSON}#/lab").settle()
    student.run("lowpass", "plot.Panel(x=(0, 1), y=(0, 99)).line([0, 1], [0, numtaps])")
    plot, mouse = student.cell("lowpass").locator(".js-plotly-plot"), student.page.mouse
    box = plot.locator(".nsewdrag").bounding_box()
    corner = [box["x"] + box["width"] / 4, box["y"] + box["height"] / 4]
    mouse.move(*corner)
    mouse.down()
    mouse.move(corner[0] + box["width"] / 2, corner[1] + box["height"] / 2, steps=3)
    mouse.up()
    across = "document.querySelector('#lowpass .js-plotly-plot').layout.xaxis.range"
    student.page.wait_for_function(f"{across}[0] > 0")

    student.set("numtaps", 81).settle()
    assert student.page.evaluate(across) == pytest.approx([0.25, 0.75], abs=0.01)
    assert student.page.evaluate(COMPARE_PLOTS) == []
    for _ in range(20):  # a busy machine can spread two clicks too far apart
        mouse.dblclick(*corner)
        student.page.wait_for_timeout(400)
        if student.page.evaluate(across) == [0, 1]:
            break
    assert student.page.evaluate(across) == [0, 1]
