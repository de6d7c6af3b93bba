"""What an editor is told about the code at its cursor, which `|` marks here."""

import json

import pytest

from executor.assist import answer_json

CONTEXT = "import numpy as np\nimport pycore as fir\nmy_taps = np.ones(3)"


@pytest.fixture
def ask(monkeypatch):
    monkeypatch.setenv("MPLBACKEND", "agg")  # so that it is put back afterwards

    def answer(topic, marked):
        code, position = marked.replace("|", ""), marked.index("|")
        question = {"topic": topic, "context": CONTEXT, "code": code, "position": position}
        return json.loads(answer_json(json.dumps(question)))["answer"]

    return answer


def test_completion_knows_the_libraries_and_the_earlier_cells(ask):
    assert ask("completions", "x = 1\nnp.hamm|\ny = 2") == ["hamming"]
    assert ask("completions", "my_t|") == ["my_taps"]


def test_a_signature_marks_the_argument_being_typed(ask):
    found = ask("signature", "fir.windowed(21, |")
    assert (found["name"], found["parameters"][found["current"]]) == ("windowed", "cutoff")


def test_a_function_of_the_course_comes_with_its_source(ask):
    found = ask("about", "fir.kaiser_b|eta(60)")
    assert "Parameters" in found["text"] and "def kaiser_beta(" in found["source"]
