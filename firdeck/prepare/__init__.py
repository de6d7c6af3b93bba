"""Step 3 of a build: run a page's cells, and collect what the Lua filter and the browser need."""

import json
import os
import re
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from html import escape
from pathlib import Path
from typing import Any

from firdeck.cache import fingerprint
from firdeck.gather.library import Library
from firdeck.paths import ASSETS, files_under
from firdeck.prepare.mistakes import refuse_mistakes
from firdeck.prepare.ojs import compile_ojs
from firdeck.prepare.outline import outline
from firdeck.prepare.practice import first_problem_code, practice_in
from firdeck.prepare.previews import Previews, run_previews
from firdeck.prepare.reference import reference_html
from firdeck.read.cells import Cell, inline_expressions
from firdeck.read.project import Page


@dataclass(frozen=True)
class PreparedPage:
    page: Page
    filter_input: str  # JSON, read by the Lua filter
    body: str  # HTML that the filter includes; kept apart, since Quarto's Lua is slow on long JSON
    media: Path
    reference: str  # HTML for a .reference block
    outline: str  # JSON, fetched when a notebook is downloaded

    @property
    def filter_files(self) -> dict[str, str]:
        """By their endings."""
        return {".json": self.filter_input, ".body": self.body, ".reference": self.reference}


def outline_address(outline: str) -> str:
    return f"lib/media/{fingerprint(outline)}.json"


def prepare_pages(pages: list[Page], library: Library) -> list[PreparedPage]:
    with ThreadPoolExecutor(os.cpu_count()) as pool:
        catalogue = list(pool.map(_catalogue_entry, pages[0].project.pages))
        return list(pool.map(lambda page: _prepare(page, catalogue, library), pages))


def _catalogue_entry(page: Page) -> dict[str, Any]:
    """A page's listing, with the questions, exercises and practice that count toward progress."""
    return {
        **page.listing,
        "quizzes": [quiz.id for quiz in page.source.blocks("quiz")],
        "exercises": [cell.id for cell in page.cells if cell.check],
        "practice": {name: generator for name, (generator, _) in practice_in(page).items()},
    }


def _prepare(page: Page, catalogue: list[dict[str, Any]], library: Library) -> PreparedPage:
    refuse_mistakes(page)
    cells, source = page.cells, page.source
    ojs = compile_ojs(source.fences("{ojs}"), cells, library)
    inline, practice = inline_expressions(source), practice_in(page)
    posing = [(first_problem_code(generator), line) for generator, line in practice.values()]
    previews = run_previews(cells, inline + posing, ojs.defaults, library)
    problems = (json.loads(previews.inline[code]) for code, _ in posing)
    notebook = json.dumps(outline(page, cells, previews.inline))
    data_folder = library.course / "data"
    data = {
        "course": {"id": page.project.course_id, "title": page.project.title},
        "id": page.path.stem,
        "root": page.to_root,
        "library": library.addresses,
        "data": [path.relative_to(data_folder).as_posix() for path in files_under(data_folder)],
        "catalogue": catalogue,
        "setup": [_code(cell) for cell in cells if cell.is_page_setup],
        "cells": [_describe(cell, previews) for cell in cells if not cell.hidden],
        "problems": dict(zip(practice, problems, strict=True)),
        "defaults": ojs.defaults,
        "ojs": ojs.definitions,
        "outline": outline_address(notebook),
    }
    runtime = escape(page.to_root + library.addresses["runtime"])
    filter_input = {
        "head": f'<link rel="stylesheet" href="{runtime}theme.css">\n'
        f'<link rel="icon" href="{runtime}icon.svg">',
        "words": page.project.words,
        "diagrams": _diagrams(page),
        "cells": {cell.key: "" if cell.hidden else cell.id for cell in cells},
        "inline": {re.sub(r"\s", "", code): previews.inline[code] for code, _ in inline},
    }
    words = _script_safe(page.project.words)
    body = (
        (ASSETS / "templates" / "notices.html").read_text(encoding="utf-8")
        + f'<script type="application/json" id="firdeck-page">{_script_safe(data)}</script>\n'
        f'<script type="application/json" id="firdeck-words">{words}</script>\n'
        f'<script type="module" src="{runtime}main.js"></script>\n'
    )
    reference = reference_html(library) if source.blocks("reference") else ""
    return PreparedPage(page, json.dumps(filter_input), body, previews.media, reference, notebook)


def _diagrams(page: Page) -> dict[str, str]:
    """Read here, since on Windows Lua cannot open a path outside the local code page."""
    drawings = {link: path for link, path in page.links.items() if path.suffix == ".svg"}
    return {link: path.read_text("utf-8") for link, path in drawings.items() if path.is_file()}


def _code(cell: Cell) -> dict[str, Any]:
    return {"id": cell.id, "code": cell.code, "inputs": cell.inputs}


def _describe(cell: Cell, previews: Previews) -> dict[str, Any]:
    is_lab = bool(cell.inputs) and not cell.exercise
    return {
        **_code(cell),
        "echo": cell.options.get("echo", not is_lab),
        "edit": cell.options.get("edit", True),
        "autorun": cell.options.get("autorun", is_lab),
        "alt": cell.options.get("fig-alt"),
        "exercise": cell.exercise,
        "setup": _code(cell.setup) if cell.setup else None,
        "check": _code(cell.check) if cell.check else None,
        "preview": previews.outputs.get(cell.id, []),
    }


def _script_safe(data: object) -> str:
    """JSON in which no text can close the script element that holds it."""
    return json.dumps(data, separators=(",", ":")).replace("<", "\\u003c")
