"""What was understood of a file."""

from dataclasses import dataclass
from typing import NamedTuple

from ..validate import Floats
from .source import Choice, FileError


class Lines(NamedTuple):
    """Lines `first` to `last`, from 1. Skipped ones have a `reason` and their first `text`."""

    first: int
    last: int
    reason: str = ""
    text: str = ""

    def __str__(self) -> str:
        if self.first == self.last:
            return f"line {self.first}"
        return f"lines {self.first}-{self.last}"


@dataclass(frozen=True, eq=False)
class Reading:
    """The numbers in a file, and how they were found.

    Attributes
    ----------
    values : ndarray
        The taps or samples.
    format : str
        What the file was recognised as.
    column : str
        The column, list, variable or channel that was read. Empty for a lone one with no name.
    choices : tuple of Choice
        Everything that `column=` could pick.
    fs : float or None
        The sample rate in Hz, if it is known.
    fs_source : str
        Where the rate came from.
    used, skipped : tuple of Lines
        Every line of a text file that is not blank is in one of the two.
    doubts : tuple of FileError
        What may be wrong, although the file was read.
    is_audio : bool
        Whether it is a WAV file.
    """

    values: Floats
    format: str
    column: str = ""
    choices: tuple[Choice, ...] = ()
    fs: float | None = None
    fs_source: str = ""
    used: tuple[Lines, ...] = ()
    skipped: tuple[Lines, ...] = ()
    doubts: tuple[FileError, ...] = ()
    is_audio: bool = False
