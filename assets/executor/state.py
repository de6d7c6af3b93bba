"""The state that outlasts a run: the objects that cells share, and the libraries' settings."""

import io
import pickle
import sys
from collections.abc import Callable, Iterable
from contextlib import suppress
from hashlib import blake2b
from types import FunctionType, ModuleType
from typing import Any

import numpy as np

Restore = Callable[[], None]

warning_filters: list[Any] = []  # those that cells have put before the usual ones


class _Describer(pickle.Pickler):
    """Also takes what pickle refuses or only names: modules, and a cell's functions and classes."""

    def __init__(self, file: io.BytesIO) -> None:
        super().__init__(file, protocol=5)
        self.contents: dict[int, object] = {}

    def persistent_id(self, value: Any) -> int | None:
        if isinstance(value, FunctionType) and value.__module__ == "__main__":
            enclosed = [cell.cell_contents for cell in value.__closure__ or ()]
            contents: object = (value.__defaults__, value.__kwdefaults__, vars(value), enclosed)
        elif isinstance(value, type) and value.__module__ == "__main__":
            # Its bases, and its attributes but for those that Python gives every class.
            own = {name: item for name, item in vars(value).items() if name not in _CLASS_PARTS}
            contents = (value.__bases__, own)
        elif isinstance(value, ModuleType):
            contents = None
        else:
            return None
        self.contents.setdefault(id(value), contents)
        return id(value)


_CLASS_PARTS = ("__dict__", "__weakref__", "__slotnames__", "__dataclass_fields__")


def fingerprint(values: object) -> bytes | None:
    """Changes whenever anything in `values` does. None where we cannot tell, as in a generator."""
    description = io.BytesIO()
    describer = _Describer(description)
    try:
        describer.dump(values)
        described = 0
        while described < len(describer.contents):
            describer.dump(list(describer.contents.values())[described])
            described += 1
    except Exception:
        return None
    return blake2b(description.getbuffer()).digest()


def keep_settings() -> Restore:
    """Returns what brings back the present settings of NumPy, Matplotlib and warnings."""
    printing, errors, filters = np.get_printoptions(), np.geterr(), list(warning_filters)
    drawing = sys.modules["matplotlib"].rcParams.copy() if "matplotlib" in sys.modules else None

    def restore() -> None:
        np.set_printoptions(**printing)
        np.seterr(**errors)
        warning_filters[:] = filters
        if matplotlib := sys.modules.get("matplotlib"):
            dict.update(matplotlib.rcParams, dict.items(drawing or matplotlib.rcParamsOrig))

    return restore


def keep_attributes(modules: Iterable[ModuleType]) -> Restore:
    """Returns what undoes assignments such as `np.pi = 3`."""
    kept = [(vars(module), dict(vars(module))) for module in modules]

    def restore() -> None:
        for attributes, before in kept:
            for name in attributes.keys() - before.keys():
                if not isinstance(attributes[name], ModuleType):  # or an import would be undone
                    del attributes[name]
            attributes.update(before)

    return restore


def forget_seeds() -> None:
    """As at the start of a script."""
    for name in ("random", "numpy.random"):
        with suppress(KeyError):
            sys.modules[name].seed()
