"""Print each lesson, and the formula sheet, from the stored outputs."""

import tempfile
from pathlib import Path

from playwright.sync_api import Error, sync_playwright
from playwright.sync_api import Page as Tab

from firdeck.browse.browser import launch_chromium
from firdeck.build import build
from firdeck.cache import write_whole
from firdeck.read.project import Page, Project
from firdeck.report import BuildError, say
from firdeck.serve.server import SiteServer

PATIENCE_MS = 180_000
EVERYTHING_HAS_LOADED = """() => document.fonts.status === "loaded" &&
    [...document.images].every((image) => image.complete) &&
    [...document.querySelectorAll(".py-plot")].every((plot) =>
        plot.querySelector(".main-svg")?.height.baseVal.value === plot.clientHeight)"""


def write_handouts(project: Project, out: Path, engine: str) -> list[Path]:
    pages = [page for page in project.pages if _is_printed(page)]
    if not pages:
        raise BuildError("There is no lesson to print. A lesson's file name starts with a number.")
    with tempfile.TemporaryDirectory() as scratch, sync_playwright() as playwright:
        site = Path(scratch) / "site"
        build(project, site, engine, [page.name for page in pages])
        tab = launch_chromium(playwright).new_page(viewport={"width": 1280, "height": 720})
        tab.set_default_timeout(PATIENCE_MS)
        with SiteServer(site) as server:
            server.start()
            for page in pages:
                say(f"Printing {page.name}")
                write_whole(out / f"{page.path.stem}.pdf", _print(tab, server.address, page))
            server.shutdown()
    return [out / f"{page.path.stem}.pdf" for page in pages]


def _is_printed(page: Page) -> bool:
    is_sheet = page.format == "html" and page.path.stem != "index"
    return is_sheet or page.listing["number"] is not None


def _print(tab: Tab, site_address: str, page: Page) -> bytes:
    try:
        tab.goto(f"{site_address}{page.address}?handout")
        tab.wait_for_selector("html[data-drawn]", state="attached")
        tab.wait_for_function(EVERYTHING_HAS_LOADED)
        # These links point at this passing server, and would be dead on paper.
        tab.evaluate(
            "site => [...document.links].forEach((a) => "
            "a.href.startsWith(site) && a.removeAttribute('href'))",
            site_address,
        )
        return tab.pdf(prefer_css_page_size=True, print_background=True, tagged=True, outline=True)
    except Error as error:
        raise BuildError(f"{page.name} could not be printed: {error.message}") from None
