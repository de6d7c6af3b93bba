"""Collect the licences of the third-party code that a built site carries."""

import json
import re
from pathlib import Path

from firdeck.cache import cached_folder, fingerprint
from firdeck.gather.archives import read_archive
from firdeck.gather.library import Library
from firdeck.gather.node import node_modules
from firdeck.paths import ASSETS, files_under, pycore_folder

LICENCE_FILE = re.compile(r"(^|/)(licen[cs]e|copying|notice)[^/]*$", re.IGNORECASE)
RULE = "\n\n" + "=" * 78 + "\n"


def notices_file(library: Library) -> Path:
    preamble = ASSETS / "templates" / "notices.txt"
    data_licences = [p for p in files_under(pycore_folder()) if LICENCE_FILE.search(p.name)]

    def fill(folder: Path) -> None:
        sections = [path.read_text(encoding="utf-8") for path in [preamble, *data_licences]]
        bundled = json.loads((library.bundle / "packages.json").read_bytes())
        sections += [_npm_notice(node_modules() / name) for name in bundled]
        sections += [_wheel_notice(wheel) for wheel in sorted(library.interpreter.glob("*.whl"))]
        (folder / "notices.txt").write_text(RULE.join(sections), encoding="utf-8")

    key = fingerprint(library.bundle.name, library.interpreter.name, preamble, *data_licences)
    return cached_folder("notices", key, fill) / "notices.txt"


def _npm_notice(package: Path) -> str:
    about = json.loads((package / "package.json").read_bytes())
    files = sorted(path for path in package.iterdir() if LICENCE_FILE.search(path.name))
    texts = [path.read_text(encoding="utf-8", errors="replace") for path in files]
    return "\n\n".join([f"{about['name']} {about['version']} ({about.get('license')})", *texts])


def _wheel_notice(path: Path) -> str:
    about = read_archive(path, lambda name: ".dist-info/" in name)
    names = [name for name in about if LICENCE_FILE.search(name)]
    # Some wheels give their licence only in the metadata.
    names = names or [name for name in about if name.endswith("/METADATA")]
    texts = [about[name].decode(errors="replace") for name in names]
    return "\n\n".join([" ".join(path.name.split("-")[:2]), *texts])
