"""Find a Chromium for printing and for the tests, and fetch one where there is none."""

import os
import shutil
import subprocess
import sys
from pathlib import Path

from playwright.sync_api import Browser, Playwright

from firdeck.report import BuildError, step

COMMANDS = ("chromium", "chromium-browser", "google-chrome", "google-chrome-stable", "msedge")
USUAL_PLACES = (
    "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome",
    "/Applications/Chromium.app/Contents/MacOS/Chromium",
    r"C:\Program Files\Google\Chrome\Application\chrome.exe",
    r"C:\Program Files (x86)\Microsoft\Edge\Application\msedge.exe",
)


def find_chromium(playwright: Playwright) -> str | None:
    if chosen := os.environ.get("FIRDECK_BROWSER"):
        if not Path(chosen).is_file():
            raise BuildError(f"FIRDECK_BROWSER is {chosen}, but there is no such file.")
        return chosen
    candidates = [*map(shutil.which, COMMANDS), *USUAL_PLACES, playwright.chromium.executable_path]
    return next((path for path in candidates if path and Path(path).is_file()), None)


def ensure_chromium(playwright: Playwright) -> str:
    if found := find_chromium(playwright):
        return found
    with step("Downloading a Chromium (once)"):
        subprocess.run([sys.executable, "-m", "playwright", "install", "--no-shell", "chromium"])
    if found := find_chromium(playwright):
        return found
    raise BuildError(
        "No Chromium was found, and none could be downloaded. Install Chrome, Edge or Chromium, "
        "or set FIRDECK_BROWSER to the path of one."
    )


def launch_chromium(playwright: Playwright, *flags: str) -> Browser:
    return playwright.chromium.launch(
        executable_path=ensure_chromium(playwright), args=["--disable-quic", *flags]
    )
