import pytest

from firdeck.browse.walk import walk
from firdeck.paths import SHIPPED
from firdeck.read.project import Project
from tests.browser.driver import AXE

PAGES = Project(SHIPPED).pages
CHAPTERS = [f"{page.address}?read" for page in PAGES if page.listing["number"] is not None]
BARRIERS = """async () => {
  const { violations } = await axe.run({ preload: false, resultTypes: ["violations"] });
  return violations.flatMap(({ id, nodes }) => nodes.map((node) => `${id}: ${node.html}`));
}"""


@pytest.mark.parametrize("address", [page.address for page in PAGES])
def test_every_slide_and_setting_is_sound(driver, address):
    assert walk(driver, address) == []


@pytest.mark.parametrize("address", CHAPTERS)
def test_every_chapter_is_sound_on_a_phone(driver, address):
    driver.keep_python_waiting().page.set_viewport_size({"width": 390, "height": 844})
    assert walk(driver, address, controls=False) == []


@pytest.mark.parametrize("address", CHAPTERS)
def test_every_chapter_is_sound_and_accessible_on_a_desktop(driver, address):
    assert walk(driver.keep_python_waiting(), address, controls=False) == []
    driver.page.evaluate(AXE.read_text())
    assert driver.page.evaluate(BARRIERS) == []
