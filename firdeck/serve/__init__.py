"""Step 5. Serve a course while it is edited: rebuild on a change, and keep the last good site."""

import json
import os
import tempfile
import time
import webbrowser
from pathlib import Path

from firdeck.build import build
from firdeck.read.project import Project
from firdeck.report import BuildError, say
from firdeck.serve.server import SiteServer

# Students' work is saved by address, so the port stays the same from day to day.
DEFAULT_PORT = 8347
NOT_SOURCES = ("node_modules", "__pycache__", "site_libs", "tests", "docs", "benchmarks")


def serve(root: Path, port: int, *, open_browser: bool, engine: str) -> None:
    with tempfile.TemporaryDirectory(prefix="firdeck-") as scratch:
        site = Path(scratch) / "site"
        try:
            server = SiteServer(site, port, live=True)
        except (OSError, OverflowError) as error:
            raise BuildError(
                f"Port {port} cannot be used ({error}). If firdeck is running already, open "
                f"http://127.0.0.1:{port}/; otherwise choose another port with --port."
            ) from None
        with server:
            seen = _source_times(root)
            status = _build(root, site, engine)
            server.status = json.dumps(status).encode()
            server.start()
            print(f"The course is at {server.address}  (Ctrl+C stops it)", flush=True)
            if open_browser:
                webbrowser.open(server.address)
            while True:
                time.sleep(0.3)
                if (now := _source_times(root)) == seen:
                    continue
                seen = now
                try:
                    status = _build(root, site, engine)
                except Exception as error:  # whatever an edit causes, the next one may mend it
                    say(f"{error}\nThe last good build is still being served.")
                    status["error"] = str(error)
                server.status = json.dumps(status).encode()


def _build(root: Path, site: Path, engine: str) -> dict[str, object]:
    warnings = build(Project(root), site, engine)
    return {"build": time.time(), "error": "\n".join(warnings)}


def _source_times(root: Path) -> dict[Path, int]:
    times = {}
    for folder, folders, names in os.walk(root):
        built = ".firdeck-site" in names
        folders[:] = [
            name
            for name in folders
            if not (built or name[0] == "." or name in NOT_SOURCES or name.endswith("_files"))
        ]
        for path in (Path(folder, name) for name in names if not built and name[0] != "."):
            # Quarto writes pages beside their sources while it renders.
            if path.suffix != ".html" or not path.with_suffix(".qmd").exists():
                try:
                    times[path] = path.stat().st_mtime_ns
                except OSError:  # an editor's temporary file, gone already
                    continue
    return times
