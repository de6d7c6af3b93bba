"""A cell that fills the window, and a figure that is enlarged and saved."""

from pathlib import Path

from playwright.sync_api import expect

LAB = "slides/01-sample.html#/lab"


def test_a_lab_fills_the_window_with_its_controls_and_output_and_goes_back(student):
    page = student.open(LAB).settle().page
    student.button("lowpass", "Code").click()
    student.button("lowpass", "Fill the window").click()
    window = page.get_by_role("dialog", name="Cell")
    code, output = (window.locator(part).bounding_box() for part in (".py-code", ".py-output"))
    assert code["height"] > 550 and output["x"] > code["x"] + code["width"]
    expect(window).to_contain_text("What will happen?")

    window.get_by_role("slider", name="Taps").fill("55")
    expect(window.locator("dd")).to_have_text("55")
    expect(student.run("lowpass", "numtaps + 1")).to_have_text("56")

    page.keyboard.press("Escape")
    expect(window).to_have_count(0)
    assert student.slide_id == "lab"
    student.slide.get_by_role("slider", name="Taps").fill("7")
    expect(student.slide.locator(".py-output")).to_have_text("8")


def test_a_figure_enlarges_on_a_click_and_is_saved(visit, sample_address):
    visitor = visit(sample_address).keep_python_waiting().open(LAB, python=False).go("lab")
    page, plot = visitor.page, visitor.cell("lowpass").locator(".js-plotly-plot")
    drawn_width = "document.querySelector('#lowpass .js-plotly-plot')._fullLayout.width"
    small = page.evaluate(drawn_width)

    plot.click()
    page.wait_for_function(f"{drawn_width} > 1200")
    for name, start in ("PNG", b"\x89PNG"), ("SVG", b"<svg"):
        with page.expect_download() as saved:
            page.get_by_role("button", name=f"Save as {name}").click()
        assert saved.value.suggested_filename == f"lowpass.{name.lower()}"
        assert Path(saved.value.path()).read_bytes().startswith(start)
    page.keyboard.press("Escape")
    page.wait_for_function(f"{drawn_width} === {small}")

    plot.press("Enter")
    page.get_by_role("button", name="Close").click()
    expect(plot).to_be_focused()
    assert visitor.problems == []
