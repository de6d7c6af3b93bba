"""The embedded engine: the page's tree and the same Lua filter, through Pandoc."""

import datetime
import json
import os
import shutil
from concurrent.futures import ThreadPoolExecutor
from itertools import count
from pathlib import Path
from typing import Any

from firdeck.cache import cached_folder, fingerprint, write_whole
from firdeck.gather.library import Library
from firdeck.gather.pandoc import run_pandoc
from firdeck.paths import ASSETS, files_under
from firdeck.prepare import PreparedPage, prepare_pages
from firdeck.read.project import Page, as_list
from firdeck.read.tree import Node, as_element, replace_nodes
from firdeck.render.quarto_only import METADATA, REVEAL_OPTIONS, refuse_quarto_features
from firdeck.report import say


def render_with_pandoc(pages: list[Page], library: Library, site: Path) -> list[PreparedPage]:
    for page in pages:
        refuse_quarto_features(page)
    prepared = prepare_pages(pages, library)
    with ThreadPoolExecutor(os.cpu_count()) as pool:
        rendered = list(pool.map(lambda one: _render(one, library), prepared))
    for page, html in zip(pages, rendered, strict=True):
        write_whole(site / page.address, html.read_bytes())
    return prepared


def _render(prepared: PreparedPage, library: Library) -> Path:
    page = prepared.page
    tree = json.dumps(_with_ojs_slots(page.source.tree))
    options = {REVEAL_OPTIONS[k]: v for k, v in page.format_options.items() if k in REVEAL_OPTIONS}
    files = {f"page{ending}": text for ending, text in prepared.filter_files.items()}
    files["meta.json"] = json.dumps(_metadata(page), default=str, ensure_ascii=False)
    # Only relative paths, since on Windows Lua cannot open one outside the local code page.
    arguments = [
        "--from=json",
        f"--to={'revealjs' if page.format == 'revealjs' else 'html5'}",
        f"--template={ASSETS / 'templates' / f'{page.format}.html'}",
        "--lua-filter=firdeck.lua",
        "--metadata-file=meta.json",
        f"--variable=runtime:{page.to_root}{library.addresses['runtime']}",
        f"--variable=reveal-options:{json.dumps(options)}",
        "--include-before-body=page.body",
        "--slide-level=2",
    ]
    for setting in ("css", "logo"):
        for path in page.files_in_setting(setting)[-1 if setting == "logo" else 0 :]:
            address = Path(os.path.relpath(path, page.path.parent.resolve())).as_posix()
            arguments.append(f"--variable={setting}:{address}")

    def fill(folder: Path) -> None:
        shutil.copytree(ASSETS / "filter", work := folder / "work", copy_function=shutil.copyfile)
        work.chmod(0o755)  # an installed firdeck may be read-only
        for name, text in files.items():
            (work / name).write_text(text, encoding="utf-8")
        run_pandoc(*arguments, "--output=../page.html", text=tree, cwd=work, about=page.name)
        shutil.rmtree(work)
        say(f"  {page.name}")

    tools = files_under(ASSETS / "filter") + files_under(ASSETS / "templates")
    key = fingerprint(tree, *files.values(), *arguments, *tools)
    return cached_folder("pages", key, fill) / "page.html"


def _with_ojs_slots(tree: Node) -> Any:
    numbers = count()

    def slot(node: Node) -> list[Node] | None:
        if (element := as_element(node)) and element.attributes.get("cell") == "ojs":
            html = f'<div class="cell" data-ojs-block="{next(numbers)}"></div>'
            return [{"t": "RawBlock", "c": ["html", html]}]
        return None

    return replace_nodes(tree, slot)


def _metadata(page: Page) -> dict[str, Any]:
    meta = {"pagetitle": page.listing["title"]}
    meta |= {name: values[-1][0] for name in sorted(METADATA) if (values := page.settings(name))}
    if meta.get("date") in ("today", "now", "last-modified"):
        changed = datetime.date.fromtimestamp(page.path.stat().st_mtime)
        meta["date"] = changed if meta["date"] == "last-modified" else datetime.date.today()
    authors = as_list(meta.pop("authors", None) or meta.get("author", []))
    meta["author"] = [_author(author, meta.get("affiliations", [])) for author in authors]
    institutes = as_list(meta.get("institute", []))
    # As in Quarto, each institute goes with the author in its position, and the rest with the last.
    for position, institute in enumerate(institutes if authors else []):
        meta["author"][min(position, len(authors) - 1)]["details"].append(_name(institute))
    return meta | {"institute": [] if authors else institutes}


def _author(author: Any, shared_affiliations: Any) -> dict[str, Any]:
    fields = author if isinstance(author, dict) else {}
    by_id = {one.get("id"): one for one in as_list(shared_affiliations) if isinstance(one, dict)}
    places = as_list(fields.get("affiliations") or fields.get("affiliation") or [])
    places = [by_id.get(one.get("ref"), one) if isinstance(one, dict) else one for one in places]
    details = [*filter(None, [fields.get("email")]), *map(_name, places)]
    return {"name": _name(author), "details": details}


def _name(value: Any) -> str:
    """Quarto takes a name as text, under `name` or `literal`, or in parts."""
    if not isinstance(value, dict):
        return str(value)
    if whole := value.get("name") or value.get("literal"):
        return _name(whole)
    parts = ("given", "dropping-particle", "non-dropping-particle", "family", "department")
    return " ".join(str(value[part]) for part in parts if part in value)
