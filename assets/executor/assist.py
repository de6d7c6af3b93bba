"""Answer an editor's questions with Jedi. It has a Python of its own, and runs no student's code.

Only the page's imports are carried out, since live modules answer far sooner than their sources.
"""

import contextlib
import inspect
import json
import os
import re
from typing import Any

import jedi

from executor import libraries

IMPORT = re.compile(r"(?m)^(?:from (\w+)[\w.]* import [\w ,*]+|import (\w+)[\w. ,]*)(?:#.*)?$")
MOST_COMPLETIONS = 2000
MOST_DOCUMENTATION = 4000  # characters

jedi.settings.fast_parser = False  # it mixes up texts that have no file name
_project = jedi.Project("/tmp", smart_sys_path=False)


def answer_json(question: str) -> str:
    """runtime/help/assistant.ts describes a question and its answers."""
    asked = json.loads(question)
    before = asked["context"] + "\n" + asked["code"][: asked["position"]]
    lines = before.split("\n")
    try:
        script = _script(before + asked["code"][asked["position"] :], len(before))
    except libraries.NeedsPackages as needed:
        return json.dumps({"needs": sorted(needed.args[0])})
    topic = {"completions": _completions, "signature": _signature, "about": _about}[asked["topic"]]
    try:
        return json.dumps({"answer": topic(script, len(lines), len(lines[-1]))})
    except Exception:  # Jedi fails on some half-typed code, and then there is just no help
        return json.dumps({"answer": None})


def _script(text: str, cursor: int) -> Any:
    namespace: dict[str, Any] = {}
    os.environ["MPLBACKEND"] = "agg"

    def carry_out(statement: re.Match[str]) -> str:
        package = statement[1] or statement[2]
        if statement.start() <= cursor <= statement.end() or package not in libraries.SHIPPED:
            return statement[0]
        libraries.require({package})
        with contextlib.suppress(Exception):
            exec(statement[0], namespace)
        return ""

    return jedi.Interpreter(IMPORT.sub(carry_out, text), [namespace], project=_project)


def _completions(script: Any, line: int, column: int) -> list[str]:
    names = [found.name for found in script.complete(line, column)]
    return [name for name in names if not name.startswith("_")][:MOST_COMPLETIONS]


def _signature(script: Any, line: int, column: int) -> dict[str, Any] | None:
    for call in script.get_signatures(line, column):
        # Annotations would crowd out the names and defaults.
        written = (re.sub(r":.*?(?==[^=]*$|$)", "", p.to_string()) for p in call.params)
        return {"name": call.name, "parameters": list(written), "current": call.index}
    return None


def _about(script: Any, line: int, column: int) -> dict[str, Any] | None:
    for name in script.infer(line, column):
        if name.type == "instance" and name.module_name == "builtins":
            return None
        text = name.docstring(raw=True)[:MOST_DOCUMENTATION]
        return {"name": name.name, "text": text, "source": _our_source(name)}
    return None


def _our_source(name: Any) -> str | None:
    """The code of one of the course's own functions or classes."""
    if name.type not in ("function", "class") or not name.module_name.startswith("pycore"):
        return None
    start, end = name.get_definition_start_position(), name.get_definition_end_position()
    lines = name.module_path.read_text(encoding="utf-8").split("\n")[start[0] - 1 : end[0]]
    code = inspect.cleandoc("\n" + "\n".join(lines))
    # The docstring is already shown beside it.
    code = re.sub(r'(?s)("""[^\n]*)\n\n.*?"""', r'\1"""', code, count=1)
    return f"# {name.module_name.replace('.', '/')}.py\n{code}"
