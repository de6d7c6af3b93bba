"""The files that all pages share. Each folder is named after its content, so that a page can
only ever load the files that it was built with."""

import shutil
from dataclasses import dataclass
from pathlib import Path

from firdeck.cache import cached_folder, fingerprint
from firdeck.gather.course_files import course_folder
from firdeck.gather.node import node_modules, run_node
from firdeck.gather.python_dist import core_folder, interpreter_folder
from firdeck.paths import ASSETS, SHIPPED, files_under


@dataclass(frozen=True)
class Library:
    bundle: Path
    interpreter: Path
    core: Path
    course: Path

    @property
    def folders(self) -> dict[str, Path]:
        return self._entries | {"runtime": self.bundle / "site"}

    @property
    def addresses(self) -> dict[str, str]:
        """Where each folder stands, relative to the site's root."""
        return {name: f"lib/{name}-{entry.name}/" for name, entry in self._entries.items()}

    @property
    def _entries(self) -> dict[str, Path]:
        shared = {"runtime": self.bundle, "python": self.interpreter, "core": self.core}
        return shared | {"course": self.course}

    def copy_into(self, site: Path) -> None:
        for name, address in self.addresses.items():
            if not (site / address).is_dir():
                shutil.copytree(self.folders[name], site / address)
                (site / address).chmod(0o755)  # cache entries are private to their user


def gather_library(course: Path = SHIPPED) -> Library:
    interpreter = interpreter_folder()
    return Library(_bundle(), interpreter, core_folder(interpreter), course_folder(course))


def _bundle() -> Path:
    def fill(folder: Path) -> None:
        script = ASSETS / "build" / "bundle.mjs"
        run_node(script, node_modules(), folder, failure="The browser runtime did not bundle.")

    sources = [p for name in ("build", "runtime", "theme") for p in files_under(ASSETS / name)]
    sources += [*files_under(SHIPPED / "workbench" / "page"), SHIPPED / "workbench" / "rules.json"]
    return cached_folder("bundle", fingerprint(SHIPPED / "package-lock.json", *sources), fill)
