"""The docstrings are whole, their examples run, and the package keeps its shape."""

import ast
import doctest
import graphlib
import importlib
import importlib.util
import inspect
import subprocess
import sys
from pathlib import Path

import pytest
from numpydoc.docscrape import NumpyDocString

import pycore as fir

ROOT = Path(__file__).parents[2]
HOMES = {"pycore": ROOT, "workbench": ROOT, "firdeck": ROOT, "coursekit": ROOT / "assets"}
SOURCES = {
    ".".join(path.relative_to(home).with_suffix("").parts).removesuffix(".__init__"): path
    for package, home in HOMES.items()
    for path in sorted((home / package).rglob("*.py"))
}
WITH_EXAMPLES = [name for name, path in SOURCES.items() if b"    >>> " in path.read_bytes()]
FUNCTIONS = [name for name in fir.__all__ if inspect.isfunction(getattr(fir, name))]


@pytest.mark.parametrize("name", WITH_EXAMPLES)
def test_docstring_examples(name, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    result = doctest.testmod(importlib.import_module(name))
    assert result.attempted and not result.failed


@pytest.mark.parametrize("name", FUNCTIONS)
def test_help_is_enough_to_use_a_function(name):
    function = getattr(fir, name)
    sections, signature = NumpyDocString(inspect.getdoc(function)), inspect.signature(function)
    described = [part.strip() for entry in sections["Parameters"] for part in entry.name.split(",")]
    assert described == list(signature.parameters)
    assert "numpy._typing" not in str(signature)
    assert sections["Examples"]
    assert (
        sections["Returns"] or sections["Yields"] or signature.return_annotation in (None, "None")
    )
    if not function.__module__.startswith(("coursekit", "pycore.files")):
        assert sections["Raises"] and sections["References"]
        assert all(tool in " ".join(sections["Notes"]) for tool in ("SciPy", "MATLAB"))


@pytest.mark.parametrize(("name", "ours"), [("remez", "equiripple"), ("firwin", "windowed")])
def test_scipys_names_point_to_ours(name, ours):
    with pytest.raises((AttributeError, fir.DesignError), match=f"Use fir.{ours}"):
        getattr(fir, name)(31, 0.3)


def test_the_top_level_is_small():
    assert len({name.split(".")[1] for name in SOURCES if name.startswith("pycore.")}) + 1 <= 14


def imported_by(name):
    package = name if SOURCES[name].name == "__init__.py" else name.rpartition(".")[0]
    for node in ast.parse(SOURCES[name].read_text(encoding="utf-8")).body:
        if isinstance(node, ast.ImportFrom):
            base = importlib.util.resolve_name("." * node.level + (node.module or ""), package)
            for alias in node.names:
                yield f"{base}.{alias.name}" if f"{base}.{alias.name}" in SOURCES else base


def test_no_imports_form_a_cycle():
    graph = {name: set(imported_by(name)) & set(SOURCES) for name in SOURCES}
    assert len(list(graphlib.TopologicalSorter(graph).static_order())) == len(SOURCES)


def test_importing_needs_only_numpy():
    code = "import sys, pycore; print({'scipy', 'plotly', 'matplotlib'} & set(sys.modules))"
    run = subprocess.run([sys.executable, "-c", code], cwd=ROOT, capture_output=True, text=True)
    assert run.stdout.strip() == "set()"
