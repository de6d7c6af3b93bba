"""SciPy in parts: what a filter design needs comes first, and each other subpackage on import."""

from collections import defaultdict
from pathlib import PurePosixPath

from firdeck.gather.archives import Files

FIRST = {"signal", "fft", "_lib", "_external", "__pycache__"}
LIBRARIES = "scipy.libs"  # OpenBLAS, which the later parts link against


def split_scipy(wheel: Files) -> tuple[Files, dict[str, Files]]:
    """The first part, and the others by their module's name."""
    parts: dict[str, Files] = defaultdict(dict)
    for name, content in wheel.items():
        top, *rest = PurePosixPath(name).parts
        if top == "scipy" and len(rest) > 1 and rest[0] not in FIRST:
            parts[f"scipy.{rest[0]}"][name] = content
        else:
            parts[LIBRARIES if top == LIBRARIES else ""][name] = content
    return parts.pop(""), dict(parts)
