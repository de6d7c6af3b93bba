"""Old import paths, which keep working. Each leads to the very module that took its place."""

import sys
from collections.abc import Sequence
from importlib import import_module
from importlib.machinery import ModuleSpec
from types import ModuleType

# A row for a package also covers the modules in it.
MOVED = {
    "pycore.estimates": "pycore.spec.estimates",
    "pycore.windows": "pycore.window_method.windows",
    "pycore.search_window": "pycore.window_method.search",
    "pycore.minimax": "pycore.sampling.minimax",
    "pycore.search_sampling": "pycore.sampling.search",
    "pycore.approximation": "pycore.parks_mcclellan",
    "pycore.remez": "pycore.parks_mcclellan.exchange",
    "pycore.remez_solve": "pycore.parks_mcclellan.levelling",
    "pycore.remez_start": "pycore.parks_mcclellan.start",
    "pycore.search_equiripple": "pycore.parks_mcclellan.search",
    "pycore.cepstrum": "pycore.analysis.cepstrum",
    "pycore.peaks": "pycore.analysis.peaks",
    "pycore.report": "pycore.analysis.report",
    "pycore.signals": "pycore.analysis.signals",
    "pycore.framing": "pycore.filtering.framing",
    "pycore.display": "coursekit.display",
    "pycore.export": "pycore.files.export",
    "pycore.files.listing": "pycore.files.formats",
    "pycore.grading": "coursekit.grading",
    "pycore.workbench": "workbench",
    "firdeck.archives": "firdeck.gather.archives",
    "firdeck.bytecode": "firdeck.gather.bytecode",
    "firdeck.library": "firdeck.gather.library",
    "firdeck.node": "firdeck.gather.node",
    "firdeck.notices": "firdeck.gather.notices",
    "firdeck.python_dist": "firdeck.gather.python_dist",
    "firdeck.wheels": "firdeck.gather.wheels",
    "firdeck.cells": "firdeck.read.cells",
    "firdeck.project": "firdeck.read.project",
    "firdeck.source": "firdeck.read.source",
    "firdeck.ojs": "firdeck.prepare.ojs",
    "firdeck.outline": "firdeck.prepare.outline",
    "firdeck.previews": "firdeck.prepare.previews",
    "firdeck.engine_pandoc": "firdeck.render.pandoc",
    "firdeck.engine_quarto": "firdeck.render.quarto",
    "firdeck.finish": "firdeck.render.finish",
    "firdeck.offline": "firdeck.render.offline",
    "firdeck.quarto_only": "firdeck.render.quarto_only",
    "firdeck.site": "firdeck.render.site",
    "firdeck.server": "firdeck.serve.server",
    "firdeck.browser": "firdeck.browse.browser",
    "firdeck.pdf": "firdeck.browse.pdf",
}


def present_name(name: str) -> str | None:
    """Where the module `name` is now, if it has moved."""
    if name in MOVED:
        return MOVED[name]
    package, _, module = name.rpartition(".")
    return f"{MOVED[package]}.{module}" if package in MOVED else None


class MovedModules:
    """The finder and loader through which `import` follows the table."""

    def find_spec(
        self, name: str, path: Sequence[str] | None, target: ModuleType | None = None
    ) -> ModuleSpec | None:
        return ModuleSpec(name, self) if present_name(name) else None  # type: ignore[arg-type]

    def create_module(self, spec: ModuleSpec) -> None:
        """Python's own empty module will do, since `exec_module` replaces it."""

    def exec_module(self, module: ModuleType) -> None:
        sys.modules[module.__name__] = import_module(str(present_name(module.__name__)))


sys.meta_path.insert(0, MovedModules())
