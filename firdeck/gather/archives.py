"""Zip archives as dictionaries, written so that equal content gives equal bytes."""

import zipfile
from collections.abc import Callable
from pathlib import Path

Files = dict[str, bytes]


def read_archive(path: Path, wanted: Callable[[str], object] = lambda name: True) -> Files:
    with zipfile.ZipFile(path) as archive:
        return {name: archive.read(name) for name in archive.namelist() if wanted(name)}


def write_archive(path: Path, files: Files, method: int = zipfile.ZIP_DEFLATED) -> None:
    with zipfile.ZipFile(path, "w") as archive:
        for name, content in files.items():
            archive.writestr(zipfile.ZipInfo(name), content, method)  # ZipInfo's date is fixed
