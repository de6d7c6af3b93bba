"""The course starts from a checkout, and what goes wrong on the way is said."""

import http.client
import os
import shutil
import subprocess
import sys

import pytest
from playwright.sync_api import expect

from firdeck.cli import main
from firdeck.paths import SHIPPED
from firdeck.read.project import Project
from firdeck.serve.server import SiteServer

PAGE = "---\npagetitle: Page\n---\n\n## Slide\n\n```{pyodide}\n#| label: one\nprint(1)\n```\n"
RELEASED = "5ad806b"
quarto_only = pytest.mark.parametrize("engine", ["quarto"], indirect=True)


def git(*arguments, cwd=SHIPPED):
    if not (shutil.which("git") and (SHIPPED / ".git").exists()):
        pytest.skip("this is not a git checkout")
    return subprocess.run(["git", *arguments], cwd=cwd, capture_output=True, check=True).stdout


@quarto_only
def test_quarto_renders_the_checkout_and_leaves_it_clean(engine, tmp_path):
    git("clone", "--quiet", SHIPPED, tmp_path)
    assert subprocess.run([sys.executable, "-m", "firdeck", "build"], cwd=tmp_path).returncode == 0
    built = {path.relative_to(tmp_path / "_site") for path in (tmp_path / "_site").rglob("*.html")}
    pages = {path.as_posix() for path in built if "site_libs" not in path.parts}
    assert pages == {page.address for page in Project(tmp_path).pages}
    assert git("status", "--porcelain", cwd=tmp_path) == b""


@quarto_only
def test_quarto_without_firdeck_says_what_to_run(engine, small_course):
    small_course(PAGE)
    folders = [
        p for p in os.environ["PATH"].split(os.pathsep) if not shutil.which("firdeck", path=p)
    ]
    without = {**os.environ, "PATH": os.pathsep.join(folders)}
    done = subprocess.run(["quarto", "render"], env=without, capture_output=True, text=True)
    assert done.returncode and "run.py" in done.stdout + done.stderr
    assert "Failed to spawn" not in done.stderr


@quarto_only
def test_a_failed_render_does_not_block_the_next_build(engine, small_course):
    folder = small_course(PAGE)
    (folder / "slides/zz.qmd").write_text("## Bad\n\n::: {.quiz #q}\nNo answers.\n:::\n")
    scripts = os.path.dirname(sys.executable) + os.pathsep + os.environ["PATH"]  # noqa: PTH120
    assert subprocess.run(["quarto", "render"], env={**os.environ, "PATH": scripts}).returncode
    (folder / "slides/zz.qmd").unlink()
    assert main(["build", "--engine", "pandoc"]) == 0


def test_a_course_copied_from_the_release_still_works(tmp_path, publish, visit):
    archive = tmp_path / "released.tar"
    archive.write_bytes(git("archive", RELEASED, "_quarto.yml", "index.qmd", "slides"))
    shutil.unpack_archive(archive, tmp_path / "course", filter="data")
    visitor = visit(publish(tmp_path / "course", "pandoc")[1])
    visitor.open("slides/03-window-method.html#/truncation").set("sinc_taps", 11).settle()
    assert visitor.readout("truncated-sinc")["Overshoot"] == "9.4 %"
    visitor.open("slides/workbench.html#/compare").settle()
    expect(visitor.slide.locator("tr", has_text="Kaiser")).to_contain_text("Meets")
    assert visitor.problems == []


def test_the_server_refuses_a_foreign_host(tmp_path):
    (tmp_path / "index.html").write_text("course")
    with SiteServer(tmp_path) as server:
        server.start()
        for host, status in ("localhost", 200), ("127.0.0.1", 200), ("elsewhere.example", 403):
            connection = http.client.HTTPConnection("127.0.0.1", server.server_port)
            connection.request("GET", "/", headers={"Host": f"{host}:{server.server_port}"})
            assert connection.getresponse().status == status
        server.shutdown()


def test_only_keeps_the_other_pages_in_any_folder_name(small_course):
    folder = small_course(PAGE)
    (folder / "slides/other.qmd").write_text("## Other\n\n![A dot](точка.svg)\n", "utf-8")
    (folder / "slides/точка.svg").write_text('<svg viewBox="0 0 2 2"><circle r="1"/></svg>')
    os.chdir(folder.parent)
    os.chdir(folder := folder.rename(folder.with_name("José курс")))
    assert main(["build", "--engine", "pandoc"]) == 0
    assert main(["build", "--engine", "pandoc", "--only", "page"]) == 0
    assert "<circle" in (folder / "_site/slides/other.html").read_text("utf-8")


def test_a_copy_of_a_read_only_install_can_be_edited(tmp_path, monkeypatch):
    assert main(["new", str(tmp_path / "install")]) == 0
    for path in (tmp_path / "install").rglob("*"):
        path.chmod(0o555)
    monkeypatch.setattr("firdeck.new.SHIPPED", tmp_path / "install")
    assert main(["new", str(tmp_path / "copy")]) == 0
    assert all(path.stat().st_mode & 0o200 for path in (tmp_path / "copy").rglob("*"))


@pytest.mark.parametrize(
    ("removal", "cause"),
    [("WebAssembly", "WebAssembly is switched off"), ("DecompressionStream", "too old")],
)
def test_a_browser_that_cannot_run_python_is_told_why(small_course, publish, visit, removal, cause):
    visitor = visit(publish(small_course(PAGE), "pandoc")[1])
    visitor.page.add_init_script(f"delete window.{removal}")
    status = visitor.open("slides/page.html", python=False).page.locator(".python-status")
    expect(status).to_contain_text(cause)
    expect(status).to_contain_text("Safari 16.4")
    expect(status.get_by_role("button", name="Try again")).to_be_hidden()
    assert visitor.page.locator("noscript").count() == 1
