"""Where firdeck's own files are, in a checkout and once installed."""

from importlib.util import find_spec
from pathlib import Path

PACKAGE = Path(__file__).resolve().parent
INSTALLED = (PACKAGE / "shipped" / "_quarto.yml").is_file()
SHIPPED = PACKAGE / "shipped" if INSTALLED else PACKAGE.parent
ASSETS = SHIPPED / "assets"


def package_folder(name: str) -> Path:
    spec = find_spec(name)
    assert spec is not None and spec.origin is not None
    return Path(spec.origin).parent


def pycore_folder() -> Path:
    return package_folder("pycore")


def files_under(folder: Path) -> list[Path]:
    """Every source file below a folder, in a stable order."""
    found = (path for path in folder.rglob("*") if "__pycache__" not in path.parts)
    return sorted(path for path in found if path.is_file())
