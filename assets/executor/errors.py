"""Describe an error by the student's own lines."""

import linecache
import traceback

from executor import advice
from executor.capture import MESSAGE_LIMIT
from executor.outputs import Output
from executor.program import LABELS

MOST_FRAMES = 8


def describe_error(error: BaseException, code: str, cell_file: str | None) -> Output:
    """`cell_file` is the name that the cell's `code` was compiled under, if it compiled."""
    frames = [
        (frame.f_code.co_filename, line, frame.f_code.co_name)
        for frame, line in traceback.walk_tb(error.__traceback__)
        if frame.f_code.co_filename in LABELS
    ]
    message, repair = str(error), None
    if isinstance(error, SyntaxError) and error.filename in LABELS:
        frames.append((error.filename, error.lineno or 1, "<module>"))
        message, cell_file = error.msg, cell_file or error.filename
        repair = advice.repaired(code)
    elif isinstance(error, ModuleNotFoundError) and error.name and "." not in error.name:
        message = advice.about_package(error.name)
    elif isinstance(error, NameError) and (pointer := advice.about_name(error.name or "")):
        message = f"{message}. {pointer}"
    elif isinstance(error, MemoryError):
        message = f"Python ran out of memory. {message}".strip()

    own = [line for name, line, _ in frames if name == cell_file]
    shown = dict.fromkeys(_describe_frame(*frame, cell_file) for frame in frames)  # once each
    return {
        "type": "error",
        "name": type(error).__name__,
        "message": message[:MESSAGE_LIMIT],
        "traceback": "\n".join(list(shown)[-MOST_FRAMES:]),
        "line": own[-1] if own else None,
        "repair": repair,
    }


def describe_earlier_failure(label: str, error: BaseException) -> Output:
    summary = f"{type(error).__name__}: {error}"[:MESSAGE_LIMIT]
    text = f"This cell builds on the earlier cell '{label}', which failed. {summary}"
    return {"type": "notice", "text": text}


def _describe_frame(name: str, line: int, function: str, cell_file: str | None) -> str:
    other = f" of the cell '{LABELS[name]}'" if LABELS[name] else " of another cell"
    place = f"Line {line}{'' if name == cell_file else other}"
    inside = "" if function == "<module>" else f", in {function}"
    return f"{place}{inside}:  {linecache.getline(name, line).strip()[:200]}"
