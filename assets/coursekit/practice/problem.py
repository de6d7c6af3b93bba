"""One problem, and the marking of an answer to it."""

import json
import re
from collections.abc import Mapping
from dataclasses import asdict, dataclass, field
from importlib import import_module
from typing import Literal

from .typed_numbers import NotANumber, readings_of

THREE_FIGURES = 0.005  # rounding to three significant figures moves a number by at most this share
CLOSE = 0.03


@dataclass(frozen=True)
class Marking:
    """An "unreadable" answer does not count as a try."""

    outcome: Literal["right", "wrong", "unreadable"]
    feedback: str


@dataclass(frozen=True)
class Problem:
    """A question with one answer. All its texts are Markdown, with `$` for mathematics.

    Parameters
    ----------
    question
        What is asked, with this seed's numbers.
    answer
        An `int` must be met exactly, and a `float` to three significant figures. A `str` is a
        word that the question offers, such as "II".
    solution
        The working, with the same numbers.
    unit
        The answer's unit. The student may type it or leave it out.
    slips
        Advice, and the wrong answer that calls for it.
    within
        A fixed tolerance, for an answer that may be near zero.
    words
        Each word that a `str` answer can be, and its other spellings.
    """

    question: str
    answer: float | str
    solution: str
    unit: str = ""
    slips: Mapping[str, float | str] = field(default_factory=dict)
    within: float = 0
    words: Mapping[str, str] = field(default_factory=dict)

    def mark(self, typed: str) -> Marking:
        """Judge an answer, and name the slip behind a wrong one where it shows.

        >>> Problem("Half of 1?", 0.5, "", slips={"That is double.": 2}).mark("2").feedback
        'That is double.'
        """
        if isinstance(self.answer, str):
            return self._mark_word(typed)
        try:
            readings = readings_of(typed, self.unit)
        except NotANumber:
            in_unit = f" in {self.unit}" if self.unit else ""
            return Marking("unreadable", f"Type one number{in_unit}, such as 0.25, 1/3 or pi/4.")

        def typed_is(value: float | str) -> bool:
            return any(self._agree(reading, float(value)) for reading in readings)

        if typed_is(self.answer):
            return Marking("right", "")
        for advice, slip in {**self.slips, "Check the sign.": -self.answer}.items():
            if typed_is(slip):
                return Marking("wrong", advice)
        if isinstance(self.answer, int):
            advice = "" if readings[0].is_integer() else "The answer is a whole number."
        elif abs(readings[0] - self.answer) < CLOSE * abs(self.answer):
            advice = "That is close. Keep more figures in your working."
        else:
            advice = ""
        return Marking("wrong", advice or "Try again, or open the solution.")

    def _agree(self, reading: float, value: float) -> bool:
        share = 0 if isinstance(self.answer, int) else THREE_FIGURES
        return abs(reading - value) <= max(self.within, share * abs(value)) + 1e-12

    def _mark_word(self, typed: str) -> Marking:
        words = self.words or {str(self.answer): ""}
        given = set(re.findall(r"\w+", typed.lower()))
        named = [word for word in words if given & set(f"{word} {words[word]}".lower().split())]
        if len(named) != 1 and self.words:
            return Marking("unreadable", f"Type one of {', '.join(words)}.")
        if named == [self.answer]:
            return Marking("right", "")
        advice = (advice for advice, slip in self.slips.items() if [slip] == named)
        return Marking("wrong", next(advice, "Try again, or open the solution."))


def pose(generator: str, seed: int) -> Problem:
    """The problem that a generator, named as "module.function", gives for this seed."""
    module, _, function = generator.rpartition(".")
    problem = getattr(import_module(module), function)(seed)
    if not isinstance(problem, Problem):
        raise TypeError(f"{generator} must return a Problem, but returned {problem!r:.60}.")
    return problem


def problem_json(generator: str, seed: int, typed: str | None = None) -> str:
    """What a page shows of a problem, with the marking of `typed` if that is given."""
    problem = pose(generator, seed)
    texts = {"question": problem.question, "solution": problem.solution, "unit": problem.unit}
    marking = None if typed is None else asdict(problem.mark(typed))
    return json.dumps({**texts, "seed": seed, "marking": marking})
