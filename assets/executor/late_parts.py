"""In the browser, fetch the rarer parts of SciPy, NumPy and the standard library on import."""

import io
import site
import sys
from collections.abc import Callable, Iterable, Sequence
from importlib.machinery import PathFinder
from typing import Any

LIBRARIES = "scipy.libs"


class LateParts:
    """A finder that only puts the files in place, for the usual finder to find."""

    def __init__(self, names: Iterable[str], fetch: Callable[[str], Any]) -> None:
        self.absent, self.fetch = set(names), fetch

    def find_spec(self, name: str, path: Sequence[str] | None, target: object = None) -> None:
        # The large packages bring some of the standard library with them, compiled.
        if name not in self.absent or PathFinder.find_spec(name, path):
            return
        if name.startswith("scipy.") and LIBRARIES in self.absent - {name}:
            self._install(LIBRARIES)
        self._install(name)
        for folder in path or site.getsitepackages():
            sys.path_importer_cache.pop(folder, None)

    def _install(self, part: str) -> None:
        import zipfile

        if not (content := self.fetch(part)):
            raise ImportError(f"{part} could not be downloaded. Run again once you are online.")
        zipfile.ZipFile(io.BytesIO(content.to_bytes())).extractall(site.getsitepackages()[0])
        self.absent.remove(part)


def fetch_on_import(names: Iterable[str], fetch: Callable[[str], Any]) -> None:
    sys.meta_path.insert(0, LateParts(names, fetch))
