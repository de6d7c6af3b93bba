"""Lists in source code or pasted from it: Python, MATLAB, C, R, Verilog and VHDL.

No code is run, so a list counts only if it is the variable's value as it stands.
"""

import re
from itertools import islice

import numpy as np

from ..column import NUMERATOR_NAMES, TAP_NAMES, Column, Content, in_order, words_of
from ..reading import Lines
from ..settings import rate_setting
from ..source import FileError, line_at, quoted
from ..text import HEAD, Text, numbered
from .literals import in_decimal, read_items

_MOST_LISTS = 100
_COMMENT = (
    r"/\*(?s:.*?)(?:\*/|\Z)|^[ \t]*%\{[ \t]*$(?s:.*?)(?:^[ \t]*%\}|\Z)"
    r"|(?://|#(?!N/A|[A-Z/0]+[!?])|%|```|(?<!\S)-- ).*"
)
# Spellings that change no value. Each keeps its line breaks.
_PLAIN_SPELLINGS = {
    r"\bn(?:p|umpy)\.(?:float|int)\d+\(([^()\[\]]*)\)": r"\1",
    r"\bto_signed\(([^(),]*),[ \d]*\)": r"\1",
    r"\((?:q\d+_t|int\d+_t|float\w*|double|short)\) *": "",
    r"\\\n": "\n",
}
_LIST = r"\[([^\[\]{}]*+)\]|\{([^\[\]{}]*+)\}"
_TUPLE = r"(\A\s*|(?:=|<-|\barray\()\s*)c?\(([^()\[\],]*+,[^()\[\]]*+)\)"
_BARE_TUPLE = r"(?m)^(\w+ *= *)((?:[-+]?[\d.][-+\d.eE]*+, ){2,}+[-+\d.eE]+)[ \t]*$"
_COLUMN_VECTOR = r"\[(?:\s*\[[^\[\],\s]*+\s*\],?|\s*\[ +[^\[\],\s]*+\s*\],?){2,}+\s*\]"
_STARTS_WITH_NUMBER = r"(?i)\s*(?:\.\.\.\s*)?[-+(]*(?:\.?\d|nan\b|inf|x\")"
_CONVERSION = r"(?:array|Array|single|double|float\d*|int\d+|tensor|Series|print|vec!)\($"
_OPERATION_AFTER = r"(?:[^\n;()]*\s*\)|\.?')?[ \t]*(?:\.\.\.\s*)?(?:\.?[-+*/^]|>>(?!>)|<<|\[::)"
_STATEMENT = r"(?m)(?:^|;)[ \t>]*"
_USUAL_NAMES = f"{TAP_NAMES}|{NUMERATOR_NAMES}"
_DESIGN_FUNCTIONS = (
    r"fir[12]|firpm(?:ord)?|firls|firgr|firwin2?|remez|kaiserord|butter|cheby[12]|ellip"
    r"|designfilt|equiripple|least_squares|windowed|Spec"
)


def read_code(text: Text) -> Content | None:
    if not re.search(r"[\[{(=]", text.head):
        return None
    # Rows of numbers outside the brackets mean a table under a title such as "Band: [0, 0.3]".
    if _has_rows(re.sub(r"(?s)[\[{(][^\[\]{}()]*+\Z", "", _plain(text.head))):
        return None
    code = _plain(text.rest)
    if unclosed := re.search(r"(?m)(?:^|[=(])[ \t]*[\[{]\s*[-+]?\.?\d[^\]}]*+\Z", code):
        line = line_at(code, unclosed.start())
        raise FileError("this list is never closed. Copy it again, to its end.", line)
    lists = ((line, m) for line, m in numbered(re.finditer(_LIST, code)) if _is_list(m))
    found = list(islice(lists, _MOST_LISTS + 1))
    if not found or (len(code) > HEAD and _has_rows(code)):
        return None
    if len(found) > _MOST_LISTS:
        raise FileError(f"The file has over {_MOST_LISTS} lists. Save the one that you need.")
    content = Content("List in source code", [], rate_setting(text.head), other_lines="code")
    content.remarks = text.head
    outline = re.sub(_LIST, lambda m: "[]" + "\n" * m[0].count("\n") if _is_list(m) else m[0], code)
    for line, match in found:
        content.columns.append(_read_list(match, line, text.decimal, content.doubts))
        _check_use(content.columns[-1], outline)
    in_order(content.columns)
    return content


def _plain(source: str) -> str:
    """The code without comments, and with every kind of list in square brackets or braces."""
    code = source
    if any(mark in code for mark in ("#", "%", "/", "`", "--")):  # a long list has none
        code = re.sub(r"(?m)^[ \t]*#define +(\w+)[ \t]+(?=[{\\])", r"\1 = ", code)
        code = re.sub(f"(?m){_COMMENT}", lambda comment: "\n" * comment[0].count("\n"), code)
    if "(" in code or "\\" in code:
        for spelling, plain in _PLAIN_SPELLINGS.items():
            code = re.sub(spelling, plain, code)
        code = re.sub(_TUPLE, r"\1[\2]", code)
    code = re.sub(_BARE_TUPLE, r"\1[\2]", code)
    return re.sub(_COLUMN_VECTOR, lambda m: "[" + re.sub(r"[\[\]]", " ", m[0][1:-1]) + "]", code)


def _has_rows(code: str) -> bool:
    outside = re.sub(r"\([^()]*+\)", "()", re.sub(_LIST, "<>", code))
    return bool(re.search(r'(?m)^[ \t"]*(?:\w+"?[,;\t] ?)?[-+]?\.?\d', outside))


def _before(match: re.Match[str]) -> str:
    return match.string[max(match.start() - 200, 0) : match.start()]


def _after(match: re.Match[str]) -> str:
    return match.string[match.end() : match.end() + 200]


def _is_list(match: re.Match[str]) -> bool:
    """False for the brackets in h[31], time [s] and reg [15:0]."""
    is_subscript = match[0][0] == "[" and re.search(r"[\w\]]\Z", _before(match))
    is_size = re.match(r"[ \t]*[=:]", _after(match)) or re.fullmatch(r"\[\d+:\d+\] ?", match[0])
    return not (is_subscript or is_size) and bool(re.match(_STARTS_WITH_NUMBER, match[0][1:2000]))


def _read_list(
    match: re.Match[str], line: int, decimal: str | None, doubts: list[FileError]
) -> Column:
    statement, after = _statement(match), _after(match)
    target, _, lead = statement.rpartition("=" if "=" in statement else ":")
    lead = re.sub(_LIST, "[]", lead)
    column = Column(_variable(target), np.empty(0), Lines(line, line + match[0].count("\n")))
    has_row_after = re.search(r"[\[{]\s*$", lead) and re.match(r"\s*,?\s*[\[{]", after)
    if has_row_after or "[]" in lead:
        column.names = []  # one row of a matrix is not the variable

    if "(" in re.sub(_CONVERSION, "", lead.rstrip("[], ")) or target.count("(") > target.count(")"):
        column.problem, column.caveat = _formula(line), "the list is an argument of a function."
    elif re.search(r"[-+*/]", target[-1:] + lead) or re.match(_OPERATION_AFTER, after):
        column.problem = _formula(line)
    else:
        try:
            items, unsure = in_decimal(match[0][1:-1], line, statement + after.split("\n")[0])
            column.values = read_items(items, line, decimal)
            doubts += unsure
            if not column.values.any():
                column.caveat = "the list holds only zeros, as a buffer does."
        except FileError as error:
            column.problem = error
    return column


def _statement(match: re.Match[str]) -> str:
    """What leads up to the list. It may stand on the line above, as "h[] =" or "np.array(" do."""
    before = _before(match)
    if re.search(r"(?:[-+*/=({\[]|\.\.\.)\s*$", before):
        before = re.sub(r"\s*(?:\.\.\.\s*)?([{\[]?)\s*\Z", r"\1", before, count=1)
    return re.split(r"\n|;(?![^\[]*\])", before)[-1].replace("<-", "=")


def _variable(target: str) -> list[str]:
    """The name in "h", "const float h[4] PROGMEM", "h: list[float]" or "{'taps'"."""
    patterns = (r"(\w+)\s*:(?!:|\d)", r"(\w+)\s*(?:\[[^\]]*\])+(?:\s+[A-Z_]+)?\s*$", r"(\w+)\W*$")
    for pattern in patterns:
        if name := re.search(pattern, re.sub(r"^\s*(?:In |Out)\[\d+\]:?|\w+::", "", target)):
            return [name[1]]
    return []


def _formula(line: int) -> FileError:
    return FileError("the list is part of a formula. Work it out and save the result.", line)


def _check_use(column: Column, outline: str) -> None:
    """Find out whether the code goes on to change the list, or makes the taps from it."""
    if column.problem or not (column.names and column.lines):
        return
    name, label = re.escape(column.names[0]), quoted(column.label)
    later = "…" + outline.split("\n", column.lines.first - 1)[-1].partition("[]")[2]
    if _is_changed(name, later):
        message = f"the code goes on to change {label} by a formula. Run it and save the result."
        column.problem = FileError(message, column.lines.first)
        return
    made = re.findall(rf"{_STATEMENT}(\w+)\s*=[^=;\n][^;\n]*\b{name}\b", later)
    makes_taps = any(re.fullmatch(_USUAL_NAMES, " ".join(words_of(other))) for other in made)
    feeds_design = re.search(rf"\b(?:{_DESIGN_FUNCTIONS})\s*\([^;()]*\b{name}\b", later)
    if feeds_design or (makes_taps and not column.is_named(_USUAL_NAMES)):
        column.caveat = (
            f"the code computes its filter from {label}, and no code is run here. "
            "Run it and save the taps."
        )


def _is_changed(name: str, code: str) -> bool:
    in_place = r"(?:\[[^\]\n]*\]|\([^()\n]*\))\s*[-+*/]?=|[-+*/]=|\.(?:append|extend|reverse)\b"
    # Another list is a column of its own. A change of type or shape leaves the values.
    harmless = rf"\[\]|(?:(?:\w+\.)?(?:as)?array\({name}\b[^()]*\)|{name}(?:\.?'|\(:\)))\s*$"
    values = re.findall(rf"{_STATEMENT}{name}\s*=(?!=)\s*([^;\n]*)", code)
    is_replaced = not all(re.match(harmless, value) for value in values)
    return is_replaced or bool(re.search(rf"{_STATEMENT}{name}\s*(?:{in_place})", code))
