import shutil
from pathlib import Path

import pytest

from firdeck.paths import SHIPPED


@pytest.fixture(scope="session")
def copy_sample(tmp_path_factory):
    """Makes a copy of the small course that holds one of each kind of cell and block."""

    def copy():
        folder = tmp_path_factory.mktemp("sample") / "course"
        shutil.copytree(Path(__file__).parent / "sample", folder)
        shutil.copyfile(SHIPPED / "_quarto.yml", folder / "_quarto.yml")
        return folder

    return copy


@pytest.fixture(scope="session")
def sample_address(engine, publish, copy_sample):
    return publish(copy_sample(), engine, name="sample")[1]


@pytest.fixture
def student(visit, sample_address):
    """A visitor to the sample course, on which no error may be logged."""
    visitor = visit(sample_address)
    yield visitor
    assert visitor.problems == []
