"""NumPy's .npy and .npz and MATLAB's .mat, by their own loaders. Nothing is unpickled."""

from collections.abc import Callable
from typing import IO, Any

import numpy as np

from ..column import Content
from ..source import FileError, quoted, size_of
from .variables import content_of, variables_in

MAX_ARRAY_BYTES = 480_000_000  # as much as the longest WAV file takes in memory


def read_arrays(file: IO[bytes]) -> Content | None:
    start = file.read(128)
    load: Callable[[IO[bytes]], Any]
    if start.startswith(b"\x93NUMPY"):
        format, load = "NumPy .npy", _load_npy
    elif start.startswith(b"PK\x03\x04") and b".npy" in start[30:] + file.read(300):
        format, load = "NumPy .npz", _load_npz
    elif start.startswith(b"MATLAB 7.3 MAT"):
        raise FileError("The MAT-file is of version 7.3, which is HDF5. Save it again with -v7.")
    elif start.startswith(b"MATLAB 5.0 MAT"):
        format, load = "MATLAB .mat", _load_mat
    else:
        file.seek(0)
        return None
    _check_size(size_of(file))
    try:
        variables = list(variables_in(load(file), []))
    except (FileError, ImportError):  # in the browser, a missing SciPy is fetched and tried again
        raise
    except Exception as error:  # the loaders raise a dozen classes for a damaged file
        raise FileError(f"The file ({format}) is damaged or too large. Save it again.") from error
    return content_of(format, variables)


def _check_size(size: int) -> None:
    if size > MAX_ARRAY_BYTES:
        limit = MAX_ARRAY_BYTES // 10**6
        raise FileError(f"The arrays have {size:,} bytes, and the limit is {limit} MB. Save fewer.")


def _load_npy(file: IO[bytes], name: str = "") -> Any:
    try:
        return np.load(file, allow_pickle=False)
    except ValueError:
        return FileError(
            f"{quoted(name) if name else 'The array'} is damaged, or holds pickled Python objects, "
            "which could run code and are never loaded. Save it as an array of floats."
        )


def _load_npz(file: IO[bytes]) -> dict[str, Any]:
    import zipfile

    arrays = {}
    with zipfile.ZipFile(file) as archive:
        _check_size(sum(member.file_size for member in archive.infolist()))
        for member in archive.namelist():
            if (name := member.removesuffix(".npy")) != member:
                with archive.open(member) as stream:
                    arrays[name] = _load_npy(stream, name)
    return arrays


def _load_mat(file: IO[bytes]) -> dict[str, Any]:
    import scipy.io

    return _without_objects(scipy.io.loadmat(file, simplify_cells=True))


def _without_objects(variables: dict[str, Any]) -> dict[str, Any]:
    """SciPy gives a MATLAB object, such as a digitalFilter, as numbers that are not its content."""
    from scipy.io.matlab import MatlabFunction, MatlabObject, MatlabOpaque

    message = "The variable is a MATLAB object. Save its numbers, such as d.Coefficients."
    kept: dict[str, Any] = {}
    for name, value in variables.items():
        if isinstance(value, MatlabFunction | MatlabObject | MatlabOpaque):
            kept[name] = FileError(message)
        elif not name.startswith("__"):
            kept[name] = _without_objects(value) if isinstance(value, dict) else value
    return kept
