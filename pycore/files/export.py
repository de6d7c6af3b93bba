"""Taps as text for other tools. `read_taps` reads every format back."""

from __future__ import annotations

import keyword
import re
import warnings
from typing import Literal, NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from .. import validate
from ..analysis import fill_shift, quantize
from ..errors import DesignError, DesignWarning
from ..validate import Floats
from . import c_filter
from .source import FileError

Format = Literal[
    "csv", "json", "python", "matlab", "c", "c_filter", "cmsis_q15", "cmsis_q31", "coe"
]


class ExportFormat(NamedTuple):
    label: str
    extension: str


EXPORT_FORMATS = {
    "csv": ExportFormat("CSV", ".csv"),
    "json": ExportFormat("JSON", ".json"),
    "python": ExportFormat("Python", ".py"),
    "matlab": ExportFormat("MATLAB", ".m"),
    "c": ExportFormat("C header (float)", ".h"),
    "cmsis_q15": ExportFormat("C header (CMSIS-DSP q15)", ".h"),
    "cmsis_q31": ExportFormat("C header (CMSIS-DSP q31)", ".h"),
    "c_filter": ExportFormat("C header with a filter function", ".h"),
    "coe": ExportFormat("Xilinx COE", ".coe"),
}

# Words of C, C++ and MATLAB, and names that the exports or their headers use themselves.
_RESERVED = (
    r"alignas|alignof|asm|auto|bool|case|catch|char|classdef|const|constexpr|default|delete|do"
    r"|double|elseif|end|enum|explicit|export|extern|false|float|friend|function|goto|inline|int"
    r"|long|mutable|namespace|new|nullptr|operator|otherwise|parfor|persistent|private|protected"
    r"|public|register|restrict|short|signed|sizeof|spmd|static|static_assert|struct|switch"
    r"|template|this|thread_local|throw|true|typedef|typename|typeof|union|unsigned|using|virtual"
    r"|void|volatile|xor|fs|np|state|out|count|sum|at|n|k|(?i:coefdata)|main|linux|unix|NULL|\w+_t|[A-Z\d_]+_(?:MAX|MIN|WIDTH)"
)


def export(
    taps: ArrayLike,
    format: Format,
    *,
    name: str = "taps",
    fs: float = 2,
    bits: int = 16,
    fill: bool = False,
) -> str:
    """Write taps as the text of a file for another tool. `read_taps` reads each format back.

    Parameters
    ----------
    taps : array_like
        The impulse response, real, with ``h[0]`` first.
    format : str
        "csv", "json", "python", "matlab" and "c" keep every bit. "cmsis_q15" and "cmsis_q31" are
        C headers of integers, padded and reversed as CMSIS-DSP needs. "c_filter" is a header with
        a whole filter for 16-bit data, which gives the output of `fixed_point_filter`. "coe" is a
        Xilinx coefficient file.
    name : str, optional
        The variable's name. It is changed as far as the language needs.
    fs : float, optional
        The sample rate in Hz, which is recorded in every format but "csv".
    bits : int, optional
        The word length of "coe" and "c_filter" in bits, sign included, from 2 to 32.
    fill : bool, optional
        In the fixed-point formats, multiply the taps by the largest power of two at which they
        still fit the word, which lowers the rounding error. The file gives the shift back.

    Returns
    -------
    str
        The text to save. `pycore.files.export_filename` names the file.

    Raises
    ------
    DesignError
        If the taps are complex, do not fit the format, or all round to 0.

    Warns
    -----
    DesignWarning
        If a tap is beyond ±1, so that fixed-point taps are scaled down.

    Notes
    -----
    NumPy: ``numpy.savetxt``. MATLAB: ``writematrix``, ``fcfwrite``, ``coewrite``.

    Examples
    --------
    >>> import pycore as fir
    >>> print(fir.export([0.25, 0.5, 0.25], "coe", bits=8))
    ; taps: FIR filter, fs = 2.0
    ; Fixed point: 3 taps, 7 fraction bits, natural order.
    radix=10;
    coefdata=
    32,
    64,
    32;
    <BLANKLINE>
    """
    h, fs = validate.vector(taps, "taps"), validate.positive(fs, "fs")
    bits = validate.count(bits, "bits", least=2, most=32)
    values, variable = [repr(tap) for tap in h.tolist()], _identifier(str(name))
    title = f"{variable}: FIR filter, fs = {fs!r}"
    match validate.choice(format, "format", EXPORT_FORMATS):
        case "csv":
            return "\n".join(values) + "\n"
        case "json":
            import json

            return json.dumps({"name": str(name), "fs": fs, "taps": h.tolist()}, indent=2) + "\n"
        case "python":
            array = f"{variable} = np.array([\n{_lines(values)}])\n"
            return f"# {title}\nimport numpy as np\n\nfs = {fs!r}\n{array}"
        case "matlab":
            rows = ", ...\n    ".join(values)
            return f"% {title}\nfs = {fs!r};\n{variable} = [ ...\n    {rows}];\n"
        case "c":
            return _c_float(h, variable, title)
        case "cmsis_q15":
            if bits != 16:
                raise DesignError(f"bits is {bits}, but q15 has 16. Leave it out, or use 'coe'.")
            return _cmsis(h, 16, variable, title, fill)
        case "cmsis_q31":
            return _cmsis(h, 32, variable, title, fill)
        case "c_filter":
            return _c_filter(h, bits, variable, title, fill)
        case _:
            return _coe(h, bits, title, fill)


def export_filename(stem: str, format: Format, *, name: str = "taps") -> str:
    """Name the file for an export.

    MATLAB runs a script only if its name is an identifier, and none of its own variables.

    Parameters
    ----------
    stem : str
        The wanted name, without an extension.
    format : str
        One of `EXPORT_FORMATS`.
    name : str, optional
        The `name` that is given to `export`.

    Returns
    -------
    str
        The name with its extension.

    Raises
    ------
    DesignError
        If the format is unknown.

    Examples
    --------
    >>> from pycore.files import export_filename
    >>> export_filename("my_filter", "matlab", name="my_filter")
    'my_filter_taps.m'
    """
    extension = EXPORT_FORMATS[validate.choice(format, "format", EXPORT_FORMATS)].extension
    if format == "matlab":
        stem = _identifier(stem)
        if stem.lower() == _identifier(str(name)).lower():
            stem = f"load_{stem}" if stem.endswith("taps") else f"{stem}_taps"
    return stem + extension


def _identifier(name: str) -> str:
    """A name that is valid in C, Python and MATLAB, and harmless in their comments."""
    name = "_".join(re.findall(r"[A-Za-z0-9]+", name))[:40] or "taps"
    if name[0].isdigit():
        return f"taps_{name}"
    return f"{name}_taps" if keyword.iskeyword(name) or re.fullmatch(_RESERVED, name) else name


def _lines(values: list[str]) -> str:
    return "".join(f"    {value},\n" for value in values)


def _header(variable: str, comments: list[str], code: str) -> str:
    guard = f"FIR_{variable.upper()}_H"
    comment = "".join(f" * {line}\n" for line in comments)
    return f"/*\n{comment} */\n#ifndef {guard}\n#define {guard}\n\n{code}\n#endif\n"


def _c_float(h: Floats, variable: str, title: str) -> str:
    single = np.finfo(np.float32)
    if (peak := float(np.abs(h).max())) > float(single.max):
        raise DesignError(f"A tap of size {peak:g} does not fit a C float. Scale the taps down.")
    # Compilers warn of an f literal so small that it rounds to zero.
    values = [f"{tap!r}{'' if 0 < abs(tap) < float(single.tiny) else 'f'}" for tap in h.tolist()]
    length = f"{variable.upper()}_NUM_TAPS"
    return _header(
        variable,
        [title, "Natural order, h[0] first. arm_fir_f32 expects the reverse."],
        f"#define {length} {len(h)}\n\n"
        f"static const float {variable}[{length}] = {{\n{_lines(values)}}};\n",
    )


def _coe(h: Floats, bits: int, title: str, fill: bool) -> str:
    words, shift = _fixed_point(h, bits, fill)
    comments = [title, _note(len(h), bits - 1 - shift, "natural")]
    if shift:
        side = "left" if shift > 0 else "right"
        comments.append(f"Shift the output {side} by {abs(shift)} bits for the designed gain.")
    data = ",\n".join(map(str, words))
    return "".join(f"; {line}\n" for line in comments) + f"radix=10;\ncoefdata=\n{data};\n"


def _c_filter(h: Floats, bits: int, variable: str, title: str, fill: bool) -> str:
    words, shift = _fixed_point(h, bits, fill, is_undone=True)
    if not 0 <= (fraction_bits := bits - 1 - shift) <= 63:
        raise DesignError(f"These taps are too large or small for {bits} bits. Scale them first.")
    code = c_filter.CODE.substitute(
        name=variable,
        NAME=variable.upper(),
        length=len(h),
        fraction_bits=fraction_bits,
        words=_lines([str(word) for word in words]),
    )
    return _header(variable, [title, _note(len(h), fraction_bits, "natural")], code)


def _cmsis(h: Floats, bits: int, variable: str, title: str, fill: bool) -> str:
    (words, shift), q = _fixed_point(h, bits, fill), f"q{bits - 1}"
    # Zeros after the last tap leave the delay as it is; reversed, they come first.
    words += [0] * max(len(h) % 2, 4 - len(h))
    if len(words) > 0xFFFF:
        raise DesignError(f"{len(h):,} taps are too many: CMSIS-DSP takes 65,534 at most.")
    macro = variable.upper()
    return _header(
        variable,
        [
            title,
            _note(len(h), bits - 1 - shift, "reversed"),
            "Padded with zeros to an even count of at least 4, as CMSIS-DSP requires:",
            f"  {q}_t state[{macro}_NUM_TAPS + BLOCK_SIZE];",
            f"  arm_fir_init_{q}(&fir, {macro}_NUM_TAPS, {variable}, state, BLOCK_SIZE);",
            f"For the designed gain: arm_shift_{q}(output, {macro}_SHIFT, output, BLOCK_SIZE);",
            "A negative shift is to the right. It can overflow before it, so leave headroom.",
        ],
        "#include <stdint.h>\n\n"
        f"#define {macro}_NUM_TAPS {len(words)}\n"
        f"#define {macro}_SHIFT {shift if shift >= 0 else f'({shift})'}\n\n"
        "/* Helium reads eight taps at a time. C fills the extra places with zeros. */\n"
        "#ifdef __ARM_FEATURE_MVE\n"
        f"#define {macro}_STORAGE {(len(words) + 7) // 8 * 8}\n"
        "#else\n"
        f"#define {macro}_STORAGE {macro}_NUM_TAPS\n"
        "#endif\n\n"
        f"static const int{bits}_t {variable}[{macro}_STORAGE] = {{\n"
        f"{_lines([str(word) for word in reversed(words)])}}};\n",
    )


def _fixed_point(
    h: Floats, bits: int, fill: bool, is_undone: bool = False
) -> tuple[list[int], int]:
    """Signed words for h / 2**shift, and the shift. It is negative only to fill the word."""
    if (peak := float(np.abs(h).max())) > 2.0**32:
        raise DesignError(f"A tap of size {peak:g} does not fit fixed point. Scale the taps down.")
    shift = -fill_shift(h) if fill else max(-fill_shift(h), 0)
    words = quantize(h * 2.0**-shift, bits) * 2.0 ** (bits - 1)
    if peak and not words.any():
        raise DesignError(f"Every tap rounds to 0 in {bits} bits. Scale up, or use more bits.")
    if shift > 0 and not is_undone:
        warnings.warn(
            f"A tap of size {peak:g} does not fit {bits}-bit fractions, so all taps are divided by "
            f"{2**shift}. Multiply the filter's output by {2**shift} for the designed gain.",
            DesignWarning,
            stacklevel=4,
        )
    return [int(word) for word in words], shift


def _note(length: int, fraction_bits: int, order: str) -> str:
    """The comment from which `undo_fixed_point` restores the scale, the order and the length."""
    return f"Fixed point: {length} taps, {fraction_bits} fraction bits, {order} order."


def undo_fixed_point(words: Floats, text: str) -> Floats:
    """The taps that the integers stand for, if `text` is one of our own exports."""
    note = r"Fixed point: (\d{1,9}) taps, (-?\d{1,3}) fraction bits, (natural|reversed) order\."
    if not (match := re.search(rf"(?m)^(?:;| \*) {note}", text[:2000])):
        return words
    length, fraction_bits = int(match[1]), int(match[2])
    natural = words[::-1] if match[3] == "reversed" else words
    if len(natural) < length or natural[length:].any():
        raise FileError(
            f"The file's comment gives {length} taps, but it lists {len(words)}. "
            "Correct the comment, or export the filter again."
        )
    return natural[:length] * 2.0**-fraction_bits
