"""From a path or an open file to clean text, and the error for a file that cannot be read."""

import codecs
import io
import os
import re
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path
from typing import IO, Literal, NamedTuple, TypeAlias

from ..errors import DesignError

Source: TypeAlias = str | os.PathLike[str] | IO[bytes]
Option: TypeAlias = Literal["column", "decimal", "fs"]

MAX_TEXT_BYTES = 64_000_000

_SAVE_AS_CSV, _SAVE_AS_WAV = "Save the numbers as CSV.", "Convert it to WAV."
_OTHER_FORMATS = {
    (b"PK\x03\x04", b"\xd0\xcf\x11\xe0"): f"a spreadsheet or an archive. {_SAVE_AS_CSV}",
    (b"\x89HDF", b"Octave-1-", b"\x1f\x8b"): f"HDF5, Octave binary or gzip. {_SAVE_AS_CSV}",
    (b"\x80\x02", b"\x80\x03", b"\x80\x04", b"\x80\x05"): (
        "a pickle, which could run code when opened. Save the array with numpy.save."
    ),
    (b"ID3", b"OggS", b"fLaC", b"\xff\xfb"): f"compressed audio. {_SAVE_AS_WAV}",
}


class Choice(NamedTuple):
    """One answer to a question about a file: the `value` to pass, and its `label` for people."""

    value: int | str
    label: str


class FileError(DesignError):
    """A file cannot be read, or can be read in two ways.

    Parameters
    ----------
    message : str
        What is wrong, in words that suit a form as well as Python.
    line : int, optional
        The line at fault, counted from 1.
    option : {"column", "decimal", "fs"}, optional
        The keyword that settles the doubt.
    choices : sequence of Choice, optional
        The values that the keyword can take.
    hint : str, optional
        What to pass in Python, where the usual words for `option` do not fit.

    Attributes
    ----------
    cause : str
        The message, without the line and the hint.
    line, option, choices
        As given.

    Examples
    --------
    >>> import io
    >>> import pycore as fir
    >>> try:
    ...     fir.read_taps(io.BytesIO(b"0,12\\n1,15\\n2,17"))
    ... except fir.FileError as error:
    ...     print(error.line, error.option, [choice.value for choice in error.choices])
    1 decimal [',', '.']
    """

    def __init__(
        self,
        message: str,
        line: int | None = None,
        option: Option | None = None,
        choices: Sequence[Choice] = (),
        hint: str = "",
    ) -> None:
        self.cause = message[:1].upper() + message[1:]
        self.line, self.option, self.choices = line, option, tuple(choices)
        placed = f"Line {line}: {message}" if line else self.cause
        super().__init__(f"{placed} {hint or self._usual_hint()}".rstrip())

    def _usual_hint(self) -> str:
        if self.option == "fs":
            return "Pass fs= in Hz."
        answers = [f"{self.option}={value!r} ({label})" for value, label in self.choices[:8]]
        if len(self.choices) > 8:
            answers.append("…")
        return f"Pass {' or '.join(answers)}." if answers else ""


def quoted(text: str) -> str:
    """A piece of the file, short enough for a message."""
    text = text.strip()
    return repr(text if len(text) <= 40 else text[:40] + "…")


def line_at(text: str, position: int) -> int:
    return text.count("\n", 0, position) + 1


@contextmanager
def opened(source: Source) -> Iterator[IO[bytes]]:
    """The file at its first byte. A file that was open already stays open."""
    if isinstance(source, io.TextIOBase):
        raise FileError("The file is open as text. Pass its path, or open it with mode 'rb'.")
    if not isinstance(source, str | os.PathLike):
        if not (hasattr(source, "read") and hasattr(source, "seek")):
            raise FileError(
                f"path is {source!r:.60}, but must be a file's name or a file open in mode 'rb'. "
                "For pasted text, pass io.BytesIO(text.encode())."
            )
        try:
            source.seek(0)
        except (OSError, ValueError):
            raise FileError("The file is closed, or cannot be rewound. Pass its path.") from None
        yield source
        return
    with open_path(source, "rb") as file:
        yield file


@contextmanager
def open_path(path: str | os.PathLike[str], mode: Literal["rb", "wb"]) -> Iterator[IO[bytes]]:
    failure = f"Cannot {'read' if mode == 'rb' else 'write'} {os.fspath(path)[:200]!r}"
    if "\0" in str(path):
        raise FileError(f"{failure}: that is not a file's name.")
    try:
        with Path(path).open(mode) as file:
            yield file
    except OSError as error:
        raise FileError(f"{failure}: {error.strerror}.") from error


def size_of(file: IO[bytes]) -> int:
    size = file.seek(0, os.SEEK_END)
    file.seek(0)
    return size


def read_text(file: IO[bytes]) -> str:
    """The file's text, with plain line ends and minus signs."""
    if (size := size_of(file)) > MAX_TEXT_BYTES:
        raise FileError(
            f"The file has {size:,} bytes, and the limit for text is {MAX_TEXT_BYTES // 10**6} MB. "
            "Split it, or save the signal as WAV."
        )
    text = _decode(file.read()).replace("\r\n", "\n").replace("\r", "\n")
    if "\0" in text:
        raise FileError(f"The file is neither text nor WAV, .npy, .npz or .mat. {_SAVE_AS_CSV}")
    if not text.isascii():
        text = text.replace("\ufeff", "").replace("\u200b", "").replace("−", "-").replace("–", "-")
        # A no-break space between thousands must not split one number in two.
        text = re.sub(r"(?<=\d)[\xa0\u202f\u2009](?=\d{3})", "'", text).replace("\xa0", " ")
    if "\x1b" in text:
        text = re.sub(r"\x1b\[[\d;]*m", "", text)  # a terminal's colours
    return text.removesuffix("\x1a")


def _decode(data: bytes) -> str:
    for signatures, description in _OTHER_FORMATS.items():
        if data.startswith(signatures):
            raise FileError(f"The file is {description}")
    if data.startswith((codecs.BOM_UTF32_LE, codecs.BOM_UTF32_BE)):
        return data.decode("utf-32", "replace")
    if data.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        return data.decode("utf-16", "replace")
    for encoding, high_bytes in ("utf-16-le", data[1:400:2]), ("utf-16-be", data[0:400:2]):
        if high_bytes.count(0) > len(high_bytes) / 2:
            return data.decode(encoding, "replace")
    try:
        return data.decode("utf-8")
    except UnicodeDecodeError:
        # Digits are the same in every Windows code page, so a wrong guess only garbles names.
        return data.decode("cp1252", "replace")
