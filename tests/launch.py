"""What `run.py test` and `run.py lint` do once the environment is there."""

import os
import shutil
import subprocess
import sys

from playwright.sync_api import sync_playwright

from firdeck.browse.browser import ensure_chromium, find_chromium
from firdeck.cache import fingerprint
from firdeck.gather.library import gather_library
from firdeck.gather.node import NODE, node_environment, npm_ci
from firdeck.paths import SHIPPED
from firdeck.report import BuildError, step

MODULES = SHIPPED / "node_modules"
# A command that the slow tests use, and the Debian packages that make it work.
SLOW_TESTS_NEED = {
    "firefox-esr": ["firefox-esr"],
    "WebKitWebDriver": ["webkit2gtk-driver", "gstreamer1.0-plugins-good"],
    "Xvfb": ["xvfb"],
}


def install_node_tools():
    stamp = MODULES / f".installed-{fingerprint(SHIPPED / 'package-lock.json')}"
    if not stamp.exists():
        with step("Installing the linter, the TypeScript compiler and axe-core"):
            npm_ci(SHIPPED)
        stamp.touch()


def install_programs(slow):
    """Take Debian's packages where we may install them; elsewhere Playwright fetches Chromium."""
    with sync_playwright() as playwright:
        missing = [] if find_chromium(playwright) else ["chromium"]
        for command, packages in SLOW_TESTS_NEED.items() if slow else ():
            missing += [] if shutil.which(command) else packages
        if missing and shutil.which("apt-get") and os.geteuid() == 0:
            quietly = {**os.environ, "DEBIAN_FRONTEND": "noninteractive"}
            install = ["apt-get", "install", "-y", "-qq", "--no-install-recommends"]
            with step(f"Installing {', '.join(missing)}"):
                subprocess.run(["apt-get", "update", "-qq"])
                subprocess.run([*install, *missing], env=quietly)
        ensure_chromium(playwright)


def run_tests(arguments):
    install_programs(slow="--slow" in arguments)
    gather_library()  # once, before the workers would each download it
    # One more than the cores, since browser tests spend part of their time waiting.
    workers = str(min((os.cpu_count() or 1) + 1, 4))
    command = [sys.executable, "-m", "pytest", "-n", workers, "--dist=worksteal", *arguments]
    return subprocess.call(command, env={**os.environ, "OPENBLAS_NUM_THREADS": "1"})


def run_linters():
    commands = [
        [sys.executable, "-m", "ruff", "check"],
        [sys.executable, "-m", "ruff", "format", "--check"],
        [sys.executable, "-m", "mypy"],
        [NODE, MODULES / "@biomejs/biome/bin/biome", "ci", "--error-on-warnings"],
        [NODE, MODULES / "typescript/bin/tsc"],
    ]
    return int(any([subprocess.call(command, env=node_environment()) for command in commands]))  # noqa: C419


if __name__ == "__main__":
    try:
        install_node_tools()
        sys.exit(run_tests(sys.argv[2:]) if sys.argv[1] == "test" else run_linters())
    except BuildError as error:
        sys.exit(str(error))
