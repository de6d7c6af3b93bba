"""Name the Quarto features that the embedded engine does not have, instead of dropping them."""

import difflib
import re
from collections.abc import Iterator
from typing import Any

from firdeck.read.project import Page
from firdeck.read.source import Source
from firdeck.report import BuildError

ADVICE = "needs Quarto. Install it from quarto.org and build again, or leave this out."
CLASSES = re.compile(r"panel-\w+|content-visible|content-hidden|column-margin")
ATTRIBUTES = re.compile(r"layout(-ncol|-nrow)?|collapse|code-line-numbers|code-fold|filename")
CROSS_REFERENCE = re.compile(r"(fig|tbl|eq|sec|lst|thm|nte|tip|wrn|imp|cau)-")
METADATA = {"title", "subtitle", "description", "minutes", "lang", "pagetitle", "footer"}
METADATA |= {"author", "authors", "affiliations", "institute", "date"}
PAGE_KEYS = METADATA | {"format", "css", "logo", "resources"}
PROJECT_KEYS = {
    "project": {"type", "output-dir", "render", "resources", "pre-render", "post-render"},
    "website": {"title", "search"},
    "firdeck": {"course", "words"},
    "execute": {"enabled", "echo"},
}
# Quarto's names for the reveal.js settings that both engines pass on.
REVEAL_OPTIONS = {
    "width": "width",
    "height": "height",
    "margin": "margin",
    "center": "center",
    "controls": "controls",
    "progress": "progress",
    "transition": "transition",
    "history": "history",
    "slide-number": "slideNumber",
    "navigation-mode": "navigationMode",
    "min-scale": "minScale",
    "max-scale": "maxScale",
}
# These switch off a part of Quarto that the runtime replaces; no other value can be honoured.
SWITCHED_OFF = {
    "menu": {"delayInit": True},
    "auto-stretch": False,
    "code-copy": False,
    "code-line-numbers": False,
    "html-math-method": "plain",
    "scroll-view": {"activation-width": 0},
    "minimal": True,
    "theme": "none",
}


def refuse_quarto_features(page: Page) -> None:
    for words, feature in _features_in(page.source):
        raise page.source.lines_with(words)[0].error(f"{feature} {ADVICE}")
    if page.format not in ("revealjs", "html"):
        raise BuildError(f"{page.place_of('format')}: the '{page.format}' format {ADVICE}")
    for name, known in _unknown_settings(page):
        meant = difflib.get_close_matches(name, known, 1, cutoff=0.78)
        advice = f"is unknown. Did you mean '{meant[0]}'?" if meant else ADVICE
        raise BuildError(f"{page.place_of(name)}: the setting '{name}' {advice}")


def _features_in(source: Source) -> Iterator[tuple[str, str]]:
    """Words by which to find each one's line, and its name."""
    for element in source.elements:
        if (language := element.attributes.get("cell", "ojs")) not in ("ojs", "pyodide"):
            yield f"cell={language} ", f"a {{{language}}} cell"
        yield from ((name, f"'.{name}'") for name in element.classes if CLASSES.fullmatch(name))
        for name in filter(ATTRIBUTES.fullmatch, element.attributes):
            yield f"{name}=", f"the '{name}' attribute"
        if element.kind == "Code" and (code := re.match(r"\{(python|r|ojs)\} ", element.content)):
            yield code[0], f"inline {code[0]}code"
    for position, node in enumerate(source.nodes):
        if node["t"] == "Cite":
            name = node["c"][0][0]["citationId"]
            is_bracketed = node["c"][0][0]["citationMode"]["t"] != "AuthorInText"
            if CROSS_REFERENCE.match(name):
                yield f"@{name}", f"the cross-reference @{name}"
            elif is_bracketed:
                yield f"@{name}", f"the citation @{name}"
        elif node["t"] == "Str" and "{{<" in node["c"]:
            following = (str(later.get("c", "")) for later in source.nodes[position:][:3])
            yield "{{<", f"the '{''.join(following).partition('{{<')[2]}' shortcode"
        elif node["t"] == "Str" and (found := re.search(r"\$\{([A-Za-z_]\w*)\}", node["c"])):
            yield found[0], f"the inline OJS expression '{found[1]}'"
        elif node["t"] == "Str" and node["c"].startswith("{#eq-"):
            yield node["c"], "a numbered equation"


def _unknown_settings(page: Page) -> Iterator[tuple[str, set[str]]]:
    """Each one, with the settings that could stand in its place."""
    config = page.project.config
    options = {
        name: value
        for name, value in page.format_options.items()
        if name not in SWITCHED_OFF or SWITCHED_OFF[name] != value
    }
    places: list[tuple[Any, set[str]]] = [
        (page.source.meta, PAGE_KEYS),
        (config, {*PAGE_KEYS, *PROJECT_KEYS, "filters"}),
        (options, {*PAGE_KEYS, *REVEAL_OPTIONS}),
        *((config.get(section) or {}, known) for section, known in PROJECT_KEYS.items()),
    ]
    for settings, known in places:
        yield from ((str(name), known) for name in settings if name not in known)
    hooks = [page.project.settings.get(name, "firdeck") for name in ("pre-render", "post-render")]
    for program in [*config.get("filters", []), *hooks]:
        if "firdeck" not in str(program):
            yield str(program), set()
