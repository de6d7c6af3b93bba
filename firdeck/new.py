"""Give a lecturer an editable copy of the course."""

import re
import secrets
import shutil
from pathlib import Path

from firdeck.paths import ASSETS, SHIPPED, files_under
from firdeck.report import BuildError

WORKFLOW = ".github/workflows/pages.yml"
HOOK = "_firdeck-hook.lua"
IGNORED = "/_site/\n/_handouts/\n/.quarto/\n/.firdeck/\n**/*.quarto_ipynb\n"
BLANK_COURSE = ASSETS / "blank-course"


def copy_course(folder: Path) -> None:
    _copy(SHIPPED, folder, "_quarto.yml", HOOK, "index.qmd", "slides", "python")


def restore_hook(folder: Path) -> None:
    if HOOK in (folder / "_quarto.yml").read_text("utf-8") and not (folder / HOOK).exists():
        _copy(SHIPPED, folder, HOOK)


def _copy(source: Path, folder: Path, *names: str) -> None:
    """Copy only the contents, so that the copy of a read-only install can be edited."""
    for name in names:
        for path in files_under(source / name) if (source / name).is_dir() else [source / name]:
            relative = path.relative_to(source)
            is_left_by_quarto = path.suffix == ".html" or "_files/" in relative.as_posix()
            if not is_left_by_quarto:
                (folder / relative).parent.mkdir(parents=True, exist_ok=True)
                shutil.copyfile(path, folder / relative)


def new_course(folder: Path, blank: bool = False) -> None:
    if folder.exists() and (folder.is_file() or any(folder.iterdir())):
        raise BuildError(f"{folder} is not empty, so it was left alone. Name a new folder.")
    if blank:
        _copy(SHIPPED, folder, "_quarto.yml", HOOK, "slides/_setup.qmd")
        _copy(BLANK_COURSE, folder, "index.qmd", "slides")
    else:
        copy_course(folder)
    _copy(SHIPPED, folder, "LICENSE", WORKFLOW)
    (folder / ".gitignore").write_text(IGNORED, encoding="utf-8")

    # Courses on one host share the browser's storage, so each needs a name of its own.
    words = re.findall(r"[a-z0-9]+", folder.resolve().name.lower())
    course_id = "-".join(["fir", *words, secrets.token_hex(2)])
    settings = folder / "_quarto.yml"
    text = settings.read_text(encoding="utf-8")
    if blank:
        text = re.sub(r"(?m)^  title: .*", "  title: My course", text)
    settings.write_text(re.sub(r"(?m)^  course: .*", f"  course: {course_id}", text), "utf-8")
