"""Fixed-point words in hexadecimal or binary, whose top bit is the sign."""

import re

import numpy as np

from ...validate import Floats
from ..cells import bad_cell
from ..source import FileError, quoted

_DIGITS = {2: "[01]{1,64}", 8: "[0-7]{1,22}", 10: r"\d{1,20}", 16: r"[\da-fA-F]{1,16}"}


def signed_word(digits: str, radix: int, bits: int, line: int) -> int:
    """The value of a two's complement word."""
    if not re.fullmatch(_DIGITS[radix], digits) or not 0 < bits <= 64:
        raise bad_cell(digits, line)
    word, half = int(digits, radix), 1 << (bits - 1)
    # Some tools repeat the sign bit to fill the first digit.
    filled = radix ** len(digits) - word <= half and radix != 10
    if word >= 2 * half and not filled:
        raise FileError(f"{quoted(digits)} does not fit a word of {bits} bits. Check both.", line)
    return (word + half) % (2 * half) - half


def signed_words(
    cells: list[tuple[int, str]], radix: int, bits: int | None, remedy: str = ""
) -> tuple[Floats, list[FileError]]:
    """The values of (line, digits) pairs. Without `bits`, the digits give it, with a doubt."""
    doubts = []
    if not bits:
        bits = max(len(digits) for _, digits in cells) * (radix - 1).bit_length()
        message = f"no word length is given, so the words were read as signed, with {bits} bits."
        doubts.append(FileError(f"{message} {remedy}".strip(), cells[0][0]))
    values = [signed_word(digits, radix, bits, line) for line, digits in cells]
    return np.array(values, dtype=np.float64), doubts
