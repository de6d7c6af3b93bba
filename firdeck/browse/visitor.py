"""Drive a built page as a person would, and record all that goes wrong in it."""

from pathlib import Path
from typing import Self
from urllib.parse import urlsplit

from playwright.sync_api import ConsoleMessage, Locator, Page, Request

from firdeck.report import BuildError

INSPECT = (Path(__file__).parent / "inspect_slide.js").read_text("utf-8").strip().removesuffix(";")
PATIENCE_MS = 90_000  # Python's start on a busy machine

# Remembers the inputs of each cell's latest result, so that we can wait for a given one.
RECORD_RESULTS = """
window.results = [];
document.addEventListener("firdeck:result", ({ detail }) => window.results.push(detail));
"""
SLIDES = "window.Reveal?.getSlides() ?? [...document.querySelectorAll('.chapter > section')]"
LABS_ARE_CURRENT = """() => {
  const slide = window.Reveal?.getCurrentSlide() ?? window.sectionRead ?? document.body;
  const { views } = window.firdeck.controls;
  const { cells } = JSON.parse(document.getElementById("firdeck-page").textContent);
  const here = ({ id }) => slide.contains(document.getElementById(id));
  const live = cells.filter((cell) => cell.autorun && here(cell));
  return live.every(({ id, inputs }) => {
    const latest = window.results.findLast((result) => result.id === id);
    const same = (name) => !views.has(name) ||
      JSON.stringify(views.get(name).value ?? null) === JSON.stringify(latest.inputs[name]);
    return latest && inputs.every(same) && document.getElementById(id).dataset.state !== "running";
  });
}"""
SLIDE_IS_DRAWN = """() => {
  const slide = window.Reveal?.getCurrentSlide() ?? window.sectionRead ?? document.body;
  const all = (selector) => [...slide.querySelectorAll(selector)];
  const sized = (plot) => {
    const layout = plot.querySelector(".js-plotly-plot")?._fullLayout;
    const { clientWidth, clientHeight } = plot;
    return !clientHeight || (layout?.width === clientWidth && layout?.height === clientHeight);
  };
  return all(".py-plot").every(sized) && all(".py-editor").every((host) => host.firstChild) &&
    all("img").every((image) => image.complete) && document.fonts.status === "loaded";
}"""


class Visitor:
    def __init__(self, page: Page, base_url: str) -> None:
        self.page, self.base_url = page, base_url
        self.problems: list[str] = []
        self.requests: list[str] = []
        page.set_default_timeout(PATIENCE_MS)
        page.add_init_script(RECORD_RESULTS)
        page.on("pageerror", lambda error: self.problems.append(f"page error: {error}"))
        page.on("console", self._on_console)
        page.on("request", self._on_request)

    def _on_console(self, message: ConsoleMessage) -> None:
        if message.type == "error":
            self.problems.append(f"console: {message.text} {message.location.get('url', '')}")

    def _on_request(self, request: Request) -> None:
        self.requests.append(request.url)
        is_web = urlsplit(request.url).scheme in ("http", "https")
        if is_web and not request.url.startswith(self.base_url):
            self.problems.append(f"request outside the site: {request.url}")

    def keep_python_waiting(self) -> Self:
        """For a look at the stored page alone, which then spends no time on Python's start."""
        self.page.context.route(
            "**/lib/runtime-*/worker.js",
            lambda route: route.fulfill(content_type="text/javascript", body=""),
        )
        return self

    def open(self, address: str, python: bool = True) -> Self:
        self.page.goto(self.base_url + address)
        return self.wait_for_page(python)

    def reload(self, python: bool = True) -> Self:
        self.page.reload()
        return self.wait_for_page(python)

    def wait_for_page(self, python: bool = True) -> Self:
        self.page.wait_for_selector("html[data-drawn]", state="attached")
        if python:
            self.page.wait_for_selector("html:not([data-python=loading])", state="attached")
            status = self.page.locator(".python-status").text_content()
            if self.page.get_attribute("html", "data-python") != "ready":
                raise BuildError(status)
        return self

    def slide_ids(self) -> list[str]:
        """The slides' ids, or those of a chapter's sections. A plain page is one slide."""
        return self.page.evaluate(f"({SLIDES}).map((slide) => slide.id)") or [""]

    @property
    def slide_id(self) -> str:
        return str(self.page.evaluate("Reveal.getCurrentSlide().id"))

    @property
    def slide(self) -> Locator:
        return self.page.locator("section.present:not(.stack), html.article > body")

    def go(self, name: str) -> Self:
        """Show the slide with this id, or the one that holds the element with this id."""
        self.page.evaluate(
            """name => {
              window.sectionRead = document.getElementById(name)?.closest(".chapter > section");
              window.sectionRead?.scrollIntoView();
              if (!window.Reveal) return;
              const { h, v } = Reveal.getIndices(document.getElementById(name).closest("section"));
              Reveal.slide(h, v);
            }""",
            name,
        )
        self.page.wait_for_function(SLIDE_IS_DRAWN)
        return self

    def settle(self) -> Self:
        """Wait until each lab on the slide shows the result of its controls' present values."""
        self.page.wait_for_function(LABS_ARE_CURRENT)
        self.page.wait_for_function(SLIDE_IS_DRAWN)
        return self

    def inspect(self) -> list[str]:
        """What is wrong with the slide on screen, once its plots have followed any new layout."""
        self.page.wait_for_function(SLIDE_IS_DRAWN)
        return list(self.page.evaluate(INSPECT))
