"""Everything that the Lua filter needs to render a page, whichever engine calls it."""

import json
import os
import re
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from html import escape
from pathlib import Path
from typing import Any

from firdeck.cells import Cell, inline_expressions, read_cells
from firdeck.gather.library import Library
from firdeck.ojs import compile_ojs
from firdeck.outline import outline
from firdeck.paths import ASSETS
from firdeck.previews import Previews, run_previews
from firdeck.project import Page

QUIZ = re.compile(r":{3,}\s*\{(?=.*\.quiz\b).*#([\w-]+)")


@dataclass(frozen=True)
class PreparedPage:
    page: Page
    filter_input: str  # JSON, read by the Lua filter
    body: str  # HTML that the filter includes; kept apart, since Quarto's Lua is slow on long JSON
    media: Path


def prepare_pages(pages: list[Page], library: Library) -> list[PreparedPage]:
    catalogue = [_catalogue_entry(page) for page in pages[0].project.pages]
    with ThreadPoolExecutor(os.cpu_count()) as pool:
        return list(pool.map(lambda page: _prepare(page, catalogue, library), pages))


def _catalogue_entry(page: Page) -> dict[str, Any]:
    """A page's listing, with the questions and exercises that count toward progress."""
    return {
        **page.listing,
        "quizzes": [found[1] for line in page.source.prose if (found := QUIZ.match(line.text))],
        "exercises": [cell.id for cell in read_cells(page.source) if cell.check],
    }


def _prepare(page: Page, catalogue: list[dict[str, Any]], library: Library) -> PreparedPage:
    cells = read_cells(page.source)
    ojs = compile_ojs(page.source.fences("{ojs}"), cells, library)
    previews = run_previews(cells, inline_expressions(page.source), ojs.defaults, library)
    data = {
        "course": {"id": page.project.course_id, "title": page.project.title},
        "id": page.path.stem,
        "root": page.to_root,
        "library": library.addresses,
        "catalogue": catalogue,
        "setup": [_code(cell) for cell in cells if cell.is_page_setup],
        "cells": [_describe(cell, previews) for cell in cells if not cell.hidden],
        "defaults": ojs.defaults,
        "ojs": ojs.definitions,
        "outline": outline(page, cells, previews.inline),
    }
    runtime = escape(page.to_root + library.addresses["runtime"])
    filter_input = {
        "head": f'<link rel="stylesheet" href="{runtime}theme.css">\n'
        f'<link rel="icon" href="{runtime}icon.svg">',
        "folder": str(page.path.parent),
        "cells": {cell.key: "" if cell.hidden else cell.id for cell in cells},
        "inline": {re.sub(r"\s", "", code): text for code, text in previews.inline.items()},
    }
    body = (
        (ASSETS / "templates" / "file-notice.html").read_text(encoding="utf-8")
        + f'<script type="application/json" id="firdeck-page">{_script_safe(data)}</script>\n'
        f'<script type="module" src="{runtime}main.js"></script>\n'
    )
    return PreparedPage(page, json.dumps(filter_input), body, previews.media)


def _code(cell: Cell) -> dict[str, Any]:
    return {"code": cell.code, "inputs": cell.inputs}


def _describe(cell: Cell, previews: Previews) -> dict[str, Any]:
    is_lab = bool(cell.inputs) and not cell.exercise
    return {
        **_code(cell),
        "id": cell.id,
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
