"""Run one request: a cell, and its check. runtime/python/protocol.ts describes a request."""

import json
import sys
from collections.abc import Callable, Coroutine
from types import ModuleType
from typing import Any

from executor import libraries, live, script
from executor.capture import collecting
from executor.errors import describe_earlier_failure, describe_error
from executor.outputs import Outputs
from executor.rich import display
from executor.script import Cell, load_cell

OnText = Callable[[str], None] | None
Result = dict[str, Any]


def run_json(request: str, on_text: OnText = None) -> str | Coroutine[Any, Any, str]:
    """The result as JSON, or a coroutine for it if a cell may wait for something."""

    async def waiting() -> str:
        return json.dumps(await _run(json.loads(request), on_text), default=_plain)

    if "await" in request or "async" in request:
        return waiting()
    return json.dumps(run(json.loads(request), on_text), default=_plain)


def run(request: Cell, on_text: OnText = None) -> Result:
    """For cells that wait for nothing. Going through the event loop would slow every slider."""
    try:
        _run(request, on_text).send(None)
    except StopIteration as finished:
        return dict(finished.value)
    raise RuntimeError("This cell waits for something, and must be run by run_json.")


async def _run(request: Cell, on_text: OnText) -> Result:
    if request.get("planOnly"):
        return {"outputs": [], "earlier": script.cells_to_run(request)[1]}
    outputs = Outputs(on_text)
    result: Result = {"outputs": outputs.items}
    program, namespace = None, None
    files = live.list_files() if request.get("live") else None
    try:
        program = load_cell(request)
        check = request.get("check")
        libraries.require(program.imports | (load_cell(check).imports if check else set()))
        async with (live if request.get("live") else script).namespace_for(request) as namespace:
            if prelude := request.get("prelude"):
                await script.run_quietly(prelude, namespace.module)
            vars(namespace.module).update(request.get("inputs", {}))
            with collecting(outputs):
                value = await program.run_in(namespace.module)
                if value is not None and not _is_matplotlib_handle(value):
                    display(value)
            if request.get("live") and value is not None:
                live.remember_result(value)
            if check:
                names = {"result": value, **vars(namespace.module), "user_code": request["code"]}
                result = await _check(check, names, outputs)
    except libraries.NeedsPackages as needed:
        return {"outputs": [], "needs": sorted(needed.args[0])}
    except BaseException as error:
        if package := libraries.missing_package(error):
            return {"outputs": [], "needs": [package]}
        if request.get("refusalIsAdvice") and _is_design_error(error):
            outputs.items.append({"type": "advice", "text": str(error)})
        elif not (isinstance(error, SystemExit) and not error.code):
            cell_file = program.file_name if program else None
            outputs.items.append(describe_error(error, request["code"], cell_file))
            failures = namespace.failures if namespace else []
            outputs.items.extend(describe_earlier_failure(*failure) for failure in failures[-1:])
        # WebAssembly never gives memory back, so only a new interpreter recovers it.
        result["restart"] = isinstance(error, MemoryError)
    if files is not None:
        outputs.items.extend(live.files_written_since(files))
    return result


async def _check(check: Cell, names: dict[str, Any], students: Outputs) -> Result:
    """Run a check on the student's names. Of their output, only what they printed stays."""
    outputs, module = Outputs(), ModuleType("__main__")
    vars(module).update(names | check.get("inputs", {}), user_names=names)
    with collecting(outputs):
        value = await load_cell(check).run_in(module)
        if isinstance(value, dict) and "correct" in value:  # quarto-live's form of feedback
            text = str(value.get("message", ""))
            outputs.add({"type": "verdict", "ok": bool(value["correct"]), "text": text})
        elif value is not None:
            display(value)
    verdicts = [output["ok"] for output in outputs.items if output["type"] == "verdict"]
    printed = [output for output in students.items if output["type"] == "text"]
    return {"outputs": printed + outputs.items, "passed": bool(verdicts) and all(verdicts)}


def _plain(value: Any) -> Any:
    """NumPy's numbers and arrays, which a figure may hold, as JSON takes them."""
    return value.tolist() if hasattr(value, "tolist") else repr(value)


def _is_matplotlib_handle(value: Any) -> bool:
    """What plt.plot and its kin return. The figure is shown, so naming its parts is noise."""
    first = value[0] if isinstance(value, list) and value else value
    kind = type(first)
    return (
        kind.__module__.startswith(("matplotlib.", "mpl_toolkits.")) and kind.__name__ != "Figure"
    )


def _is_design_error(error: BaseException) -> bool:
    return "pycore" in sys.modules and isinstance(error, sys.modules["pycore"].DesignError)
