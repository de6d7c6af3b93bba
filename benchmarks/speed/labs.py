"""Find the lessons' labs, and tell from its code what kind of work each does."""

import json
import re
import sys
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any
from unittest.mock import patch

from playwright.sync_api import Locator
from playwright.sync_api import Page as BrowserPage

import pycore
from firdeck.paths import ASSETS
from firdeck.prepare.previews import cell_request
from firdeck.read.cells import Cell, read_cells
from firdeck.read.project import Page, Project

CLOSED_FORM, REMEZ, LONG_REMEZ = "closed-form", "Remez, up to 101 taps", "Remez, longer"
SEARCH, SIGNAL = "search or iteration", "long signal"
# The first that matches decides.
SIGNS = {
    SEARCH: r"\bfir\.(design|optimal_samples)\(|\bminimax\(",
    SIGNAL: r"\bfir\.(listen|spectrogram|overlap_add|overlap_save)\(|\bperf_counter\(",
    REMEZ: r"\bfir\.(equiripple|remez_steps)\(",
}
SLIDE_HEADING = re.compile(r"^#{1,2} .*\{#([\w-]+)", re.MULTILINE)


@dataclass(frozen=True)
class Lab:
    page: Page
    cell: Cell

    @property
    def name(self) -> str:
        return f"{self.page.path.stem[:2]} {self.cell.id}"

    @property
    def kind(self) -> str:
        found = (kind for kind, sign in SIGNS.items() if re.search(sign, self.cell.code))
        return next(found, CLOSED_FORM)

    @property
    def slide(self) -> str:
        text = (self.page.project.root / self.cell.file).read_text("utf-8")
        above = text.splitlines()[: self.cell.line]
        return str(SLIDE_HEADING.findall("\n".join(above))[-1])

    def controls(self, page: BrowserPage, selector: str = "input[type=range]") -> Locator:
        return page.locator("section.present:not(.stack)").locator(selector).filter(visible=True)

    def kind_at(self, inputs: dict[str, Any]) -> str:
        """A Remez lab's length may follow its controls, so it is run to find out."""
        if self.kind != REMEZ:
            return self.kind
        if str(ASSETS) not in sys.path:
            sys.path.append(str(ASSETS))
        import executor

        cells = read_cells(self.page.source)
        values = {name: None for cell in cells for name in cell.inputs} | inputs
        with (
            patch.object(pycore, "equiripple", wraps=pycore.equiripple) as whole,
            patch.object(pycore, "remez_steps", wraps=pycore.remez_steps) as steps,
        ):
            executor.run_json(json.dumps(cell_request(self.cell, cells, values)))
        lengths = [call.args[0] for call in whole.call_args_list + steps.call_args_list]
        return LONG_REMEZ if max(lengths, default=0) > 101 else REMEZ


def find_labs(project: Project, only: Sequence[str]) -> list[Lab]:
    names = {Path(name).stem for name in only}
    lessons = [page for page in project.pages if page.listing["number"] is not None]
    return [
        Lab(page, cell)
        for page in lessons
        if not names or page.path.stem in names
        for cell in read_cells(page.source)
        if cell.inputs and not cell.exercise and cell.options.get("autorun", True)
    ]
