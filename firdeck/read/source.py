"""Read a .qmd file. We join its includes and mark its cells; Pandoc alone parses the Markdown."""

import json
import re
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path
from typing import Any

import yaml

from firdeck.cache import cached_folder, fingerprint
from firdeck.gather.pandoc import PANDOC, run_pandoc
from firdeck.read.tree import Element, Node, elements, walk
from firdeck.report import BuildError

INCLUDE = re.compile(r"""\s*\{\{<\s*include\s+["']?(.+?)["']?\s*>\}\}\s*$""")
FENCE = re.compile(r"(\s*)(`{3,}|~{3,})\s*([^`]*?)\s*$")
CELL_INFO = re.compile(r"\{([A-Za-z]\w*)[^}]*\}")  # Quarto's {language}, which Pandoc cannot read
READER = ("--from=markdown+lists_without_preceding_blankline", "--preserve-tabs", "--to=json")


@dataclass(frozen=True)
class Line:
    file: str
    number: int
    text: str

    @property
    def place(self) -> str:
        return f"{self.file}:{self.number}"

    def error(self, message: str) -> BuildError:
        return BuildError(f"{self.place}: {message}")


@dataclass(frozen=True)
class Fence:
    """A cell of any language, as Pandoc found it."""

    opening: Line
    info: str
    code_lines: list[str]

    @property
    def indent(self) -> str:
        return self.opening.text[: -len(self.opening.text.lstrip())]

    @property
    def body(self) -> list[Line]:
        numbered = enumerate(self.code_lines, self.opening.number + 1)
        return [Line(self.opening.file, number, text) for number, text in numbered]


@dataclass(frozen=True)
class Source:
    meta: dict[str, Any]
    lines: list[Line]  # with the includes in their places

    @cached_property
    def _parsed(self) -> tuple[Node, list[dict[str, Any]]]:
        markdown = "\n".join(line.text for line in self.lines) + "\n"

        def fill(folder: Path) -> None:
            files = ("--output=tree.json", "--log=log.json")
            run_pandoc(*READER, *files, text=markdown, cwd=folder, about=self.lines[0].file)

        folder = cached_folder("trees", fingerprint(markdown, str(PANDOC), *READER), fill)
        tree, log = (json.loads((folder / name).read_bytes()) for name in ("tree.json", "log.json"))
        return tree, log

    @property
    def tree(self) -> Node:
        return self._parsed[0]

    @property
    def pandoc_log(self) -> list[dict[str, Any]]:
        return self._parsed[1]

    @cached_property
    def nodes(self) -> list[Node]:
        return list(walk(self.tree["blocks"]))

    @cached_property
    def elements(self) -> list[Element]:
        return elements(self.nodes)

    @property
    def prose(self) -> list[Line]:
        """The lines outside code blocks."""
        inside: set[int] = set()
        for block in (one for one in self.elements if "source-line" in one.attributes):
            first = int(block.attributes["source-line"])
            inside.update(range(first, first + len(block.content.splitlines()) + 2))
        return [line for position, line in enumerate(self.lines) if position not in inside]

    def blocks(self, css_class: str) -> list[Element]:
        return [one for one in self.elements if one.kind == "Div" and css_class in one.classes]

    def fence_of(self, block: Element) -> Fence:
        opening = self.lines[int(block.attributes["source-line"])]
        language = block.attributes.get("cell")
        return Fence(opening, f"{{{language}}}" if language else "", block.content.split("\n"))

    def fences(self, info: str) -> list[Fence]:
        found = [self.fence_of(one) for one in self.elements if "cell" in one.attributes]
        return [fence for fence in found if fence.info == info]

    def lines_with(self, *words: str) -> list[Line]:
        """Where a node stands, found by its words, since Pandoc's tree has no positions."""
        found = [line for line in self.lines if all(word in line.text for word in words)]
        return found or self.lines[:1]


def read_source(path: Path, root: Path) -> Source:
    lines = _read_lines(path, root)
    meta: dict[str, Any] = {}
    if lines[0].text.strip() == "---":
        ends = [i for i, line in enumerate(lines) if i and line.text.strip() in ("---", "...")]
        if not ends:
            raise lines[0].error("the front matter has no closing ---")
        meta = parse_mapping("\n".join(line.text for line in lines[1 : ends[0]]), lines[0])
        lines = [Line(lines[0].file, 1, ""), *lines[ends[0] + 1 :]]
    joined: list[Line] = []
    _join(lines, path.parent, root, (path,), joined)
    return Source(meta, joined)


def parse_mapping(text: str, before: Line) -> dict[str, Any]:
    """Parse the YAML mapping that starts on the line after `before`."""
    try:
        value = yaml.safe_load(text)
    except (yaml.YAMLError, ValueError) as error:  # the latter for a date that does not exist
        mark = getattr(error, "problem_mark", None)
        line = Line(before.file, before.number + 1 + (mark.line if mark else 0), "")
        raise line.error(f"this is not valid YAML: {getattr(error, 'problem', error)}") from None
    if value is not None and not isinstance(value, dict):
        raise Line(before.file, before.number + 1, "").error("expected lines like 'name: value'")
    return value or {}


def _read_lines(path: Path, root: Path) -> list[Line]:
    name = path.relative_to(root).as_posix() if path.is_relative_to(root) else str(path)
    try:
        text = path.read_text(encoding="utf-8-sig")
    except UnicodeDecodeError:
        raise BuildError(f"{name} is not UTF-8 text. Save it again as UTF-8.") from None
    return [Line(name, number, line) for number, line in enumerate(text.split("\n"), 1)]


def _join(
    lines: list[Line], page_folder: Path, root: Path, including: tuple[Path, ...], out: list[Line]
) -> None:
    remaining = iter(lines)
    for line in remaining:
        if fence := FENCE.match(line.text):
            out.append(Line(line.file, line.number, _marked(fence, len(out))))
            for inner in remaining:
                out.append(inner)
                if re.fullmatch(rf"\s*{fence[2]}{fence[2][0]}*\s*", inner.text):
                    break
            else:
                raise line.error("this code block is never closed")
        elif include := INCLUDE.match(line.text):
            # As in Quarto, a path is relative to the page, however deep the include is.
            name = include[1]
            path = (root / name[1:] if name.startswith("/") else page_folder / name).resolve()
            if not path.is_file():
                raise line.error(f"the included file {name} does not exist")
            if path in including:
                raise line.error(f"{name} includes itself")
            _join(_read_lines(path, root), page_folder, root, (*including, path), out)
        else:
            out.append(line)


def _marked(fence: re.Match[str], position: int) -> str:
    """A code block's first line, with attributes by which we know it again in the tree."""
    indent, ticks, info = fence.groups()
    if cell := CELL_INFO.fullmatch(info):
        attributes = f".{cell[1]} cell={cell[1]}"
    elif re.fullmatch(r"\{[.#].*\}", info):
        attributes = info[1:-1]
    elif re.fullmatch(r"[\w+-]*", info):
        attributes = f".{info}" if info else ""
    else:
        return fence[0]
    return f"{indent}{ticks}{{{attributes} source-line={position}}}"
