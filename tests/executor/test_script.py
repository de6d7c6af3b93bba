"""A cell gives what the page's cells would give as one script, and gives it every time."""

import builtins
import contextlib
import io
import random
import sys

import numpy as np
import pytest

SETUP = "import numpy as np\nimport pycore as fir\nfrom pycore import plot\n"
PAGES = {
    "rebinding a name of the setup": ("fs = 8000", ["fs = 44100", "print(fs)"]),
    "changing an array": ("h = np.ones(3)", ["h[0] = 0", "print(h)"]),
    "a built-in's name": ("", ["filter = np.ones(3)", "print(filter)"]),
    "a loop": ("", ["x = np.ones(2)", "for i in range(2): x = x * 2\nprint(x)"]),
    "a stream": ("s = fir.StreamingFilter([1, 1])", ["s.process([5])", "print(s.process([1]))"]),
    "a generator of numbers": ("rng = np.random.default_rng(0)", ["print(rng.random())"] * 2),
    "a panel": ("p = plot.Panel()", ["p.line([0], [1])", "print(len(p.line(1, 2).traces))"]),
    "a view": ("", ["a = np.zeros(4)", "b = a[::2]", "b += 1", "a[0] += 5\nprint(a, b)"]),
    "a late global": ("def f(): return k", ["k = 1", "k = 2", "print(f())"]),
    "a closure": (
        "def make():\n seen = []\n return lambda: seen.append(1) or len(seen)\ncount = make()",
        ["count()", "print(count())"],
    ),
    "a default": ("def f(seen=[]):\n seen.append(1)\n return seen", ["f()", "print(f())"]),
    "a class": ("class C:\n n = 0\n def up(self): C.n += 1", ["C().up()", "C().up()\nprint(C.n)"]),
    "a generator": (
        "g = (n * k for n in range(9))",
        ["k = 1", "next(g)", "k = 5", "print(next(g))"],
    ),
    "a global seed": ("np.random.seed(1)", ["np.random.rand()", "print(np.random.rand())"]),
    "an imported seed": (
        "",
        ["from random import seed\nseed(1)", "import random as r\nprint(r.random())"],
    ),
    "SciPy's draws": (
        "",
        ["np.random.seed(1)", "from scipy import stats\nprint(stats.norm.rvs())"],
    ),
    "a file": ("", ["np.save('a', [7])", "print(np.load('a.npy'))"]),
    "a setting": ("", ["np.set_printoptions(precision=2)", "print(np.ones(1) / 3)"]),
    "a star": ("", ["from math import *", "print(tau)"]),
    "exec": ("", ["exec('z = [3]')", "z.append(4)", "print(z)"]),
    "globals": ("", ["secret = 4", "print(globals()['secret'])"]),
    "del": ("x = 1", ["del x", "print(x)"]),
    "a branch not taken": ("", ["x = 1", "if x > 1: x = 9", "print(x)"]),
    "a handler's name": ("", ["e = 1", "try: 1 / 0\nexcept Exception as e: pass", "print(e)"]),
    "a match": ("", ["v = 1", "match [5]:\n case [v]: pass", "print(v)"]),
    "a walrus": ("", ["w = 1", "[w := n for n in (7, 8)]", "print(w)"]),
    "a decorator": ("", ["def twice(f): return 2 * f()", "@twice\ndef n(): return 4\nprint(n)"]),
    "a library's name, bound by exec": (
        "",
        ["exec('np = [1]')", "np.append(2)", "np.append(3)\nprint(np)"],
    ),
    "a constant set again after a star": ("e = 1", ["from math import *", "e = 1", "print(e)"]),
    "a local name": ("", ["x = 5", "def f(y):\n x = y\n return x", "print(x + f(1))"]),
}
STATEMENTS = [
    *(
        "{a} = [{n}]",
        "{a} = [{n}]",
        "{a} = {b}",
        "{a} = [{b}]",
        "{a} = {b} + [{n}]",
        "{a} = {b}[:]",
    ),
    *("{a}.append({n})", "{a} += [{n}]", "{a}[0] = {n}", "{a}, {b} = {b}, {a}", "{k} = {n}"),
    *("{k} += 1", "{a}.append({k})", "if {k} % 2: {a} = [{n}]", "for {k} in range({n} % 3): pass"),
    *("for _ in range(2): {a} = {a} + [{k}]", "{a} = [{k} for {k} in range(2)]"),
    *("def {f}(): {a}.append({k})", "def {f}():\n global {k}\n {k} += {n}", "{f}()", "{f}()"),
    *("def {f}({a}={b}): {a}.append({n})", "{f} = lambda: {a}.append({k})", "f, g = g, f"),
    *("{f} = {a}.reverse", "it = ({k} + n for n in range(99))", "{k} = next(it)"),
    *("np.random.seed({n})", "{k} = np.random.randint(99)", "{k} = int(rng.integers(99))"),
    *("print({a})", "print({k})", "print({a}, {k})", "import numpy as np"),
]
GENERATED_SETUP = """
a, b = [0], [1]
c = [2]
sum = [3]
j = 0
k = 1
def f(): pass
def g(): pass
it = iter(range(99))
rng = np.random.default_rng(0)
np.random.seed(0)
"""


def as_a_script(setup, cells):
    """What each cell prints under plain exec."""
    names, texts = {"__name__": "__main__"}, []
    with np.printoptions():
        for code in [setup, *cells]:
            with contextlib.redirect_stdout(io.StringIO()) as text:
                try:
                    exec(code, names)
                except NameError:
                    print("NameError")
            texts.append(text.getvalue().strip())
    return texts[1:]


def generated_cell(draw):
    lines = []
    for _ in range(draw.randint(1, 3)):
        a, b = draw.sample(["a", "b", "c", "sum"], 2)
        names = {"a": a, "b": b, "k": draw.choice("jk"), "f": draw.choice("fg")}
        lines.append(draw.choice(STATEMENTS).format(n=draw.randint(2, 99), **names))
    return "\n".join([*lines, f"print({draw.choice(['a', 'b', 'c', 'sum', 'j', 'k'])})"])


@pytest.mark.parametrize("name", PAGES)
def test_a_page_runs_as_a_script_every_time(printed, name):
    setup, cells = PAGES[name]
    expected = as_a_script(SETUP + setup, cells)[-1]
    assert [printed(*cells, setup=SETUP + setup) for _ in range(3)] == [expected] * 3


@pytest.mark.parametrize("first_seed", range(0, 400, 100))
def test_generated_pages_run_as_scripts_in_any_order_of_visits(printed, first_seed):
    for seed in range(first_seed, first_seed + 100):
        draw = random.Random(seed)
        cells = [generated_cell(draw) for _ in range(draw.randint(2, 7))]
        expected = as_a_script(SETUP + GENERATED_SETUP, cells)
        for visit in draw.choices(range(len(cells)), k=8):
            got = printed(*cells[: visit + 1], setup=SETUP + GENERATED_SETUP)
            assert got == expected[visit], "\n---\n".join(cells[: visit + 1])


def test_an_earlier_cell_runs_with_its_present_inputs(printed):
    for level in 1, 2, 1:
        earlier = {"code": "double = 2 * level", "inputs": {"level": level}}
        assert printed(earlier, "print(double, level)") == f"{2 * level} {level}"


def test_a_list_from_a_control_is_not_changed_for_the_next_run(printed):
    earlier = {"code": "points.append(0)", "inputs": {"points": [1]}}
    assert [printed(earlier, "points.append(2)\npoints") for _ in range(2)] == ["[1, 0, 2]"] * 2


def test_a_slider_does_not_rerun_earlier_cells_and_unrelated_ones_never_run(printed, monkeypatch):
    runs = []
    monkeypatch.setattr(builtins, "ran", runs.append, raising=False)
    earlier = [
        "ran('related')\ntaps = np.ones(3)\ndef scaled(k): return k * taps",
        "ran('unrelated')\nimport numpy as np\nother = np.random.default_rng(1).normal(size=3)",
        "ran('overwritten')\ngain = 0\ny = [1]",
    ]
    for gain in range(3):
        lab = {"code": "y = np.sum(scaled(gain))\nprint(y)", "inputs": {"gain": gain}}
        assert printed(*earlier, lab, setup=SETUP) == str(3.0 * gain)
    assert runs == ["related"]


@pytest.mark.parametrize("broken", ["1 / 0", "x = (", "while True: pass", "import pandas", "%ls"])
def test_a_broken_cell_leaves_an_unrelated_one_alone(printed, broken):
    assert printed("a = 2", broken, "print(np.ones(a))", setup=SETUP) == "[1. 1.]"


def test_a_cell_that_fails_for_an_earlier_one_says_so(printed):
    text = printed({"code": "a = 1 / 0", "label": "first"}, "print(a)")
    assert text.startswith("NameError") and "'first', which failed. ZeroDivisionError" in text


def test_a_run_leaves_no_trace_in_the_libraries(printed):
    code = "print(np.ones(1) / 3, np.pi > 3, hasattr(np, 'mine'))"
    before = printed(code, setup=SETUP)
    changes = "np.set_printoptions(precision=1)\nnp.pi = 3\nnp.mine = 1"
    assert printed(changes, code, setup=SETUP) == "[0.3] False True"
    assert printed(code, setup=SETUP) == before == "[0.33333333] True False"


def test_a_filter_of_warnings_holds_for_later_cells_and_no_others(printed):
    quiet, warn = "import warnings\nwarnings.filterwarnings('ignore')", "np.log(0);"
    for _ in range(2):
        assert printed(quiet, warn, setup=SETUP) == ""
        assert printed(warn, setup=SETUP).startswith("RuntimeWarning")


@pytest.mark.parametrize(
    "use",
    [
        "import pickle\npickle.loads(pickle.dumps(gain))() == 3",
        "import timeit\ntimeit.timeit('gain()', 'from __main__ import gain', number=1) >= 0",
        "import doctest\ndoctest.testmod(verbose=False) == (0, 1)",
    ],
)
def test_the_cells_are_the_main_module_while_they_run(printed, use):
    main = sys.modules["__main__"]
    assert printed('def gain():\n """>>> gain()\n3"""\n return 3', use) == "True"
    assert sys.modules["__main__"] is main


def test_a_generator_of_a_cells_own_does_not_tie_it_to_others(printed, monkeypatch):
    runs = []
    monkeypatch.setattr(builtins, "ran", runs.append, raising=False)
    earlier = "ran('noise')\nnoise = np.random.default_rng(1).normal(size=3)"
    assert printed(earlier, "np.random.default_rng(2).normal(size=3).size", setup=SETUP) == "3"
    assert runs == []


def test_numbers_without_a_seed_are_new_at_each_run(printed):
    def unseeded_after_a_seed():
        printed("np.random.seed(0)", setup=SETUP)
        return printed("np.random.rand()", setup=SETUP)

    assert unseeded_after_a_seed() != unseeded_after_a_seed()
