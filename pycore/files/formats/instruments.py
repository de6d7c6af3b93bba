"""Tables under a header of the maker's own: Audacity, REW, Rigol, Tektronix and LabVIEW.

Each reader takes what it needs from the header, sets it aside, and reads the rest as a plain table.
"""

import re
from dataclasses import replace

from ..cells import NUMBER
from ..column import Content, Rate, in_order
from ..settings import rate_of_interval
from ..source import FileError, line_at
from ..table import read_plain_table
from ..text import Text


def _interval(pattern: str, text: Text) -> Rate | None:
    """The rate from the time between samples, in seconds, which is the pattern's group."""
    if not (match := re.search(pattern, text.head)):
        return None
    seconds = float(match[1].replace(",", "."))
    source = f"the interval on line {line_at(text.head, match.start(1))}"
    return Rate(rate_of_interval(seconds), source) if 1e-15 < seconds < 1e15 else None


def read_audacity(text: Text) -> Content | None:
    if not (scale := re.search(r"Sample values on (\w+) scale", text.head[:2000])):
        return None
    if scale[1].lower() != "linear":
        raise FileError(
            "the values are in dB, which has lost their signs. "
            "Export them again with the measurement scale Linear.",
            line_at(text.head, scale.start()),
        )
    first_row = re.compile(r"(?m)^[-\d.,\t ]*\d[,\t ]*$").search(text.head, scale.end())
    header = text.head[: first_row.start() if first_row else 0]
    text.skip_above(header.count("\n") + 1, "setting")
    is_one_after_other = "\nRight Channel." in text.rest
    text.skip(r"Right Channel\.", "header")
    text.decimal = text.decimal or "."
    content = read_plain_table(text, "Audacity sample data")
    content.is_table = False  # the header gives the rate, and the times are rounded
    last = content.columns[-1]
    if is_one_after_other or "alternate lines" in header:
        if len(last.values) % 2:
            raise FileError("The two channels differ in length. Export them again.")
        channels = last.values.reshape(2, -1, order="C" if is_one_after_other else "F")
        content.columns = in_order([replace(last, values=values.copy()) for values in channels])
    else:
        is_stereo = re.search(r"stereo|Left channel|per channel", header)
        content.columns = content.columns[-2 if is_stereo else -1 :]
    sides = ["left", "right"] if len(content.columns) == 2 else ["samples"]
    for column, side in zip(content.columns, sides, strict=True):
        column.names = [side]
    return content


def read_rew(text: Text) -> Content | None:
    if not re.match(r"\W*Impulse Response data saved by REW", text.head):
        return None
    text.skip(rf"{NUMBER} *//", "setting")
    text.skip(r"\*|IR |Impulse Response", "comment")
    content = read_plain_table(text, "REW impulse response")
    content.rate = _interval(rf"(?m)^({NUMBER}) *// Sample interval \(seconds\)", text)
    column = content.columns[0]
    column.names = ["impulse response"]
    length = re.search(r"(?m)^(\d{1,9}) *// Response length", text.head)
    if length and int(length[1]) != len(column.values):
        message = f"The header gives {int(length[1]):,} samples, but {len(column.values):,} follow."
        content.doubts.append(FileError(f"{message} Export the response again."))
    return content


def read_rigol(text: Text) -> Content | None:
    """Under "Start" and "Increment" stand two times in seconds, and X counts the samples."""
    header = re.search(r"(?im)^\W*X\b.*\bStart\W+Increment\W*\n(?=\W*Sequence)", text.head[:2000])
    if not header:
        return None
    content = read_plain_table(text, "Rigol oscilloscope CSV")
    content.rate = _interval(
        rf"(?i)Increment\W*\n\W*Sequence.*?[\",;\t ](?>{NUMBER})[\",; \t]+({NUMBER})[\",; \t]*\n",
        text,
    )
    return content


def read_tektronix(text: Text) -> Content | None:
    """Settings fill the first three columns, beside the times and values of the first rows."""
    if not re.match(rf'"?Record Length"?,[^,\n]*,[^,\n]*, *{NUMBER}, *{NUMBER}', text.head):
        return None
    text.rest = re.sub(r"(?m)^(?:[^,\n]*,){3}", ",,,", text.rest)
    text.decimal = "."
    content = read_plain_table(text, "Tektronix oscilloscope CSV")
    unit = re.search(r'(?m)^"?Horizontal Units"?,"?(\w+)', text.head)
    name = "frequency (Hz)" if unit and unit[1] == "Hz" else f"time ({unit[1] if unit else 's'})"
    content.columns[0].names = [name]
    return content


def read_labview(text: Text) -> Content | None:
    if not text.head.startswith("LabVIEW Measurement"):
        return None
    if not (names := re.search(r"(?m)^X_Value", text.head)):
        raise FileError("The LabVIEW file has no line of column names. Save it with its headers.")
    text.skip_above(line_at(text.head, names.start()), "setting")
    mark = re.search(r"(?m)^Decimal_Separator\W([.,])", text.head)
    text.decimal = text.decimal or (mark[1] if mark else ".")
    text.separator = "," if re.search(r"(?m)^Separator\WComma", text.head) else "\t"
    content = read_plain_table(text, "LabVIEW measurement")
    if re.search(r"(?m)^X_Dimension\WTime", text.head):
        for column in content.columns:
            if column.names[-1:] == ["X_Value"]:
                column.names = ["X_Value (time in s)"]
        if not content.columns[0].position:
            return content
        number = rf"\d+(?:{re.escape(text.decimal)}\d+)?(?:[eE][-+]?\d+)?"
        content.rate = _interval(rf"(?m)^Delta_X\W({number})", text)
    return content
