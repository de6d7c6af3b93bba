"""The per-user cache. An entry is named after its inputs, and is either whole or absent."""

import hashlib
import os
import shutil
import sys
import tempfile
import time
import uuid
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path

# Each edit leaves new entries of these kinds. They can be made again without a network.
DERIVED_KINDS = ("trees", "pages", "previews", "texts", "bundle", "core", "course", "notices")
KEPT_FOR_S = 30 * 24 * 3600


def cache_root() -> Path:
    if chosen := os.environ.get("FIRDECK_CACHE"):
        return Path(chosen).resolve()
    if sys.platform == "win32":
        base = Path(os.environ.get("LOCALAPPDATA", Path.home()))
    elif sys.platform == "darwin":
        base = Path.home() / "Library" / "Caches"
    else:
        base = Path(os.environ.get("XDG_CACHE_HOME", Path.home() / ".cache"))
    return base / "firdeck"


def fingerprint(*parts: str | bytes | Path) -> str:
    """A short name for some content. A path stands for its file's name and bytes."""
    digest = hashlib.sha256()
    for part in parts:
        if isinstance(part, Path):
            part = part.name.encode() + part.read_bytes()
        digest.update(hashlib.sha256(part.encode() if isinstance(part, str) else part).digest())
    return digest.hexdigest()[:12]


def cache_entry(kind: str, key: str) -> Path:
    return cache_root() / kind / key


def cached_folder(kind: str, key: str, fill: Callable[[Path], None]) -> Path:
    """The entry's folder. If it is absent, `fill` makes it aside and it is renamed into place."""
    entry = cache_entry(kind, key)
    if entry.is_dir():
        with suppress(OSError):
            os.utime(entry)  # marks it as still in use
        return entry
    entry.parent.mkdir(parents=True, exist_ok=True)
    partial = Path(tempfile.mkdtemp(prefix="partial-", dir=entry.parent))
    try:
        fill(partial)
        try:
            partial.rename(entry)
        except OSError:
            if not entry.is_dir():  # else another build finished the same entry first
                raise
    finally:
        shutil.rmtree(partial, ignore_errors=True)
    return entry


def cached_text(make: Callable[[], str], *inputs: str | Path) -> str:
    def fill(folder: Path) -> None:
        (folder / "text").write_text(make(), encoding="utf-8")

    return (cached_folder("texts", fingerprint(*inputs), fill) / "text").read_text("utf-8")


def forget_unused_entries() -> None:
    for kind in DERIVED_KINDS:
        for entry in (cache_root() / kind).glob("*"):
            with suppress(OSError):
                if entry.stat().st_mtime < time.time() - KEPT_FOR_S:
                    # Renamed first, so that an interruption leaves no half entry under its name.
                    shutil.rmtree(entry.rename(entry.with_name(f"partial-{uuid.uuid4().hex}")))


def write_whole(path: Path, content: bytes) -> None:
    """Write a file so that no reader, and no interruption, sees part of it."""
    path.parent.mkdir(parents=True, exist_ok=True)
    partial = path.with_name(f".{path.name}.{uuid.uuid4().hex}.partial")
    partial.write_bytes(content)
    partial.replace(path)
