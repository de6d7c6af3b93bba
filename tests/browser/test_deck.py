"""The parts of a deck that both engines must give."""

import json

from playwright.sync_api import expect

from tests.browser.driver import Driver

LESSON = "slides/01-sample.html"


def test_maths_callouts_columns_fragments_includes_and_notes(student):
    slide = student.open(f"{LESSON}#/blocks", python=False).slide
    expect(slide.locator(".katex .msupsub")).to_be_visible()
    expect(slide).to_contain_text("This sentence was included.")
    expect(slide.locator(".callout-warning")).to_have_text("Mind this A callout.")
    left, right = (column.bounding_box() for column in slide.locator(".column").all())
    assert left["y"] == right["y"] and right["width"] > 2 * left["width"]
    expect(slide.locator(".column").last).to_have_text("Right 42")
    expect(slide.get_by_text("Say this aloud.")).to_be_hidden()
    assert "Say this aloud." in student.page.evaluate("Reveal.getSlideNotes()")

    expect(slide.get_by_text("A later step.")).to_be_hidden()
    student.page.keyboard.press("ArrowRight")
    expect(slide.get_by_text("A later step.")).to_be_visible()
    student.page.keyboard.press("ArrowRight")
    expect(student.slide.get_by_text("Because.")).to_be_hidden()
    student.page.get_by_role("button", name="Show why").click()
    expect(student.slide.get_by_text("Because.")).to_be_visible()


def test_the_menu_lists_the_slides_and_goes_to_one(student):
    page = student.open(LESSON, python=False).page
    page.keyboard.press("m")
    menu = page.get_by_role("dialog", name="Slide menu")
    expect(menu.get_by_role("listitem")).to_have_count(len(student.slide_ids()))
    expect(page.locator(".slide-menu")).to_have_count(1)  # and not Quarto's as well
    menu.get_by_role("button", name="A free cell").click()
    expect(menu).to_have_count(0)
    assert student.slide_id == "free"


def test_the_speaker_view_shares_one_python_and_moves_the_projector(student):
    projector = student.open(f"{LESSON}#/lab").settle().page
    with projector.expect_popup() as opened:
        projector.keyboard.press("s")
    speaker = Driver(opened.value, student.base_url).page
    current = speaker.frame_locator("#current-slide iframe")
    expect(
        speaker.frame_locator("#upcoming-slide iframe").locator("html[data-drawn]")
    ).to_be_attached()

    current.get_by_role("slider", name="Taps").fill("55")
    expect(student.output("lowpass").locator("dd")).to_have_text("55")
    expect(projector.get_by_role("slider", name="Taps")).to_have_value("55")
    expect(current.locator("#lowpass dd")).to_have_text("55")
    projector.get_by_role("slider", name="Taps").fill("77")
    expect(current.locator("#lowpass dd")).to_have_text("77")
    assert (len(projector.workers), len(speaker.workers)) == (1, 0)

    speaker.close()
    student.set("numtaps", 11).settle()
    assert student.readout("lowpass") == {"Taps": "11"}


def test_drawing_a_mark_restyles_little_else(student, chromium):
    page = student.keep_python_waiting().open(f"{LESSON}?handout", python=False).page
    page.wait_for_timeout(300)
    chromium.start_tracing(page=page, categories=["devtools.timeline"])
    page.evaluate("""() => {
      const plot = document.querySelector(".main-svg");
      const mark = plot.appendChild(document.createElementNS(plot.namespaceURI, "text"));
      mark.innerHTML = "<tspan>1</tspan>";
      return getComputedStyle(mark).fill;
    }""")
    events = json.loads(chromium.stop_tracing())["traceEvents"]
    restyled = [e["args"]["elementCount"] for e in events if e["name"] == "UpdateLayoutTree"]
    assert 0 < max(restyled) < 30
