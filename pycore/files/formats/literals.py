"""The numbers between the brackets of a list, in the spellings of several languages."""

import re
from itertools import islice

from ...validate import Floats
from ..cells import ambiguous_comma, bad_cell, first_bad, to_numbers
from ..source import FileError, line_at
from .words import signed_word

_VERILOG = r"(\d{1,2})'s?([bodh])([\da-f_]+)"
_RADIXES = {"b": 2, "o": 8, "d": 10, "h": 16}


def read_items(items: str, line: int, decimal: str | None) -> Floats:
    """`line` is the line on which `items` starts."""

    def where(position: int) -> int:
        return line + line_at(items, position) - 1

    if re.search("[fFlL]", items):
        items = re.sub(r"(?<=[\d.])[fFlL]\b", "", items)
    # MATLAB continues a line with "...", but NumPy prints it between three values and three more.
    if "..." in items and not re.fullmatch(r"\s*(?:\S+\s+){3}\.\.\.(?:\s+\S+){3}\s*", items):
        items = re.sub(r"(?m)\.\.\.[ \t]*$", "", items)
    mixed = "." not in items and re.search(r"\d,\d", items) and re.search(r";|\d,? +[-\d]", items)
    if decimal is None and mixed:
        raise ambiguous_comma(items, line)
    items = re.sub(r",(?!\d)", ";", items) if decimal == "," else items
    marks = ";" if decimal == "," else ",;"
    if gap := re.search(rf"[{marks}]\s*[{marks}]", items):
        raise bad_cell("", where(gap.end()))
    has_rows = decimal != "," and re.search(r";\s*\S", items)
    if has_rows and (row := re.search(r"\d[ \t,]+[-+.\d]", items)):
        raise FileError("the list is a matrix. Save one row or column of it.", where(row.start()))
    for mark in marks:
        items = items.replace(mark, " ")
    if not (cells := items.split()):
        raise bad_cell("", line)
    values = to_numbers(cells, decimal or ".")
    if (bad := first_bad(values)) is not None:
        start = next(islice(re.finditer(r"\S+", items), bad, None)).start()
        is_sign = cells[bad] in "+-"  # as in 0.1 + 0.2i
        culprit = " ".join(cells[max(bad - 1, 0) : bad + 2]) if is_sign else cells[bad]
        raise bad_cell(culprit, where(start), decimal or ".")
    return values


def in_decimal(items: str, line: int, declaration: str) -> tuple[str, list[FileError]]:
    """The items with hexadecimal and sized words in decimal, and any doubt about the signs."""
    if not re.search("[xX']", items):
        return items, []
    items = re.sub(
        rf"(?i){_VERILOG}",
        lambda m: str(signed_word(m[3].replace("_", ""), _RADIXES[m[2].lower()], int(m[1]), line)),
        items,
    )
    items = re.sub(  # VHDL
        r'(?i)\bx"([\da-f]+)"', lambda m: str(signed_word(m[1], 16, 4 * len(m[1]), line)), items
    )
    hexadecimal = r"(?i)(?<![\w.])(-?)0x([\da-f]{1,16})[ul]*(?![\w.])"
    if not (found := re.findall(hexadecimal, items)):
        return items, []
    doubts, bits = [], _declared_bits(declaration)
    if not bits:
        bits = 4 * max(len(digits) for _, digits in found)
        if bits < 8 or any(sign for sign, _ in found):
            bits = 64  # the signs are written out
        elif any(int(digits, 16) >> (bits - 1) for _, digits in found):
            message = f"no signed type is declared, and the words were read as signed {bits}-bit."
            doubts.append(FileError(f"{message} Declare a type such as int16_t.", line))

    def value(word: re.Match[str]) -> str:
        return str(-int(word[2], 16) if word[1] else signed_word(word[2], 16, bits, line))

    return re.sub(hexadecimal, value, items), doubts


def _declared_bits(declaration: str) -> int | None:
    """The length of a signed C type."""
    if fraction := re.search(r"\bq(7|15|31)_t\b", declaration):
        return int(fraction[1]) + 1
    if sized := re.search(r"(?i)\b(?:int|s|i|fract)(8|16|32)(?:_t)?\b", declaration):
        return int(sized[1])
    return 16 if re.search(r"(?<!unsigned )\b(?:short|fractional)\b", declaration) else None
