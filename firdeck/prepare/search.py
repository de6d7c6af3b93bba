"""The passages that Search looks through: one for each slide or section of the course."""

from collections.abc import Iterator
from typing import Any

from firdeck.gather.library import Library
from firdeck.prepare.reference import reference_entries
from firdeck.read.cells import inline_expression
from firdeck.read.project import Page
from firdeck.read.tree import Node, as_element, replace_nodes, walk

# These are for the lecturer, or would give an answer away.
LEFT_OUT = {"notes", "why", "hint", "solution", "model-answer", "quiz"}
SEPARATORS = {"Space", "SoftBreak", "LineBreak", "Para", "Plain", "Header"}


def passages(page: Page, library: Library) -> Iterator[dict[str, Any]]:
    title = page.listing["title"]
    where = {"address": page.address, "isSlide": page.format == "revealjs", "page": title}
    sections: list[tuple[str, str, list[Node]]] = [("", title, [])]
    for block in replace_nodes(page.source.tree["blocks"], _searchable):
        heading = as_element(block)
        if heading and heading.kind == "Header" and block["c"][0] <= 2 + (not where["isSlide"]):
            sections.append((heading.id, plain_text(heading.content), []))
        else:
            sections[-1][2].append(block)
    for anchor, name, blocks in sections:
        text = plain_text(blocks) or ("" if anchor else page.listing["description"])
        yield {**where, "anchor": anchor, "title": name, "text": text}
    for entry in reference_entries(library) if page.source.blocks("reference") else ():
        yield {**where, "anchor": entry["name"], "title": entry["name"], "text": entry["summary"]}


def _searchable(node: Node) -> list[Node] | None:
    element = as_element(node)
    if element and inline_expression(element):
        return [{"t": "Str", "c": "…"}]
    return [] if element and LEFT_OUT & set(element.classes) else None


def plain_text(part: Any) -> str:
    pieces = []
    for node in walk(part):
        if node["t"] in SEPARATORS:
            pieces.append(" ")
        elif node["t"] == "Str":
            pieces.append(node["c"])
        elif node["t"] == "Code":
            pieces.append(node["c"][1])
        elif node["t"] == "Math":  # a symbol such as \beta reads well enough; a formula does not
            tex = node["c"][1]
            pieces.append(tex.replace("\\", "") if len(tex) < 10 and "{" not in tex else "…")
    return " ".join("".join(pieces).split())
