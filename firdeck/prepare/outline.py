"""A page's text and cells in reading order, from which the browser makes a notebook."""

import json
import re

from firdeck.cache import cached_text
from firdeck.gather.pandoc import run_pandoc
from firdeck.read.cells import Cell, inline_expression
from firdeck.read.project import Page
from firdeck.read.tree import Node, as_element, replace_nodes

LEFT_OUT = {"notes", "hint", "solution", "quiz", "model-answer", "practice"}
WRITER = "--to=gfm-tex_math_gfm+tex_math_dollars-raw_html"
PART = re.compile(r"(?m)^[ >]*FIRDECK-PART:(cell|answer):(.+)$")


def outline(page: Page, cells: list[Cell], inline: dict[str, str]) -> list[dict[str, str]]:
    remaining_cells = iter(cells)

    def mark(kind: str, name: str) -> list[Node]:
        marker = {"t": "RawInline", "c": ["markdown", f"FIRDECK-PART:{kind}:{name}"]}
        return [{"t": "Para", "c": [marker]}]

    def for_a_notebook(node: Node) -> list[Node] | None:
        if not (element := as_element(node)):
            return None
        if language := element.attributes.get("cell"):
            cell = next(remaining_cells) if language == "pyodide" else None
            return mark("cell", cell.id) if cell and not cell.hidden else []
        if expression := inline_expression(element):
            return [{"t": "Str", "c": inline[expression]}]
        if element.kind == "Image":  # the picture is not at hand
            description = element.attributes.get("fig-alt")
            return [{"t": "Str", "c": description}] if description else list(node["c"][1])
        if element.kind not in ("Div", "Span"):
            return None
        content: list[Node] = replace_nodes(element.content, for_a_notebook)
        if LEFT_OUT & set(element.classes):
            return []
        return content + (mark("answer", element.id) if "reflection" in element.classes else [])

    tree = json.dumps(replace_nodes(page.source.tree, for_a_notebook))
    markdown = cached_text(lambda: run_pandoc("--from=json", WRITER, text=tree), tree, WRITER)
    first, *rest = PART.split(markdown)
    parts = [{"markdown": f"# {page.listing['title']}"}, {"markdown": first.strip()}]
    for kind, name, text in zip(rest[::3], rest[1::3], rest[2::3], strict=True):
        parts += [{kind: name}, {"markdown": text.strip()}]
    return [part for part in parts if all(part.values())]
