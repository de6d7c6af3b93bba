"""The Python that the site ships: Pyodide, its packages, and our own code in one archive."""

import hashlib
import json
import re
import shutil
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from operator import itemgetter
from pathlib import Path
from typing import Any

from firdeck.cache import cached_folder, fingerprint
from firdeck.gather import archives, bytecode, late_parts
from firdeck.gather.archives import Files, read_archive, solid, write_archive
from firdeck.gather.node import node_modules
from firdeck.gather.wheels import Wheel, fetch_pure_wheel, fetch_pyodide_wheels
from firdeck.paths import ASSETS, files_under, package_folder
from firdeck.report import step

INTERPRETER_FILES = ("pyodide.mjs", "pyodide.asm.mjs", "pyodide.asm.wasm")
STDLIB = "python_stdlib.zip"
LATE_STDLIB = "stdlib-bytecode"  # the parts that only the large packages import
FROM_PYODIDE = ("numpy", "scipy", "matplotlib", "packaging")
# The packages that come from PyPI: each one's file, hash, modules and dependencies.
PURE_WHEELS = ASSETS / "build" / "pure-wheels.json"
PLOTLY, NARWHALS = (
    Wheel(entry["file_name"], entry["sha256"])
    for entry in itemgetter("plotly", "narwhals")(json.loads(PURE_WHEELS.read_bytes()))
)
NEED_LATE_STDLIB = ("scipy", "matplotlib", "plotly", "ipython", "jedi")
# What a cell never uses: type stubs (but Jedi's for the standard library), files for C compilers,
# test data, and plotly.py's own JavaScript and sample data.
BALLAST = re.compile(
    r"^(?!jedi/third_party/typeshed/stdlib/).*\.(pyi|pxd|pyx|h|c|a)$|/tests/"
    r"|^jedi/third_party/(typeshed/stubs|django-stubs)/"
    r"|^plotly.*(\.(js|map|csv\.gz|geojson\.gz)$|labextension)"
)

LockEntries = dict[str, dict[str, Any]]


def interpreter_folder() -> Path:
    steps = [Path(str(module.__file__)) for module in (archives, bytecode, late_parts)]
    recipe = [Path(__file__), *steps, *bytecode.TOOLS]
    key = fingerprint(node_modules() / "pyodide" / "package.json", PURE_WHEELS, *recipe)
    return _named_by_content("python", key, _assemble_interpreter)


def own_sources() -> dict[str, Path]:
    """Our own packages, by their paths inside site-packages."""
    packages = [*map(package_folder, ("pycore", "coursekit", "workbench")), ASSETS / "executor"]
    return {
        path.relative_to(package.parent).as_posix(): path
        for package in packages
        for path in files_under(package)
        if path.suffix not in (".ts", ".css")
    }


def core_folder(interpreter: Path) -> Path:
    files = {name: path.read_bytes() for name, path in own_sources().items()}

    def pack(folder: Path) -> None:
        compiled = bytecode.compile_sources(interpreter, files)
        write_archive(folder / "core.zip", solid(files | bytecode.as_pycache(compiled)))
        in_notebooks = {name: code for name, code in files.items() if "executor/" not in name}
        write_archive(folder / "for-notebooks.zip", in_notebooks)

    return _named_by_content("core", fingerprint(interpreter.name, *files, *files.values()), pack)


def _named_by_content(kind: str, key: str, fill: Callable[[Path], None]) -> Path:
    """Two machines may compress the same input differently, and browsers keep these files by
    address, so the folder takes its name from what was made."""

    def fill_and_name(entry: Path) -> None:
        (folder := entry / "new").mkdir()
        fill(folder)
        folder.rename(entry / fingerprint(*files_under(folder)))

    return next(path for path in cached_folder(kind, key, fill_and_name).iterdir() if path.is_dir())


def _assemble_interpreter(folder: Path) -> None:
    pyodide = node_modules() / "pyodide"
    version = json.loads((pyodide / "package.json").read_bytes())["version"]
    lock = json.loads((pyodide / "pyodide-lock.json").read_bytes())
    entries = _with_dependencies(lock["packages"], list(FROM_PYODIDE))
    wheels = [Wheel(entry["file_name"], entry["sha256"]) for entry in entries.values()]
    fetch_pyodide_wheels(wheels, version)
    for name, entry in json.loads(PURE_WHEELS.read_bytes()).items():
        wheels.append(Wheel(entry["file_name"], entry["sha256"]))
        fetch_pure_wheel(wheels[-1])
        entries[name] = _lock_entry(name, entry["file_name"]) | entry
    entries[LATE_STDLIB] = _lock_entry(LATE_STDLIB, f"{LATE_STDLIB}.zip") | {"version": version}
    for name in NEED_LATE_STDLIB:
        entries[name]["depends"].append(LATE_STDLIB)

    with step("Compiling Python for the browser (once)"):
        packed, parts = late_parts.split_off(_repacked(pyodide, wheels))
        packed |= {name: solid(files) for name, files in packed.items() if name != STDLIB}
        packed |= {f"{name}.zip": files for name, files in parts.items()}
        with ThreadPoolExecutor() as pool:
            list(pool.map(lambda name: write_archive(folder / name, packed[name]), packed))
    for name in INTERPRETER_FILES:
        shutil.copyfile(pyodide / name, folder / name)
    for entry in entries.values():  # the browser checks what it downloads against these
        entry["sha256"] = hashlib.sha256((folder / entry["file_name"]).read_bytes()).hexdigest()
    contents = {**lock, "packages": entries, "late_parts": sorted(parts)}
    (folder / "pyodide-lock.json").write_text(json.dumps(contents))


def _repacked(pyodide: Path, wheels: list[Wheel]) -> dict[str, Files]:
    trimmed = {wheel.file_name: _without_ballast(wheel) for wheel in wheels}
    stdlib = read_archive(pyodide / STDLIB)
    early, late = bytecode.compile_used(pyodide, trimmed)
    # Every visitor downloads what start-up imports, so there the bytecode replaces the source.
    packed = {STDLIB: bytecode.in_place_of_sources(stdlib, early.stdlib)}
    packed[f"{LATE_STDLIB}.zip"] = _late_stdlib(stdlib, early.stdlib, late.stdlib)
    for name, files in trimmed.items():
        own = {path: code for path, code in late.site.items() if _travels_with(path, name, files)}
        packed[name] = bytecode.in_place_of_sources(files, early.site) | bytecode.as_pycache(own)
    return packed


def _late_stdlib(stdlib: Files, early: Files, late: Files) -> Files:
    """Modules that take the place of those in the standard library's zip, in whole packages."""
    tops = {name.split("/")[0] for name in late} - {name.split("/")[0] for name in early}
    files = {name: content for name, content in stdlib.items() if name.split("/")[0] in tops}
    compiled = bytecode.in_place_of_sources(files, late)
    return {f"{LATE_STDLIB}/{name}": content for name, content in compiled.items()}


def _travels_with(source: str, wheel_name: str, files: Files) -> bool:
    """SciPy imports parts of NumPy that labs do not, so it carries their bytecode."""
    return wheel_name.startswith("scipy-") if source.startswith("numpy/") else source in files


def _without_ballast(wheel: Wheel) -> Files:
    return read_archive(wheel.path, lambda name: ".dist-info/" in name or not BALLAST.search(name))


def _with_dependencies(packages: LockEntries, names: list[str]) -> LockEntries:
    found: LockEntries = {}
    while names:
        name = names.pop()
        if name not in found:
            found[name] = packages[name]
            names += packages[name]["depends"]
    return found


def _lock_entry(name: str, file_name: str) -> dict[str, Any]:
    return {
        "name": name,
        "version": file_name.split("-")[1],
        "file_name": file_name,
        "imports": [],
        "depends": [],
        "install_dir": "site",
        "package_type": "package",
    }
