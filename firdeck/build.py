"""Build a course into a folder of static files: gather, read, prepare, render."""

import shutil
from collections.abc import Sequence
from pathlib import Path

from firdeck.cache import forget_unused_entries
from firdeck.gather.library import gather_library
from firdeck.prepare import prepare_pages
from firdeck.prepare.mistakes import warnings_about
from firdeck.read.project import Page, Project
from firdeck.render.finish import finish_site
from firdeck.render.pandoc import render_with_pandoc
from firdeck.render.quarto import adopt_failed_render, render_with_quarto
from firdeck.render.site import copy_last_build, staged_site
from firdeck.report import BuildError, say, step

ENGINES = ("auto", "quarto", "pandoc")


def build(project: Project, out: Path, engine: str = "auto", only: Sequence[str] = ()) -> list[str]:
    """Build the pages named in `only`, or all of them, and return the warnings.

    A failure leaves `out` as it was.
    """
    if engine == "auto":
        engine = "quarto" if shutil.which("quarto") else "pandoc"
    pages = [page_named(project, name) for name in only] or project.pages
    adopt_failed_render(project, out)
    with staged_site(out) as site:
        if only:
            copy_last_build(out, site)
        library = gather_library(project.root)
        with step(f"Building {len(pages)} page(s) with {engine.capitalize()}"):
            if engine == "quarto":
                prepare_pages(pages, library)  # Quarto would bury a mistake in its own messages
                render_with_quarto(project, pages, site)
            else:
                finish_site(site, library, render_with_pandoc(pages, library, site))
    warnings = warnings_about(pages)
    for warning in warnings:
        say(f"Warning: {warning}")
    forget_unused_entries()
    return warnings


def page_named(project: Project, name: str) -> Page:
    for page in project.pages:
        if page.path.stem == Path(name).stem:
            return page
    known = ", ".join(page.path.stem for page in project.pages)
    raise BuildError(f"There is no page '{name}'. The pages are: {known}.")
