"""Editing with the course open, under `firdeck serve` and under Quarto's own commands."""

import os
import shutil
import subprocess
import sys
import sysconfig

import pytest
from playwright.sync_api import expect

from firdeck.cli import main
from firdeck.serve.server import SiteServer

PAGE = "---\npagetitle: Page\n---\n\n## Slide\n\n```{pyodide}\n#| label: one\nprint(%s)\n```\n"
needs_quarto = pytest.mark.skipif(not shutil.which("quarto"), reason="quarto is not on PATH")
FIRDECK_ON_PATH = {
    **os.environ,
    "PATH": sysconfig.get_path("scripts") + os.pathsep + os.environ["PATH"],
}


def test_serve_rebuilds_reloads_and_outlives_a_mistake(small_course, serving, visit, engine):
    small_course(PAGE % "'first'")
    command = [sys.executable, "-m", "firdeck", "serve", "--no-open", "--engine", engine, "--port"]
    with serving(command) as address:
        visitor = visit(address).open("slides/page.html", python=False)
        expect(visitor.output("one")).to_have_text("first")
        small_course(PAGE % "1 / 0")
        expect(visitor.page.locator(".build-error")).to_be_visible()
        expect(visitor.output("one")).to_have_text("first")
        small_course(PAGE.replace("---\n", "---\ndate: 2027-02-30\n", 1) % 2)
        expect(visitor.page.locator(".build-error")).to_contain_text("day")
        small_course(PAGE % "'second'")
        expect(visitor.output("one")).to_have_text("second")
        expect(visitor.page.locator(".build-error")).to_be_hidden()


def test_the_server_is_on_loopback_and_a_taken_port_is_explained(small_course, capfd):
    with SiteServer(small_course(PAGE % 1)) as other:
        assert other.server_address[0] == "127.0.0.1"
        assert main(["serve", "--no-open", "--port", str(other.server_port)]) == 1
    assert "choose another port with --port" in capfd.readouterr().err


@needs_quarto
def test_quarto_render_gives_a_working_site(small_course, visit):
    folder = small_course(PAGE % "6 * 7")
    subprocess.run(["quarto", "render"], env=FIRDECK_ON_PATH, check=True)
    with SiteServer(folder / "_site") as server:
        server.start()
        visitor = visit(server.address).open("slides/page.html")
        expect(visitor.press("one", "Run")).to_have_text("42")
        server.shutdown()
    assert visitor.problems == []
    assert main(["build", "--engine", "pandoc"]) == 0  # the site counts as firdeck's own


@needs_quarto
def test_quarto_preview_gives_a_working_site_and_follows_edits(small_course, serving, visit):
    small_course(PAGE % "'first'")
    command = ["quarto", "preview", "--no-browser", "--host", "127.0.0.1", "--port"]
    with serving(command, env=FIRDECK_ON_PATH) as address:
        visitor = visit(address).open("slides/page.html")
        expect(visitor.press("one", "Run")).to_have_text("first")
        small_course(PAGE % "'second'")
        expect(visitor.output("one")).to_have_text("second")
        expect(visitor.wait_for_page().run("one", "6 * 7")).to_have_text("42")
