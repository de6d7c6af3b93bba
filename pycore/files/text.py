"""A text file while it is read, and the account of what became of each line."""

import re
from collections.abc import Iterator

from .reading import Lines

HEAD = 100_000  # a format is recognised within this many characters


class Text:
    """`rest` is what is left to read. A line that is set aside stays as a blank one."""

    def __init__(self, whole: str, decimal: str | None, wants_column: bool) -> None:
        self.whole = self.rest = whole
        self.head = whole[:HEAD]
        self.decimal = decimal  # the mark that the user or the format gives
        self.separator: str | None = None
        self.wants_column = wants_column  # the user takes it for a table
        self.skipped: dict[int, Lines] = {}

    def lines(self) -> Iterator[tuple[int, str]]:
        """Each line of `rest` that is not blank, with its number."""
        for number, match in numbered(re.finditer(r"\S.*", self.rest)):
            yield number, match[0].rstrip()

    def note(self, number: int, line: str, reason: str) -> None:
        """Record why a line gives no values."""
        self.skipped[number] = Lines(number, number, reason, line.strip()[:200])

    def skip(self, pattern: str, reason: str) -> None:
        """Set aside each line whose start matches."""
        whole_line = re.compile(rf"^(?:{pattern}).*", re.MULTILINE)
        for number, match in numbered(whole_line.finditer(self.rest)):
            self.note(number, match[0], reason)
        self.rest = whole_line.sub("", self.rest)

    def skip_above(self, number: int, reason: str) -> None:
        """Set aside all that comes before a line."""
        *above, below = self.rest.split("\n", number - 1)
        for k, line in enumerate(above, 1):
            if line.strip():
                self.note(k, line, reason)
        self.rest = "\n" * len(above) + below

    def account(
        self, used: Lines, others: list[Lines], usual_reason: str
    ) -> tuple[tuple[Lines, ...], tuple[Lines, ...]]:
        """The runs of lines that gave the values, and the runs that did not."""
        reasons = {k: run.reason for run in others for k in range(run.first, run.last + 1)}
        above = self.whole.split("\n", used.first - 1)[:-1]
        below = self.whole.rsplit("\n", self.whole.count("\n") + 1 - used.last)[1:]
        for number, line in [*enumerate(above, 1), *enumerate(below, used.last + 1)]:
            if line.strip() and number not in self.skipped:
                self.note(number, line, reasons.get(number, usual_reason))

        kept: list[Lines] = []
        skipped: list[Lines] = []
        start = used.first
        for number, note in sorted(self.skipped.items()):
            if start <= number <= used.last:
                kept.append(Lines(start, number - 1))
                start = number + 1
            if skipped and (skipped[-1].last, skipped[-1].reason) == (number - 1, note.reason):
                skipped[-1] = skipped[-1]._replace(last=number)
            else:
                skipped.append(note)
        kept.append(Lines(start, used.last))
        return tuple(run for run in kept if run.first <= run.last), tuple(skipped)


def numbered(matches: Iterator[re.Match[str]]) -> Iterator[tuple[int, re.Match[str]]]:
    """Each match, with the line on which it starts."""
    number, position = 1, 0
    for match in matches:
        number += match.string.count("\n", position, match.start())
        position = match.start()
        yield number, match
