"""Zip archives as dictionaries, written so that equal content gives equal bytes."""

import io
import zipfile
from collections.abc import Callable
from pathlib import Path

Files = dict[str, bytes]
SOLID = "solid.zip"  # as in unzip.ts


def read_archive(path: Path, wanted: Callable[[str], object] = lambda name: True) -> Files:
    with zipfile.ZipFile(path) as outer:
        is_solid = outer.namelist() == [SOLID]
        archive = zipfile.ZipFile(io.BytesIO(outer.read(SOLID))) if is_solid else outer
        return {name: archive.read(name) for name in archive.namelist() if wanted(name)}


def write_archive(
    path: Path | io.BytesIO, files: Files, method: int = zipfile.ZIP_DEFLATED
) -> None:
    with zipfile.ZipFile(path, "w") as archive:
        for name, content in files.items():
            archive.writestr(zipfile.ZipInfo(name), content, method)  # ZipInfo's date is fixed


def solid(files: Files) -> Files:
    """The files as one entry, for the worker. Compressed together, they are smaller."""
    write_archive(inner := io.BytesIO(), files, zipfile.ZIP_STORED)
    return {SOLID: inner.getvalue()}
