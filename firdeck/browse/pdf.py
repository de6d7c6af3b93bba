"""Print the course: each page as a handout, all lessons as a book, and a problem sheet."""

import io
import tempfile
from collections.abc import Iterator
from pathlib import Path

from playwright.sync_api import Error, ViewportSize, sync_playwright
from playwright.sync_api import Page as Tab
from pypdf import PdfWriter

from firdeck.browse.browser import launch_chromium
from firdeck.build import build
from firdeck.cache import write_whole
from firdeck.prepare.practice import practice_in
from firdeck.read.project import Page, Project
from firdeck.report import BuildError, say
from firdeck.serve.server import SiteServer

PATIENCE_MS = 180_000
SLIDE_SIZE = ViewportSize(width=1280, height=720)
A4_TEXT_SIZE = ViewportSize(width=900, height=1300)  # as in book.css
EVERYTHING_HAS_LOADED = """() => document.fonts.status === "loaded" &&
    [...document.images].every((image) => image.complete) &&
    [...document.querySelectorAll(".py-plot")].every((plot) =>
        plot.querySelector(".main-svg")?.height.baseVal.value === plot.clientHeight)"""


def write_handouts(project: Project, out: Path, engine: str, seed: int = 1) -> list[Path]:
    pages = [page for page in project.pages if _is_printed(page)]
    if not pages:
        raise BuildError("There is no lesson to print. A lesson's file name starts with a number.")
    if not 0 <= seed < 2**31:
        raise BuildError(f"The seed is {seed}, but must be from 0 to {2**31 - 1:,}.")
    written = []
    with tempfile.TemporaryDirectory() as scratch, sync_playwright() as playwright:
        site = Path(scratch) / "site"
        build(project, site, engine, [page.name for page in pages])
        tab = launch_chromium(playwright).new_page()
        tab.set_default_timeout(PATIENCE_MS)
        with SiteServer(site) as server:
            server.start()
            for name, content in _documents(tab, server.address, pages, seed):
                say(f"Printed {name}.pdf")
                write_whole(out / f"{name}.pdf", content)
                written.append(out / f"{name}.pdf")
            server.shutdown()
    return written


def _documents(tab: Tab, site: str, pages: list[Page], seed: int) -> Iterator[tuple[str, bytes]]:
    book, appendices = PdfWriter(), []
    for page in pages:
        handout = _print(tab, site, f"{page.address}?handout", SLIDE_SIZE)
        yield page.path.stem, handout
        if page.format == "revealjs":
            address, first_page = f"{page.address}?read&handout", len(book.pages) + 1
            chapter = _print(tab, site, address, A4_TEXT_SIZE, first_page)
            book.append(io.BytesIO(chapter), outline_item=page.listing["title"])
        else:
            appendices.append((page, handout))

    for page, content in appendices:
        book.append(io.BytesIO(content), outline_item=page.listing["title"])
    book.add_metadata({"/Title": pages[0].project.title})
    book.write(whole := io.BytesIO())
    yield "book", whole.getvalue()

    if any(map(practice_in, pages)):
        for name, view in ("problems", ""), ("solutions", "&solutions"):
            address = f"{pages[0].address}?read&handout&problems={seed}{view}"
            yield f"{name}-{seed}", _print(tab, site, address, A4_TEXT_SIZE)


def _is_printed(page: Page) -> bool:
    is_for_screens = page.path.stem == "index" or page.source.blocks("notebook")
    is_sheet = page.format == "html" and not (is_for_screens or page.source.blocks("reference"))
    return is_sheet or page.listing["number"] is not None


def _print(
    tab: Tab, site_address: str, address: str, size: ViewportSize, first_page: int = 1
) -> bytes:
    try:
        tab.set_viewport_size(size)
        tab.goto(site_address + address)
        tab.wait_for_selector("html[data-drawn]", state="attached")
        tab.wait_for_function(EVERYTHING_HAS_LOADED)
        tab.add_style_tag(content=f"@page book:first {{ counter-set: page {first_page} }}")
        # These links point at this passing server, and would be dead on paper.
        tab.evaluate(
            "site => [...document.links].forEach((a) => "
            "a.href.startsWith(site) && a.removeAttribute('href'))",
            site_address,
        )
        return tab.pdf(prefer_css_page_size=True, print_background=True, tagged=True, outline=True)
    except Error as error:
        raise BuildError(f"{address} could not be printed: {error.message}") from None
