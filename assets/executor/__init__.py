"""Runs a cell and describes its output as plain data, in the build and in the browser alike."""

from executor.libraries import loadable
from executor.run import run, run_json

__all__ = ["loadable", "run", "run_json"]
