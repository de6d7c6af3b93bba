"""The pinned Pandoc. pypandoc's own search would prefer a newer one on PATH."""

import subprocess
import sys
from pathlib import Path

from firdeck.paths import package_folder
from firdeck.report import BuildError

PANDOC = package_folder("pypandoc") / "files" / f"pandoc{'.exe' * (sys.platform == 'win32')}"


def run_pandoc(*arguments: str, text: str, cwd: Path | None = None, about: str = "") -> str:
    """Returns what it prints. `about` heads the error if it fails."""
    command = [str(PANDOC), "--wrap=none", *arguments]
    done = subprocess.run(command, cwd=cwd, input=text, capture_output=True, encoding="utf-8")
    if done.returncode:
        raise BuildError(f"{about}: {done.stderr.split('stack traceback')[0].strip()}")
    return done.stdout
