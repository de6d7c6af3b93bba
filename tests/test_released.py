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
# The insides of the two parsers that guessed. No manual named them, and nothing took their place.
REMOVED_INTERNALS = {
    "firdeck.cells": {"SOLUTION", "ELEMENT_ID"},
    "firdeck.outline": {"DIVIDER", "REFLECTION", "INTRODUCTION"},
    "firdeck.prepare": {"QUIZ"},
    "firdeck.project": {"LINKED_FILE"},
    "firdeck.quarto_only": {"MARKUP"},
    "firdeck.source": {"Fence.indent", "Fence.code_lines", "Source.prose"},
    "pycore.files.column": {"Column.words", "choose"},
    "pycore.files.layout": {"split_rows", "find_layout"},
    "pycore.files.listing": {"read_lists"},
    "pycore.files.sampling": {"stated_rate", "find_axes", "rate_of"},
    "pycore.files.table": {"read_table"},
    "pycore.grading.designs": {"MISFIT"},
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
        if name in REMOVED_INTERNALS.get(path, ()):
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
