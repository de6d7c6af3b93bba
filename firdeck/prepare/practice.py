"""A page's .practice blocks. The build poses each one's first problem, and so tries it out."""

import re

from firdeck.read.project import Page
from firdeck.read.source import Line

GENERATOR = re.compile(r"[^\W\d]\w*(\.[^\W\d]\w*)+")


def practice_in(page: Page) -> dict[str, tuple[str, Line]]:
    """Each block's generator and line, by its id."""
    found = {}
    for block in page.source.blocks("practice"):
        generator = block.attributes.get("problem", "")
        line = page.source.lines_with(".practice", block.id, generator)[0]
        if not (block.id and GENERATOR.fullmatch(generator)):
            raise line.error('write it as {.practice #name problem="module.function"}')
        found[block.id] = generator, line
    return found


def first_problem_code(generator: str) -> str:
    return f"__import__('coursekit.practice').practice.problem_json({generator!r}, 0)"
