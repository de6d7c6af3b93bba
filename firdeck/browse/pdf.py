"""Print the course: each page as a handout, all lessons as a book, and a problem sheet."""

import io
import tempfile
from collections.abc import Iterator
from html import escape
from pathlib import Path

from playwright.sync_api import Error, ViewportSize, sync_playwright
from playwright.sync_api import Page as Tab
from pypdf import PdfWriter
from pypdf.constants import PageLabelStyle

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
SHOW_ONLY = """html => {
    document.documentElement.className = "article";
    document.body.innerHTML = html;
    return document.fonts.ready;
}"""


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
    handouts = {}
    for page in pages:
        handouts[page] = _print(tab, site, f"{page.address}?handout", SLIDE_SIZE)
        yield page.path.stem, handouts[page]
    yield "book", _book(tab, site, handouts)

    if any(map(practice_in, pages)):
        for name, view in ("problems", ""), ("solutions", "&solutions"):
            address = f"{pages[0].address}?read&handout&problems={seed}{view}"
            yield f"{name}-{seed}", _print(tab, site, address, A4_TEXT_SIZE)


def _book(tab: Tab, site: str, handouts: dict[Page, bytes]) -> bytes:
    """The contents, the lessons as chapters, and then the other pages' handouts."""
    book, first_pages = PdfWriter(), {}
    for page in sorted(handouts, key=lambda page: page.format != "revealjs"):
        first_pages[page] = len(book.pages) + 1
        if page.format == "revealjs":
            part = _print(
                tab, site, f"{page.address}?read&handout", A4_TEXT_SIZE, first_pages[page]
            )
        else:
            part = handouts[page]
        book.append(io.BytesIO(part), outline_item=page.listing["title"])

    numbered, title = len(book.pages), next(iter(handouts)).project.title
    book.merge(0, io.BytesIO(_print_contents(tab, title, first_pages)))
    front = len(book.pages) - numbered
    book.set_page_label(0, front - 1, PageLabelStyle.LOWERCASE_ROMAN)
    book.set_page_label(front, len(book.pages) - 1, PageLabelStyle.DECIMAL)
    book.add_metadata({"/Title": title})
    book.write(whole := io.BytesIO())
    return whole.getvalue()


def _print_contents(tab: Tab, title: str, first_pages: dict[Page, int]) -> bytes:
    """It takes the place of the page in the tab, and so has the course's style sheets."""
    entries = []
    for page, first_page in first_pages.items():
        number, name, description = (
            page.listing[key] for key in ("number", "title", "description")
        )
        entries.append(
            f"<li><span>{'' if number is None else number}</span><strong>{escape(name)}</strong>"
            f"<span>{first_page}</span><small>{escape(description)}</small></li>"
        )
    html = f'<main class="book-contents"><h1>{escape(title)}</h1><ol>{"".join(entries)}</ol></main>'
    tab.evaluate(SHOW_ONLY, html)
    return tab.pdf(prefer_css_page_size=True, tagged=True)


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
