"""The built course, the floor and the baseline on one host, and fresh browsers to open them."""

import json
import shutil
import tempfile
import threading
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path

from playwright.sync_api import Page, Playwright

from benchmarks.speed.host import Host
from benchmarks.speed.labs import Lab
from firdeck.browse.browser import ensure_chromium
from firdeck.build import build
from firdeck.cache import cache_root
from firdeck.gather.node import node_modules
from firdeck.gather.python_dist import INTERPRETER_FILES, PURE_WHEELS, STDLIB
from firdeck.read.project import Project

HERE = Path(__file__).parent
FLAGS = ["--disable-quic", "--enable-blink-features=ForceEagerMeasureMemory"]
PATIENCE_MS = 300_000


@dataclass
class Bench:
    playwright: Playwright
    host: Host
    site: Path
    browser_version: str = ""

    @contextmanager
    def new_browser(self) -> Iterator[Page]:
        """A new process with an empty profile, on disk as a student's is."""
        with tempfile.TemporaryDirectory() as profile:
            context = self.playwright.chromium.launch_persistent_context(
                profile,
                executable_path=ensure_chromium(self.playwright),
                args=FLAGS,
                viewport={"width": 1280, "height": 720},
            )
            try:
                context.set_default_timeout(PATIENCE_MS)
                context.add_init_script(path=HERE / "probe.js")
                page = context.pages[0]
                product = context.new_cdp_session(page).send("Browser.getVersion")["product"]
                self.browser_version = product.split("/")[-1]
                page.wait_for_timeout(1000)  # the browser's own start-up
                self.host.sent.clear()
                yield page
            finally:
                context.close()

    def open_lab(self, page: Page, lab: Lab) -> None:
        """Show a lab, and wait for its first live result."""
        address = f"{self.host.address}course/{lab.page.address}"
        if page.url.split("#")[0] == address:
            page.evaluate("id => probe.show(id)", lab.cell.id)
        else:
            page.goto(f"{address}#/{lab.slide}", wait_until="commit")
        page.wait_for_function("id => probe.results.some((r) => r.id === id)", arg=lab.cell.id)


@contextmanager
def open_bench(
    playwright: Playwright, project: Project, engine: str, labs: list[Lab], scratch: Path
) -> Iterator[Bench]:
    root = scratch / "host"
    pages = list(dict.fromkeys(lab.page.path.stem for lab in labs))
    build(project, root / "course", engine, pages)
    _copy_stock_files(root / "stock")
    with Host(root) as host:
        threading.Thread(target=host.serve_forever, daemon=True).start()
        yield Bench(playwright, host, root / "course")
        host.shutdown()


def _copy_stock_files(folder: Path) -> None:
    """Pyodide and its wheels as they are published, with none of firdeck's changes."""
    folder.mkdir()
    pyodide = node_modules() / "pyodide"
    paths = [pyodide / name for name in (*INTERPRETER_FILES, STDLIB, "pyodide-lock.json")]
    paths += [*HERE.glob("*.html"), *(cache_root() / "wheels").glob("*.whl")]
    paths.append(node_modules() / "plotly.js-cartesian-dist-min" / "plotly-cartesian.min.js")
    for path in paths:
        shutil.copyfile(path, folder / path.name)
    pure = json.loads(PURE_WHEELS.read_bytes())
    wheels = [pure[name]["file_name"] for name in ("plotly", "narwhals")]
    (folder / "wheels.json").write_text(json.dumps(wheels))
