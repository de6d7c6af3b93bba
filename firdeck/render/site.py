"""Replace a built site only with a whole new one, and never touch files that are not ours."""

import json
import shutil
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from firdeck.report import BuildError

MARKER = ".firdeck-site"  # lists the files that the build wrote


def mark_as_ours(site: Path) -> None:
    names = sorted(p.relative_to(site).as_posix() for p in site.rglob("*") if p.is_file())
    (site / MARKER).write_text(json.dumps(names, indent=0), encoding="utf-8")


def is_free(out: Path) -> bool:
    """Whether a build may take this place: it is ours, empty or absent."""
    if not out.is_dir():
        return not out.exists()
    return (out / MARKER).is_file() or not any(out.iterdir())


def copy_last_build(out: Path, staging: Path) -> None:
    for name in _written_to(out) - {MARKER}:
        if (out / name).is_file():
            (staging / name).parent.mkdir(parents=True, exist_ok=True)
            shutil.copyfile(out / name, staging / name)


def _written_to(site: Path) -> set[str]:
    try:
        return {MARKER, *json.loads((site / MARKER).read_bytes())}
    except (OSError, ValueError):
        return {MARKER}


@contextmanager
def staged_site(out: Path) -> Iterator[Path]:
    """A folder to build in, which takes the place of `out` if the build succeeds."""
    out = out.resolve()
    if not is_free(out):
        raise BuildError(
            f"{out} exists and firdeck did not make it, so it was left alone. "
            "Give --out a new or empty folder."
        )
    out.parent.mkdir(parents=True, exist_ok=True)
    with tempfile.TemporaryDirectory(prefix=".firdeck-build-", dir=out.parent) as scratch:
        staging = Path(scratch) / "new"
        staging.mkdir()
        yield staging
        if out.exists():
            _carry_over_foreign_files(out, staging)
            _swap(staging, out, Path(scratch) / "old")
        else:
            staging.rename(out)


def _carry_over_foreign_files(old: Path, new: Path) -> None:
    """Keep what someone added to the last site, such as a CNAME file or a .git folder."""
    ours = _written_to(old)
    for path in old.rglob("*"):
        name = path.relative_to(old).as_posix()
        target = new / name
        if path.is_dir() and not path.is_symlink():
            if not any(path.iterdir()):
                target.mkdir(parents=True, exist_ok=True)
        elif name not in ours and not target.exists():
            target.parent.mkdir(parents=True, exist_ok=True)
            shutil.copy2(path, target, follow_symlinks=False)


def _swap(staging: Path, out: Path, aside: Path) -> None:
    try:
        out.rename(aside)
        staging.rename(out)
    finally:
        if not out.exists():
            aside.rename(out)
