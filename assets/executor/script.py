"""Give a slide's cell the namespace that it would have in a script of all the page's cells.

Only the earlier cells that can affect it are run. What they leave is kept for the next run, unless
this run changes it.
"""

import builtins
import json
import sys
from collections import OrderedDict
from collections.abc import AsyncIterator
from contextlib import ExitStack, asynccontextmanager
from dataclasses import dataclass, field, replace
from functools import lru_cache
from types import ModuleType
from typing import Any

from executor import libraries, state
from executor.capture import collecting
from executor.dependencies import Dependencies, dependencies_of_last
from executor.outputs import Outputs
from executor.program import Program, load, usages
from executor.usage import Usage

Cell = dict[str, Any]  # its code, its inputs and its label
Outline = tuple[str, tuple[str, ...]]  # its code, and the names of its inputs

KEPT_NAMESPACES = 24


@dataclass
class Namespace:
    module: ModuleType
    failures: list[tuple[str, BaseException]] = field(default_factory=list)  # of earlier cells


@dataclass
class _Kept:
    namespace: Namespace
    variables: dict[str, Any]
    fingerprint: bytes | None
    restore_settings: state.Restore


_kept: OrderedDict[str, _Kept] = OrderedDict()


def load_cell(cell: Cell) -> Program:
    return load(cell["code"], cell.get("label", ""))


def cells_to_run(request: Cell) -> tuple[list[Cell], list[Cell], list[Cell], Dependencies]:
    """The setup, the earlier cells that matter, the request's own, and what those take."""
    setup, earlier = request.get("setup", []), request.get("earlier", [])
    own = [cell for cell in (request.get("prelude"), request, request.get("check")) if cell]
    needed, needs = _plan(*(tuple(map(_outline, cells)) for cells in (setup, earlier, own)))
    return setup, [earlier[position] for position in needed], own, needs


@asynccontextmanager
async def namespace_for(request: Cell) -> AsyncIterator[Namespace]:
    """Lends the namespace for one run of the request's cell, and of its check."""
    setup, earlier, own, needs = cells_to_run(request)
    key = json.dumps([setup, earlier, sorted(needs.names)])

    with ExitStack() as clean_up:
        clean_up.callback(state.keep_settings())
        if _assigns_to_libraries([*setup, *earlier, *own]):
            clean_up.callback(state.keep_attributes(_libraries()))
            needs = replace(needs, changes_more=True)
        # A check can read any name, and so change any object.
        may_keep = not (needs.changes_more or "check" in request)
        kept = _kept.pop(key, None) if may_keep else None
        if kept:
            kept.restore_settings()
        else:
            namespace = await _run_quietly(setup, earlier)
            variables = dict(vars(namespace.module))
            fingerprint = _fingerprint(variables, needs) if may_keep else None
            kept = _Kept(namespace, variables, fingerprint, state.keep_settings())
        try:
            yield kept.namespace
        finally:
            if kept.fingerprint and kept.fingerprint == _fingerprint(kept.variables, needs):
                _keep(key, kept)


def _keep(key: str, kept: _Kept) -> None:
    # The same dictionary, since the earlier cells' functions look their globals up in it.
    vars(kept.namespace.module).clear()
    vars(kept.namespace.module).update(kept.variables)
    _kept[key] = kept
    if len(_kept) > KEPT_NAMESPACES:
        _kept.popitem(last=False)


def _fingerprint(variables: dict[str, Any], needs: Dependencies) -> bytes | None:
    return state.fingerprint([variables.get(name) for name in sorted(needs.names)])


def _outline(cell: Cell) -> Outline:
    return cell["code"], tuple(cell.get("inputs", ()))


def _usage(cell: Outline) -> Usage:
    code, inputs = cell
    [usage] = usages(code)
    bound = {"may_bind": usage.may_bind | {*inputs}, "surely_binds": usage.surely_binds | {*inputs}}
    return replace(usage, reads=usage.reads - {*inputs}, **bound)  # type: ignore[arg-type]


def _as_one(parts: list[Usage]) -> Usage:
    whole = Usage()
    for part in parts:
        whole.reads |= part.reads - whole.surely_binds
        for name, value in vars(part).items():
            if name != "reads":
                setattr(whole, name, getattr(whole, name) | value)
    return whole


@lru_cache(maxsize=64)
def _plan(
    setup: tuple[Outline, ...], earlier: tuple[Outline, ...], own: tuple[Outline, ...]
) -> tuple[list[int], Dependencies]:
    """The positions of the earlier cells that must run, and what the cell takes from them."""
    # The setup always runs. Taken statement by statement, it ties fewer cells together.
    steps: list[Usage] = []
    for code, inputs in setup:
        steps += [_usage(("", inputs)), *usages(code, by_statement=True)]
    first = len(steps)
    needs = dependencies_of_last([*steps, *map(_usage, earlier), _as_one([*map(_usage, own)])])
    return sorted(step - first for step in needs.steps if step >= first), needs


def _assigns_to_libraries(cells: list[Cell]) -> bool:
    parts = [usage for cell in cells for usage in usages(cell["code"])]
    imported = {name for usage in parts for name in usage.constants}
    return any(usage.assigns_into & imported for usage in parts)


def _libraries() -> list[ModuleType]:
    names = ("math", "numpy", "numpy.fft", "pycore", "pycore.plot", "scipy.signal")
    return [builtins, *(sys.modules[name] for name in names if name in sys.modules)]


async def _run_quietly(setup: list[Cell], earlier: list[Cell]) -> Namespace:
    """An error in the setup ends the run. One in an earlier cell ends only that cell."""
    namespace = Namespace(ModuleType("__main__"))
    state.forget_seeds()
    for position, cell in enumerate([*setup, *earlier]):
        try:
            await run_quietly(cell, namespace.module)
        except (Exception, SystemExit) as error:
            if position < len(setup) or libraries.missing_package(error):
                raise
            namespace.failures.append((cell.get("label", ""), error))
    return namespace


async def run_quietly(cell: Cell, module: ModuleType) -> None:
    program = load_cell(cell)
    libraries.require(program.imports)
    vars(module).update(json.loads(json.dumps(cell.get("inputs", {}))))  # its own copy
    with collecting(Outputs()):
        await program.run_in(module)
