"""Nothing is lost: not a stranger's folder, not the last good site, not the cache."""

import hashlib
import os
import subprocess
import sys
import uuid
import zipfile

import pytest

from firdeck.cache import cache_root, cached_folder
from firdeck.cli import main
from firdeck.gather.wheels import Wheel, fetch_pyodide_wheels
from firdeck.report import BuildError
from firdeck.serve.server import SiteServer

PAGE = "## Slide\n\n```{pyodide}\nprint('%s')\n```\n"
BUILD = ["build", "--engine", "pandoc"]


def contents(folder):
    return {path: path.read_bytes() for path in folder.rglob("*") if path.is_file()}


@pytest.mark.parametrize("out", ["thesis", "thesis/chapter.tex", "."])
def test_out_never_wipes_what_firdeck_did_not_make(small_course, capfd, out):
    folder = small_course(PAGE % "one")
    (folder / "thesis").mkdir()
    (folder / "thesis/chapter.tex").write_text("three years")
    before = contents(folder)
    assert main([*BUILD, "--out", out]) == 1
    assert "firdeck did not make it" in capfd.readouterr().err
    assert contents(folder) == before


def test_a_rebuild_drops_stale_pages_and_keeps_added_files(small_course):
    folder = small_course(PAGE % "one")
    (folder / "slides/old.qmd").write_text("## Old")
    assert main(BUILD) == 0
    (folder / "_site/CNAME").write_text("dsp.example")
    (folder / "slides/old.qmd").unlink()
    assert main(BUILD) == 0
    assert not (folder / "_site/slides/old.html").exists()
    assert (folder / "_site/CNAME").read_text() == "dsp.example"


def test_a_failed_or_interrupted_build_leaves_the_last_good_site(small_course, monkeypatch):
    folder = small_course(PAGE % "good")
    assert main(BUILD) == 0
    before = contents(folder / "_site")
    small_course(PAGE % "' + 1 + '")
    assert main(BUILD) == 1

    def interrupt(*_):
        raise KeyboardInterrupt

    small_course(PAGE % "newer")
    monkeypatch.setattr("firdeck.build.finish_site", interrupt)
    assert main(BUILD) == 130
    assert contents(folder / "_site") == before
    assert not list(folder.glob(".firdeck-build-*"))


def test_a_second_build_downloads_nothing(small_course, monkeypatch):
    small_course(PAGE % "first")
    assert main(BUILD) == 0
    commands, run = [], subprocess.run

    def record(command, **options):
        commands.append(" ".join(map(str, command)))
        return run(command, **options)

    monkeypatch.setattr(subprocess, "run", record)
    monkeypatch.setenv("FIRDECK_WHEELS", "no-such-folder")
    folder = small_course(PAGE % f"second, in {small_course('')}".replace("\\", "/"))
    assert main(BUILD) == 0
    assert "second, in" in (folder / "_site/slides/page.html").read_text("utf-8")
    assert commands and not [c for c in commands if "npm-cli" in c or "pip download" in c]


def test_the_site_carries_third_party_notices(small_course):
    folder = small_course(PAGE % "</script><script>alert(1)</script>")
    assert main(BUILD) == 0
    notices = (folder / "_site/third-party-notices.txt").read_text("utf-8")
    for name in "Pyodide", "reveal.js", "katex", "plotly.js", "@codemirror/view", "numpy", "scipy":
        assert name in notices
    assert "SIL OPEN FONT LICENSE" in notices.upper()
    assert "<script>alert" not in (folder / "_site/slides/page.html").read_text("utf-8")


def test_a_wheel_is_kept_only_if_it_matches_the_lock(tmp_path, monkeypatch):
    monkeypatch.setenv("FIRDECK_CACHE", str(tmp_path / "cache"))
    monkeypatch.setenv("FIRDECK_WHEELS", str(tmp_path))
    good, bad = (Wheel(f"{n}.whl", hashlib.sha256(n.encode()).hexdigest()) for n in "ab")
    (tmp_path / "a.whl").write_text("a")
    (tmp_path / "b.whl").write_text("cut short")
    with pytest.raises(BuildError, match=r"(?s)b\.whl does not match.*FIRDECK_WHEELS"):
        fetch_pyodide_wheels([good, bad], "0")
    assert list(contents(cache_root())) == [good.path]

    (tmp_path / "b.whl").write_text("b")
    good.path.write_text("rotted in the cache")
    fetch_pyodide_wheels([good, bad], "0")
    assert (good.path.read_text(), bad.path.read_text()) == ("a", "b")


def test_the_cdn_is_tried_first_and_then_pypi(tmp_path, monkeypatch, capfd):
    """A local server stands where the CDN would, and a local archive where PyPI would."""
    monkeypatch.setenv("FIRDECK_CACHE", str(tmp_path / "cache"))
    monkeypatch.delenv("FIRDECK_WHEELS", raising=False)
    first, second = (Wheel(f"{n}.whl", hashlib.sha256(n.encode()).hexdigest()) for n in "ab")
    (tmp_path / "a.whl").write_text("a")
    with zipfile.ZipFile(tmp_path / "carrier.zip", "w") as carrier:
        carrier.writestr("open_webui/frontend/pyodide/b.whl", "b")
    monkeypatch.setattr("firdeck.gather.wheels._pip_download", lambda *_: tmp_path / "carrier.zip")
    with SiteServer(tmp_path) as server:
        server.start()
        monkeypatch.setattr("firdeck.gather.wheels.CDN", server.address)
        fetch_pyodide_wheels([first, second], "0")
        server.shutdown()
    assert first.is_cached() and second.is_cached()
    said = capfd.readouterr().err
    assert "404" in said and "holds the same files" in said


def test_an_interrupted_cache_entry_leaves_no_trace(tmp_path, monkeypatch):
    monkeypatch.setenv("FIRDECK_CACHE", str(tmp_path))

    def half(folder):
        (folder / "half").touch()
        raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt):
        cached_folder("npm", "key", half)
    assert list((tmp_path / "npm").iterdir()) == []


def test_another_process_renders_only_the_page_that_changed(small_course):
    header = f"---\ntitle: {uuid.uuid4()}\nsubtitle: Two\ndescription: Three\nminutes: 4\n---\n\n"
    folder = small_course(header + PAGE % "first")
    (folder / "slides/other.qmd").write_text(f"{header}## Other\n", "utf-8")

    def said(hash_seed):
        environment = {**os.environ, "PYTHONHASHSEED": hash_seed}
        command = [sys.executable, "-m", "firdeck", *BUILD]
        return subprocess.run(command, env=environment, capture_output=True, text=True).stderr

    said("1")
    small_course(header + PAGE % uuid.uuid4())
    again = said("2")
    assert "slides/page.qmd" in again and "slides/other.qmd" not in again
