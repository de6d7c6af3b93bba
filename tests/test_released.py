"""What was written against the released commit, 5ad806b, keeps working.

tests/data/released-names.txt lists its modules, and under each its names and their arguments.
released-designs.json gives the length of each design, and its inner product with cos(n²).
"""

import importlib
import inspect
import json
from functools import reduce
from pathlib import Path

import numpy as np
import pytest

import pycore as fir

DATA = Path(__file__).parent / "data"
DESIGNS = json.loads((DATA / "released-designs.json").read_text())
# The patterns and text of the Markdown parser that Pandoc's tree replaced. No manual named them.
REMOVED_CONSTANTS = {
    "firdeck.cells": {"SOLUTION", "ELEMENT_ID"},
    "firdeck.outline": {"DIVIDER", "REFLECTION", "INTRODUCTION"},
    "firdeck.prepare": {"QUIZ"},
    "firdeck.project": {"LINKED_FILE"},
    "firdeck.quarto_only": {"MARKUP"},
}


def released_names():
    modules = {}
    for line in (DATA / "released-names.txt").read_text().splitlines():
        if not line.startswith(" "):
            names = modules[line] = {}
        else:
            name, _, arguments = line.strip().rstrip(")").partition("(")
            names[name] = arguments
    return modules


RELEASED = released_names()


@pytest.mark.parametrize("path", RELEASED)
def test_every_path_name_and_argument_is_still_there(path):
    module = importlib.import_module(path)
    for name, arguments in RELEASED[path].items():
        if name in REMOVED_CONSTANTS.get(path, ()):
            continue
        owner, _, field = name.rpartition(".")
        if owner and field in getattr(getattr(module, owner), "__dataclass_fields__", ()):
            continue
        found = reduce(getattr, name.split("."), module)
        if arguments:
            present = [a for a in inspect.signature(found).parameters if a != "self"]
            positional, _, keywords = (part.split() for part in arguments.partition("*"))
            assert present[: len(positional)] == positional, name
            assert set(keywords) <= set(present), name


@pytest.mark.parametrize("call", DESIGNS)
def test_no_design_has_changed(call):
    taps = eval(call, dict(vars(fir)))
    fingerprint = taps @ np.cos(np.arange(len(taps)) ** 2.0)
    assert [len(taps), fingerprint] == pytest.approx(DESIGNS[call], abs=1e-7)


def test_the_steps_of_the_released_readers_still_fit_together():
    from pycore.files.listing import read_lists

    from pycore.files.column import choose
    from pycore.files.layout import find_layout
    from pycore.files.sampling import find_axes, rate_of, stated_rate
    from pycore.files.table import read_table

    columns = read_table(find_layout("time (ms),volts\n0,5\n2,7\n4,6\n", None))
    assert choose(columns, "volts").values.tolist() == [5, 7, 6]
    assert [(axis.words, rate_of(axis)) for axis in find_axes(columns)] == [(["time", "ms"], 500)]
    assert stated_rate("Sample rate: 44.1 kHz") == 44100
    lists, rate = read_lists('{"fs": 8000, "taps": [1, 2, 1]}', None)
    assert (choose(lists, "taps").values.tolist(), rate) == ([1, 2, 1], 8000)
    assert read_lists("1\n2\n1\n", None) is None


def test_a_source_still_gives_its_prose_and_a_fence_its_indent(tmp_path):
    from firdeck.source import read_source

    (tmp_path / "page.qmd").write_text("- Before\n\n  ```{pyodide}\n  x = 1\n  ```\n\nAfter\n")
    source = read_source(tmp_path / "page.qmd", tmp_path)
    assert [line.text for line in source.prose if line.text] == ["- Before", "After"]
    (fence,) = source.fences("{pyodide}")
    assert (fence.indent, fence.code_lines) == ("  ", ["x = 1"])
