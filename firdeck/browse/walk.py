"""Walk a page's slides and controls, and list what is wrong."""

from collections.abc import Iterator
from pathlib import Path

from firdeck.browse.visitor import Visitor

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


def walk(
    visitor: Visitor, address: str, shots: Path | None = None, controls: bool = True
) -> list[str]:
    """Without `controls`, only the stored outputs are looked at. Pictures go in `shots`."""
    visitor.open(address, python=controls)
    problems = []
    for number, slide_id in enumerate(visitor.slide_ids(), 1):
        visitor.go(slide_id)
        if controls:
            visitor.settle()
        visitor.page.evaluate("() => { while (window.Reveal?.nextFragment()); }")
        found = dict.fromkeys(visitor.inspect(), "")
        if shots:
            visitor.page.wait_for_timeout(300)  # fragments fade in
            picture = shots / f"{number:02}-{slide_id or 'page'}.png"
            visitor.page.screenshot(path=picture, full_page=not slide_id)
        heights = visitor.page.evaluate(PLOT_HEIGHTS)
        for setting in _each_setting(visitor) if controls else ():
            visitor.settle()
            if visitor.page.evaluate(PLOT_HEIGHTS) not in (heights, []):
                found.setdefault("the plot changes its height", f" (with {setting})")
            for problem in visitor.inspect() + visitor.page.evaluate(COMPARE_PLOTS):
                found.setdefault(problem, f" (with {setting})")
        problems += [f"slide {number} #{slide_id}: {what}{when}" for what, when in found.items()]
    return problems + visitor.problems


def _each_setting(visitor: Visitor) -> Iterator[str]:
    """Take each control to both ends and back, then all sliders to each end together."""
    slide = visitor.slide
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

    for menu in slide.locator("select:not(.versions):visible").all():
        for value in menu.evaluate("menu => [...menu.options].map(option => option.value)"):
            menu.evaluate(MOVE, value)
            yield f"option {value}"
    choices = "input[type=radio], input[type=checkbox], .control-presets button, .quiz button"
    for index in range(slide.locator(choices).count()):
        choice = slide.locator(choices).nth(index)
        yield choice.evaluate("c => (c.click(), (c.closest('label') ?? c).textContent.trim())")

    visitor.settle()
    count = slide.locator(".py-handle").count()
    for index in sorted({0, count - 1}) if count else ():
        for key in "Home", "End":
            slide.locator(".py-handle").nth(index).press(key)
            yield f"handle {index} at {key}"
