"""The command line that gathers dependencies, renders the course and serves it."""

import pycore._moved  # noqa: F401 - its table has our old import paths too
