"""JSON: lists at any depth, records, one record a line, and the tables that pandas writes."""

import math
import re
from typing import Any

import numpy as np

from ..cells import to_numbers
from ..column import Content
from ..reading import Lines
from ..source import FileError, line_at
from ..text import Text
from .variables import content_of, variables_in

_NUMBER = r"\s*-?[\d.]+(?:[eE][-+]?\d+)?\s*"


def read_json(text: Text) -> Content | None:
    # A list of lists is JSON too, but only when it is all of the file and no Python.
    is_matrix = re.fullmatch(rf"\s*\[(?:\s*\[{_NUMBER},{_NUMBER}\]\s*,?){{3,}}+\s*\]\s*", text.rest)
    if not is_matrix and not re.match(r'\s*(?:```\w*\s*)?(?:\[\s*)?\{\s*"', text.head):
        return None
    text.skip("```", "comment")
    try:
        documents = _documents(text.rest)
        value = _as_arrays(documents[0] if len(documents) == 1 else documents)
        variables = list(variables_in(value, []))
    except RecursionError:
        raise FileError("The JSON is nested too deeply. Save the list alone.") from None
    first = line_at(text.rest, len(text.rest) - len(text.rest.lstrip()))
    lines = Lines(first, text.rest.rstrip().count("\n") + 1)
    if not any(np.ndim(variable.value) for variable in variables):
        raise FileError('The JSON holds no list of numbers. Write it as {"taps": [0.5, 0.5]}.')
    content = content_of("JSON", [variable._replace(lines=lines) for variable in variables])
    content.remarks = text.head
    if re.search(r':\s*"[kMG]Hz"', text.head):
        content.rate = None  # another key gives its unit
    content.is_table |= len(content.columns) > 1 and isinstance(value, _Table)
    return content


class _Table(dict[str, Any]):
    """Columns that share their rows."""


def _documents(source: str) -> list[Any]:
    import json

    decoder, documents, end = json.JSONDecoder(parse_int=float), [], 0
    while start := re.compile(r"\S").search(source, end):
        try:
            document, end = decoder.raw_decode(source, start.start())
        except json.JSONDecodeError as error:
            message = f"the JSON is damaged ({error.msg}). Save it again."
            raise FileError(message, error.lineno) from None
        documents.append(document)
    return documents


def _as_arrays(value: Any) -> Any:
    """The same data, with each run of numbers as an array. What is no number in one is NaN."""
    if isinstance(value, dict):
        if value and list(value) == [str(row) for row in range(len(value))]:
            return _as_arrays(list(value.values()))
        if _is_split_table(value):
            return _as_arrays([dict(zip(value["columns"], r, strict=True)) for r in value["data"]])
        return {key: _as_arrays(inner) for key, inner in value.items()}
    if not isinstance(value, list):
        return value
    if value and all(isinstance(item, str) and re.fullmatch(_NUMBER, item) for item in value):
        return to_numbers(value, ".")
    if any(isinstance(item, float) for item in value):
        return np.array([item if isinstance(item, float) else math.nan for item in value])
    if len(value) > 1 and all(isinstance(item, dict) for item in value):
        keys = dict.fromkeys(key for record in value for key in record)
        if not any(isinstance(inner, list) for inner in value[0].values()):
            return _Table({key: _as_arrays([record.get(key) for record in value]) for key in keys})
    items = [_as_arrays(item) for item in value]
    shapes = {item.shape if isinstance(item, np.ndarray) else None for item in items}
    return np.array(items) if len(shapes) == 1 and None not in shapes else items


def _is_split_table(value: dict[str, Any]) -> bool:
    names, rows = value.get("columns"), value.get("data")
    return (
        set(value) <= {"columns", "index", "data"}
        and isinstance(names, list)
        and isinstance(rows, list)
        and all(isinstance(name, str | float) for name in names)
        and all(isinstance(row, list) and len(row) == len(names) for row in rows)
    )
