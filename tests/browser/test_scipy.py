"""The site's SciPy defers its imports and comes in parts. It must still be SciPy."""

import json
from pathlib import Path

from playwright.sync_api import expect

from firdeck.gather.node import node_modules, run_node
from firdeck.gather.python_dist import interpreter_folder
from firdeck.gather.wheels import Wheel
from firdeck.paths import ASSETS

FREE = "slides/01-sample.html#/free"
EXAMPLES = Path(__file__).with_name("scipy_examples.py")
RUN = """code => firdeck.python.run({
  begin: () => ({ code, inputs: {}, setup: [], earlier: [] }), onText() {},
})"""


def test_a_design_needs_one_part_and_the_rest_come_on_import(student):
    student.open(FREE)
    design = "from scipy import signal\nlen(signal.freqz(signal.firwin(31, 0.3))[0])"
    expect(student.run("scratch", design)).to_have_text("512")
    assert sum("scipy" in address for address in student.requests) == 1

    every = (
        "import scipy\nprint(*{type(getattr(scipy, name)).__name__ for name in scipy.submodules})"
    )
    expect(student.run("scratch", every).locator(".py-text")).to_have_text("module")


def test_rare_parts_of_the_standard_library_come_on_import(student):
    student.open(FREE)
    assert not any(address.endswith("/xml.zip") for address in student.requests)
    code = (
        "import email.message, http.cookies, multiprocessing, unittest.mock, xmlrpc.client\n"
        "from xml.etree import ElementTree\n"
        "print(ElementTree.fromstring('<taps>31</taps>').text)\n"
        "help(abs)"
    )
    printed = student.run("scratch", code).locator(".py-text")
    expect(printed).to_contain_text("31")
    expect(printed).to_contain_text("absolute value")
    assert sum(address.endswith("/xml.zip") for address in student.requests) == 1


def test_the_examples_in_scipys_docstrings_give_what_stock_scipy_gives(student, tmp_path):
    lock = json.loads((interpreter_folder() / "pyodide-lock.json").read_bytes())["packages"]
    for name in "numpy", "scipy":
        stock = Wheel(lock[name]["file_name"], "").path
        (tmp_path / stock.name).write_bytes(stock.read_bytes())
    (script := tmp_path / "stock.py").write_text(
        "import glob, site, zipfile\n"
        "for wheel in glob.glob('/job/*.whl'):\n"
        "    zipfile.ZipFile(wheel).extractall(site.getsitepackages()[0])\n" + EXAMPLES.read_text()
    )
    runner = ASSETS / "build" / "in-pyodide.mjs"
    printed = run_node(
        runner, node_modules() / "pyodide", script, tmp_path, failure="No stock run."
    )
    expected = json.loads(printed)

    outputs = student.open(FREE).page.evaluate(RUN, EXAMPLES.read_text())["result"]["outputs"]
    assert json.loads(outputs[-1]["text"]) == expected
    assert sum(bool(digest) for digest in expected.values()) > 120


def test_scipy_gets_ready_while_the_student_reads(driver):
    driver.open("slides/03-window-method.html")
    driver.page.wait_for_selector("html[data-warm=true]", state="attached")
    loaded = driver.page.evaluate(RUN, "import sys\nprint('scipy.signal' in sys.modules)")
    assert loaded["result"]["outputs"][0]["text"] == "True\n"
