"""A course's own modules, in python/, and its own files, in data/."""

import shutil
from pathlib import Path

from firdeck.cache import cached_folder, fingerprint
from firdeck.gather.archives import write_archive
from firdeck.paths import files_under
from firdeck.report import BuildError

# Every page loads python/. A student's offline copy holds data/, and so may a notebook.
LIMITS_MB = {"python": 2, "data": 50}


def course_folder(course: Path) -> Path:
    modules, data = (_files_in(course / name) for name in LIMITS_MB)

    def fill(folder: Path) -> None:
        contents = {name: path.read_bytes() for name, path in modules.items()}
        write_archive(folder / "python.zip", contents)
        (folder / "data").mkdir()
        for name, path in data.items():
            (folder / "data" / name).parent.mkdir(parents=True, exist_ok=True)
            shutil.copyfile(path, folder / "data" / name)

    key = fingerprint(*modules, *modules.values(), "data", *data, *data.values())
    return cached_folder("course", key, fill)


def _files_in(folder: Path) -> dict[str, Path]:
    named = {path.relative_to(folder).as_posix(): path for path in files_under(folder)}
    files = {name: path for name, path in named.items() if "/." not in f"/{name}"}
    sizes = {name: path.stat().st_size / 1e6 for name, path in files.items()}
    if sum(sizes.values()) > LIMITS_MB[folder.name]:
        largest = max(sizes, key=lambda name: sizes[name])
        raise BuildError(
            f"{folder.name}/ holds {sum(sizes.values()):.1f} MB, and the limit is "
            f"{LIMITS_MB[folder.name]} MB. Shorten or remove files; the largest is {largest}."
        )
    return files
