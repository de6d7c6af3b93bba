import gc
import shutil

import pytest
from marionette_driver import By, Wait
from marionette_driver.errors import NoSuchElementException, StaleElementException
from marionette_driver.keys import Keys
from marionette_driver.marionette import Marionette

from firdeck.browse.visitor import INSPECT, PATIENCE_MS, SLIDE_IS_DRAWN

CELL = "#truncated-sinc"
# Firefox would otherwise ask Mozilla's servers for updates and settings.
STAY_LOCAL = {"network.dns.disabled": True, "network.connectivity-service.enabled": False}


@pytest.fixture
def firefox(tmp_path):
    path = shutil.which("firefox-esr") or shutil.which("firefox")
    if not path:
        pytest.skip("Firefox is not installed")
    options = {"workspace": str(tmp_path), "gecko_log": str(tmp_path / "firefox.log")}
    browser = Marionette(bin=path, headless=True, port=0, prefs=STAY_LOCAL, **options)
    browser.start_session()
    browser.set_window_rect(width=1366, height=860)
    yield browser
    browser.cleanup()
    browser.instance = None
    gc.collect()  # its profile cleans up on deletion, which fails while Python is exiting


def test_the_main_path(firefox, course):
    passing = (NoSuchElementException, StaleElementException)

    def until(condition, message=""):
        # A Wait's time runs from when it is made.
        wait = Wait(firefox, PATIENCE_MS / 1000, ignored_exceptions=passing)
        return wait.until(condition, message=message)

    def find(selector):
        return until(lambda _: firefox.find_element(By.CSS_SELECTOR, selector))

    def call(function):
        return firefox.execute_script(
            f"const call = (\n{function}\n); return call();", sandbox=None
        )

    def shows(text):
        until(lambda _: text in find(f"{CELL} .py-output").text, message=f"no {text!r}")

    def run(code):
        editor = find(f"{CELL} .cm-content")
        until(lambda _: editor.is_displayed())
        editor.send_keys(Keys.CONTROL, "a")
        editor.send_keys(code)
        editor.send_keys(Keys.SHIFT, Keys.ENTER)

    firefox.navigate(course[1] + "slides/03-window-method.html#/truncation")
    find(f"{CELL}[data-state=done]")
    shows("9.1 %")
    find("section.present input[type=range]").send_keys(Keys.HOME)
    shows("9.4 %")
    until(lambda _: call(SLIDE_IS_DRAWN))
    assert call(INSPECT) == []

    find(f"{CELL} .py-toggle").click()
    run("while print('looping') or True: pass")
    shows("looping")
    find(f"{CELL} .py-toolbar button:nth-child(2)").click()
    shows("Stopped")
    run("from scipy import signal; len(signal.firwin(sinc_taps, 0.5)) * 1001")
    shows("11011")
    firefox.refresh()
    shows("21021")
