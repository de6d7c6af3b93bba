"""What the lesson on running a filter says, checked by running its own cells in CPython."""

import numpy as np
import pytest

import pycore as fir
from pycore.plot.blocks import block_steps
from tests.pycore.examples import Example


@pytest.mark.parametrize("numtaps", range(21, 122, 20))
def test_removing_the_delay_leaves_half_of_the_transient(run, numtaps):
    lab = run("start-up", start_taps=numtaps, undo_delay=True)
    x, y, half = lab["x"], lab["y"], numtaps // 2
    assert lab["gap"] < 0.1
    assert abs(y - x)[0] > 0.3
    assert y[half:200] == pytest.approx(y[160] * x[half:200])


def test_half_a_period_of_delay_looks_inverted(run):
    lab = run("start-up", start_taps=81, undo_delay=False)
    assert lab["y"][80:200] == pytest.approx(-lab["x"][80:200], abs=0.01)


def test_two_tones_and_the_low_noise_survive(run):
    lab = run("three-tones", tones_view="time", tones_cutoff=1000)
    before, after = (fir.spectrum(lab[name], fs=8000)[1] for name in "xy")
    assert after[[200, 800, 2000]] == pytest.approx([1, 1, 0], abs=0.03)
    assert after[300:700].mean() == pytest.approx(before[300:700].mean(), rel=0.05)
    on_the_tone = run("three-tones", tones_view="time", tones_cutoff=800)["taps"]
    assert fir.gain(on_the_tone, 800, fs=8000) == pytest.approx(0.5, abs=0.005)


@pytest.mark.parametrize("size", range(24, 35))
def test_each_extra_fft_point_rescues_one_sample(run, size):
    wrong = run("wrap-round", fft_points=size)["wrong"]
    assert np.flatnonzero(wrong).tolist() == list(range(30 - size))


def test_the_worked_examples_hold_the_numbers_in_their_text(run):
    lab = run("worked-add-cell")
    assert [row[4:6] for row in lab["rows"]] == [[5, 3], [4, 9]]
    second = run("worked-add-cell", "worked-save-cell")["pieces"][1]
    assert second.output == pytest.approx([13, 11, 9, 12, 15])
    last = fir.blocks(np.ones(5000), np.ones(101), 256)[-1]
    assert (last.start, len(last.output), 5100 - last.start) == (4864, 356, 236)
    assert last.output[236:] == pytest.approx(0, abs=1e-9)


@pytest.mark.parametrize("step", range(1, 9))
def test_the_block_labs_are_exact_until_the_bookkeeping_is_switched_off(run, step):
    joins = max(step // 2 - 1, 0)
    for careful in True, False:
        added = run("overlap-add-steps", add_step=step, add_tails=careful)
        saved = run("overlap-save-steps", save_step=step, save_discard=careful)
        assert added["wrong"] == saved["wrong"] == (0 if careful else 6 * joins)


def test_the_picture_crosses_the_wrong_samples_and_refuses_a_step_too_far(run):
    lab = run("overlap-add-steps", add_step=4, add_tails=False)
    x, pieces, y, exact = (lab[name] for name in ("wave", "pieces", "y", "exact"))
    assert block_steps(x, pieces, 4, y, exact).traces[-1]["x"].tolist() == list(range(10, 16))
    with pytest.raises(fir.DesignError, match="1 to 8"):
        block_steps(x, pieces, 9, y, exact)


@pytest.mark.parametrize("chunk", [100, 250, 1000])
def test_chunks_need_the_state(run, chunk):
    assert run("streaming-chunks", chunk_size=chunk, keep_state=True)["error"] < 1e-12
    assert run("streaming-chunks", chunk_size=chunk, keep_state=False)["error"] > 0.9


def test_the_cost_has_a_flat_floor_and_blocks_win_from_19_taps(run):
    def costs(numtaps):
        lab = run("cost-and-latency", cost_taps=numtaps, doublings=7)
        return dict(zip(lab["K"], lab["cost"], strict=True))

    usual = costs(200)
    assert min(usual, key=usual.get) == 2048
    assert usual[1024] / usual[2048] == pytest.approx(1.03, abs=0.005)
    assert [n for n in range(10, 22) if min(costs(n).values()) < n] == [19, 20, 21]
    for numtaps in 30, 200, 1000:
        cost = costs(numtaps)
        near_4n = 2 ** round(np.log2(4 * numtaps))
        assert cost[near_4n] < 1.1 * min(cost.values())


def test_the_break_even_is_the_last_lead_of_direct_convolution(run):
    break_even, lengths = run()["break_even"], np.array([8, 16, 32, 64])
    cases = {
        "under 8 taps": [3, 3, 3, 3],
        "32 to 64 taps": [1, 3, 1, 3],
        "over 64 taps": [1, 1, 1, 1],
    }
    for words, direct in cases.items():
        assert break_even(lengths, np.array([direct, [2] * 4])) == words


def test_rounding_costs_what_the_slides_say(run):
    lab = run("word-length-lab", word_bits=16)
    atten = dict(zip(lab["bits"], lab["atten"], strict=True))
    assert [round(atten[bits]) for bits in (12, 16, 24)] == [50, 75, 103]
    assert min(bits for bits in atten if atten[bits] >= 80) == 18
    assert (atten[20] - atten[8]) / 12 == pytest.approx(6, abs=0.3)
    taps = lab["taps"]
    inexact = np.sum(abs(taps) > 1e-15)  # a zero tap has no rounding error
    assert inexact == 81
    rms = [np.linalg.norm(fir.quantize(taps, bits) - taps) * 2**bits for bits in range(14, 25)]
    assert np.mean(rms) == pytest.approx(np.sqrt(inexact / 3), rel=0.1)
    assert round(6.02 * 16 - 10 * np.log10(101 / 3)) == 81
    assert fir.linear_phase_type(lab["rounded"]) == 1
    doubled = fir.quantize(fir.windowed(201, 0.4, window=("kaiser", 10)), 12)
    assert fir.check(doubled, lab["spec"]).atten_db < atten[12]


def test_scipy_agrees_with_direct_convolution(run):
    lab = run("scipy-filtering")
    exact = np.convolve(lab["x"], lab["h"])
    assert [len(y) for y in lab["ways"].values()] == [5000, 5100, 5100]
    for y in lab["ways"].values():
        assert y == pytest.approx(exact[: len(y)], abs=1e-12)


def test_the_cost_model_gives_the_worked_example(run):
    case = Example("task-overlap-add-block-size")
    lab = run("cost-and-latency", cost_taps=200, doublings=6)
    listed = case.expected["multiplies_per_sample_by_fft_size"]
    case.agrees(lab["cost"], [listed[f"{size:.0f}"] for size in lab["K"]])
    best = lab["K"][lab["cost"].argmin()]
    assert (best, best - lab["M"]) == (case.expected["best_fft_size"], case.expected["best_block"])


def test_partitioned_convolution_has_short_cheap_blocks(run):
    taps, block = run("problem-figure")["hum_taps"], 128
    pieces = np.pad(taps, (0, -len(taps) % block)).reshape(-1, block)
    spectra = np.fft.rfft(pieces, 2 * block)
    x = np.random.default_rng(0).normal(size=40 * block)
    recent, frame, outputs = np.zeros_like(spectra), np.zeros(2 * block), []
    for chunk in x.reshape(-1, block):
        frame = np.concatenate([frame[block:], chunk])
        recent = np.vstack([np.fft.rfft(frame), recent[:-1]])
        outputs.append(np.fft.irfft((recent * spectra).sum(axis=0))[block:])
    assert np.concatenate(outputs) == pytest.approx(np.convolve(x, taps)[: len(x)], abs=1e-12)

    size = 2 * block
    cost = (2 * size * np.log2(size) + len(pieces) * 2 * size) / block
    assert (len(pieces), round(cost, -1)) == (29, 150)
    assert block / 48 < 3


def test_scaling_the_taps_to_fill_the_word_lowers_the_floor(run):
    lab = run("word-length-lab", word_bits=16)
    taps, spec = lab["taps"], lab["spec"]
    assert abs(taps).max() == pytest.approx(0.4)
    doubled = {bits: fir.quantize(2 * taps, bits) / 2 for bits in range(8, 19)}
    assert min(bits for bits in doubled if fir.check(doubled[bits], spec).ok) == 17
    gains_db = [
        fir.db(np.linalg.norm(fir.quantize(taps, bits) - taps) / np.linalg.norm(rounded - taps))
        for bits, rounded in doubled.items()
    ]
    assert np.mean(gains_db) == pytest.approx(6, abs=0.3)


def test_the_hum_filter_stops_50_hz_and_keeps_its_harmonics(run):
    gains = fir.gain(run("problem-figure")["hum_taps"], [50, 100, 150], fs=48000)
    assert gains == pytest.approx([0, 1, 1], abs=0.002)
