"""Walk a page's slides and controls, and list what is wrong.

To look at a lesson while writing it:  python -m tests.browser.walk 03-window-method SHOTS_DIR
"""

import argparse
import tempfile
from pathlib import Path

from playwright.sync_api import sync_playwright

from firdeck.browse.browser import launch_chromium
from firdeck.build import ENGINES, build
from firdeck.read.project import find_project
from firdeck.report import BuildError
from firdeck.serve.server import SiteServer
from tests.browser.driver import Driver

# A plot whose curves alone were redrawn must look like the same figure drawn from nothing.
COMPARE_PLOTS = """async () => {
  const marks = (plot) => [...plot.querySelectorAll(".main-svg :is(path, text)")]
    .filter((mark) => !mark.closest(".hoverlayer"))
    .map((mark) => {
      const { fill, stroke, strokeWidth, opacity } = getComputedStyle(mark);
      const shape = ["d", "transform"].map((name) => mark.getAttribute(name));
      return [...shape, mark.textContent, fill, stroke, strokeWidth, opacity].join();
    })
    // Round-off moves a mark by 1e-14 px, and a label that comes later stands later in the page.
    .map((mark) => mark.replace(/\\d+\\.\\d{9,}/g, (number) => +Number(number).toFixed(8)))
    .sort().join();
  const problems = [];
  for (const plot of document.querySelectorAll("section.present .js-plotly-plot")) {
    if (!plot.layout.transition) continue;
    const fresh = document.body.appendChild(document.createElement("div"));
    await Plotly.newPlot(fresh, ...structuredClone([plot.data, plot.layout]));
    if (marks(fresh) !== marks(plot)) problems.push(`stale plot: #${plot.closest(".py-cell").id}`);
    Plotly.purge(fresh);
    fresh.remove();
  }
  return problems;
}"""
# Axes hold still in a lesson's lab, unless advice needs the room.
PLOT_HEIGHTS = """[...document.querySelectorAll(
  "section.present:not(.workbench) .py-output:not(.is-advised) > .py-plot"
)].map((plot) => plot.clientHeight)"""
MOVE = """(input, value) => {
  if (input.type === "radio" || input.type === "checkbox") return input.click();
  input.value = value;
  input.dispatchEvent(new Event("input", { bubbles: true }));
}"""


def walk(driver, address, shots=None, controls=True):
    driver.open(address, python=controls)
    problems = []
    for number, slide_id in enumerate(driver.slide_ids(), 1):
        driver.go(slide_id)
        if controls:
            driver.settle()
        driver.page.evaluate("() => { while (window.Reveal?.nextFragment()); }")
        found = dict.fromkeys(driver.inspect(), "")
        if shots:
            driver.page.wait_for_timeout(300)  # fragments fade in
            picture = shots / f"{number:02}-{slide_id or 'page'}.png"
            driver.page.screenshot(path=picture, full_page=not slide_id)
        heights = driver.page.evaluate(PLOT_HEIGHTS)
        for setting in _each_setting(driver) if controls else ():
            driver.settle()
            if driver.page.evaluate(PLOT_HEIGHTS) not in (heights, []):
                found.setdefault("the plot changes its height", f" (with {setting})")
            for problem in driver.inspect() + driver.page.evaluate(COMPARE_PLOTS):
                found.setdefault(problem, f" (with {setting})")
        problems += [f"slide {number} #{slide_id}: {what}{when}" for what, when in found.items()]
    return problems + driver.problems


def _each_setting(driver):
    """Take each control to both ends and back, then all sliders to each end together."""
    slide = driver.slide
    sliders = [
        (slider, *slider.evaluate("s => [s.getAttribute('aria-label'), s.min, s.max, s.value]"))
        for slider in slide.locator("input[type=range]:visible").all()
    ]
    for slider, name, low, high, start in sliders:
        for value in low, high:
            slider.evaluate(MOVE, value)
            yield f"{name} at {value}"
        slider.evaluate(MOVE, start)
    for end in (0, 1) if len(sliders) > 1 else ():
        for slider, _, *ends, _ in sliders:
            slider.evaluate(MOVE, ends[end])
        yield f"all sliders at their {('low', 'high')[end]} end"
    for slider, *_, start in sliders:
        slider.evaluate(MOVE, start)

    for menu in slide.locator("select:visible").all():
        for value in menu.evaluate("menu => [...menu.options].map(option => option.value)"):
            menu.evaluate(MOVE, value)
            yield f"option {value}"
    choices = "input[type=radio], input[type=checkbox], .control-presets button, .quiz button"
    for index in range(slide.locator(choices).count()):
        choice = slide.locator(choices).nth(index)
        yield choice.evaluate("c => (c.click(), (c.closest('label') ?? c).textContent.trim())")

    driver.settle()
    count = slide.locator(".py-handle").count()
    for index in sorted({0, count - 1}) if count else ():
        for key in "Home", "End":
            slide.locator(".py-handle").nth(index).press(key)
            yield f"handle {index} at {key}"


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("page")
    parser.add_argument("shots", type=Path)
    parser.add_argument("--engine", choices=ENGINES, default="pandoc")
    parser.add_argument("--stored", action="store_true", help="only the stored outputs: quicker")
    parser.add_argument("--phone", action="store_true")
    parser.add_argument("--read", action="store_true", help="the reading view")
    options = parser.parse_args()
    options.shots.mkdir(parents=True, exist_ok=True)
    for old in options.shots.glob("[0-9][0-9]-*.png"):
        old.unlink()

    with tempfile.TemporaryDirectory() as scratch, sync_playwright() as playwright:
        site = Path(scratch) / "site"
        try:
            build(find_project(Path.cwd()), site, options.engine, [options.page])
        except BuildError as error:
            raise SystemExit(str(error)) from None
        server = SiteServer(site)
        server.start()
        size = {"width": 390, "height": 844} if options.phone else {"width": 1280, "height": 720}
        page = launch_chromium(playwright).new_page(viewport=size)
        address = next(site.rglob(f"{Path(options.page).stem}.html")).relative_to(site).as_posix()
        address += "?read" if options.read else ""
        driver = Driver(page, server.address)
        try:
            problems = walk(driver, address, options.shots, controls=not options.stored)
        except Exception:
            print(*driver.problems, sep="\n")
            raise
    print(*problems, f"{len(problems)} problem(s). Pictures are in {options.shots}", sep="\n")


if __name__ == "__main__":
    main()
