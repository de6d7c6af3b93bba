"""The playground's one namespace, which lasts from run to run as a notebook's does."""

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


def list_files() -> dict[str, tuple[int, int]]:
    """The time and size of each file in the working folder."""
    found = {path.as_posix(): path.stat() for path in Path().rglob("*") if path.is_file()}
    hidden = (".", "__pycache__")
    return {
        name: (about.st_mtime_ns, about.st_size)
        for name, about in sorted(found.items())
        if not any(part.startswith(hidden) for part in name.split("/"))
    }


def files_written_since(before: dict[str, tuple[int, int]]) -> list[dict[str, Any]]:
    written = {name: about for name, about in list_files().items() if about != before.get(name)}
    return [{"type": "written", "name": name, "size": size} for name, (_, size) in written.items()]
