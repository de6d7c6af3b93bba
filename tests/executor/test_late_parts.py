"""Subpackages that are fetched when they are imported."""

import io
import site
from types import SimpleNamespace

import pytest

from executor.late_parts import LateParts
from firdeck.gather.archives import write_archive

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


def test_a_part_that_could_not_be_fetched_is_tried_again():
    finder = LateParts(PARTS, lambda part: None)
    for _ in range(2):
        with pytest.raises(ImportError, match="once you are online"):
            finder.find_spec("numpy.f2py", None)
