"""The packages that a filter design does not need. Each is fetched only when it is imported."""

from collections import defaultdict

from firdeck.gather.archives import Files

SCIPY_FIRST = {"signal", "fft", "_lib", "_external", "__pycache__"}
LATE = {
    "scipy.libs",  # OpenBLAS, which SciPy's later parts link against
    "numpy.f2py",  # of no use without a compiler, but `from numpy import *` imports it
    *("_pyrepl", "email", "http", "multiprocessing", "unittest", "xml", "xmlrpc"),
}


def split_off(archives: dict[str, Files]) -> tuple[dict[str, Files], dict[str, Files]]:
    """The archives without their late parts, and those parts by their packages' names."""
    kept: dict[str, Files] = defaultdict(dict)
    parts: dict[str, Files] = defaultdict(dict)
    for archive, files in archives.items():
        for path, content in files.items():
            part = _part_of(path)
            (parts[part] if part else kept[archive])[path] = content
    return kept, parts


def _part_of(path: str) -> str | None:
    match path.split("/")[:-1]:
        case ("scipy", inner, *_) if inner not in SCIPY_FIRST:
            return f"scipy.{inner}"
        case (top, inner, *_) if f"{top}.{inner}" in LATE:
            return f"{top}.{inner}"
        case (top, *_) if top in LATE:
            return top
    return None
