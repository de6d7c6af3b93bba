"""Subpackages that are fetched when they are imported."""

import io
import site
from types import SimpleNamespace

import pytest

from executor.late_parts import LateParts
from firdeck.gather.archives import write_archive
from firdeck.gather.late_parts import split_off

PARTS = ["scipy.libs", "scipy.linalg", "scipy.special", "numpy.f2py"]


def test_a_part_is_fetched_once_and_scipys_come_after_their_libraries(tmp_path, monkeypatch):
    monkeypatch.setattr(site, "getsitepackages", lambda: [str(tmp_path)])
    fetched = []

    def fetch(part):
        fetched.append(part)
        write_archive(content := io.BytesIO(), {part: b""})
        return SimpleNamespace(to_bytes=content.getvalue)

    finder = LateParts(PARTS, fetch)
    for name in "json", "numpy.f2py", "scipy.linalg", "scipy.linalg", "scipy.special":
        finder.find_spec(name, None)
    assert fetched == ["numpy.f2py", "scipy.libs", "scipy.linalg", "scipy.special"]
    assert {path.name for path in tmp_path.iterdir()} == set(PARTS)


def test_a_part_that_came_with_another_package_is_not_fetched():
    fetched = []
    LateParts(["xml"], fetched.append).find_spec("xml", None)
    assert fetched == []


def test_the_build_splits_off_whole_packages_and_loses_no_file():
    first = ["scipy/__init__.py", "scipy/signal/windows/_windows.py", "scipy/__pycache__/a.pyc"]
    late = ["scipy/linalg/_basic.py", "scipy.libs/blas.so", "numpy/f2py/__pycache__/b.pyc"]
    kept, parts = split_off(
        {
            "scipy": dict.fromkeys(first + late, b""),
            "numpy": dict.fromkeys(["numpy/fft/a.py", "numpy/f2py/b.py"], b""),
            "stdlib": dict.fromkeys(
                ["xml/", "xml/dom/a.py", "pyodide/http/a.py", "timeit.py"], b""
            ),
        }
    )
    assert {name: list(files) for name, files in kept.items()} == {
        "scipy": first,
        "numpy": ["numpy/fft/a.py"],
        "stdlib": ["pyodide/http/a.py", "timeit.py"],
    }
    assert {name: list(files) for name, files in parts.items()} == {
        "scipy.linalg": ["scipy/linalg/_basic.py"],
        "scipy.libs": ["scipy.libs/blas.so"],
        "numpy.f2py": ["numpy/f2py/__pycache__/b.pyc", "numpy/f2py/b.py"],
        "xml": ["xml/", "xml/dom/a.py"],
    }


def test_a_part_that_could_not_be_fetched_is_tried_again():
    finder = LateParts(PARTS, lambda part: None)
    for _ in range(2):
        with pytest.raises(ImportError, match="once you are online"):
            finder.find_spec("numpy.f2py", None)
