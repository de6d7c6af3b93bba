"""`firdeck check`: build the course, and walk its pages in Chromium."""

import tempfile
from collections.abc import Sequence
from pathlib import Path

from playwright.sync_api import Error, ViewportSize, sync_playwright

from firdeck.browse.browser import launch_chromium
from firdeck.browse.visitor import Visitor
from firdeck.browse.walk import walk
from firdeck.build import build, page_named
from firdeck.read.project import Project
from firdeck.report import say
from firdeck.serve.server import SiteServer

DESKTOP, PHONE = ViewportSize(width=1280, height=720), ViewportSize(width=390, height=844)


def check_course(
    project: Project,
    engine: str = "auto",
    only: Sequence[str] = (),
    shots: Path | None = None,
    *,
    stored: bool = False,
    phone: bool = False,
    read: bool = False,
) -> list[str]:
    """The build's warnings, and what the walk finds. Pictures go in `shots`, by page."""
    with tempfile.TemporaryDirectory() as scratch, sync_playwright() as playwright:
        site = Path(scratch) / "site"
        problems = build(project, site, engine, only)
        browser = launch_chromium(playwright)
        with SiteServer(site) as server:
            server.start()
            for page in [page_named(project, name) for name in only] or project.pages:
                say(f"Checking {page.name}")
                tab = browser.new_page(viewport=PHONE if phone else DESKTOP)
                visitor, address = Visitor(tab, server.address), page.address + "?read" * read
                if stored:
                    visitor.keep_python_waiting()
                try:
                    found = walk(visitor, address, shots and shots / page.path.stem, not stored)
                except Error as error:
                    found = [*visitor.problems, f"the page stopped answering: {error.message}"]
                problems += [f"{page.name}: {problem}" for problem in found]
                tab.close()
            server.shutdown()
    return problems
