"""Build a course into a folder of static files."""

import shutil
from collections.abc import Sequence
from pathlib import Path

from firdeck.cache import forget_unused_entries
from firdeck.engine_pandoc import render_with_pandoc
from firdeck.engine_quarto import render_with_quarto
from firdeck.finish import finish_site
from firdeck.gather.library import gather_library
from firdeck.project import Page, Project
from firdeck.report import BuildError, step
from firdeck.site import staged_site

ENGINES = ("auto", "quarto", "pandoc")


def build(project: Project, out: Path, engine: str = "auto", only: Sequence[str] = ()) -> None:
    """Build the pages named in `only`, or all of them. A failure leaves `out` as it was."""
    if engine == "auto":
        engine = "quarto" if shutil.which("quarto") else "pandoc"
    pages = [_page_named(project, name) for name in only] or project.pages
    with staged_site(out) as site:
        library = gather_library()
        with step(f"Building {len(pages)} page(s) with {engine.capitalize()}"):
            if engine == "quarto":
                render_with_quarto(project, pages, site)
            else:
                finish_site(site, library, render_with_pandoc(pages, library, site))
    forget_unused_entries()


def _page_named(project: Project, name: str) -> Page:
    for page in project.pages:
        if page.path.stem == Path(name).stem:
            return page
    known = ", ".join(page.path.stem for page in project.pages)
    raise BuildError(f"There is no page '{name}'. The pages are: {known}.")
