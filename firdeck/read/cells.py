"""The {pyodide} cells of a page, with their options checked and their exercises put together."""

import difflib
import re
from dataclasses import dataclass, field
from typing import Any

from firdeck.cache import fingerprint
from firdeck.read.source import Fence, Line, Source, parse_mapping
from firdeck.read.tree import Element, elements, walk

OPTIONS: dict[str, type] = {
    "label": str,
    "input": list,
    "echo": bool,
    "edit": bool,
    "autorun": bool,
    "exercise": str,
    "setup": bool,
    "check": bool,
    "fig-alt": str,
}
EXPECTED = {str: "some text", bool: "true or false", list: "a list of names, such as [a, b]"}
LABEL = re.compile(r"[A-Za-z][\w-]*", re.ASCII)
INLINE = re.compile(r"\{pyodide\}\s+(.+)", re.DOTALL)
PYTHON = {"python", "python3", "py", "ipython"}


@dataclass
class Cell:
    id: str
    code: str
    file: str
    line: int  # of the code's first line
    key: str  # the block without its white space, by which the Lua filter finds it
    options: dict[str, Any] = field(default_factory=dict)
    setup: "Cell | None" = None
    check: "Cell | None" = None
    solution: "Cell | None" = None

    @property
    def inputs(self) -> list[str]:
        return list(self.options.get("input", []))

    @property
    def exercise(self) -> str | None:
        return self.options.get("exercise")

    @property
    def hidden(self) -> bool:
        return bool(self.options.get("setup") or self.options.get("check"))

    @property
    def is_page_setup(self) -> bool:
        return bool(self.options.get("setup")) and not self.exercise

    @property
    def start(self) -> Line:
        return Line(self.file, self.line, "")


def read_cells(source: Source) -> list[Cell]:
    cells = [_parse(fence) for fence in source.fences("{pyodide}")]
    taken: dict[str, Line] = {}
    named = {one.id for one in source.elements}
    for cell in cells:
        # An id that Pandoc made from a heading's words stands on no line, and does not count.
        if cell.id in named and "{" in (line := source.lines_with("{", f"#{cell.id}")[0]).text:
            taken.setdefault(cell.id, line)
        if cell.id in taken:
            first = taken[cell.id].place
            raise cell.start.error(f"'{cell.id}' is taken by {first}; give this cell its own label")
        taken[cell.id] = cell.start
    _join_exercises(cells, source)
    return cells


def inline_expression(element: Element) -> str | None:
    found = INLINE.fullmatch(element.content) if element.kind == "Code" else None
    return found[1].strip() if found else None


def inline_expressions(source: Source) -> list[tuple[str, Line]]:
    found = filter(None, map(inline_expression, source.elements))
    return [(code, source.lines_with("{pyodide}", code[:40])[0]) for code in found]


def _parse(fence: Fence) -> Cell:
    lines = fence.code_lines
    count = next((i for i, text in enumerate(lines) if not text.startswith("#|")), len(lines))
    header = [text[2:].removeprefix(" ") for text in lines[:count]]
    options = parse_mapping("\n".join(header), fence.opening)
    if isinstance(options.get("input"), str):
        options["input"] = [options["input"]]
    for name, value in options.items():
        at = next((i for i, text in enumerate(header) if text.startswith(f"{name}:")), 0)
        _check_option(str(name), value, fence.body[at])

    while count < len(lines) and not lines[count].strip():
        count += 1
    code = "\n".join(lines[count:]).rstrip()
    key = re.sub(r"\s", "", "".join(lines), flags=re.ASCII)
    role = next((f"-{name}" for name in ("setup", "check") if options.get(name)), "")
    fallback = options["exercise"] + role if "exercise" in options else f"cell-{fingerprint(key)}"
    first_line = fence.opening.number + 1 + count
    return Cell(options.get("label", fallback), code, fence.opening.file, first_line, key, options)


def _check_option(name: str, value: object, line: Line) -> None:
    if name not in OPTIONS:
        close = difflib.get_close_matches(name, OPTIONS, 1)
        advice = f"Did you mean '{close[0]}'?" if close else f"Known: {', '.join(OPTIONS)}."
        raise line.error(f"unknown cell option '{name}'. {advice}")
    if not isinstance(value, OPTIONS[name]):
        raise line.error(f"'{name}' must be {EXPECTED[OPTIONS[name]]}, not {value!r}")
    if isinstance(value, list) and not all(isinstance(v, str) and v.isidentifier() for v in value):
        raise line.error(f"'{name}' must be {EXPECTED[list]}, not {value!r}")
    if name in ("label", "exercise") and not LABEL.fullmatch(str(value)):
        raise line.error(f"'{name}' must be a letter followed by letters, digits, - or _")


def _join_exercises(cells: list[Cell], source: Source) -> None:
    exercises = {cell.exercise: cell for cell in cells if cell.exercise and not cell.hidden}

    def owner(name: str | None, line: Line) -> Cell:
        if name not in exercises:
            raise line.error(f"this needs 'exercise' to name an exercise cell, not {name!r}")
        return exercises[name]

    for cell in cells:
        if cell.options.get("check"):
            owner(cell.exercise, cell.start).check = cell
        elif cell.options.get("setup") and cell.exercise:
            owner(cell.exercise, cell.start).setup = cell

    for block in source.blocks("hint") + source.blocks("solution"):
        if name := block.attributes.get("exercise"):
            cell = owner(name, source.lines_with(block.classes[0], "exercise=", name)[0])
            if "solution" in block.classes:
                cell.solution = _solution_in(block, cell.id, source)


def _solution_in(block: Element, label: str, source: Source) -> Cell | None:
    for code in elements(walk(block.content)):
        is_python = not code.classes or PYTHON & {name.lower() for name in code.classes}
        if "source-line" in code.attributes and is_python:
            start = source.fence_of(code).opening
            return Cell(label, code.content, start.file, start.number + 1, "")
    return None
