"""Reading taps and signals from files as people save them, and writing them for other tools.

A file is read in three steps. A reader in `formats` recognises it, or else `table` reads it as a
plain table; either gives columns of numbers. Then `choosing` picks one, and `sampling` finds the
rate. A step that is in doubt asks, by raising a `FileError`.
"""

from .export import EXPORT_FORMATS, export_filename
from .readers import inspect_signal, inspect_taps, read_signal, read_taps
from .reading import Lines, Reading
from .source import Choice, FileError
from .writers import write_csv, write_wav

__all__ = [
    "EXPORT_FORMATS",
    "Choice",
    "FileError",
    "Lines",
    "Reading",
    "export_filename",
    "inspect_signal",
    "inspect_taps",
    "read_signal",
    "read_taps",
    "write_csv",
    "write_wav",
]
