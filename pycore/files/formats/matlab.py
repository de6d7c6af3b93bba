"""Text from MATLAB and Octave: the console, Octave's `save`, and Filter Designer's .fcf."""

import re
import struct
from dataclasses import dataclass, field

import numpy as np

from ...validate import Floats
from ..cells import bad_cell, row_of_numbers
from ..column import Content
from ..reading import Lines
from ..settings import rate_setting
from ..source import FileError, quoted
from ..text import Text
from .variables import Variable, content_of
from .words import signed_words

_NAME = r"([A-Za-z][\w.]*) =$"
_COLUMNS = r"Columns? (\d{1,9})(?: (?:through|and) (\d{1,9}))?:?$"
_FACTOR = r"(1\.0+e[-+]\d{1,3}) +\*$"
_OCTAVE_NUMBERS = r"(?:float |u?int\d+ )?(?:scalar|matrix)"


@dataclass
class _Section:
    """The lines that belong to one name."""

    name: str
    line: int
    rows: list[tuple[int, str]] = field(default_factory=list)
    settings: dict[str, str] = field(default_factory=dict)

    def variable(self, value: Floats | FileError) -> Variable:
        first, last = (self.rows[0][0], self.rows[-1][0]) if self.rows else (self.line, self.line)
        return Variable([self.name] if self.name else [], value, Lines(first, last))

    def incomplete(self) -> FileError:
        message = f"{quoted(self.name or 'the array')} is not complete. Copy or save it again."
        return FileError(message, self.line)


def _matrix(rows: list[tuple[int, str]]) -> Floats:
    values = [row_of_numbers(row, line) for line, row in rows]
    for (line, _), row in zip(rows, values, strict=True):
        if len(row) != len(values[0]):
            message = f"this row has {len(row)} values, and the first has {len(values[0])}."
            raise FileError(f"{message} If they form one list, put [ and ] around it.", line)
    return np.array(values)


def read_console(text: Text) -> Content | None:
    """A variable as it is printed: "h =", perhaps a common factor, then groups of columns."""
    opening = rf"(?m)^[ \t]*(?:{_COLUMNS}|{_NAME}\n\n[ \t]+[-\d]|{_NAME}\s+{_FACTOR})"
    if not re.search(opening, re.sub(r"(?m)[ \t]+$", "", text.head)):
        return None
    text.skip(r"[ \t]*(?:>>|octave:\d+>)", "command")
    text.skip(r"[ \t]*(?:%|#|```|\d+[×x]\d+ \w)", "comment")
    text.skip(r"[ \t]*\w+ = +\S+[ \t]*$", "setting")
    sections: list[_Section] = []
    for number, line in text.lines():
        if name := re.match(_NAME, line):
            sections.append(_Section(name[1], number))
            text.note(number, line, "name")
        elif sections:
            sections[-1].rows.append((number, line))
        elif re.match(rf"{_COLUMNS}|[-.\d]", line):
            sections.append(_Section("", number, [(number, line)]))
        else:
            text.note(number, line, "title")
    variables = [section.variable(_printed_array(section, text)) for section in sections]
    content = content_of("MATLAB or Octave console", variables)
    content.rate = content.rate or rate_setting(text.head)
    return content


def _printed_array(section: _Section, text: Text) -> Floats:
    factor = 1.0
    groups: list[tuple[re.Match[str] | None, list[tuple[int, str]]]] = []
    for number, line in section.rows:
        if not groups and (common := re.match(_FACTOR, line)):
            factor = float(common[1])
        elif heading := re.match(_COLUMNS, line):
            groups.append((heading, []))
            text.note(number, line, "header")
        elif groups:
            groups[-1][1].append((number, line))
        else:
            groups.append((None, [(number, line)]))
    blocks: list[Floats] = []
    for heading, rows in groups:
        block, done = _matrix(rows), sum(block.shape[1] for block in blocks)
        if not rows or (blocks and len(block) != len(blocks[0])):
            raise section.incomplete()
        found = (done + 1, done + block.shape[1])
        if heading and found != (int(heading[1]), int(heading[2] or heading[1])):
            raise section.incomplete()
        blocks.append(block)
    if not blocks:
        raise section.incomplete()
    return np.hstack(blocks) * factor


def read_octave(text: Text) -> Content | None:
    """Octave's text format: each variable has comments that give its name, type and size."""
    if not re.search(r"(?m)^# name: .*\n# type: ", text.head):
        return None
    sections: list[_Section] = []
    for number, line in text.lines():
        setting = re.match(r"# (\w+): (.*)", line)
        if line.startswith(("#", "%")):
            text.note(number, line, "header")
            if setting and setting[1] == "name":
                sections.append(_Section(setting[2], number))
            elif setting and sections:
                sections[-1].settings[setting[1]] = setting[2].removeprefix("global ")
        elif sections:
            sections[-1].rows.append((number, line))
        else:
            raise bad_cell(line, number)
    variables = []
    for section in sections:
        kind = section.settings.get("type", "")
        if re.search("string|bool|struct|cell|function|null", kind):
            continue  # the members of a struct or a cell follow as variables of their own
        try:
            array = _saved_array(section, kind)
        except FileError as error:
            variables.append(section.variable(error))
        else:
            variables += [section.variable(array)] if array.size else []
    return content_of("Octave text", variables)


def _saved_array(section: _Section, kind: str) -> Floats:
    if not re.fullmatch(_OCTAVE_NUMBERS, kind):
        message = f"{quoted(section.name)} is saved as {quoted(kind)}, but must be a real matrix."
        raise FileError(message, section.line)
    if "ndims" in section.settings and section.rows:  # the sizes, then the values by columns
        shape, array = _matrix(section.rows[:1])[0], _matrix(section.rows[1:])
        if shape.prod() != array.size or (shape % 1).any() or (shape < 0).any():
            raise section.incomplete()
        return array.reshape(shape.astype(int), order="F")
    array = _matrix(section.rows)
    size = [section.settings.get(side, "1") for side in ("rows", "columns")]
    if "0" not in size and size != [str(length) for length in array.shape]:
        raise section.incomplete()
    return array


def read_fcf(text: Text) -> Content | None:
    """Coefficients under "Numerator:", in the format and word length that the comments give."""
    if not re.search(
        r"(?m)^% *(?:Coefficient Format:|Discrete-Time \w+ (?:\w+ )?Filter)", text.head
    ):
        return None
    if re.search(r"(?im)^\W*SOS matrix", text.head):
        raise FileError("The file holds the second-order sections of an IIR filter, not FIR taps.")
    if not re.search(r"(?m)^Numerator: *$", text.head):
        return None
    text.skip("%", "comment")
    sections: list[_Section] = []
    for number, line in text.lines():
        if line.endswith(":"):
            sections.append(_Section(line[:-1], number))
            text.note(number, line, "name")
        elif sections:
            sections[-1].rows.append((number, line))
        else:
            raise bad_cell(line, number)
    variables = [section.variable(_coefficients(section, text.head)) for section in sections]
    length = re.search(r"(?m)^% *Filter Length *: *(\d{1,9})", text.head)
    if length and len(sections) == 1 and int(length[1]) != np.size(variables[0].value):
        raise sections[0].incomplete()
    return content_of("MATLAB Filter Designer .fcf", variables)


def _coefficients(section: _Section, head: str) -> Floats:
    if not section.rows:
        raise section.incomplete()
    format = re.search(r"Coefficient Format: *(Hex|Bin)", head)
    if not format:
        return _matrix(section.rows)
    radix = 16 if format[1] == "Hex" else 2
    if word := re.search(rf"% *{re.escape(section.name)} *: *([su])(\d\d?),(-?\d{{1,3}})", head):
        bits = int(word[2]) + (word[1] == "u")
        return signed_words(section.rows, radix, bits)[0] * 2.0 ** -int(word[3])
    if re.search(r"Arithmetic *: *fixed", head):
        raise FileError("The file gives no word length, such as s16,15. Export it as decimal.")
    # Floating-point coefficients are written as their IEEE 754 bits.
    for line, digits in section.rows:
        if radix == 2 or not re.fullmatch(r"(?:[\da-fA-F]{8}){1,2}", digits):
            raise bad_cell(digits, line)
    words = [bytes.fromhex(digits) for _, digits in section.rows]
    return np.array([struct.unpack(">d" if len(w) == 8 else ">f", w)[0] for w in words])
