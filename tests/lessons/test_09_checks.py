"""Each check of the exercises, run by the real executor on right, wrong and unusable answers."""

import builtins
import importlib
import re
from dataclasses import dataclass
from pathlib import Path

import pytest

import pycore as fir
from coursekit import grading
from firdeck.cells import read_cells
from firdeck.previews import cell_request
from firdeck.source import read_source
from pycore.plot.palette import COLORS

ROOT = Path(__file__).parents[2]
LESSON = ROOT / "slides" / "09-exercises.qmd"
CELLS = read_cells(read_source(LESSON, ROOT))
EXERCISES = {cell.id: cell for cell in CELLS if cell.check}
CONTROLS = {"bandpass_taps": 329, "panel_method": "hamming"}

SCIPY = "from scipy import signal\n"
BANDS = "[0, 800, 1000, 3000, 3500, 22050]"
BANDPASS = "fir.Spec.bandpass(800, 1000, 3000, 3500, ripple_db=0.5, atten_db=40, fs=44100)"
HIGHPASS = "[0, 0.53, 0.67, 1], [0, 1], weight=[3.6, 1]"

RING_BUFFER = """
from scipy.signal import fftconvolve
class OverlapAdd:
    def __init__(self, taps, block):
        self.taps, self.ring, self.at = taps, np.zeros(block + len(taps)), 0
    def take(self, count):
        where = (self.at + np.arange(count)) % len(self.ring)
        out, self.ring[where] = self.ring[where], 0
        self.at += count
        return list(out)
    def process(self, chunk):
        y = fftconvolve(chunk, self.taps)
        print("one more chunk")
        self.ring[(self.at + np.arange(len(y))) % len(self.ring)] += y
        return self.take(len(chunk))
    def flush(self):
        return self.take(len(self.taps) - 1)
"""
KEEPS_EVERYTHING = """
kept = {}
class OverlapAdd:
    def __init__(self, taps, block):
        self.taps, PLACE = taps, np.zeros(0)
    def process(self, chunk):
        PLACE = np.append(PLACE, chunk)
        return CONVOLVE(PLACE, self.taps)[len(PLACE) - len(chunk):len(PLACE)]
    def flush(self):
        return CONVOLVE(PLACE, self.taps)[len(PLACE):]
"""
OVERLAP_SAVE = """
class OverlapAdd:
    def __init__(self, taps, block):
        self.taps, self.M, self.past = taps, len(taps) - 1, np.zeros(len(taps) - 1)
    def process(self, chunk):
        frame = np.append(self.past, chunk)
        self.past = frame[-self.M:].copy()
        return fir.fft_convolve(frame, self.taps)[self.M:len(frame)]
    def flush(self):
        return self.process(np.zeros(self.M))
"""


def keeps_everything(place, convolve):
    return KEEPS_EVERYTHING.replace("PLACE", place).replace("CONVOLVE", convolve)


@dataclass
class Answers:
    """An answer is whole code, or (old, new): the solution with that change."""

    reads: list[str]
    starter: str  # each verdict is a regular expression
    right: list
    wrong: list[tuple[object, str]]


ANSWERS = {
    "window-orders": Answers(
        ["orders", "serving"],
        r"orders\['rectangular'\] is 40, which is 21 too high",
        [
            "orders = dict(Rectangular=20, Hann=64, Hamming=68, Blackman=112)\n"
            "serving = {'Blackman'}"
        ],
        [
            (("int(np.ceil(k * fs / 500))", "round(k * fs / 500)"), "18, which is 1 too low"),
            ((">= 60", ">= 50"), r"Hamming does not belong in serving: 52\.5 dB at .* 60 dB"),
            ((">= 60", ">= 80"), "Blackman belongs in serving"),
        ],
    ),
    "window-design": Answers(
        ["taps"],
        r"Passband -6\.01 dB at 1,500 Hz; -1 to \+0\.897 dB allowed",
        [
            "taps = fir.windowed(101, 1750, window='blackman', fs=10000)",
            "n = np.arange(110) - 54.5\n"
            "taps = (0.34 * np.sinc(0.34 * n) * np.blackman(110)).round(7).tolist()",
            "taps = fir.windowed(111, 1750, window='blackman', fs=10000)[1:-1].astype('f4')",
        ],
        [
            (('"blackman"', '"hamming"'), r"Stopband 5\d\.\d dB"),
            (("113, 1750", "113, 1500"), r"Passband -6\.02 dB at 1,500 Hz"),
            (("113, 1750", "135, 1750"), "135 taps is 22 too many"),
            (('"blackman"', '("kaiser", 8.6)'), "not a sinc times a Hann or Hamming or Blackman"),
            ("taps = fir.equiripple(90, [0, 0.3, 0.4, 1], [1, 0])", "not a sinc times"),
        ],
    ),
    "window-shortest": Answers(
        ["designs"],
        r"Kaiser: Stopband \d\d\.\d dB at 2,000 Hz",
        [
            SCIPY
            + "lengths = {('kaiser', 5.6533): 76, 'blackman': 101, 'hann': 135, 'hamming': 245}\n"
            "designs = {(w if w in ('blackman', 'hann', 'hamming') else w[0]):"
            " signal.firwin(n, 0.35, window=w) for w, n in lengths.items()}"
        ],
        [
            (("range(60, 300)", "range(61, 300, 2)"), "Kaiser: .* too many"),
            (("range(60, 300)", "range(60, 200)"), r"Hamming: Stopband 5\d\.\d dB"),
            (("window=w", "window=windows['kaiser']"), "not a sinc times a Blackman"),
        ],
    ),
    "kaiser-estimate": Answers(
        ["beta", "order"],
        r"beta is 2, which is 2\.534 too low",
        [
            SCIPY + "numtaps, beta = signal.kaiserord(50, 0.1)\norder = numtaps - 1",
            "beta, order = 4.53, 60",
        ],
        [
            ("beta, order = 0.1102 * (50 - 8.7), 59", "for A above 50"),
            (("2 * np.pi * (4000", "2 * (4000"), "order is 185, which is 126 too high"),
            (("min(delta1", "max(delta1"), "beta is .* too low"),
        ],
    ),
    "kaiser-design": Answers(
        ["taps"],
        r"Passband -\d\.\d+ dB at 3,000 Hz",
        [
            SCIPY + "taps = signal.firwin(61, 3500, window=('kaiser', 4.53), fs=20000)",
            "taps = fir.windowed(61, 3470, window=('kaiser', 4.7), fs=20000)",
        ],
        [
            (("N = 60", "N = 59"), r"Stopband 4\d\.\d dB at 4,000 Hz; 50 dB needed"),
            (("N = 60", "N = 65"), "65 taps is 4 too many"),
            ("taps = fir.equiripple(60, [0, 0.3, 0.4, 1], [1, 0])", "not a sinc times a Kaiser"),
            ("taps = fir.windowed(61, 0.342)", "not a sinc times a Kaiser"),
        ],
    ),
    "kaiser-response": Answers(
        ["gain_db", "phase", "delay_ms"],
        r"gain_db is out by \d+\.\d dB at",
        [
            SCIPY
            + "f, H = signal.freqz(signal.firwin(60, 0.35, window=('kaiser', 4.5335)), worN=500)\n"
            "gain_db, phase, delay_ms = fir.db(H), -29.5 * f, 1.475"
        ],
        [
            (("20 * np.log10", "10 * np.log10"), "gain_db is out by"),
            (("np.unwrap(np.angle(H))", "np.angle(H)"), r"phase is out by 25\.1 rad"),
            (("-1000 * slope / (2 * np.pi)", "30 / 20"), r"1\.5, which is 0\.025 too high"),
        ],
    ),
    "bandpass-weights": Answers(
        ["weights"],
        r"lower stopband weighs 1 times the passband: 82\.1 % too little",
        ["weights = 1 / np.array([0.01, 0.0559, 0.01])", "weights = (5.6, 1, 5.6)"],
        [
            (("1 - 10 ** (-0.5 / 20)", "10 ** (0.5 / 20) - 1"), r"5\.9 % too much"),
            ("weights = [1, 5.594, 1]", "too little"),
            ("weights = [40, 0.5, 40]", "too much"),
            ("weights = [5.6, 0, 5.6]", "must be above 0"),
        ],
    ),
    "bandpass-shortest": Answers(
        ["taps"],
        r"Stopband 3\d\.\d dB at .*; 40 dB needed",
        [
            SCIPY
            + f"taps = signal.remez(330, {BANDS}, [0, 1, 0], weight=[5.594, 1, 5.594], fs=44100)"
        ],
        [
            (("range(guess, 400)", "[guess]"), r"Stopband 39\.\d dB"),
            (f"taps = fir.design({BANDPASS}, 'kaiser')", "too many"),
            (f"taps = fir.minimum_phase(fir.design({BANDPASS}))", "not linear phase"),
        ],
    ),
    "bandpass-peak": Answers(
        ["taps"],
        r"A peak of \+1\d\.\d+ dB at 3,2\d\d Hz; \+0\.5 dB allowed",
        [f"taps = fir.design({BANDPASS})", ("3000, 3200, fs / 2]", "3000, 3210, fs / 2]")],
        [
            (("3200", "3500"), r"A peak of \+3\.6\d dB"),
            (("3200", "3100"), r"Stopband \d\d\.\d dB"),
            (("330, bands", "401, bands"), "66 too many"),
        ],
    ),
    "bandpass-chirp": Answers(
        ["x", "y", "taps"],
        "the pitch of x is 1,981 Hz",
        [
            SCIPY + "x = 0.5 * signal.chirp(np.linspace(0, 2, 88200), 100, 2, 10000)\n"
            "y = signal.lfilter(taps, 1, x)",
            *[("taps)[:len(x)]", f"taps, '{mode}')") for mode in ("full", "same", "valid")],
        ],
        [
            (("t**2 / 2", "t**2"), r"At 1\.99 s the pitch of x is 19,\d+ Hz"),
            (("np.convolve(x, taps)[:len(x)]", "x * ((t > 0.18) & (t < 0.59))"), "y differs"),
            (("2 * fs)", "fs)"), "x has 44,100 samples"),
            (("y = np.conv", "taps = np.array([0, 1, 0])\ny = np.conv"), "Stopband -?0.0 dB"),
        ],
    ),
    "overlap-add-class": Answers(
        ["OverlapAdd"],
        "Wrong for blocks of 64, 256, 1024, 4096. With 4096, the error starts at sample 0",
        [
            RING_BUFFER,
            ("np.fft.irfft(X * self.H, self.size)", "np.fft.irfft(X * self.H, self.size) + 0j"),
        ],
        [
            (("y[:self.M] += self.tail", "y[:L][:self.M] += self.tail[:L]"), "blocks of 64[.,]"),
            (("block + self.M", "block"), "raised ValueError on line 11"),
            (("return y[:L]", "return y"), r"returned shape \(270,\); \(64,\) needed"),
            (("return y[:L]", "y[:L]"), "returned None"),
            (("return y[:L]", "return y[:L] * np.nan"), "is nan"),
            (("return y[:L]", "raise SystemExit"), "raised SystemExit on line 13"),
            (("def flush", "def finish"), "flush.* raised AttributeError"),
            (("self, taps, block", "self, taps"), r"OverlapAdd\(taps, 64\) raised TypeError"),
            (
                (
                    "np.fft.irfft(X * self.H, self.size)",
                    "np.convolve(chunk, np.fft.irfft(self.H, self.size)[:200].round(11))",
                ),
                "convolves directly",
            ),
            (keeps_everything("self.x", "np.convolve"), "grows by 4,096 numbers a block"),
            (keeps_everything("self.x", "fir.fft_convolve"), "grows by"),
            (keeps_everything("kept[id(self)]", "fir.fft_convolve"), "grows by"),
            (OVERLAP_SAVE, "not overlap-add"),
        ],
    ),
    "block-timing": Answers(
        ["seconds", "fastest"],
        r"seconds\[64\] is 0\.",
        ["seconds, fastest = {64: 0.4, 256: 0.1, 1024: 0.03, 4096: 0.05}, 1024"],
        [
            (
                "seconds, fastest = {64: 0.4, 256: 0.1, 1024: 0.03, 4096: 0.05}, 4096",
                "20 ms longer",
            ),
            ("seconds, fastest = {64: 0.4, 256: 0.1, 1024: 0.03, 4096: 0.05}, 0.03", "four blocks"),
            ("seconds, fastest = {64: 400, 256: 100, 1024: 30, 4096: 50}, 1024", "is 400"),
            ("seconds, fastest = {64: 0.4}, 64", r"reads seconds\[256\]"),
        ],
    ),
    "block-cost": Answers(
        ["cost", "best_block"],
        r"cost\[256\] is 18, which is 62\.84 too low",
        [
            "n = 2 ** np.arange(8, 15)\nbest_block = 1849\n"
            "cost = dict(zip(n, np.round(2 * n * np.log2(2 * n) / (n - 199), 2)))"
        ],
        [
            (("(K - N + 1)", "(K - N)"), r"cost\[256\] .* 1\.444 too high"),
            (("cost.get) - N + 1", "cost.get)"), "199 too high. That is the FFT size"),
        ],
    ),
    "highpass-type-1": Answers(
        ["taps"],
        "taps is type II; type I needed",
        [
            SCIPY + "taps = signal.firwin(53, 0.6, pass_zero=False)",
            f"taps = fir.equiripple(41, {HIGHPASS})",
        ],
        [
            (("np.hamming", "np.hanning"), r"Stopband 4\d\.\d dB"),
            (("np.sinc(n) - ", ""), "Stopband 0.0 dB"),
            ("taps = fir.windowed(52, 0.4) * (-1) ** np.arange(52)", "is type IV; type I needed"),
        ],
    ),
    "highpass-type-4": Answers(
        ["taps"],
        "taps is type II; type IV needed",
        [SCIPY + f"taps = signal.remez(42, {HIGHPASS}, type='hilbert', fs=2)"],
        [
            (("1 - 0.6", "0.6"), "Stopband -?0.0 dB"),
            (("N = 52", "N = 51"), "is type I; type IV needed"),
        ],
    ),
    "hilbert-transformer": Answers(
        ["taps"],
        r"Passband -0\.\d+ dB at 0\.\d+; -0\.0873 to \+0\.0864 dB allowed",
        [
            SCIPY + "taps = signal.remez(31, [0.1, 0.9], [1], type='hilbert', fs=2)",
            "n = np.arange(-15, 16)\n"
            "taps = np.sin(np.pi * n / 2) * np.sinc(n / 2) * np.kaiser(31, 4.5)",
        ],
        [
            (("31, [", "30, ["), "30 taps make order 29"),
            ((', kind="hilbert"', ""), "is type I; type III needed"),
            (("31, [0.1, 0.9]", "31, [0.05, 0.95]"), "Passband -?.0.3"),
        ],
    ),
    "method-designs": Answers(
        ["designs"],
        r"Hamming: Passband -0\.\d+ dB at 2,000 Hz",
        [
            SCIPY + "designs = {'Hamming': signal.firwin(107, 2250, fs=16000),"
            " 'Kaiser': signal.firwin(97, 2250, window=('kaiser', 4.5335), fs=16000),"
            " 'Equiripple': "
            " signal.remez(74, [0, 2000, 2500, 8000], [1, 0], weight=[1, 3.62], fs=16000)}"
        ],
        [
            (("spec.weights", "[1, 1]"), "Equiripple: 86 taps is 12 too many"),
            (("windowed, 2250),", "windowed, 2250, window=kaiser),"), "not a sinc times a Hamming"),
            (
                ("fir.equiripple,\n        spec.bands, [1, 0], spec.weights", "fir.windowed, 2250"),
                "Equiripple: .* too many",
            ),
        ],
    ),
    "method-table": Answers(
        ["order", "ripple", "atten", "delay"],
        r"order\['hamming'\] is 106, which is 1 too high",
        [
            SCIPY + "order, ripple, atten, delay = {}, {}, {}, {}\n"
            "for k, h in designs.items():\n"
            "    f, H = signal.freqz(h, worN=8000, fs=16000)\n"
            "    order[k], delay[k] = h.size - 1, (h.size - 1) / 32\n"
            "    ripple[k], atten[k] = max(abs(fir.db(H[f <= 2000]))), -max(fir.db(H[f >= 2500]))"
        ],
        [
            (("report.ripple_db", "0.1"), r"ripple\['hamming'\] is 0\.1, which is 0\.07"),
            (
                ("order[name] / 2 / 16", "order[name] / 2"),
                r"delay\['hamming'\] is 52\.5",
            ),
        ],
    ),
    "method-zeros": Answers(
        ["on_circle"],
        r"on_circle\['hamming'\] is 105, which is \d+ too high",
        ["on_circle = {k: np.isclose(abs(fir.zeros(h)), 1).sum() for k, h in designs.items()}"],
        [
            (("abs(radius - 1) < 1e-3", "radius == 1"), "too low"),
            (("abs(radius - 1)", "radius - 1"), "too high"),
        ],
    ),
    "minimum-phase": Answers(
        ["minimum"],
        r"The gain is out by 0\.\d+ at",
        [
            SCIPY + "minimum = signal.minimum_phase(signal.firwin(41, 0.325), half=False)",
            "h = fir.windowed(41, 0.325, scale=True)\nz = np.roots(h)\n"
            "minimum = np.poly(np.where(abs(z) > 1.01, 1 / z.conj(), z)).real\n"
            "minimum /= minimum.sum()",
            ("65536", "1024"),
        ],
        [
            (("65536", "41"), "The gain is out by"),
            (SCIPY + "minimum = signal.minimum_phase(signal.firwin(41, 0.325))", "length 21"),
            ("minimum = fir.windowed(41, 0.325, scale=True)", "8 zeros lie beyond 1.02"),
            (("[:41]", "[40::-1]"), "16 zeros lie beyond 1.02"),
        ],
    ),
    "minimum-phase-delay": Answers(
        ["delay", "arrival"],
        r"arrival\['linear'\] is 0, which is 21 too low",
        ["delay, arrival = dict(linear=20, minimum=5.05), dict(linear=21, minimum=9)"],
        [
            (("[0.2]", "[0]"), r"delay\['minimum'\] is 3\.405\d?, which is 1\.646 too low"),
            (("taps**2", "abs(taps)"), r"arrival\['linear'\] .* too high"),
        ],
    ),
}
UNUSABLE = [
    "None",
    "'sixty'",
    "np.nan",
    "np.full(41, np.inf)",
    "np.zeros(41)",
    "np.ones((3, 41))",
    "np.ones(41) * 1j",
    "np.full(41, 1e300)",
    "[]",
    "[[1, 2], [3]]",
    "(np.ones(3), np.ones(3))",
    "np.sum",
    "-1",
]


@pytest.fixture
def submit(monkeypatch):
    """submit(exercise, code) presses Check. `after` is code that has run before, unseen."""
    monkeypatch.syspath_prepend(ROOT / "assets")
    # The executor changes these for good, which other tests must not see.
    monkeypatch.setattr(builtins, "display", None, raising=False)
    monkeypatch.setattr(builtins, "input", input)
    monkeypatch.setenv("MPLBACKEND", "agg")
    executor = importlib.import_module("executor")

    def press_check(name, code, after=""):
        cell = EXERCISES[name]
        request = cell_request(cell, CELLS, CONTROLS)
        request |= {"code": code, "check": {"code": cell.check.code}}
        request["setup"].append({"code": after})
        result = executor.run(request)
        kinds = {output["type"] for output in result["outputs"]}
        assert "verdict" in kinds and kinds <= {"verdict", "plot", "table"}, result["outputs"]
        return result

    return press_check


def code_of(name, answer):
    if isinstance(answer, str):
        return answer
    solution, (old, new) = EXERCISES[name].solution.code, answer
    assert old in solution
    return solution.replace(old, new)


def said(result):
    return " ".join(output["text"] for output in result["outputs"] if output["type"] == "verdict")


def marks_a_miss(result):
    for output in result["outputs"]:
        if any(entry.startswith("✗") for row in output.get("rows", []) for entry in row):
            return True
        if figure := output.get("figure"):
            marks = [
                trace["marker"] for trace in figure["data"] if "marker" in trace and trace["x"]
            ]
            marks += [note["font"] for note in figure["layout"]["annotations"]]
            if any(mark["color"] == COLORS["red"] for mark in marks):
                return True
    return False


def each(kind):
    return [
        pytest.param(name, answer, id=f"{name}-{number}")
        for name, answers in ANSWERS.items()
        for number, answer in enumerate(getattr(answers, kind))
    ]


@pytest.mark.parametrize("name", EXERCISES)
def test_the_part_is_complete(name):
    slide = next(s for s in LESSON.read_text("utf-8").split("\n## ") if f"exercise: {name}\n" in s)
    task, answers, cell = slide.partition("```")[0], ANSWERS[name], EXERCISES[name]
    assert all(f"`{variable}`" in task for variable in answers.reads)
    assert slide.count(f'.hint exercise="{name}"') in (2, 3)
    # Longer lines wrap in the editor, and in the narrower panel of the solution.
    assert max(map(len, cell.code.split("\n"))) <= 51
    assert max(map(len, cell.solution.code.split("\n"))) <= 49
    assert len(answers.right) >= 1 and len(answers.wrong) >= 2


@pytest.mark.parametrize("name", EXERCISES)
def test_the_solution_passes(submit, name):
    result = submit(name, EXERCISES[name].solution.code)
    assert result["passed"], said(result)
    assert not marks_a_miss(result)


@pytest.mark.parametrize(("name", "answer"), each("right"))
def test_another_right_answer_passes(submit, name, answer):
    result = submit(name, code_of(name, answer))
    assert result["passed"], said(result)


@pytest.mark.parametrize("name", EXERCISES)
def test_the_starter_runs_and_is_shown_its_miss(submit, name):
    result = submit(name, EXERCISES[name].code)
    assert not result["passed"]
    assert re.search(ANSWERS[name].starter, said(result))
    assert marks_a_miss(result)


@pytest.mark.parametrize(("name", "case"), each("wrong"))
def test_a_wrong_answer_is_told_what_missed(submit, name, case):
    answer, verdict = case
    result = submit(name, code_of(name, answer))
    assert not result["passed"]
    assert re.search(verdict, said(result))


@pytest.mark.parametrize(("name", "variable"), each("reads"))
def test_an_unusable_value_gets_a_verdict(submit, name, variable):
    solution = EXERCISES[name].solution.code
    missing = submit(name, f"del {variable}", after=solution)
    assert said(missing) == f"✗ The check reads {variable}, which your code does not set."
    for value in UNUSABLE:
        # A dictionary is tried with the value in place of it, and then inside it.
        inside = f"dict.fromkeys({variable}, {value}) if isinstance({variable}, dict) else {{}}"
        for replacement in value, inside:
            result = submit(name, f"{variable} = {replacement}", after=solution)
            assert not result["passed"], replacement


@pytest.mark.parametrize("name", EXERCISES)
def test_the_check_ignores_names_that_the_student_rebinds(submit, name):
    names = {"np", "fir", "plot", "grading", "judge", "work", "spec", "fs", "f", "filters"}
    names |= {word for word in vars(builtins) if word.islower() and word.isalpha()}
    rebinding = " = ".join([*sorted(names - set(ANSWERS[name].reads)), "None"])
    assert submit(name, rebinding, after=EXERCISES[name].solution.code)["passed"]


def test_the_starters_run_in_order_in_one_namespace_as_in_a_notebook(submit):
    shown = [cell for cell in CELLS if not cell.hidden]
    steps = [step.code for cell in shown for step in (cell.setup, cell) if step]
    controls = [f"{name} = {value!r}" for name, value in CONTROLS.items()]
    result = submit(shown[-1].id, "\n".join([*controls, *steps]))
    assert re.search(ANSWERS[shown[-1].id].starter, said(result))


@pytest.mark.parametrize("numtaps", [56, 61, 113, 244])
@pytest.mark.parametrize("cutoff", [0.28, 0.35, 0.5])
def test_a_window_is_recognised_and_never_taken_for_another(numtaps, cutoff):
    names = ["hann", "hamming", "blackman", "kaiser"]
    for window in [*names[:3], ("kaiser", 4.5), ("kaiser", 5.3), ("kaiser", 8.6)]:
        work = grading.Work({"taps": fir.windowed(numtaps, cutoff, window=window, scale=True)})
        found = [name for name in names if grading.uses_window(work, "taps", [name])]
        assert found == [window if window in names else "kaiser"]
