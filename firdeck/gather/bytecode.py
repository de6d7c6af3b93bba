"""Compile Python at build time. Compiling is most of what Pyodide otherwise does at start-up."""

import tempfile
import zipfile
from dataclasses import dataclass
from pathlib import Path, PurePosixPath

from firdeck.gather.archives import Files, read_archive, write_archive
from firdeck.gather.node import run_node
from firdeck.paths import ASSETS

TOOLS = [
    ASSETS / "build" / name for name in ("in-pyodide.mjs", "precompile.py", "defer_imports.py")
]
CACHE_TAG = "cpython-314"


@dataclass(frozen=True)
class Used:
    """Bytecode, by the name of its source file."""

    stdlib: Files
    site: Files


def compile_used(pyodide: Path, wheels: dict[str, Files]) -> tuple[Used, Used]:
    """What start-up imports, and what the common uses of the large packages add to that."""
    compiled = _compile(pyodide, "used", wheels)
    early, late = (
        Used(_under(f"{moment}/stdlib/", compiled), _under(f"{moment}/site/", compiled))
        for moment in ("early", "late")
    )
    return early, late


def compile_sources(pyodide: Path, files: Files) -> Files:
    sources = {name: content for name, content in files.items() if name.endswith(".py")}
    return _compile(pyodide, "own", {"sources.zip": sources})


def as_pycache(bytecode: Files) -> Files:
    """Bytecode under the names at which Python looks for it when the source is there too."""
    return {
        str(path.parent / "__pycache__" / f"{path.stem}.{CACHE_TAG}.pyc"): bytecode[str(path)]
        for path in map(PurePosixPath, bytecode)
    }


def in_place_of_sources(files: Files, bytecode: Files) -> Files:
    return dict(
        (f"{name}c", bytecode[name]) if name in bytecode else (name, content)
        for name, content in files.items()
    )


def _under(prefix: str, files: Files) -> Files:
    return {name.removeprefix(prefix): files[name] for name in files if name.startswith(prefix)}


def _compile(pyodide: Path, task: str, archives: dict[str, Files]) -> Files:
    with tempfile.TemporaryDirectory() as job:
        for name, files in archives.items():
            write_archive(Path(job, name), files, zipfile.ZIP_STORED)
        runner, script = TOOLS[:2]
        failure = "Python could not be compiled for the browser."
        run_node(runner, pyodide, script, job, task, failure=failure)
        return read_archive(Path(job, "bytecode.out"))
