"""Memory files for FPGAs: Xilinx COE, Intel MIF, and bare hexadecimal or binary words."""

import re

import numpy as np

from ..cells import NUMBER, bad_cell
from ..column import Column, Content
from ..reading import Lines
from ..source import FileError, line_at
from ..text import Text, numbered
from .literals import read_items
from .words import signed_word, signed_words

_COE_DATA = r"(?i:coefdata|memory_initialization_vector)\s*="
_MIF_RADIXES = {"BIN": 2, "OCT": 8, "DEC": 10, "UNS": 10, "HEX": 16}
_MOST_WORDS = 1 << 20


def read_coe(text: Text) -> Content | None:
    if not re.search(rf"(?m)^(?:[^;\n]{{0,40}};)*[ \t]*{_COE_DATA}(?!\s*[\[{{])", text.head):
        return None
    text.skip(r"[ \t]*;(?=.*\S)", "comment")
    # A semicolon ends a statement and starts a comment, unless another statement follows.
    code = re.sub(r";(?![ \t]*\w+[ \t]*=).*", ";", text.rest)
    data = re.search(rf"{_COE_DATA}([^;]*)(;?)", code)
    if not data or not data[1].strip() or not data[2]:
        raise FileError("The COE file has no data that ends in a semicolon. Save it again.")
    line = line_at(code, data.start(1))
    if more := re.compile(r"(?m)^[ \t]*[-+]?[\da-fA-F.]+[ \t]*[,;]").search(code, data.end()):
        message = "values follow the semicolon that ends the data. Remove that semicolon."
        raise FileError(message, line_at(code, more.start()))
    settings = {key.lower(): int(n) for key, n in re.findall(r"(\w+)\s*=\s*(\d{1,2})\s*;", code)}
    radix = settings.get("radix") or settings.get("memory_initialization_radix", 10)
    doubts: list[FileError] = []
    if radix == 10:
        values = read_items(data[1], line, ".")
    elif radix in (2, 16):
        cells = [(line + k - 1, m[0]) for k, m in numbered(re.finditer(r"[^\s,]+", data[1]))]
        remedy = "Add a line such as 'coefficient_width = 16;'."
        bits = settings.get("coefficient_width")
        values, doubts = signed_words(cells or [(line, "")], radix, bits, remedy)
    else:
        raise FileError(f"The COE file has radix {radix}. Save it with radix 2, 10 or 16.")
    column = Column([], values, Lines(line, line_at(code, data.end())))
    return Content("Xilinx COE", [column], doubts=doubts, other_lines="setting")


def read_mif(text: Text) -> Content | None:
    if not re.search(r"(?i)\bDEPTH\s*=(?s:.*)\bCONTENT\s+BEGIN\b", text.head[:5000]):
        return None
    text.skip(r"[ \t]*(?:--|%)", "comment")
    code = re.sub(r"--.*|%[^%\n]*%", "", text.rest).upper()
    settings = dict(re.findall(r"(\w+)\s*=\s*(\w{1,9})\s*;", code))
    radix = _MIF_RADIXES.get(settings.get("DATA_RADIX", "HEX"))
    address_radix = _MIF_RADIXES.get(settings.get("ADDRESS_RADIX", "HEX"))
    body = re.search(r"(?s)\bBEGIN\b(.*)\bEND\b", code)
    if not (radix and address_radix and body and settings.get("WIDTH", "").isdecimal()):
        raise FileError("The MIF file lacks its WIDTH, a known radix or its END. Save it again.")

    words: list[int] = []
    for line, entry in numbered(re.compile(r"[^;\s][^;]*").finditer(code, *body.span(1))):
        parts = re.fullmatch(r"\[?(\w+)(?:\.\.(\w+)\])?\s*:\s*(\S[^:]*)", entry[0])
        if not parts:
            raise bad_cell(entry[0], line)
        first, last = (
            signed_word(a or parts[1], address_radix, 64, line) for a in parts.group(1, 2)
        )
        if first != len(words) or not first <= last < _MOST_WORDS:
            raise FileError(f"address {len(words)} should come next. List each in order.", line)
        values = [
            -signed_word(cell[1:], radix, 64, line)
            if cell.startswith("-")
            else signed_word(cell, radix, int(settings["WIDTH"]), line)
            for cell in parts[3].split()
        ]
        words += np.resize(values, last - first + 1).tolist() if parts[2] else values
    if not words:
        raise FileError("The MIF file holds no numbers.")
    lines = Lines(line_at(code, body.start()), line_at(code, body.end()))
    return Content("Intel MIF", [Column([], np.array(words, float), lines)], other_lines="setting")


def read_words(text: Text) -> Content | None:
    """Words of one length and nothing else, as Verilog's $readmemh and $readmemb take them."""
    comment = r"[ \t]*(?://|#|@0+[ \t]*$)"
    words = re.sub(rf"(?m)^{comment}.*|//.*|\b0[xX]|,", " ", text.head[:4000]).split()[:200]
    if len(words) < 3 or len({len(word) for word in words}) > 1:
        return None
    if all(re.fullmatch(r"[01]{8,}", word) for word in words):
        radix = 2
    elif all(re.fullmatch(r"[\da-fA-F]{2,}", word) for word in words):
        radix = 16
        # Decimal numbers can have one length too, and "adc" above them is a header.
        is_marked = re.search(r"(?m)^\s*0[xX]", text.head)
        if not is_marked and sum(not re.fullmatch(NUMBER, word) for word in words[1:]) == 0:
            return None
    else:
        return None
    if re.search(r"\w *, *\w.*\n.*\w *, *\w", text.head[:4000]):
        return None  # a table
    text.skip(comment, "comment")
    cells = [
        (number, re.sub("^0[xX]", "", cell))
        for number, line in text.lines()
        for cell in line.partition("//")[0].replace(",", " ").split()
    ]
    values, doubts = signed_words(cells, radix, None)
    column = Column([], values, Lines(cells[0][0], cells[-1][0]))
    return Content("Binary words" if radix == 2 else "Hexadecimal words", [column], doubts=doubts)
