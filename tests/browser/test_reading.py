"""A lesson as a chapter, and the Explain button on its slides."""

import pytest
from playwright.sync_api import expect

LESSON = "slides/01-sample.html"
EXPLAINED = """
## Explained {#explained}

A sparse slide. [Back to the lab](01-sample.qmd#/lab)

::: {.explain}
The step that the slide skips: $y = x^2$.
:::
"""


@pytest.fixture(scope="session")
def address(engine, publish, copy_sample):
    folder = copy_sample()
    with (folder / "slides/01-sample.qmd").open("a", encoding="utf-8") as lesson:
        lesson.write(EXPLAINED)
    return publish(folder, engine, name="explained")[1]


@pytest.fixture
def reader(visit, address):
    visitor = visit(address)
    yield visitor
    assert visitor.problems == []


def test_a_chapter_has_live_labs_and_shares_its_place_and_work_with_the_slides(reader):
    page = reader.open(f"{LESSON}#/lab").settle().page
    reader.run("lowpass", "numtaps * 3")
    page.get_by_role("link", name="Read", exact=True).click()
    page.wait_for_selector(".chapter")
    expect(page.locator("#lab > h2")).to_be_in_viewport()
    expect(reader.output("lowpass")).to_have_text("63")
    page.get_by_role("slider", name="Taps").fill("55")
    expect(reader.output("lowpass")).to_have_text("165")

    expect(page.get_by_text("A later step.")).to_be_visible()
    expect(page.get_by_text("Say this aloud.")).to_be_hidden()
    expect(page.get_by_text("Because.")).to_be_hidden()
    page.get_by_role("button", name="Show why").click()
    expect(page.get_by_text("Because.")).to_be_visible()

    contents = page.get_by_role("navigation", name="Contents")
    contents.get_by_role("link", name="Explained").click()
    expect(page.locator(".explain .katex")).to_be_in_viewport()
    page.get_by_role("link", name="Back to the lab").click()
    expect(contents.locator("[aria-current=true]")).to_have_text("A lab")

    page.locator("#question").evaluate("section => section.scrollIntoView()")
    expect(contents.locator("[aria-current=true]")).to_have_text("A question")
    page.get_by_role("link", name="Slides", exact=True).click()
    page.wait_for_selector(".deck-bar")
    assert reader.slide_id == "question"


def test_the_bar_takes_the_keyboard_without_moving_the_text_or_hiding_it(reader):
    page = reader.keep_python_waiting().open(f"{LESSON}?read#question", python=False).page
    heading, bar = page.locator("#question > h2"), page.locator(".chapter-bar")
    place = heading.bounding_box()["y"]
    bar_height = bar.bounding_box()["height"]
    assert place > bar_height
    for name in ("Search", "Slides"):
        bar.get_by_text(name, exact=True).focus()
        assert heading.bounding_box()["y"] == place

    answer = page.locator("#quiz").get_by_role("button").first
    page.evaluate("distance => scrollBy(0, distance)", answer.bounding_box()["y"] - 2)
    answer.focus()
    assert answer.bounding_box()["y"] >= bar_height


@pytest.mark.parametrize("width", [320, 640], ids=["small phone", "200 % zoom"])
def test_a_chapter_reflows(visit, address, width):
    visitor = visit(address, viewport={"width": width, "height": 360}).keep_python_waiting()
    page = visitor.open(f"{LESSON}?read", python=False).page
    for section in visitor.slide_ids():
        assert visitor.go(section).inspect() == []
    page.get_by_role("button", name="Contents").click()
    page.get_by_role("link", name="A lab", exact=True).click()
    expect(page.get_by_role("navigation", name="Contents")).to_be_hidden()
    expect(page.locator("#lab > h2")).to_be_in_viewport()


def test_explain_opens_the_text_beside_the_slide(reader):
    page = reader.keep_python_waiting().open(f"{LESSON}#/explained", python=False).page
    expect(reader.slide.locator(".explain")).to_be_hidden()
    page.get_by_role("button", name="Explain", exact=True).click()
    panel = page.get_by_role("complementary", name="Explanation")
    expect(panel.locator(".explain .katex")).to_be_visible()
    slide = reader.slide.bounding_box()
    assert slide["x"] + slide["width"] <= panel.bounding_box()["x"] + 1

    page.keyboard.press("ArrowLeft")
    expect(panel).to_contain_text("no further explanation")
    page.keyboard.press("e")
    expect(panel).to_be_hidden()
    page.keyboard.press("e")
    expect(panel).to_be_visible()
    page.keyboard.press("Escape")
    expect(panel).to_be_hidden()
    assert reader.slide.bounding_box()["width"] == 1280


@pytest.mark.parametrize("width", [1280, 390])
def test_the_contents_start_at_the_readers_place(visit, address, width):
    visitor = visit(address, viewport={"width": width, "height": 220}).keep_python_waiting()
    page = visitor.open(f"{LESSON}?read#explained", python=False).page
    if width < 1000:
        page.get_by_role("button", name="Contents").click()
    expect(page.get_by_role("link", name="Explained", exact=True)).to_be_in_viewport()
