"""Fixtures that build the course, serve it under a sub-path, and open it in Chromium."""

import os
import re
import shutil
from contextlib import ExitStack

import pytest
from filelock import FileLock
from playwright.sync_api import sync_playwright

from firdeck.browse.browser import launch_chromium
from firdeck.build import build
from firdeck.new import copy_course
from firdeck.read.project import Project
from firdeck.serve.server import SiteServer
from tests.browser.driver import Driver
from tests.offline.host import Host

SUB_PATH = "teaching/dsp course/"
SLOW_FIXTURES = {"playwright", "publish", "serving"}


def pytest_addoption(parser):
    parser.addoption("--only", action="append", default=[], help="build just this page")
    parser.addoption("--slow", action="store_true", help="run the tests that are not quick")


def is_slow(test):
    values = test.callspec.params.values() if hasattr(test, "callspec") else ()
    if any(isinstance(value, str) and value == "quarto" for value in values):
        return True
    if test.get_closest_marker("quick"):
        return False
    return bool(test.get_closest_marker("slow") or SLOW_FIXTURES & set(test.fixturenames))


def pytest_collection_modifyitems(config, items):
    """Keep the quick tests or the slow ones. Tests that were named by path all run."""
    if config.args_source != pytest.Config.ArgsSource.ARGS:
        slow = config.getoption("slow")
        config.hook.pytest_deselected(items=[test for test in items if is_slow(test) != slow])
        items[:] = [test for test in items if is_slow(test) == slow]


@pytest.fixture(scope="session", params=["pandoc", "quarto"])
def engine(request):
    if request.param == "quarto" and not shutil.which("quarto"):
        pytest.skip("quarto is not on PATH")
    return request.param


@pytest.fixture(scope="session")
def publish(tmp_path_factory):
    """publish(course folder, engine) builds it, and returns the site's folder and address.

    A site that is given a `name` is built once for the whole run, by the first worker to ask.
    """
    own = tmp_path_factory.getbasetemp()
    whole_run = own.parent if "PYTEST_XDIST_WORKER" in os.environ else own
    with ExitStack() as servers:

        def build_and_serve(folder, engine, only=(), name=None):
            root = whole_run / f"{name}-{engine}" if name else tmp_path_factory.mktemp("host")
            with FileLock(f"{root}.lock"):
                if not (root / SUB_PATH).exists():
                    build(Project(folder), root / SUB_PATH, engine, only)
            server = servers.enter_context(SiteServer(root))
            server.start()
            servers.callback(server.shutdown)
            return root / SUB_PATH, server.address + SUB_PATH.replace(" ", "%20")

        yield build_and_serve


@pytest.fixture(scope="session")
def course(engine, publish, tmp_path_factory, pytestconfig):
    """The shipped course, built from a copy since Quarto writes beside its sources."""
    folder = tmp_path_factory.mktemp("course")
    copy_course(folder)
    return publish(folder, engine, pytestconfig.getoption("only"), name="course")


@pytest.fixture
def host():
    started = Host()
    yield started
    started.go_away()


@pytest.fixture(scope="session")
def playwright():
    with sync_playwright() as started:
        yield started


@pytest.fixture(scope="session")
def lean_flags(playwright):
    """Chromium spends a second of processor time on each window's address-bar popups."""
    with launch_chromium(playwright) as browser:
        command = browser.new_browser_cdp_session().send("SystemInfo.getInfo")["commandLine"]
    # A second switch replaces Playwright's own, which keeps Chromium off the network.
    switches = re.findall(r"--disable-features=\S+", command)
    return [f"{switch},WebUIOmniboxPopup,WebUIOmniboxAimPopup" for switch in switches[-1:]]


@pytest.fixture(scope="session")
def chromium(playwright, lean_flags):
    browser = launch_chromium(playwright, *lean_flags)
    yield browser
    browser.close()


@pytest.fixture
def visit(chromium):
    """visit(address of a site, **context options) gives a Driver in a fresh browser profile."""
    with ExitStack() as contexts:

        def new_visitor(address, **options):
            options.setdefault("viewport", {"width": 1280, "height": 720})
            context = chromium.new_context(**options)
            contexts.callback(context.close)
            return Driver(context.new_page(), address)

        yield new_visitor


@pytest.fixture
def driver(visit, course):
    """A visitor to the course. The test fails if the page logs an error or leaves the site."""
    visitor = visit(course[1])
    yield visitor
    assert visitor.problems == []
