"""Keyboards, screen readers and phones."""

import pytest
from playwright.sync_api import expect

from firdeck.paths import SHIPPED
from firdeck.read.project import Project
from tests.browser.driver import AXE

LESSON = "slides/01-sample.html"
ADDRESSES = [page.address for page in Project(SHIPPED).pages]
PHONE = {"viewport": {"width": 390, "height": 844}, "is_mobile": True, "has_touch": True}

SERIOUS_FINDINGS = """async (wholePage) => {
  const scope = wholePage ? document : Reveal.getCurrentSlide();
  // axe reads the whole document whatever its scope, so the other slides step out meanwhile.
  const others = wholePage ? [] : Reveal.getSlides().filter((slide) => slide !== scope);
  const contents = others.map((slide) => [...slide.childNodes]);
  for (const slide of others) slide.replaceChildren();
  const { violations } = await axe.run(scope, { resultTypes: ["violations"], preload: false });
  others.forEach((slide, index) => slide.append(...contents[index]));
  const serious = violations.filter(({ impact }) => ["serious", "critical"].includes(impact));
  return serious.flatMap(({ id, nodes }) => nodes.map((n) => `${id}: ${n.html.slice(0, 150)}`));
}"""
SMALLEST_TEXT_PX = """() => {
  const slide = window.Reveal?.getCurrentSlide() ?? document.body;
  const scale = slide.getBoundingClientRect().width / slide.offsetWidth * visualViewport.scale;
  const nodes = [...slide.querySelectorAll("p, li, h1, h2, td, label")];
  const text = nodes.filter((node) => node.checkVisibility());
  return scale * Math.min(...text.map((node) => parseFloat(getComputedStyle(node).fontSize)));
}"""


def each_slide(driver):
    for slide_id in driver.slide_ids():
        driver.go(slide_id).page.evaluate("() => { while (window.Reveal?.nextFragment()); }")
        yield slide_id


@pytest.mark.parametrize("address", ADDRESSES)
def test_axe_finds_nothing_serious_and_each_plot_has_a_summary(visit, course, address):
    visitor = visit(course[1], reduced_motion="reduce").keep_python_waiting()
    visitor.open(address, python=False)
    page = visitor.page
    page.add_script_tag(path=AXE)
    findings = page.evaluate(SERIOUS_FINDINGS, True)
    for slide_id in each_slide(visitor):
        findings += [f"#{slide_id} {f}" for f in page.evaluate(SERIOUS_FINDINGS, not slide_id)]
        for plot in visitor.slide.locator(".js-plotly-plot").all():
            assert "Plot of" in plot.get_attribute("aria-label"), slide_id
    assert findings == []


def test_axe_finds_nothing_serious_in_panels_errors_and_the_menu(visit, sample_address):
    visitor = visit(sample_address, reduced_motion="reduce").open(f"{LESSON}#/lab")
    page = visitor.page
    page.add_script_tag(path=AXE)
    for act in (
        lambda: visitor.run("lowpass", "print('x\\n' * 99)\n1 / 0"),
        lambda: visitor.go("question").page.get_by_role("button", name="This one.").click(),
        lambda: visitor.go("task").button("answer", "Solution").click(),
        lambda: page.get_by_role("button", name="Menu").click(),
    ):
        act()
        assert page.evaluate(SERIOUS_FINDINGS, True) == []


@pytest.mark.quick
def test_a_lab_works_by_keyboard_alone_with_visible_focus(student):
    page = student.open(LESSON).page

    def tab_to(control):
        for _ in range(25):
            page.keyboard.press("Tab")
            assert page.evaluate("!document.activeElement.closest('section:not(.present)')")
            if control.evaluate("control => control === document.activeElement"):
                ring = "c => getComputedStyle(c.matches('.cm-content') ? c.closest('.py-code') : c)"
                expect(control).to_be_focused()
                page.wait_for_function(f"({ring})(document.activeElement).outlineStyle === 'solid'")
                return
        pytest.fail(f"Tab never reached {control}")

    for _ in range(3):
        page.keyboard.press("ArrowRight")
    tab_to(page.get_by_role("slider", name="Taps"))
    page.keyboard.press("ArrowRight")
    expect(student.output("lowpass").locator("dd")).to_have_text("23")
    tab_to(student.button("lowpass", "Code"))
    page.keyboard.press("Enter")
    tab_to(student.cell("lowpass").locator(".cm-content"))
    page.keyboard.press("ControlOrMeta+a")
    page.keyboard.type("numtaps * 2")
    page.keyboard.press("Escape")
    expect(student.button("lowpass", "Run")).to_be_focused()
    page.keyboard.press("Space")
    expect(student.output("lowpass")).to_have_text("46")
    tab_to(page.get_by_role("button", name="Show why"))
    page.keyboard.press("Enter")
    expect(page.get_by_text("Because.").first).to_be_visible()


def test_reduced_motion_stops_fades_and_pulses(visit, sample_address):
    motion = """() => [
      getComputedStyle(document.querySelector(".fragment")).transitionDuration,
      getComputedStyle(document.querySelector(".python-status"), "::before").animationName,
    ]"""
    seen = {}
    for preference in "no-preference", "reduce":
        visitor = visit(sample_address, reduced_motion=preference).keep_python_waiting()
        seen[preference] = visitor.open(f"{LESSON}#/blocks", python=False).page.evaluate(motion)
    assert seen == {"no-preference": ["0.2s", "breathe"], "reduce": ["0s", "none"]}


@pytest.mark.parametrize("address", ADDRESSES)
def test_a_phone_reads_every_slide_without_zooming(visit, course, address):
    visitor = visit(course[1], **PHONE).keep_python_waiting().open(address, python=False)
    problems = []
    for slide_id in each_slide(visitor):
        problems += [f"#{slide_id}: {problem}" for problem in visitor.inspect()]
        assert visitor.page.evaluate(SMALLEST_TEXT_PX) >= 14, slide_id
    assert problems + visitor.problems == []


@pytest.mark.parametrize("width", [320, 390])
def test_a_phones_bar_holds_its_buttons_while_python_is_busy_too(visit, course, width):
    visitor = visit(course[1], **PHONE | {"viewport": {"width": width, "height": 700}})
    page = visitor.open("slides/09-exercises.html#/stream").page
    forward = page.get_by_role("button", name="Next slide")
    expect(forward).to_be_in_viewport(ratio=1)
    visitor.type("overlap-add-class", "while True: pass").button("overlap-add-class", "Run").click()
    expect(page.get_by_role("button", name="Interrupt")).to_be_in_viewport(ratio=1)
    expect(forward).to_be_in_viewport(ratio=1)


def test_dragging_a_slider_on_a_phone_does_not_swipe_the_deck(visit, sample_address):
    visitor = visit(sample_address, **PHONE).open(f"{LESSON}#/second-lab").settle()
    touch = visitor.page.context.new_cdp_session(visitor.page)

    def swipe_left(target, start):
        box = target.bounding_box()
        y, x = box["y"] + box["height"] / 2, box["x"] + start * box["width"]
        for kind, dx in [("Start", 0), *(("Move", 20 * n) for n in range(1, 8))]:
            points = [{"x": x - dx, "y": y}]
            touch.send("Input.dispatchTouchEvent", {"type": f"touch{kind}", "touchPoints": points})
        touch.send("Input.dispatchTouchEvent", {"type": "touchEnd", "touchPoints": []})

    swipe_left(visitor.page.get_by_role("slider", name="Level"), 0.55)
    expect(visitor.output("doubler").locator("dd").first).not_to_have_text("12")
    assert visitor.slide_id == "second-lab"
    swipe_left(visitor.slide.locator("h2"), 0.9)
    visitor.page.wait_for_function("Reveal.getCurrentSlide().id === 'free'")
