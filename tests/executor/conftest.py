import asyncio
import builtins
import json
import sys
from concurrent.futures import ThreadPoolExecutor

import pytest

import executor
from executor import live, script, state


def program(cell):
    return {"code": cell} if isinstance(cell, str) else cell


@pytest.fixture
def execute(tmp_path, monkeypatch):
    """execute(*earlier cells, cell, **request) gives the executor's result for the last cell."""
    monkeypatch.chdir(tmp_path)
    # The executor and IPython change these for their process.
    monkeypatch.setattr(builtins, "input", input)
    monkeypatch.setattr(builtins, "display", None, raising=False)
    monkeypatch.setitem(sys.modules, "__main__", sys.modules["__main__"])
    monkeypatch.setattr(live, "_namespace", None)
    monkeypatch.setattr(state, "warning_filters", [])
    script._kept.clear()

    def run(*cells, setup="", **options):
        request = {**program(cells[-1]), "earlier": [*map(program, cells[:-1])], **options}
        reply = executor.run_json(json.dumps({**request, "setup": [program(setup)]}))
        if not isinstance(reply, str):
            with ThreadPoolExecutor() as thread:  # Playwright keeps a loop running in this one
                reply = thread.submit(asyncio.run, reply).result()
        return json.loads(reply)

    return run


@pytest.fixture
def printed(execute):
    """The same, giving the text of the outputs. An error shows as its name."""

    def run(*cells, **options):
        outputs = execute(*cells, **options)["outputs"]
        return "".join(output.get("text") or output.get("name", "") for output in outputs).strip()

    return run
