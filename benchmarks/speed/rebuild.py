"""`firdeck build` after an edit to one lesson, beside a build of every page from nothing."""

import os
import subprocess
import sys
import time
from pathlib import Path
from statistics import median

from benchmarks.speed.labs import Lab
from benchmarks.speed.table import Row, verdict
from firdeck.cache import cache_root
from firdeck.gather.library import gather_library
from firdeck.new import copy_course
from firdeck.read.project import Project

# What depends on no page is shared with the user's cache. Previews, pages and OJS start empty.
SHARED_KINDS = ("npm", "wheels", "python", "core", "bundle", "notices")


def rebuild_rows(project: Project, labs: list[Lab], rounds: int, scratch: Path) -> list[Row]:
    course, cache = scratch / "course", scratch / "cache"
    copy_course(course)
    gather_library()
    cache.mkdir()
    for kind in SHARED_KINDS:
        (cache_root() / kind).mkdir(exist_ok=True)
        (cache / kind).symlink_to(cache_root() / kind, target_is_directory=True)

    def timed_build() -> float:
        command = [sys.executable, "-m", "firdeck", "build", "--engine", "pandoc"]
        environment = {**os.environ, "FIRDECK_CACHE": str(cache)}
        environment["PYTHONPATH"] = str(Path(__file__).parents[2])
        start = time.perf_counter()
        done = subprocess.run(command, cwd=course, env=environment, capture_output=True, text=True)
        if done.returncode:
            raise SystemExit(done.stderr)
        return time.perf_counter() - start

    full = timed_build()
    edits: dict[str, list[float]] = {"text": [], "a lab's code": []}
    first_labs = list({lab.page.name: lab for lab in reversed(labs)}.values())[::-1]
    for turn in range(rounds):
        lab = first_labs[(2 * turn + 1) * len(first_labs) // (2 * rounds)]
        path = course / lab.page.name
        lines = path.read_text(encoding="utf-8").split("\n")
        # A paragraph on the first slide moves every cell of the lesson down.
        first_slide = next(n for n, line in enumerate(lines) if line.startswith("## "))
        lines[first_slide] += f"\n\nEdit {turn}."
        for name, times in edits.items():
            if name != "text":
                lines[lab.cell.line - 1] += f"  # edit {turn}"
            path.write_text("\n".join(lines), encoding="utf-8")
            times.append(timed_build())
    return [
        Row(
            f"Rebuild after editing {name} in one lesson",
            f"{median(times):.2f} s",
            f"full build: {full:.1f} s",
            ratio=f"{median(times) / full:.2f}×, worst {max(times) / full:.2f}×",
            target="≤ 0.25×",
            met=verdict(median(times) <= 0.25 * full),
        )
        for name, times in edits.items()
    ]
