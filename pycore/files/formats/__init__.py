"""One small reader for each family of files.

A reader returns None for a file that is not its own. Once it has recognised one, it reads all of
it or raises an error. A text that no reader knows must be a plain table.
"""

from typing import IO

from ..column import Column, Content
from ..source import read_text
from ..table import read_plain_table
from ..text import Text
from . import arrays, code, instruments, json_data, labelled, matlab, memory, printed

# Those with a signature come before those that are known by their shape.
TEXT_READERS = (
    json_data.read_json,
    memory.read_coe,
    memory.read_mif,
    matlab.read_octave,
    matlab.read_fcf,
    instruments.read_audacity,
    instruments.read_rew,
    instruments.read_rigol,
    instruments.read_tektronix,
    instruments.read_labview,
    labelled.read_gnu_radio,
    matlab.read_console,
    printed.read_pandas,
    printed.read_r,
    code.read_code,
    labelled.read_serial_log,
    labelled.read_assignments,
    memory.read_words,
    printed.read_wrapped_list,
)


def read_content(
    file: IO[bytes], decimal: str | None, wants_column: bool
) -> tuple[Content, Text | None]:
    """The file's runs of numbers, and its text if it has one."""
    if content := arrays.read_arrays(file):
        return content, None
    text = Text(read_text(file), decimal, wants_column)
    for reader in TEXT_READERS:
        if content := reader(text):
            return content, text
    return read_plain_table(text), text


def read_lists(text: str, decimal: str | None) -> tuple[list[Column], float | None] | None:
    """The lists and the stated rate of JSON, a COE file or source code; None for any other text."""
    for reader in json_data.read_json, memory.read_coe, code.read_code:
        if content := reader(Text(text, decimal, wants_column=False)):
            return content.columns, content.rate.hertz if content.rate else None
    return None
