"""The embedded engine: the same sources and Lua filter, through Pandoc."""

import json
import os
import shutil
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from importlib.util import find_spec
from pathlib import Path

import yaml

from firdeck.cache import cached_folder, fingerprint
from firdeck.gather.library import Library
from firdeck.paths import ASSETS, files_under
from firdeck.prepare import PreparedPage, prepare_pages
from firdeck.project import Page
from firdeck.quarto_only import METADATA, REVEAL_OPTIONS, refuse_quarto_features
from firdeck.report import BuildError, say
from firdeck.source import Line


def render_with_pandoc(pages: list[Page], library: Library, site: Path) -> list[PreparedPage]:
    for page in pages:
        refuse_quarto_features(page)
    prepared = prepare_pages(pages, library)
    with ThreadPoolExecutor(os.cpu_count()) as pool:
        rendered = list(pool.map(lambda one: _render(one, library), prepared))
    for page, html in zip(pages, rendered, strict=True):
        _copy(html, site / page.address)
        for path in page.linked_files + _stylesheets(page):
            _copy(path, site / path.relative_to(page.project.root))
    return prepared


def _copy(source: Path, target: Path) -> None:
    target.parent.mkdir(parents=True, exist_ok=True)
    shutil.copyfile(source, target)


def _stylesheets(page: Page) -> list[Path]:
    paths = []
    for settings, folder in (
        (page.project.config, page.project.root),
        (page.source.meta, page.path.parent),
    ):
        formats = settings.get("format")
        options = formats.get(page.format) if isinstance(formats, dict) else None
        for names in (settings.get("css"), isinstance(options, dict) and options.get("css")):
            paths += [
                folder / name for name in ([names] if isinstance(names, str) else names or [])
            ]
    return [path.resolve() for path in paths]


def _render(prepared: PreparedPage, library: Library) -> Path:
    page = prepared.page
    markdown = _as_pandoc_markdown(page)
    options = {REVEAL_OPTIONS[k]: v for k, v in page.format_options.items() if k in REVEAL_OPTIONS}
    arguments = [
        "--from=markdown+lists_without_preceding_blankline",
        f"--to={'revealjs' if page.format == 'revealjs' else 'html5'}",
        f"--template={ASSETS / 'templates' / f'{page.format}.html'}",
        f"--lua-filter={ASSETS / 'filter' / 'firdeck.lua'}",
        f"--variable=runtime:{page.to_root}{library.addresses['runtime']}",
        f"--variable=reveal-options:{json.dumps(options)}",
        "--include-before-body=page.body",
        "--slide-level=2",
        "--wrap=none",
    ]
    for path in _stylesheets(page):
        arguments.append(f"--css={page.to_root}{path.relative_to(page.project.root).as_posix()}")

    def fill(folder: Path) -> None:
        (folder / "page.json").write_text(prepared.filter_input, encoding="utf-8")
        (folder / "page.body").write_text(prepared.body, encoding="utf-8")
        done = subprocess.run(
            [_pandoc(), *arguments, "--output=page.html"],
            cwd=folder,
            input=markdown,
            capture_output=True,
            encoding="utf-8",
        )
        for name in ("page.json", "page.body"):
            (folder / name).unlink()
        if done.returncode:
            raise BuildError(f"{page.name}: {done.stderr.split('stack traceback')[0].strip()}")
        say(f"  {page.name} {done.stderr.strip()}".rstrip())

    tools = files_under(ASSETS / "filter") + files_under(ASSETS / "templates")
    inputs = (markdown, prepared.filter_input, prepared.body)
    key = fingerprint(*inputs, *arguments, *tools, *page.linked_files)
    return cached_folder("pages", key, fill) / "page.html"


def _as_pandoc_markdown(page: Page) -> str:
    """The page with includes expanded, and cells in a form that Pandoc's reader takes."""
    settings = {"pagetitle": page.listing["title"], **page.project.config, **page.source.meta}
    meta = {key: value for key, value in settings.items() if key in METADATA}
    lines = ["---", yaml.safe_dump(meta, allow_unicode=True), "---", ""]
    ojs_blocks = page.source.fences("{ojs}")
    for part in page.source.parts:
        if isinstance(part, Line):
            lines.append(part.text)
        elif part.info == "{ojs}":
            slot = f'<div class="cell" data-ojs-block="{ojs_blocks.index(part)}"></div>'
            lines += [part.indent + text for text in ("```{=html}", slot, "```")]
        else:
            lines.append(part.opening.text.replace("{pyodide}", "{.pyodide}"))
            lines += [line.text for line in [*part.body, part.closing]]
    return "\n".join(lines) + "\n"


def _pandoc() -> Path:
    """The pinned Pandoc; pypandoc's own search would prefer a newer one on PATH."""
    spec = find_spec("pypandoc")
    assert spec is not None and spec.origin is not None
    name = "pandoc.exe" if sys.platform == "win32" else "pandoc"
    return Path(spec.origin).parent / "files" / name
