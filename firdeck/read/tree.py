"""Pandoc's syntax tree, as its JSON gives it."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from typing import Any

Node = dict[str, Any]  # "t" is its kind, and "c" its contents
ATTRIBUTES_AT = {"Header": 1, **dict.fromkeys(["Div", "Span", "CodeBlock", "Code"], 0)}
ATTRIBUTES_AT |= dict.fromkeys(["Image", "Link", "Figure"], 0)
LEAVES = {"Str", "Space", "SoftBreak"}  # most of a tree, and never replaced


@dataclass(frozen=True)
class Element:
    """A node that can have an id, classes and attributes."""

    kind: str
    id: str
    classes: list[str]
    attributes: dict[str, str]
    node: Node

    @property
    def content(self) -> Any:
        """Its children or its text; for a link or a picture, the address and the title."""
        return self.node["c"][-1]


def as_element(node: Node) -> Element | None:
    if node["t"] not in ATTRIBUTES_AT:
        return None
    identifier, classes, pairs = node["c"][ATTRIBUTES_AT[node["t"]]]
    return Element(node["t"], identifier, classes, dict(pairs), node)


def walk(part: Any) -> Iterator[Node]:
    """Every node in a part of the tree, in the order of the text."""
    waiting = [part]
    while waiting:
        item = waiting.pop()
        if isinstance(item, list):
            waiting += reversed(item)
        elif isinstance(item, dict) and "t" in item:
            yield item
            waiting.append(item.get("c"))


def elements(nodes: Iterable[Node]) -> list[Element]:
    return [element for node in nodes if (element := as_element(node))]


def replace_nodes(part: Any, replacement: Any) -> Any:
    """A copy in which `replacement(node)`, unless it is None, gives the nodes in a node's place."""
    if isinstance(part, dict):
        return {key: replace_nodes(item, replacement) for key, item in part.items()}
    if not isinstance(part, list):
        return part
    copy: list[Any] = []
    for item in part:
        kind = item.get("t") if isinstance(item, dict) else None
        if kind in LEAVES:
            copy.append(item)
        elif kind and (nodes := replacement(item)) is not None:
            copy += nodes
        else:
            copy.append(replace_nodes(item, replacement))
    return copy
