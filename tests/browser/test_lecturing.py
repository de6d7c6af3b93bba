"""The pen, the pointer and a clicker."""

import pytest
from playwright.sync_api import expect

LAB = "slides/01-sample.html#/lab"


@pytest.fixture
def lecturer(visit, sample_address):
    visitor = visit(sample_address, viewport={"width": 1920, "height": 1080})
    yield visitor.keep_python_waiting().open(LAB, python=False).go("lab")
    assert visitor.problems == []


def test_ink_and_pointer_lie_over_a_plot_and_ink_stays_with_its_slide(lecturer):
    page, ink = lecturer.page, lecturer.page.locator(".ink path")
    plot = lecturer.cell("lowpass").locator(".py-plot").bounding_box()
    x, y = plot["x"] + 300, plot["y"] + 200
    page.get_by_role("button", name="Pen", exact=True).click()
    send = page.context.new_cdp_session(page).send
    for device in "mouse", "pen":
        for kind, along in ("Pressed", 0), ("Moved", 100), ("Moved", 200), ("Released", 200):
            event = {"type": f"mouse{kind}", "x": x + along, "y": y, "pointerType": device}
            send("Input.dispatchMouseEvent", event | {"button": "left", "force": 0.5})
        stroke = ink.last.bounding_box()
        assert abs(stroke["x"] - x) < 12 and abs(stroke["y"] - y) < 12 and stroke["width"] > 150
    expect(ink).to_have_count(2)

    lecturer.go("free")
    expect(ink).to_have_count(0)
    lecturer.go("lab")
    page.get_by_role("button", name="Undo stroke").click()
    expect(ink).to_have_count(1)
    page.get_by_role("button", name="Clear ink").click()
    expect(ink).to_have_count(0)

    page.keyboard.press("w")
    page.mouse.move(x, y)
    dot = page.locator(".pointer-dot").bounding_box()
    assert dot["x"] + dot["width"] / 2 == pytest.approx(x, abs=2)
    page.keyboard.press("w")
    page.get_by_role("slider", name="Taps").click(trial=True)  # nothing covers the lab now


def test_escape_puts_down_the_pen_before_it_opens_the_overview(lecturer):
    page = lecturer.page
    pen = page.get_by_role("button", name="Pen", exact=True)
    pen.click()
    page.keyboard.press("Escape")
    expect(pen).to_have_attribute("aria-pressed", "false")
    assert not page.evaluate("Reveal.isOverview()")
    page.keyboard.press("Escape")
    assert page.evaluate("Reveal.isOverview()")


def test_a_clicker_moves_the_deck_while_a_slider_has_the_focus(lecturer):
    slider = lecturer.page.get_by_role("slider", name="Taps", include_hidden=True)
    slider.press("PageDown")
    expect(lecturer.slide.get_by_text("Because.")).to_be_visible()
    lecturer.page.keyboard.press("PageDown")
    assert lecturer.slide_id == "second-lab"
    lecturer.page.get_by_role("slider", name="Level").press("PageUp")
    assert lecturer.slide_id == "lab"
    expect(slider).to_have_value("21")
