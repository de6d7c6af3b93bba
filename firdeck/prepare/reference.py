"""The reference page's text, made by Griffe from pycore's signatures and docstrings."""

import json
import textwrap
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from firdeck.cache import cached_text
from firdeck.gather.library import Library
from firdeck.gather.pandoc import run_pandoc
from firdeck.paths import package_folder

# Each module, and the name by which a cell knows it.
MODULES = {"pycore": "fir", "pycore.plot": "plot", "pycore.clips": "clips"}
LONGEST_LINE = 84


def reference_entries(library: Library) -> list[dict[str, str]]:
    """Each public name, with its group's title, its summary and its Markdown."""
    text = cached_text(lambda: json.dumps(list(_entries())), library.core.name, Path(__file__))
    return list(json.loads(text))


def reference_html(library: Library) -> str:
    groups: dict[str, list[dict[str, str]]] = {}
    for entry in reference_entries(library):
        groups.setdefault(entry["group"], []).append(entry)
    contents, sections = ["| Topic | Names |", "|---|---|"], []
    for title, entries in groups.items():
        links = " ".join(f"[`{entry['name']}`](#{entry['name']})" for entry in entries)
        contents.append(f"| {title} | {links} |")
        sections += [f"## {title}", *(entry["markdown"] for entry in entries)]
    markdown = "\n\n".join(["\n".join(contents), *sections])
    reader = "--from=commonmark_x-fancy_lists-subscript-superscript-emoji-tex_math_dollars-raw_html"
    return cached_text(lambda: run_pandoc(reader, "--to=html5", text=markdown), markdown, reader)


def _entries() -> Iterator[dict[str, str]]:
    import griffe  # slow to import, and needed only when pycore has changed

    folders = [package_folder(name).parent for name in ("pycore", "coursekit")]
    loader = griffe.GriffeLoader(search_paths=folders, allow_inspection=False)
    loader.load("coursekit")
    loader.load("pycore")
    for path, prefix in MODULES.items():
        module = loader.modules_collection[path]
        for name in map(str, module.exports):
            member = module.members[name]
            member = member.final_target if member.is_alias else member
            if member.is_function or member.is_class:
                # A group is named by the first words of the docstring of its module or folder.
                home = loader.modules_collection[".".join(member.module.path.split(".")[:2])]
                group = home.docstring.value.split("\n")[0].split(":")[0].split(".")[0]
                summary = member.docstring.value.split("\n\n")[0] if member.docstring else ""
                markdown = "\n\n".join(_describe(member, f"{prefix}.{name}", "###"))
                entry = {"name": f"{prefix}.{name}", "summary": summary, "markdown": markdown}
                yield {"group": group, **entry}


def _describe(member: Any, name: str, heading: str) -> Iterator[str]:
    yield f"{heading} `{name}` {{#{name}}}"
    yield f"```python\n{_signature(member, name)}\n```"
    for section in member.docstring.parse("numpy", warnings=False) if member.docstring else ():
        yield _section(section)
    for method in member.members.values() if member.is_class else ():
        is_method = not method.is_alias and method.is_function
        if is_method and method.docstring and not method.name.startswith("_"):
            yield from _describe(method, f"{name}.{method.name}", "####")


def _signature(member: Any, name: str) -> str:
    parts: list[str] = []
    for parameter in (one for one in member.parameters if one.name not in ("self", "cls")):
        if parameter.kind.value == "keyword-only" and "*" not in parts:
            parts.append("*")
        default = f"={parameter.default}" if parameter.default is not None else ""
        parts.append(parameter.name + default)
    call = f"{name}({', '.join(parts)})"
    return textwrap.fill(call, LONGEST_LINE, subsequent_indent="    ", break_on_hyphens=False)


def _section(section: Any) -> str:
    kind, value = section.kind.value, section.value
    if kind == "text":
        return str(value)
    if kind == "admonition":
        return f"##### {section.title}\n\n{value.description}"
    if kind == "examples":
        parts = [text if of.value == "text" else f"```python\n{text}\n```" for of, text in value]
        return "\n\n".join(["##### Example", *parts])
    lines = [f"##### {kind.capitalize()}", ""]
    for item in value:
        parts = [getattr(item, "name", ""), item.annotation]
        label = ": ".join(str(part) for part in parts if part)
        lines += [f"`{label}`", f":   {' '.join(item.description.split())}", ""]
    return "\n".join(lines)
