"""Compile a page's {ojs} cells, and find the values that its controls start with."""

import json
from dataclasses import dataclass
from functools import partial
from typing import Any

from firdeck.cache import cached_text
from firdeck.gather.library import Library
from firdeck.gather.node import node_modules, run_node
from firdeck.read.cells import Cell
from firdeck.read.source import Fence


@dataclass(frozen=True)
class CompiledOjs:
    definitions: list[dict[str, Any]]
    defaults: dict[str, Any]


def compile_ojs(fences: list[Fence], cells: list[Cell], library: Library) -> CompiledOjs:
    wanted = {name: cell for cell in cells for name in cell.inputs}
    if not fences and not wanted:
        return CompiledOjs([], {})
    script = library.bundle / "ojs-tool.mjs"
    blocks = ["\n".join(fence.code_lines) for fence in fences]
    request = json.dumps({"blocks": blocks, "wanted": list(wanted)})
    failure = "The {ojs} cells could not be evaluated."
    evaluate = partial(run_node, script, node_modules(), stdin=request, failure=failure)
    reply = json.loads(cached_text(evaluate, script, node_modules().parent.name, request))
    if problem := reply.get("problem"):
        if "input" in problem:
            name = problem["input"]
            raise wanted[name].start.error(f"the input '{name}' has no value: {problem['message']}")
        fence = fences[problem["block"]]
        line = fence.body[min(problem["line"], len(fence.body)) - 1]
        raise line.error(f"in this {{ojs}} cell: {problem['message']}")
    return CompiledOjs(reply["definitions"], reply["defaults"])
