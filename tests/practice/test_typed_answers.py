"""Answers as people type them."""

import math

import pytest

from coursekit.practice import Problem
from coursekit.practice.typed_numbers import readings_of

MEANINGS = {
    "1/3": 1 / 3,
    "0,25": 0.25,
    "0,250": 0.25,
    ",5": 0.5,
    "2.5e-3": 0.0025,
    "2,5E-3": 0.0025,
    "pi/4": math.pi / 4,
    "0.25π": math.pi / 4,
    "3 Pi / 8": 3 * math.pi / 8,
    " −0.5 ": -0.5,
    "2.5 × 10^-3": 0.0025,
    "2.5x10⁻³": 0.0025,
    "1/√2": 0.5**0.5,
    "2sqrt(2)": 8**0.5,
    "48 000": 48000,
    "1,234.5": 1234.5,
    "N = 51": 51,
    "≈ 007": 7,
    "±0.02": 0.02,
    "½": 0.5,
    "12.5 %": 0.125,
}
NOT_NUMBERS = [
    "",
    " ",
    "abc",
    "1/0",
    "9**9**9",
    "1e999",
    "(-8)**0.5",
    "1j",
    "1 2",
    "1 and 2",
    "[1]",
]


@pytest.mark.parametrize("text", MEANINGS)
def test_a_number_is_read_as_it_was_meant(text):
    assert readings_of(text) == [pytest.approx(MEANINGS[text])]


@pytest.mark.parametrize(
    ("text", "unit", "value"),
    [
        ("1.5 kHz", "Hz", 1500),
        ("1500hz", "Hz", 1500),
        ("5 ms", "ms", 5),
        ("0.005 s", "ms", 5),
        ("-6 dB", "dB", -6),
        ("51 taps", "taps", 51),
        ("45°", "rad", math.pi / 4),
    ],
)
def test_a_unit_is_converted(text, unit, value):
    assert readings_of(text, unit) == [pytest.approx(value)]


@pytest.mark.parametrize("text", [*NOT_NUMBERS, "5 ms", "(" * 70, "1+" * 500 + "1", "1\0"])
def test_other_text_is_unreadable_and_not_wrong(text):
    assert Problem("", 5, "", unit="Hz").mark(text).outcome == "unreadable"


def test_an_answer_is_never_run(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    assert Problem("", 1, "").mark("open('made', 'w').write('1')").outcome == "unreadable"
    assert list(tmp_path.iterdir()) == []


def test_a_count_is_exact_and_a_measure_needs_three_figures():
    count, measure = Problem("", 1500, ""), Problem("", 0.10875, "")
    assert [count.mark(text).outcome for text in ("1,500", "1501")] == ["right", "wrong"]
    assert measure.mark("0.109").outcome == "right"
    assert "more figures" in measure.mark("0.11").feedback
    assert measure.mark("-0.109").feedback == "Check the sign."


def test_a_word_may_be_spelt_in_any_of_its_ways():
    problem = Problem("", "II", "", words={"I": "1", "II": "2"}, slips={"Count again.": "I"})
    assert {problem.mark(text).outcome for text in ("II", "type ii", "2")} == {"right"}
    assert problem.mark("Type 1").feedback == "Count again."
    assert problem.mark("I or II").outcome == "unreadable"
