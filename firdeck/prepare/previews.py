"""Run a page's cells at their default inputs, so that no slide waits for Python."""

import ast
import base64
import json
import os
import shutil
import subprocess
import sys
import tempfile
from dataclasses import dataclass
from functools import cache
from importlib.metadata import version
from pathlib import Path
from typing import Any

from firdeck.cache import cached_folder, fingerprint
from firdeck.gather.library import Library
from firdeck.paths import ASSETS, pycore_folder
from firdeck.read.cells import Cell
from firdeck.read.source import Line

TIME_LIMIT_S = 300
PACKAGES = ("numpy", "scipy", "matplotlib", "plotly")
MEDIA_SUFFIXES = {"image/png": ".png", "audio/wav": ".wav"}

Json = dict[str, Any]


@dataclass(frozen=True)
class Job:
    kind: str  # "setup", "preview", "starter", "solution" or "inline"
    name: str
    start: Line
    request: Json


@dataclass(frozen=True)
class Previews:
    outputs: dict[str, list[Json]]
    inline: dict[str, str]
    media: Path  # pictures and sounds, kept out of the page so that it stays light


def cell_request(cell: Cell, cells: list[Cell], defaults: Json, solved: bool = False) -> Json:
    """What the executor needs to run a cell. The browser runtime sends the same.

    With `solved`, the earlier exercises are their solutions.
    """
    place = next((i for i, other in enumerate(cells) if other.id == cell.id), len(cells))
    earlier = []
    for other in (other for other in cells[:place] if not other.hidden):
        earlier += [_program(other.setup, defaults)] if other.setup else []
        earlier.append(_program(other, defaults, solved))
    return {
        **_program(cell, defaults, solved),
        "setup": [_program(other, defaults) for other in cells if other.is_page_setup],
        "earlier": earlier,
        "prelude": _program(cell.setup, defaults) if cell.setup else None,
    }


def run_previews(
    cells: list[Cell], inline: list[tuple[str, Line]], defaults: Json, library: Library
) -> Previews:
    jobs = _plan(cells, inline, defaults)

    def fill(folder: Path) -> None:
        (folder / "media").mkdir()
        results = _execute(jobs, library) if jobs else []
        for job, result in zip(jobs, results, strict=True):
            _require_success(job, result)
        stored = json.dumps(_store_media(results, folder / "media"))
        (folder / "results.json").write_text(stored, encoding="utf-8")

    # No line number goes into the key, so an edit to the text reruns nothing.
    tools = (library.core.name, library.course.name, *_package_versions())
    key = fingerprint(*tools, Path(__file__), json.dumps([job.request for job in jobs]))
    folder = cached_folder("previews", key, fill)
    done = list(zip(jobs, json.loads((folder / "results.json").read_bytes()), strict=True))
    return Previews(
        {job.name: result["outputs"] for job, result in done if _is_shown(job, result)},
        {job.name: _last_printed(result) for job, result in done if job.kind == "inline"},
        folder / "media",
    )


@cache
def _package_versions() -> list[str]:
    return [version(name) for name in PACKAGES]


def _is_shown(job: Job, result: Json) -> bool:
    failed = any(output["type"] == "error" for output in result["outputs"])
    return job.kind in ("preview", "starter") and not failed


def _last_printed(result: Json) -> str:
    return str(result["outputs"][-1]["text"]).strip()


def _program(cell: Cell, defaults: Json, solved: bool = False) -> Json:
    code = cell.solution.code if solved and cell.solution else cell.code
    return {
        "code": code,
        "inputs": {name: defaults[name] for name in cell.inputs},
        "label": cell.id,
    }


def _plan(cells: list[Cell], inline: list[tuple[str, Line]], defaults: Json) -> list[Job]:
    jobs = []
    for cell in cells:
        request = cell_request(cell, cells, defaults)
        if cell.is_page_setup:
            before = request["setup"][: request["setup"].index(_program(cell, defaults))]
            jobs.append(
                Job("setup", cell.id, cell.start, request | {"setup": before, "earlier": []})
            )
        elif not cell.hidden:
            jobs.append(
                Job("starter" if cell.exercise else "preview", cell.id, cell.start, request)
            )
        if cell.check:
            _require_valid_syntax(cell.check)
        if cell.solution and cell.check:
            request = cell_request(cell, cells, defaults, solved=True)
            request["check"] = _program(cell.check, defaults)
            jobs.append(Job("solution", cell.id, cell.solution.start, request))
    not_exercises = [cell for cell in cells if not cell.exercise]
    for expression, line in inline:
        cell = Cell("", f"print({expression})", line.file, line.number, "")
        jobs.append(Job("inline", expression, line, cell_request(cell, not_exercises, defaults)))
    return jobs


def _require_valid_syntax(check: Cell) -> None:
    """Without a solution to try it on, nothing else would run a check before a student does."""
    try:
        ast.parse(check.code)
    except SyntaxError as error:
        line = Line(check.file, check.line + (error.lineno or 1) - 1, "")
        raise line.error(f"this check is not valid Python: {error.msg}") from None


def _execute(jobs: list[Job], library: Library) -> list[Json]:
    """Run the jobs in a process and a folder of their own, which a cell cannot harm."""
    with tempfile.TemporaryDirectory() as scratch:
        folder = Path(scratch).resolve()
        shutil.unpack_archive(library.course / "python.zip", modules := folder / ".python")
        shutil.copytree(library.course / "data", folder / "data")
        search_path = os.pathsep.join(map(str, [ASSETS, pycore_folder().parent, modules]))
        environment = {**os.environ, "PYTHONPATH": search_path, "OPENBLAS_NUM_THREADS": "1"}
        replies = folder / ".results"
        replies.touch()
        try:
            ended = subprocess.run(
                [sys.executable, "-P", "-m", "executor", str(replies)],
                input=json.dumps([job.request for job in jobs]).encode(),
                cwd=folder,
                env=environment,
                capture_output=True,
                timeout=TIME_LIMIT_S,
            )
            fate = f"ended Python\n{ended.stderr.decode(errors='replace')[-2000:]}"
        except subprocess.TimeoutExpired:
            fate = f"was still running after {TIME_LIMIT_S} s"
        results = [json.loads(line) for line in replies.read_bytes().splitlines()]
    if len(results) < len(jobs):
        raise jobs[len(results)].start.error(f"this cell {fate}")
    return results


def _require_success(job: Job, result: Json) -> None:
    if job.kind == "starter":  # it may have blanks that the student is to fill
        return
    for output in result["outputs"]:
        if output["type"] == "error":
            line = Line(job.start.file, job.start.number + (output["line"] or 1) - 1, "")
            summary = f"{output['name']}: {output['message']}"
            raise line.error(f"the cell '{job.name}' failed.\n{output['traceback']}\n{summary}")
    if job.kind == "solution" and not result.get("passed"):
        said = " ".join(o["text"] for o in result["outputs"] if o["type"] == "verdict")
        raise job.start.error(f"the solution of '{job.name}' fails its own check. {said}")


def _store_media(value: Any, folder: Path) -> Any:
    if isinstance(value, list):
        return [_store_media(item, folder) for item in value]
    if not isinstance(value, dict) or value.get("type") == "plot":
        return value
    if value.get("mime") in MEDIA_SUFFIXES and "base64" in value:
        content = base64.b64decode(value["base64"])
        name = fingerprint(content) + MEDIA_SUFFIXES[value["mime"]]
        (folder / name).write_bytes(content)
        return {"mime": value["mime"], "address": f"lib/media/{name}"}
    return {key: _store_media(item, folder) for key, item in value.items()}
