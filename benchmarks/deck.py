"""The deck's speed beside the floor and a conventional baseline, as a Markdown table.

Run from the repository's root: python -m benchmarks.deck [--rows ROW ...]
docs/performance.md explains each row.
"""

import argparse
import os
import platform
import tempfile
from pathlib import Path

from playwright.sync_api import sync_playwright

from benchmarks.speed.bench import Bench, open_bench
from benchmarks.speed.editing import editing_rows
from benchmarks.speed.labs import Lab, find_labs
from benchmarks.speed.memory import memory_rows
from benchmarks.speed.rebuild import rebuild_rows
from benchmarks.speed.sliders import slider_rows
from benchmarks.speed.start import start_rows
from benchmarks.speed.table import HEADINGS, Row, markdown
from firdeck.read.project import find_project
from firdeck.report import step

ROWS = ("start", "editing", "sliders", "drag", "memory", "rebuild")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--rows", nargs="+", choices=ROWS, default=ROWS)
    parser.add_argument("--only", nargs="+", default=[], metavar="PAGE", help="just these lessons")
    parser.add_argument("--engine", choices=("pandoc", "quarto"), default="pandoc")
    parser.add_argument("--rounds", type=int, default=3, help="of cold starts and rebuilds")
    parser.add_argument("--moves", type=int, default=11, help="timed moves for each lab")
    options = parser.parse_args()
    if min(options.rounds, options.moves) < 1:
        parser.error("--rounds and --moves must be at least 1")
    project = find_project(Path.cwd())
    labs = find_labs(project, options.only)
    if not labs:
        parser.error("these pages have no labs")

    load = f", load {os.getloadavg()[0]:.1f} at the start" if hasattr(os, "getloadavg") else ""
    machine = f"{platform.system()} {platform.machine()}, {os.cpu_count()} cores{load}"
    rows: list[Row] = []
    details = ""
    with tempfile.TemporaryDirectory() as scratch:
        if set(options.rows) != {"rebuild"}:
            with (
                sync_playwright() as playwright,
                open_bench(playwright, project, options.engine, labs, Path(scratch)) as bench,
            ):
                rows, details = _browser_rows(bench, labs, options)
                machine += f"; Chromium {bench.browser_version}; built with {options.engine}"
        if "rebuild" in options.rows:
            with step("Timing builds"):
                rows += rebuild_rows(project, labs, options.rounds, Path(scratch))
    print(machine, markdown(HEADINGS, rows), details, sep="\n\n")


def _browser_rows(
    bench: Bench, labs: list[Lab], options: argparse.Namespace
) -> tuple[list[Row], str]:
    rows: list[Row] = []
    details = ""
    if "start" in options.rows:
        with step("Timing starts"):
            rows += start_rows(bench, labs, options.rounds)
    if "editing" in options.rows:
        with step("Timing SciPy and completion"):
            rows += editing_rows(bench, labs, options.rounds)
    if {"sliders", "drag"} & set(options.rows):
        moves = options.moves if "sliders" in options.rows else 0
        with step(f"Moving the controls of {len(labs)} labs"):
            found, details = slider_rows(bench, labs, moves, drag="drag" in options.rows)
        rows += found
    if "memory" in options.rows:
        with step("Measuring memory"):
            rows += memory_rows(bench, labs)
    return rows, details


if __name__ == "__main__":
    main()
