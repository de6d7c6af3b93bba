"""Designs of a given length, changes of rate, and the C function, without a browser."""

import builtins
import shutil
import subprocess

import numpy as np
import pytest
from scipy import signal

import pycore as fir
import workbench
from workbench import sharing, stages, views
from workbench.rules import DESIGN_NAMES

LOWPASS = ["lowpass", 8000, 0.5, 60, 1000, 1500]
DRIVER = """
#include <stdio.h>
int main(void) {
    static f_state state;
    int value;
    while (scanf("%d", &value) == 1) {
        int16_t sample = (int16_t)value;
        f_run(&state, &sample, &sample, 1);
        printf("%d ", sample);
    }
    return 0;
}
"""


@pytest.fixture
def shown(monkeypatch):
    outputs = []
    monkeypatch.setattr(builtins, "display", lambda item: outputs.append(item.output), False)
    return outputs


@pytest.mark.parametrize("design", DESIGN_NAMES)
def test_a_given_length_goes_through_every_step(design, shown):
    choice = workbench.choose(LOWPASS, "length", given=(design, 31))
    figures = [workbench.inspect(choice, view) for view in views.VIEWS]
    assert all(
        figure.to_dict()["data"] for figure in [*figures, workbench.rounded(choice, 12, True)]
    )
    assert len(choice.taps) == 31
    assert fir.linear_phase_type(choice.taps) == (
        3 if design in ("hilbert", "differentiator") else 1
    )
    scope = {}
    exec(sharing.python_for(choice, 12, True), scope)
    assert np.array_equal(scope["taps"], choice.taps) and scope["spec"] == choice.spec
    assert sharing.query_for(choice, 12, True).endswith(f"numtaps=31&design={design}&fill=1")


def test_windows_are_compared_tuned_too_and_luck_is_marked(shown):
    workbench.compare(workbench.read_form(["lowpass", 16000, 0.1, 60, 2000, 3000]))
    rows = {name: rest for name, *rest in shown[0]["rows"]}
    assert [rows["Hamming"][i] for i in (0, -2, -1)] == [
        "83",
        "68 taps",
        "✓ By luck: longer ones fail",
    ]
    assert [rows["Kaiser"][i] for i in (0, -2, -1)] == [
        "60",
        "55 taps",
        "✓ Meets the specification",
    ]


def test_filling_the_word_is_offered_and_reaches_the_export(shown, tmp_path):
    choice = workbench.choose(["lowpass", 48000, 0.1, 80, 4800, 6000], "equiripple", 6)
    workbench.rounded(choice, 16)
    assert not shown[1]["ok"] and shown[2]["text"].startswith("Fill the word: scaled by 4")
    workbench.show_export(choice, "cmsis_q15", "f", 16, fill=True)
    assert "#define F_SHIFT (-2)" in shown[-1]["text"]
    (tmp_path / "f.h").write_text(shown[-1]["text"])
    assert np.array_equal(fir.read_taps(tmp_path / "f.h"), fir.quantize(choice.taps, 16, fill=True))


def test_a_long_filter_shows_the_figures_of_one_design(shown):
    workbench.specify(workbench.read_form(["bandstop", 1000, 0.5, 50, 45, 49, 51, 55]))
    assert [item["label"] for item in shown[0]["items"]] == ["Kaiser", "Delay", "Narrowest gap"]


@pytest.mark.parametrize(
    ("source", "target"), [(48000, 1000), (48000, 44100), (8000, 48000), (22050, 8000)]
)
def test_a_change_of_rate_keeps_the_band_and_nothing_else(source, target, shown):
    single, plan = stages.plans(source, target, 0.8, 80)
    assert stages.estimated_cost(plan) <= stages.estimated_cost(single)
    t, low = np.arange(source) / source, min(source, target)
    kept, removed = np.cos(2 * np.pi * round(0.3 * low) * t), np.cos(2 * np.pi * 0.51 * low * t)
    y = stages.through(plan, kept + (removed if source > target else 0))
    assert len(y) == target
    taper = signal.get_window(("kaiser", 14), target)
    levels = fir.db(2 * np.fft.rfft(y * taper) / taper.sum())
    assert levels[round(0.3 * low)] == pytest.approx(0, abs=0.1)
    assert np.delete(levels, np.arange(-8, 9) + round(0.3 * low)).max() < -79

    assert workbench.change_rate(source, target).to_dict()["data"]
    assert [output["type"] for output in shown] == ["table", "caption", "audio"]


@pytest.mark.parametrize(
    ("rates", "words"), [((8000, "8k"), "same"), ((48000, 44101), "Round one")]
)
def test_an_impossible_change_of_rate_is_explained(rates, words):
    with pytest.raises(fir.DesignError, match=words):
        workbench.change_rate(*rates)


@pytest.mark.parametrize(("gain", "bits", "fill"), [(1, 16, False), (1, 12, True), (9, 32, False)])
def test_the_c_function_is_the_bit_true_model(gain, bits, fill, tmp_path):
    if not (compiler := shutil.which("cc") or shutil.which("gcc")):
        pytest.skip("no C compiler is installed")
    taps = gain * fir.minimum_phase(fir.windowed(33, 0.2))
    source = fir.export(taps, "c_filter", name="f", bits=bits, fill=fill) + DRIVER
    command = [
        compiler,
        "-std=c99",
        "-Wall",
        "-Wextra",
        "-Werror",
        "-xc",
        "-",
        "-o",
        tmp_path / "f",
    ]
    subprocess.run(command, input=source, text=True, check=True)
    x = np.random.default_rng(0).integers(-(2**15), 2**15, 2000)
    printed = subprocess.check_output([tmp_path / "f"], input=" ".join(map(str, x)), text=True)

    shift = fir.fill_shift(taps) if fill or gain > 1 else 0
    words = fir.to_words(taps * 2.0**shift, bits)
    expected = fir.fixed_point_filter(x, words, tap_bits=bits, shift=shift)
    assert [int(word) for word in printed.split()] == expected.tolist()
