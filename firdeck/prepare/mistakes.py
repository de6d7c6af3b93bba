"""An author's mistakes. Those that would hide a part of the page or lose work stop the build."""

import json
from collections import Counter
from collections.abc import Iterator
from functools import partial

from firdeck.cache import cached_text
from firdeck.gather.node import node_modules, run_node
from firdeck.paths import ASSETS
from firdeck.read.project import Page, Project
from firdeck.read.source import Source

CHECK_TEX = ASSETS / "build" / "check-tex.mjs"
BUILT_FILES = ("third-party-notices.txt",)


def refuse_mistakes(page: Page) -> None:
    source = page.source
    for entry in source.pandoc_log:
        if entry["type"] == "UnclosedDiv":
            line = source.lines[entry["openpos"]["line"] - 1]
            raise line.error("this block is never closed. End it with a line of :::")
    saved = source.blocks("quiz") + source.blocks("reflection") + source.blocks("practice")
    for name, uses in Counter(block.id for block in saved if block.id).items():
        if uses > 1:
            first, *_, last = source.lines_with(":::", f"#{name}") * 2
            raise last.error(f"'{name}' is taken by {first.place}; give this block its own id")
    executes = [value.get("enabled") for value, _ in page.settings("execute")]
    for fence in source.fences("{python}") if executes[-1:] == [False] else ():
        raise fence.opening.error(
            "this cell would vanish. Write {pyodide} for a live cell. For Quarto to run it with"
            " Jupyter, put 'execute: {enabled: true}' in this page's header"
        )
    for other in page.project.pages:
        if other.path.stem == page.path.stem != "index" and other != page:
            raise source.lines[0].error(f"{other.name} has the same name; rename one of them")


def warnings_about(pages: list[Page]) -> list[str]:
    found = list(_unlisted_pages(pages[0].project))
    for page in pages:
        found += [*_dead_links(page), *_bad_tex(page.source), *_stray_marks(page.source)]
        found += _overridden_settings(page)
    return list(dict.fromkeys(found))


def _unlisted_pages(project: Project) -> Iterator[str]:
    patterns = project.settings.get("render", [])
    listed = {page.path for page in project.pages}
    listed |= {path for one in patterns if one[0] == "!" for path in project.root.glob(one[1:])}
    for path in sorted(set(project.root.glob("slides/*/**/*.qmd")) - listed):
        if project.is_visible(path):
            yield (
                f"{path.relative_to(project.root).as_posix()}:1: this page is not built. Add"
                " './slides/**/*.qmd' to 'project: render' in _quarto.yml, or start its name with _"
            )


def _dead_links(page: Page) -> Iterator[str]:
    pages = {other.path.resolve(): other for other in page.project.pages}
    for link, path in page.links.items():
        target = pages.get(path.with_suffix(".qmd")) if path.suffix in (".qmd", ".html") else None
        anchor = link.partition("#")[2].lstrip("/")
        if target and anchor and not _has_anchor(target, anchor):
            problem = f"{target.name} has no '{anchor}'"
        elif target or path.name in BUILT_FILES or (path.exists() and path.suffix != ".qmd"):
            continue
        else:
            problem = f"there is no {'page' if path.suffix in ('.qmd', '.html') else 'file'} {link}"
        yield f"{page.source.lines_with(link)[0].place}: {problem}. Mend or remove the address"
    for setting in ("css", "logo"):
        for path in page.files_in_setting(setting):
            if not path.is_file():
                yield f"{page.place_of(setting)}: there is no file {path.name}. Mend '{setting}'"


def _has_anchor(page: Page, anchor: str) -> bool:
    is_generated = page.source.blocks("reference") or anchor == "title-slide" or anchor[0].isdigit()
    ids = [element.id for element in page.source.elements] + [cell.id for cell in page.cells]
    return bool(is_generated) or anchor in ids


def _bad_tex(source: Source) -> Iterator[str]:
    formulas = [node["c"][1] for node in source.nodes if node["t"] == "Math"]
    request, failure = json.dumps(formulas), "The formulas could not be checked."
    check = partial(run_node, CHECK_TEX, node_modules(), stdin=request, failure=failure)
    for formula, message in json.loads(cached_text(check, CHECK_TEX, request)) if formulas else ():
        line = source.lines_with(max(formula.split("\n"), key=len).strip())[0]
        yield f"{line.place}: this formula cannot be typeset. {message}"


def _stray_marks(source: Source) -> Iterator[str]:
    if any(node["t"] == "Str" and node["c"].startswith(":::") for node in source.nodes):
        depth = 0
        for line in (line for line in source.lines if line.text.lstrip().startswith(":::")):
            depth += 1 if line.text.strip(": \t") else -1
            if depth < 0:
                yield f"{line.place}: this ::: closes no block. Remove it"
                return
        yield f"{source.lines[0].file}: a ::: shows as text. Put a blank line before each block"


def _overridden_settings(page: Page) -> Iterator[str]:
    if page.format == "revealjs" and page.settings("theme"):
        advice = "Change the colours with 'css:' instead"
        yield f"{page.place_of('theme')}: firdeck's own theme replaces 'theme'. {advice}"
