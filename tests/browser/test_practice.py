"""Generated problems, the review and the search, in the shipped course."""

import re

from playwright.sync_api import expect

from coursekit.practice import pose

LESSON = "slides/01-specifications.html"


def first_problem(driver):
    listings = "JSON.parse(document.getElementById('firdeck-page').textContent).catalogue"
    [listing] = [one for one in driver.page.evaluate(listings) if one["address"] == LESSON]
    return next(iter(listing["practice"].items()))


def test_a_problem_is_marked_renewed_and_remembered(driver):
    name, generator = first_problem(driver.open(LESSON))
    card = driver.go(name).page.locator(f"#{name}")

    def answer(text):
        card.get_by_label("Your answer").fill(text)
        card.get_by_label("Your answer").press("Enter")
        return card.get_by_role("status")

    first = pose(generator, 0)
    expect(answer("__import__('os')")).to_contain_text("Type one number")
    slip, wrong = next(iter(first.slips.items()))
    expect(answer(f"{wrong:.6g}")).to_contain_text(re.split(r"[$*`]", slip)[0].strip())
    card.get_by_role("button", name="Solution").click()
    expect(card.locator(".practice-solution .katex").first).to_be_visible()
    assert driver.inspect() == []

    card.get_by_role("button", name="New problem").click()
    expect(card).not_to_have_attribute("data-seed", "0")
    seed = card.get_attribute("data-seed")
    expect(answer(f"{pose(generator, int(seed)).answer:.4e}".replace(".", ","))).to_have_text(
        "✓ Right."
    )
    driver.reload()
    expect(card).to_have_attribute("data-seed", seed)
    expect(card).to_contain_text("1 right at the first try")

    driver.open("index.html")
    expect(driver.page.locator(".lesson-card", has_text="Lesson 1").first).to_contain_text(
        "1/4 problems"
    )
    driver.page.get_by_role("button", name="Start a review").click()
    expect(driver.page.locator(".review .practice-question p").first).to_be_visible()


def test_search_loads_its_index_when_asked_and_leads_to_the_place(driver):
    driver.keep_python_waiting()
    for address in "index.html", f"{LESSON}?read", LESSON:
        driver.requests.clear()
        page = driver.open(address, python=False).page
        assert not any("search.json" in request for request in driver.requests)
        page.get_by_role("button", name="Search", exact=True).click()
        page.keyboard.type("alternation theorem")
        assert page.locator("dialog.search input").input_value() == "alternation theorem"
        expect(page.locator("dialog.search a[href*='05-parks']").first).to_be_visible()
    page.locator("dialog.search a[href*='05-parks']").first.click()
    page.wait_for_url("**/05-parks-mcclellan.html**")
    expect(driver.wait_for_page(python=False).slide).to_contain_text(re.compile("alternat", re.I))
