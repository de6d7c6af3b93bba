"""A course: a Quarto project's settings and pages."""

import difflib
import re
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path
from typing import Any
from urllib.parse import unquote, urlsplit

from firdeck.paths import ASSETS, SHIPPED, files_under
from firdeck.read.cells import Cell, read_cells
from firdeck.read.source import Line, Source, parse_mapping, read_source
from firdeck.report import BuildError

FILE_IN_HTML = re.compile(r"""\b(?:src|href)=["']([^"']+)""")
FILE_IN_CSS = re.compile(r"""(?:url\(\s*["']?|@import\s+["'])([^"')]+)""")


@dataclass(frozen=True)
class Page:
    project: "Project"
    path: Path

    @cached_property
    def source(self) -> Source:
        return read_source(self.path, self.project.root)

    @cached_property
    def cells(self) -> list[Cell]:
        return read_cells(self.source)

    @property
    def name(self) -> str:
        return self.path.relative_to(self.project.root).as_posix()

    @property
    def address(self) -> str:
        return self.name.removesuffix(".qmd") + ".html"

    @property
    def to_root(self) -> str:
        return "../" * self.name.count("/") or "./"

    @cached_property
    def format(self) -> str:
        chosen = self.source.meta.get("format") or self.project.config.get("format") or "html"
        return chosen if isinstance(chosen, str) else str(next(iter(chosen)))

    @cached_property
    def format_options(self) -> dict[str, Any]:
        options: dict[str, Any] = {}
        for settings in (self.project.config, self.source.meta):
            formats = settings.get("format")
            if isinstance(formats, dict) and isinstance(formats.get(self.format), dict):
                options |= formats[self.format]
        return options

    @property
    def listing(self) -> dict[str, Any]:
        """What the front page and the other pages say of this one."""
        meta = self.source.meta
        number = re.match(r"\d+", self.path.stem)
        return {
            "id": self.path.stem,
            "address": self.address,
            "number": int(number[0]) if number else None,
            "title": str(meta.get("title") or meta.get("pagetitle") or self.path.stem),
            "description": str(meta.get("description", "")),
            "minutes": meta.get("minutes"),
        }

    def settings(self, name: str) -> list[tuple[Any, Path]]:
        """A setting's values, from the most general, each with the folder that it counts from."""
        found = []
        layers = (self.project.config, self.project.root), (self.source.meta, self.path.parent)
        for settings, folder in layers:
            formats = settings.get("format")
            options = formats.get(self.format) if isinstance(formats, dict) else None
            layer = [settings, options] if isinstance(options, dict) else [settings]
            found += [(one[name], folder) for one in layer if one.get(name) is not None]
        return found

    def place_of(self, setting: str) -> str:
        """The file and line of a setting, for a message."""
        for name in (self.name, "_quarto.yml"):
            text = (self.project.root / name).read_text(encoding="utf-8-sig")
            head = re.split(r"\n---", text)[0]
            if found := re.search(rf"(?<![\w-]){re.escape(setting)}(:|\s*$)", head, re.MULTILINE):
                return f"{name}:{len(head[: found.end()].strip().splitlines())}"
        return self.name

    def files_in_setting(self, name: str) -> list[Path]:
        return [
            self.project.resolve(str(file), folder)
            for value, folder in self.settings(name)
            for file in as_list(value)
        ]

    @cached_property
    def links(self) -> dict[str, Path]:
        """Each address in the text that stays inside the course, and the file that it names."""
        addresses = []
        for element in self.source.elements:
            addresses += [element.content[0]] if element.kind in ("Link", "Image") else []
            addresses.append(element.attributes.get("background-image", ""))
        for node in self.source.nodes:
            if node["t"] in ("RawBlock", "RawInline"):
                addresses += FILE_IN_HTML.findall(node["c"][1])
        folder = self.path.parent
        return {link: self.project.resolve(link, folder) for link in addresses if _is_local(link)}

    @property
    def linked_files(self) -> list[Path]:
        """The course's pictures, style sheets and other files that this page needs."""
        paths = {*self.links.values(), *self.files_in_setting("logo")}
        sheets = self.files_in_setting("css")
        while sheets:
            if (sheet := sheets.pop()) not in paths and sheet.is_file():
                paths.add(sheet)
                text = sheet.read_text("utf-8", "replace") if sheet.suffix == ".css" else ""
                names = filter(_is_local, FILE_IN_CSS.findall(text))
                sheets += [self.project.resolve(name, sheet.parent) for name in names]
        for patterns, folder in [*self.settings("resources"), self.project.resources]:
            for pattern in as_list(patterns):
                for match in folder.glob(pattern.strip("/")):
                    paths |= set(files_under(match) if match.is_dir() else [match])
        inside = (path.resolve() for path in paths if path.is_file() and path.suffix != ".qmd")
        return sorted(path for path in inside if path.is_relative_to(self.project.root.resolve()))


def as_list(value: Any) -> list[Any]:
    return value if isinstance(value, list) else [value]


def _is_local(address: str) -> bool:
    parts = urlsplit(address)
    return bool(parts.path) and not (parts.scheme or parts.netloc)


@dataclass(frozen=True)
class Project:
    root: Path

    @cached_property
    def config(self) -> dict[str, Any]:
        text = (self.root / "_quarto.yml").read_text(encoding="utf-8-sig")
        return parse_mapping(text, Line("_quarto.yml", 0, ""))

    @property
    def course_id(self) -> str:
        """The name under which students' work is saved."""
        return str((self.config.get("firdeck") or {}).get("course", self.root.name))

    @property
    def title(self) -> str:
        return str((self.config.get("website") or {}).get("title", "firdeck"))

    @property
    def words(self) -> dict[str, str]:
        """The course's own words for the interface's, which assets/words.txt lists."""
        given = (self.config.get("firdeck") or {}).get("words") or {}
        known = (ASSETS / "words.txt").read_text(encoding="utf-8").splitlines()
        if not isinstance(given, dict):
            raise BuildError("_quarto.yml: under 'words', write each entry as 'Run: Ausführen'.")
        for english in set(map(str, given)) - set(known):
            meant = " or ".join(map(repr, difflib.get_close_matches(english, known, 2, 0.3)))
            raise BuildError(f"_quarto.yml: the interface never says {english!r}. Try {meant}.")
        return {str(english): str(own) for english, own in given.items()}

    @property
    def settings(self) -> dict[str, Any]:
        """What stands under `project:`."""
        return dict(self.config.get("project") or {})

    @property
    def resources(self) -> tuple[list[str], Path]:
        return as_list(self.settings.get("resources", [])), self.root

    @property
    def output_folder(self) -> Path:
        return Path(self.settings.get("output-dir", "_site"))

    def resolve(self, address: str, folder: Path) -> Path:
        """The file that an address names. As in Quarto, a leading / is the course's folder."""
        path = unquote(urlsplit(address).path)
        return (self.root / path[1:] if path.startswith("/") else folder / path).resolve()

    @cached_property
    def pages(self) -> list[Page]:
        patterns = self.settings.get("render", ["*.qmd", "slides/*.qmd"])
        paths: list[Path] = []
        for pattern in patterns:
            if pattern.startswith("!"):
                paths = [path for path in paths if path not in set(self.root.glob(pattern[1:]))]
            else:
                paths += sorted(self.root.glob(pattern), key=lambda path: path.name)
        visible = [path for path in dict.fromkeys(paths) if self.is_visible(path)]
        if not visible:
            raise BuildError(f"{self.root} has no pages. Check 'project: render' in _quarto.yml.")
        return [Page(self, path) for path in visible]

    def is_visible(self, path: Path) -> bool:
        """As in Quarto, a name that starts with _ or . marks a part, and not a page."""
        return not any(part[0] in "_." for part in path.relative_to(self.root).parts)


def find_project(folder: Path) -> Project:
    """The course in this folder or above it, or else the one that firdeck ships with."""
    for candidate in (folder.resolve(), *folder.resolve().parents):
        settings = candidate / "_quarto.yml"
        if settings.is_file() and b"firdeck" in settings.read_bytes():
            return Project(candidate)
    return Project(SHIPPED)
