"""Installing firdeck outside the checkout, and making a course of one's own."""

import os
import re
import shutil
import subprocess
import sys
import zipfile

import pytest
import yaml
from playwright.sync_api import expect

from firdeck.cli import main
from firdeck.gather.python_dist import own_sources
from firdeck.paths import SHIPPED
from firdeck.read.project import Project
from tests.browser.notebooks import download, execute_alone

SCRIPTS = "Scripts" if os.name == "nt" else "bin"
MANUAL = ["writing", "exercises"]


def build_wheel(source, folder):
    subprocess.run([sys.executable, "-m", "build", "--outdir", folder, source], check=True)
    return next(folder.glob("*.whl"))


@pytest.mark.slow
def test_a_git_address_installs_the_same_files_as_the_wheel(tmp_path):
    if not (shutil.which("git") and (SHIPPED / ".git").exists()):
        pytest.skip("this is not a git checkout")
    clone, installed = tmp_path / "clone", tmp_path / "installed"
    subprocess.run(["git", "clone", "--quiet", SHIPPED, clone], check=True)
    install = [sys.executable, "-m", "pip", "install", "--quiet", "--no-compile", "--no-deps"]
    subprocess.run([*install, "--target", installed, f"git+{SHIPPED.as_uri()}"], check=True)
    with zipfile.ZipFile(build_wheel(clone, tmp_path)) as wheel:
        names = [name for name in wheel.namelist() if not name.endswith("RECORD")]
        assert {"firdeck/cli.py", *(n for n in own_sources() if "executor/" not in n)} <= set(names)
        assert [name for name in names if (installed / name).read_bytes() != wheel.read(name)] == []


def test_an_installed_firdeck_serves_the_course_from_any_folder(tmp_path, serving, visit, host):
    venv, elsewhere = tmp_path / "venv", tmp_path / "elsewhere"
    elsewhere.mkdir()
    subprocess.run([sys.executable, "-m", "venv", venv], check=True)
    install = [venv / SCRIPTS / "python", "-m", "pip", "install", "--quiet", "--no-compile"]
    subprocess.run([*install, build_wheel(SHIPPED, tmp_path)], check=True, cwd=elsewhere)

    firdeck = venv / SCRIPTS / "firdeck"
    with serving([firdeck, "serve", "--no-open", "--port"], cwd=elsewhere) as address:
        visitor = visit(address).open("index.html", python=False)
        visitor.page.locator("a.lesson-card", has_text="The window method").click()
        visitor.page.wait_for_url("**/03-window-method.html**")
        visitor.wait_for_page().go("truncation").set("sinc_taps", 11).settle()
        assert visitor.readout("truncated-sinc")["Overshoot"] == "9.4 %"
        assert visitor.problems == []
    assert list(elsewhere.iterdir()) == []

    subprocess.run([firdeck, "new", "mine"], check=True, cwd=elsewhere)
    assert (elsewhere / "mine/.github/workflows/pages.yml").is_file()
    follow_the_manual_to_a_course_of_ones_own(firdeck, elsewhere, visit, host)
    shutil.rmtree(venv)


def follow_the_manual_to_a_course_of_ones_own(firdeck, folder, visit, host):
    subprocess.run([firdeck, "new", "own", "--blank"], check=True, cwd=folder)
    course, manual = folder / "own", (SHIPPED / "docs/own-course.md").read_text("utf-8")
    files = re.findall(r"(?ms)^`(\S+)`:\n\n(`{3,})\w*\n(.*?)^\2$", manual)
    assert len(files) == 4
    for name, _, text in files:
        (course / name).parent.mkdir(exist_ok=True)
        (course / name).write_text(text, "utf-8")
    subprocess.run([firdeck, "check", "--shots", "shots"], check=True, cwd=course)
    assert list((course / "shots").rglob("*.png"))
    subprocess.run([firdeck, "build"], check=True, cwd=course)

    student = visit(host.deploy(course / "_site", "/own/")).open("index.html")
    expect(student.page.locator(".lesson-card")).to_have_count(2)
    assert not any(address.endswith(".csv") for address in student.requests)
    student.page.get_by_role("button", name="Keep offline").click()
    expect(student.page.locator(".keep-offline")).to_contain_text("Kept offline")
    host.go_away()
    student.open("slides/02-tides.html#/smoothing").set("length", 4).settle()
    assert student.readout("smooth-tide") == {"Samples": "8", "Highest": "2.25"}
    expect(student.page.locator(".deck-bar")).to_contain_text("Signals 3")
    student.page.get_by_role("button", name="Menu").click()
    execute_alone(download(student, "Download as a notebook"), folder)


def test_the_manuals_lesson_works_in_a_new_course(tmp_path, publish, visit, engine):
    folder = tmp_path / "Signals 3"
    assert main(["new", str(folder)]) == 0
    assert re.fullmatch(r"fir-signals-3-\w{4}", Project(folder).course_id)
    workflow = yaml.safe_load((folder / ".github/workflows/pages.yml").read_text())
    assert {"run": "firdeck build --out _site"} in workflow["jobs"]["publish"]["steps"]

    manual = "".join((SHIPPED / f"docs/{name}.md").read_text("utf-8") for name in MANUAL)
    examples = [text for _, text in re.findall(r"(?ms)^(`{3,})markdown\n(.*?)^\1$", manual)]
    assert len(examples) == 3
    (folder / "slides/12-averages.qmd").write_text("\n".join(examples), "utf-8")
    visitor = visit(publish(folder, engine, ["index", "12-averages"])[1])
    visitor.open("index.html", python=False)
    expect(visitor.page.locator(".lesson-card").last).to_contain_text("Moving averages")

    visitor.open("slides/12-averages.html#/average").set("length", 10).settle()
    assert visitor.readout("moving-average") == {"First null": "0.200"}
    visitor.go("question-centre").page.get_by_role("button", name="The middle one.").click()
    expect(visitor.slide).to_contain_text("Right.")
    expect(visitor.go("reach").press("reach-40", "Check")).to_contain_text("40 dB needed")
    assert visitor.problems == []


def test_check_lists_what_is_wrong(small_course, playwright):
    lab = """
```{ojs}
viewof n = Inputs.range([0, 5], {label: "Count", value: 1, step: 1})
```

```{pyodide}
#| input: [n]
print(1 / n)
```
"""
    small_course("## Long\n\n" + "[A line](absent.qmd)\n\n" * 20 + "## Lab {.lab}\n" + lab)
    command = [sys.executable, "-m", "firdeck", "check", "--engine", "pandoc"]
    done = subprocess.run(command, capture_output=True, text=True)
    assert done.returncode == 1
    for problem in "there is no page absent.qmd", "cut off below", "(with Count at 0)":
        assert problem in done.stdout


def test_new_leaves_a_folder_that_is_in_use_alone(tmp_path, capfd):
    (tmp_path / "notes.txt").write_text("mine")
    assert main(["new", str(tmp_path)]) == 1
    assert "not empty" in capfd.readouterr().err
    assert [path.name for path in tmp_path.iterdir()] == ["notes.txt"]
