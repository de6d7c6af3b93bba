"""What a run shows, how a check judges it, and the playground's live namespace."""

import sys

import pytest

from executor import loadable

VERDICTS = "import pycore as fir\nfor ok in {}: fir.verdict(ok, 'x')"


@pytest.mark.parametrize(
    ("check", "passed"),
    [
        (VERDICTS.format([True, True]), True),
        (VERDICTS.format([True, False]), False),
        (VERDICTS.format([False, True]), False),
        (VERDICTS.format([]), False),
        ("{'correct': result == 42 and x == 6 and 'x * 7' in user_code}", True),
        ("{'correct': x == 7}", False),
    ],
)
def test_a_check_passes_only_if_it_has_verdicts_and_all_are_true(execute, check, passed):
    assert execute("x = 6\nx * 7", check={"code": check})["passed"] is passed


def test_a_check_keeps_the_students_prints_and_sees_earlier_work(execute):
    check = {"code": "{'correct': y == mine + given}"}
    prelude = {"code": "given = 1\nprint('unseen')"}
    result = execute("mine = 2", "y = 3\nprint('mine')", check=check, prelude=prelude)
    assert [output["type"] for output in result["outputs"]] == ["text", "verdict"]
    assert result["outputs"][0]["text"] == "mine\n" and result["passed"]


def test_code_that_fails_is_not_checked(execute):
    assert "passed" not in execute("1 / 0", check={"code": "{'correct': True}"})


def test_an_error_names_the_cells_own_line(execute):
    helper = {"code": "def f():\n    return 1 / 0", "label": "helper"}
    [error] = execute(helper, "\n\nf()")["outputs"]
    assert error["line"] == 3
    assert error["traceback"] == "Line 3:  f()\nLine 2 of the cell 'helper', in f:  return 1 / 0"


def test_a_refused_design_is_advice_only_when_asked(execute):
    code = "import pycore as fir\nfir.windowed(0, 0.5)"
    kinds = [execute(code, refusalIsAdvice=asked)["outputs"][0]["type"] for asked in (True, False)]
    assert kinds == ["advice", "error"]
    assert execute("1 / 0", refusalIsAdvice=True)["outputs"][0]["type"] == "error"


def test_output_is_capped(execute):
    text, notice = execute("print('x' * 10**6)")["outputs"]
    assert len(text["text"]) == 20_000 and notice["type"] == "notice"
    assert len(execute(VERDICTS.format("range(99)"))["outputs"]) == 41


def test_a_cell_does_not_start_until_its_packages_are_there(execute, printed):
    loadable.update({"scipy", "IPython"})
    try:
        assert execute("runs = 1\nimport scipy.signal", live=True)["needs"] == ["scipy"]
        assert printed("runs", live=True) == "NameError"
        assert execute("import scipy\nx = 1", "x")["needs"] == ["scipy"]
        assert execute("__import__('x')\n%timeit 1")["needs"] == ["IPython"]
        assert printed("import scipy", "7 % 4") == "3"
    finally:
        loadable.clear()


def test_the_live_namespace_lasts_and_lists_the_files_written(execute, printed):
    for expected in "1", "2":
        assert printed("n += 1\nn", setup="n = 0", live=True) == expected
    written = execute("open('a.txt', 'w').write('abc');", live=True)["outputs"]
    assert written == [{"type": "written", "name": "a.txt", "size": 3}]
    assert printed("open('a.txt').read()", live=True) == "'abc'"


@pytest.mark.parametrize(
    ("code", "advice"),
    [
        ("fir1(50, 0.4)", "fir.windowed(order + 1"),
        ("freqz([1])", "from scipy import signal"),
        ("linspace(0, 1)", "np.linspace"),
        ("plt.plot([1])", "import matplotlib.pyplot as plt"),
        ("import librosa", "fir.read_signal"),
        ("import pytest", "not part of this course"),
    ],
)
def test_a_foreign_name_gets_a_pointer(execute, code, advice):
    assert advice in execute(code)["outputs"][0]["message"]


@pytest.mark.parametrize(
    ("pasted", "repair"),
    [
        ("print(“a–b”, ‘c’, 3 − 1)  # it’s", "print(\"a–b\", 'c', 3 - 1)  # it’s"),
        ("x = '−'\ny = –2 × 3", "x = '−'\ny = -2 * 3"),
        ("w = ’hann’", "w = 'hann'"),
        ("x = (", None),
    ],
)
def test_typography_from_a_pdf_gets_a_repair(execute, pasted, repair):
    assert execute(pasted)["outputs"][0]["repair"] == repair


def test_a_magic_waits_for_ipython_to_be_fetched(execute, monkeypatch):
    monkeypatch.setattr("executor.libraries.loadable", {"IPython"})
    monkeypatch.setitem(sys.modules, "executor.ipython", None)  # as before it is there
    assert execute("%time 'not yet loaded'")["needs"] == ["IPython"]
