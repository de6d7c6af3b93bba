"""Set up firdeck in .venv, then run it.

python3 run.py          open the course
python3 run.py test     run the quick tests, or with --slow the rest; pytest gets the arguments
python3 run.py lint     run the linters and type checkers
python3 run.py build    or any other firdeck command
"""

from __future__ import annotations

import hashlib
import os
import subprocess
import sys
from pathlib import Path

ROOT = Path(__file__).resolve().parent
VENV = ROOT / ".venv"
PYTHON = VENV / "Scripts" / "python.exe" if os.name == "nt" else VENV / "bin" / "python"
OLDEST_PYTHON = (3, 11)


def require(command: list[str], advice: str) -> None:
    if subprocess.call(command, cwd=ROOT):
        sys.exit(advice)


def set_up(for_development: bool) -> None:
    """Install what is missing. The stamp is written last, so an interrupted run starts over."""
    stamp = VENV / "firdeck-installed"
    state = hashlib.sha256((ROOT / "pyproject.toml").read_bytes() + bytes(ROOT)).hexdigest()
    wanted = f"{state} dev" if for_development else state
    if PYTHON.exists() and stamp.exists() and stamp.read_text().startswith(wanted):
        return
    print("Setting up .venv. This takes a few minutes, once.", flush=True)
    require(
        [sys.executable, "-m", "venv", str(VENV)],
        "Python could not make a virtual environment. On Debian or Ubuntu, install python3-venv.",
    )
    require(
        [str(PYTHON), "-m", "pip", "install", "--editable", ".[dev]" if for_development else "."],
        "The installation did not finish. Check the connection, then run this command again.",
    )
    stamp.write_text(wanted)


def main(arguments: list[str]) -> int:
    if sys.version_info < OLDEST_PYTHON:
        sys.exit(f"firdeck needs Python 3.11 or later, and this is {sys.version.split()[0]}.")
    if not arguments or arguments[0].startswith("-"):
        arguments = ["serve", *arguments]
    for_development = arguments[0] in ("test", "lint")
    set_up(for_development)
    module = "tests.launch" if for_development else "firdeck"
    return subprocess.call([str(PYTHON), "-m", module, *arguments], cwd=ROOT)


if __name__ == "__main__":
    try:
        sys.exit(main(sys.argv[1:]))
    except KeyboardInterrupt:
        sys.exit(130)
