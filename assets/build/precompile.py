"""Runs in Pyodide, whose bytecode no other Python can write.

`own` compiles the sources in /job/*.zip. `used` installs the wheels there, does what cells
commonly do, and compiles each module that this imported. Both write /job/bytecode.out, a zip.
"""

import ast
import importlib
import io
import marshal
import site
import sys
import zipfile
from collections.abc import Iterator
from importlib.util import MAGIC_NUMBER
from pathlib import Path
from types import CodeType

from defer_imports import defer_imports

JOB = Path("/job")
SITE_PACKAGES = site.getsitepackages()[0]
# A hash-based header that asks for no check: unpacking gives the sources new dates.
HEADER = MAGIC_NUMBER + (1).to_bytes(4, "little") + bytes(8)
AT_START = (
    *("ast", "base64", "csv", "dataclasses", "datetime", "html", "json", "linecache", "textwrap"),
    *("traceback", "wave", "encodings.cp437"),
    *("numpy", "numpy.fft", "numpy.polynomial", "numpy.random", "numpy.typing"),
)
QUICK_TO_IMPORT = ("scipy/signal/", "scipy/fft/")


def start_up() -> None:
    for name in AT_START:
        importlib.import_module(name)


def use_large_packages() -> None:
    import matplotlib

    matplotlib.use("agg")
    import plotly.graph_objects as go
    import plotly.subplots
    from matplotlib import pyplot

    for name in ("scipy.signal", "scipy.io.wavfile", "IPython.display"):
        importlib.import_module(name)
    importlib.import_module("jedi").Interpreter("print(", [{}]).get_signatures()
    pyplot.plot([0, 1])
    pyplot.savefig(io.BytesIO(), format="png", bbox_inches="tight")
    figure = plotly.subplots.make_subplots().add_trace(go.Scatter(y=[0, 1], line={"width": 1}))
    figure.update_layout(title="", xaxis_title="", yaxis_title="").to_json()


def imported_from(folder: str, seen: set[str]) -> Iterator[tuple[str, CodeType]]:
    for module in list(sys.modules.values()):
        spec = getattr(module, "__spec__", None)
        origin = getattr(spec, "origin", None) or ""
        if spec and origin.startswith(folder) and origin.endswith(".py") and origin not in seen:
            seen.add(origin)
            name = origin.removeprefix(folder + "/")
            if name.startswith(QUICK_TO_IMPORT):
                tree = defer_imports(ast.parse(spec.loader.get_source(spec.name)), spec.parent)
                yield name, compile(tree, origin, "exec")
            else:
                yield name, spec.loader.get_code(spec.name)


def used_modules() -> Iterator[tuple[str, CodeType]]:
    for wheel in sorted(JOB.glob("*.whl")):
        zipfile.ZipFile(wheel).extractall(SITE_PACKAGES)
    sys.dont_write_bytecode = False  # so that get_code need not compile a second time
    stdlib = next(entry for entry in sys.path if entry.endswith(".zip"))
    seen: set[str] = set()
    for moment, use in ("early", start_up), ("late", use_large_packages):
        use()
        for place, folder in ("stdlib", stdlib), ("site", SITE_PACKAGES):
            for name, code in imported_from(folder, seen):
                yield f"{moment}/{place}/{name}", code


def own_modules() -> Iterator[tuple[str, CodeType]]:
    sources = zipfile.ZipFile(next(JOB.glob("*.zip")))
    for name in sources.namelist():
        try:
            yield name, compile(sources.read(name), f"{SITE_PACKAGES}/{name}", "exec")
        except SyntaxError:
            continue  # importing it reports the error, with the cell that met it


with zipfile.ZipFile(JOB / "bytecode.out", "w") as out:
    for name, code in dict({"used": used_modules, "own": own_modules}[sys.argv[-1]]()).items():
        out.writestr(name, HEADER + marshal.dumps(code))
