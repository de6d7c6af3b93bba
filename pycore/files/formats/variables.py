"""Named arrays, as .npz, .mat, JSON and Octave files hold them, turned into columns."""

import math
import re
from collections.abc import Iterable, Iterator
from typing import Any, NamedTuple

import numpy as np

from ..cells import first_bad
from ..column import TAP_NAMES, Column, Content, Rate, in_order
from ..reading import Lines
from ..settings import RATE_NAMES
from ..source import FileError, quoted

_MOST_COLUMNS = 256


class Variable(NamedTuple):
    names: list[str]  # its own name comes after those of the structures around it
    value: Any  # an array, a number, or the FileError that tells why it cannot be read
    lines: Lines | None = None


def variables_in(value: Any, names: list[str]) -> Iterator[Variable]:
    """All that is numeric in dictionaries and lists, however they are nested."""
    if isinstance(value, np.ndarray) and value.dtype.names:
        value = {name: value[name] for name in value.dtype.names}
    if isinstance(value, dict):
        for key, inner in value.items():
            yield from variables_in(inner, [*names, str(key)])
    elif isinstance(value, list) or (isinstance(value, np.ndarray) and value.dtype == object):
        for k, inner in enumerate(value if isinstance(value, list) else value.ravel(), 1):
            yield from variables_in(inner, [*names, str(k)])
    elif isinstance(value, FileError) or (
        np.size(value) and np.asarray(value).dtype.kind in "iufc"
    ):
        yield Variable(names, value)


def content_of(format: str, variables: Iterable[Variable]) -> Content:
    rates, arrays, scalars = [], [], []
    for variable in variables:
        name = "".join(variable.names[-1:])
        is_scalar = not isinstance(variable.value, FileError) and np.size(variable.value) == 1
        if is_scalar and re.fullmatch(rf"(?i)(?:{RATE_NAMES}|rate)(?:_?hz)?", name):
            hertz = float(np.asarray(variable.value).real.item())
            if 0 < hertz < math.inf:
                rates.append(Rate(hertz, f"the variable {quoted(name)}"))
        elif is_scalar and not (np.ndim(variable.value) and re.fullmatch(TAP_NAMES, name)):
            scalars.append(variable)
        else:
            arrays.append(variable)
    if not arrays and len(scalars) != 1:
        raise FileError(f"The file ({format}) holds no list of numbers. Save the values as one.")
    # The denominator of an FIR filter is often saved as the number 1.
    if any(variable.names[-1:] in (["b"], ["Num"], ["num"]) for variable in arrays):
        arrays += [v for v in scalars if v.names[-1:] in (["a"], ["Den"], ["den"])]
    columns = [column for variable in arrays or scalars for column in _columns_of(variable)]
    rate = rates[0] if len({rate.hertz for rate in rates}) == 1 else None
    is_table = len(arrays) == 1 and len(columns) > 1
    return Content(format, in_order(columns), rate, is_table, other_lines="other variables")


def _columns_of(variable: Variable) -> list[Column]:
    """A vector is one column. A matrix is cut along its longer side."""
    names, value, lines = variable
    if isinstance(value, FileError):
        return [Column(names, np.empty(0), lines, value)]
    array = np.atleast_1d(np.squeeze(value))
    if array.ndim == 1:
        return [_column(names, array, lines)]
    if array.ndim > 2 or min(array.shape) > _MOST_COLUMNS:
        message = f"{_title(names)} has shape {array.shape}. Save one row or column of it."
        return _columns_of(Variable(names, FileError(message), lines))
    runs, side = (array.T, "column") if len(array) >= array.shape[1] else (array, "row")
    if names[-1:] == ["ba"] and len(runs) == 2:  # pyfda's name for both polynomials
        return [_column([name], run, lines) for name, run in zip("ba", runs, strict=True)]
    return [
        _column([*names, f"{side} {k}"] if names else [], run, lines)
        for k, run in enumerate(runs, 1)
    ]


def _column(names: list[str], array: Any, lines: Lines | None) -> Column:
    column = Column(names, np.array(array.real, dtype=np.float64), lines)
    if np.iscomplexobj(array) and array.imag.any():
        message = f"{_title(names)} is complex, and taps and samples must be real."
        column.problem = FileError(f"{message} Save its parts apart.", column.line_of(0))
    elif (bad := first_bad(column.values)) is not None:
        message = f"item {bad} of {_title(names)}, counted from 0, is not a finite number."
        column.problem = FileError(f"{message} Put the value in its place.", column.line_of(0))
    return column


def _title(names: list[str]) -> str:
    return quoted(".".join(names)) if names else "the array"
