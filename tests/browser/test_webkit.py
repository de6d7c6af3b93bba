"""The main paths in WebKit, the engine of Safari and of every browser on an iPhone."""

import os
import shutil
import subprocess
from contextlib import suppress
from pathlib import Path

import pytest
from selenium import webdriver
from selenium.common.exceptions import StaleElementReferenceException, TimeoutException
from selenium.webdriver import Keys
from selenium.webdriver.common.by import By
from selenium.webdriver.support.wait import WebDriverWait
from selenium.webdriver.webkitgtk.service import Service

from firdeck.browse.visitor import INSPECT, PATIENCE_MS, SLIDE_IS_DRAWN
from tests.browser.sound import WATCH_SOUND

LAB = "#truncated-sinc"
LAB_ADDRESS = "slides/03-window-method.html#/truncation"


class Visitor:
    def __init__(self, browser):
        self.browser = browser
        passing = [StaleElementReferenceException]
        # WebKitGTK without a graphics card is several times slower than Chromium.
        self.until = WebDriverWait(browser, 3 * PATIENCE_MS / 1000, 0.1, passing).until

    def find(self, selector):
        return self.until(lambda _: self.browser.find_element(By.CSS_SELECTOR, selector), selector)

    def call(self, function):
        return self.browser.execute_script(f"const call = (\n{function}\n); return call();")

    def waits_for(self, function):
        self.until(lambda _: self.call(function), function)

    def sees(self, selector, text):
        with suppress(TimeoutException):
            self.until(lambda _: text in self.find(selector).text)
            return
        pytest.fail(f"no {text!r} in {selector}: {self.find(selector).text!r}")

    def run(self, cell, code):
        editor = self.find(f"{cell} .cm-content")
        self.until(lambda _: editor.is_displayed())
        editor.send_keys(Keys.CONTROL, "a", Keys.NULL)
        editor.send_keys(code)
        editor.send_keys(Keys.SHIFT, Keys.ENTER, Keys.NULL)


@pytest.fixture
def screen():
    """The name of a virtual X display, since WebKitGTK has no headless mode."""
    if not (shutil.which("Xvfb") and shutil.which("WebKitWebDriver")):
        pytest.skip("Xvfb and WebKitWebDriver are not both installed")
    command = ["Xvfb", "-displayfd", "1", "-screen", "0", "1400x900x24", "-nolisten", "tcp"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as server:
        yield f":{server.stdout.readline().strip()}"
        server.terminate()


@pytest.fixture
def webkit(screen, tmp_path):
    options = webdriver.WebKitGTKOptions()
    options.binary_location = str(min(Path("/usr/lib").glob("*/webkit2gtk-4.*/MiniBrowser")))
    options.add_argument("--automation")
    homes = {f"XDG_{kind}_HOME": str(tmp_path) for kind in ("CACHE", "CONFIG", "DATA")}
    environment = {**os.environ, **homes, "DISPLAY": screen}
    service = Service(shutil.which("WebKitWebDriver"), env=environment)
    with webdriver.WebKitGTK(options=options, service=service) as browser:
        browser.set_window_size(1366, 860)
        yield Visitor(browser)


def test_a_slider_the_editor_scipy_saved_work_sound_and_the_offline_copy(webkit, course, host):
    address = host.deploy(course[0], "/course/")
    webkit.browser.get(address + LAB_ADDRESS)
    webkit.find(f"{LAB}[data-state=done]")
    webkit.sees(f"{LAB} .py-output", "9.1 %")
    webkit.find("section.present input[type=range]").send_keys(Keys.HOME)
    webkit.sees(f"{LAB} .py-output", "9.4 %")
    webkit.waits_for(SLIDE_IS_DRAWN)
    assert webkit.call(INSPECT) == []

    webkit.find(f"{LAB} .py-toggle").click()
    webkit.run(LAB, "from scipy import signal; len(signal.firwin(sinc_taps, 0.5)) * 1001")
    webkit.sees(f"{LAB} .py-output", "11011")

    webkit.browser.get(address)
    # By the keyboard, since on a busy machine WebDriver's click can miss on a loading page.
    webkit.find(".keep-offline button").send_keys(Keys.ENTER)
    webkit.sees(".keep-offline", "Kept offline")
    host.go_away()

    # The saved edit runs with the slider's default, on SciPy from the offline copy.
    webkit.browser.get(address + LAB_ADDRESS)
    webkit.sees(f"{LAB} .py-output", "21021")

    webkit.browser.get(address + "slides/08-applications.html")
    webkit.find("html[data-drawn]")
    webkit.browser.execute_script(WATCH_SOUND)
    webkit.call("""() => {
      const slide = document.querySelector(".py-audio").closest("section");
      Reveal.slide(Reveal.getIndices(slide).h);
    }""")
    webkit.waits_for(SLIDE_IS_DRAWN)
    for position in 1, 2:
        clip = webkit.find(f"section.present .py-audio button:nth-of-type({position})")
        clip.click()
        webkit.waits_for(f"() => started.length >= {position} && speaker.currentTime > 0.2")
        assert clip.get_attribute("aria-pressed") == "true"
