"""Run each file of TypeScript unit tests with Node's own runner."""

import subprocess
from pathlib import Path

import pytest

from firdeck.gather.node import NODE

FILES = sorted(Path(__file__).parent.glob("*.test.ts"))


@pytest.mark.parametrize("path", FILES, ids=lambda path: path.name)
def test_typescript_units(path):
    command = [NODE, "--experimental-transform-types", "--test", "--test-reporter=tap", path]
    done = subprocess.run(command, capture_output=True, encoding="utf-8")
    assert done.returncode == 0, done.stdout + done.stderr
