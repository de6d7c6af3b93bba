import pytest

from firdeck.paths import SHIPPED
from firdeck.read.project import Project
from tests.browser.walk import walk

ADDRESSES = [page.address for page in Project(SHIPPED).pages]


@pytest.mark.parametrize("address", ADDRESSES)
def test_every_slide_and_setting_is_sound(driver, address):
    assert walk(driver, address) == []
