"""The help of the readers, writers and plots is complete, and its examples run."""

import doctest
import importlib
import inspect
import pkgutil

import pytest
from numpydoc.docscrape import NumpyDocString

from pycore import files, plot
from pycore.files.export import export

MODULES = [
    importlib.import_module(found.name)
    for package in (files, plot)
    for found in pkgutil.walk_packages(package.__path__, f"{package.__name__}.")
]
PUBLIC = [export, *(getattr(package, n) for package in (files, plot) for n in package.__all__)]
PUBLIC += [method for name, method in vars(plot.Panel).items() if not name.startswith("_")]


@pytest.mark.parametrize("module", [m for m in MODULES if ">>>" in inspect.getsource(m)])
def test_examples_run(module):
    result = doctest.testmod(module)
    assert result.attempted and not result.failed


@pytest.mark.parametrize("function", list(filter(inspect.isfunction, PUBLIC)))
def test_every_parameter_is_described(function):
    sections = NumpyDocString(inspect.getdoc(function))
    expected = [name for name in inspect.signature(function).parameters if name != "self"]
    assert [entry.name for entry in sections["Parameters"] if entry.desc] == expected
    assert sections["Examples"]
