"""The playground's one namespace, which lasts from run to run as a notebook's does."""

import builtins
import os
from collections.abc import AsyncIterator
from contextlib import asynccontextmanager
from pathlib import Path
from types import ModuleType
from typing import Any

from executor.script import Cell, Namespace, run_quietly

_namespace: Namespace | None = None


@asynccontextmanager
async def namespace_for(request: Cell) -> AsyncIterator[Namespace]:
    global _namespace
    if _namespace is None:
        module = ModuleType("__main__")
        for cell in request.get("setup", []):
            await run_quietly(cell, module)
        _namespace = Namespace(module)
    yield _namespace


def remember_result(value: object) -> None:
    """As `_`. It is a built-in, so that it never replaces a variable of that name."""
    vars(builtins)["_"] = value


def list_files() -> dict[str, tuple[int, int]]:
    """The time and size of each file in the working folder."""
    found = {}
    for folder, subfolders, names in os.walk("."):
        subfolders[:] = [name for name in subfolders if not name.startswith((".", "__pycache__"))]
        for path in (Path(folder, name) for name in sorted(names) if not name.startswith(".")):
            about = path.lstat()  # stat would fetch one of the course's data files
            found[path.as_posix()] = about.st_mtime_ns, about.st_size
    return found


def files_written_since(before: dict[str, tuple[int, int]]) -> list[dict[str, Any]]:
    written = {name: about for name, about in list_files().items() if about != before.get(name)}
    return [{"type": "written", "name": name, "size": size} for name, (_, size) in written.items()]
