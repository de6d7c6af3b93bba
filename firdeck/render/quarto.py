"""The Quarto engine, and the two hooks that _quarto.yml calls around a render."""

import os
import re
import shutil
import subprocess
import sysconfig
import tempfile
from pathlib import Path

from firdeck.cache import write_whole
from firdeck.gather.library import gather_library
from firdeck.new import copy_course, restore_hook
from firdeck.paths import ASSETS, INSTALLED, SHIPPED, files_under
from firdeck.prepare import prepare_pages
from firdeck.prepare.mistakes import warnings_about
from firdeck.read.project import Page, Project
from firdeck.render.finish import finish_site
from firdeck.render.site import is_free, mark_as_ours
from firdeck.report import BuildError, say

QUARTO_THEME = re.compile(r'<link rel="stylesheet" href="([^"]*/dist/theme/quarto[^"]*\.css)">')
VIEWPORT = re.compile(r'<meta name="viewport"[^>]*>')
SCROLL_VIEW = re.compile(r"(Reveal\.initialize\(\{)(?!scrollActivationWidth)")
UNFINISHED = ".firdeck/unfinished-site"  # names the folder that Quarto is rendering into
FILE_ALERT = re.compile(r'if \(window\.location\.protocol === "file:"\) \{ alert\(.*?\); \}')


def render_with_quarto(project: Project, pages: list[Page], site: Path) -> None:
    quarto = shutil.which("quarto")
    if quarto is None:
        raise BuildError("Quarto is not on PATH. Install it, or use --engine pandoc.")
    # The hooks must find this firdeck even when its environment is not activated.
    path = sysconfig.get_path("scripts") + os.pathsep + os.environ.get("PATH", "")
    targets = [[]] if pages == project.pages else [[page.name] for page in pages]
    with tempfile.TemporaryDirectory() as scratch:
        root = project.root
        if INSTALLED and root == SHIPPED:  # Quarto writes beside the sources
            root = Path(scratch)
            copy_course(root)
        restore_hook(root)
        for target in targets:
            done = subprocess.run(
                [quarto, "render", *target, "--output-dir", str(site)],
                cwd=root,
                env={**os.environ, "PATH": path, "NO_COLOR": "1"},
                stdout=subprocess.PIPE,
                stderr=subprocess.STDOUT,
                encoding="utf-8",
                errors="replace",
            )
            if done.returncode:
                raise BuildError(f"Quarto could not render the course.\n{done.stdout[-6000:]}")


def before_quarto_render(project: Project) -> None:
    """Run the cells, and leave the Lua filter and its input in .firdeck/."""
    work = project.root / ".firdeck"
    for path in files_under(ASSETS / "filter"):
        _update(work / path.name, path.read_bytes())
    if is_free(site := _output_folder(project)):
        _update(project.root / UNFINISHED, str(site).encode())
    pages = _pages_named(project, "QUARTO_PROJECT_INPUT_FILES")
    for prepared in prepare_pages(pages, gather_library(project.root)) if pages else []:
        for ending, text in prepared.filter_files.items():
            _update(work / "pages" / f"{prepared.page.name}{ending}", text.encode())
    for warning in warnings_about(pages) if pages else []:
        say(f"Warning: {warning}")


def adopt_failed_render(project: Project, out: Path) -> None:
    """A render that failed never came to mark its folder as ours."""
    note = project.root / UNFINISHED
    if note.is_file() and note.read_text("utf-8") == str(out.resolve()) and not is_free(out):
        mark_as_ours(out)
        note.unlink()


def _output_folder(project: Project) -> Path:
    return (project.root / os.environ.get("QUARTO_PROJECT_OUTPUT_DIR", "_site")).resolve()


def after_quarto_render(project: Project) -> None:
    site = _output_folder(project)
    pages = [page for page in project.pages if (site / page.address).is_file()]
    for page in pages:
        html = (site / page.address).read_text(encoding="utf-8")
        _update(site / page.address, _adjust(html).encode())
    library = gather_library(project.root)
    finish_site(site, library, prepare_pages(pages, library) if pages else [])
    (project.root / UNFINISHED).unlink(missing_ok=True)


def _pages_named(project: Project, variable: str) -> list[Page]:
    named = {(project.root / name).resolve() for name in os.environ.get(variable, "").splitlines()}
    return [page for page in project.pages if not named or page.path.resolve() in named]


def _adjust(html: str) -> str:
    # In a cascade layer, Quarto's theme still styles Quarto's own features but never outranks ours.
    html = QUARTO_THEME.sub(r'<style>@import url("\1") layer(quarto);</style>', html)
    # We have our own layout for phones, and from 1.9 Quarto drops the setting that says so.
    html = SCROLL_VIEW.sub(r"\1scrollActivationWidth: 0,", html)
    # Quarto forbids pinch zoom, and its file:// alert would cover our fuller notice.
    html = VIEWPORT.sub(
        '<meta name="viewport" content="width=device-width, initial-scale=1">', html
    )
    return FILE_ALERT.sub("", html)


def _update(path: Path, content: bytes) -> None:
    """Leave an unchanged file alone, since `quarto preview` watches for writes."""
    if not path.is_file() or path.read_bytes() != content:
        write_whole(path, content)
