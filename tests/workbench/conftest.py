"""One workbench page serves most tests, since each page load starts Python."""

import pytest

from firdeck.browse.browser import launch_chromium
from tests.workbench.bench import ADDRESS, Bench
from tests.workbench.samples import tones, wav_16


@pytest.fixture(scope="package")
def chromium_with_microphone(playwright, lean_flags, tmp_path_factory):
    """Its microphone hears tones of 500 Hz and 3,000 Hz."""
    sound = tmp_path_factory.mktemp("microphone") / "tones.wav"
    sound.write_bytes(wav_16(tones(48000, 10, 500, 3000), 48000))
    flags = ["--use-fake-device-for-media-stream", f"--use-file-for-fake-audio-capture={sound}"]
    browser = launch_chromium(playwright, *lean_flags, *flags)
    yield browser
    browser.close()


@pytest.fixture(scope="package")
def shared_bench(chromium_with_microphone, course):
    context = chromium_with_microphone.new_context(viewport={"width": 1280, "height": 720})
    yield Bench(context.new_page(), course[1]).open(ADDRESS)
    context.close()


@pytest.fixture
def bench(shared_bench):
    """The workbench at its defaults. The test fails if it logs an error or leaves the site."""
    shared_bench.problems.clear()
    yield shared_bench.start_again()
    shared_bench.page.evaluate("firdeck.python.stop()")  # a run left by a failure would block all
    assert shared_bench.problems == []


@pytest.fixture
def newcomer(chromium_with_microphone, course):
    """A browser profile that has not yet opened the workbench."""
    context = chromium_with_microphone.new_context(viewport={"width": 1280, "height": 720})
    visitor = Bench(context.new_page(), course[1])
    yield visitor
    context.close()
    assert visitor.problems == []
