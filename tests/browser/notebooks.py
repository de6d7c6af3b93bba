"""Download a notebook, and run it in a Jupyter that has no firdeck."""

import nbformat
from nbclient import NotebookClient

# The tests' own Python has the course installed, so the kernel is first made to forget it.
FORGET_THE_COURSE = """
import os, sys, tempfile
ours = ("pycore", "coursekit", "workbench", "firdeck", "exercise_checks")

class Absent:
    def find_spec(name, path, target=None):
        unpacked = os.path.dirname(sys.path[0]) == tempfile.gettempdir()
        if name in ours and not (unpacked and os.path.isdir(os.path.join(sys.path[0], name))):
            raise ModuleNotFoundError(name)

sys.meta_path.insert(0, Absent)
"""


def download(driver, button):
    with driver.page.expect_download() as started:
        driver.page.get_by_role("button", name=button).click()
    return started.value.path().read_text("utf-8")


def execute_alone(text, folder):
    notebook = nbformat.reads(text, 4)
    nbformat.validate(notebook)
    notebook.cells.insert(0, nbformat.v4.new_code_cell(FORGET_THE_COURSE))
    NotebookClient(notebook, resources={"metadata": {"path": folder}}).execute()
    del notebook.cells[0]
    return notebook
