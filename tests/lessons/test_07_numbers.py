"""Each number in the lesson on running a filter, computed and then found in its text."""

import numpy as np
import pytest

import pycore as fir

WORDS = {1: "one", 2: "two", 3: "three", 4: "four", 6: "six"}


def listed(values, joint=", "):
    return joint.join(f"{value:z.0f}" for value in values)


def circular(x, taps, size):
    return np.fft.irfft(np.fft.rfft(x, size) * np.fft.rfft(taps, size), size)


def count_wrapped(numtaps, size):
    """How many outputs of a full frame differ from the linear convolution."""
    x, taps = np.arange(1.0, size + 1), np.ones(numtaps)
    return np.sum(~np.isclose(circular(x, taps, size), np.convolve(x, taps)[:size]))


def block_cost(numtaps, size):
    return (2 * size * np.log2(size) + 2 * size) / (size - numtaps + 1)


def least_cost(numtaps):
    return min(block_cost(numtaps, 2**power) for power in range(16) if 2**power >= numtaps)


@pytest.fixture
def rounding(run):
    lab = run("word-length-lab", word_bits=16)
    return lab["taps"], lab["spec"], dict(zip(lab["bits"], lab["atten"], strict=True))


def test_the_hum_filter_needs_thousands_of_taps(run, says):
    spec = run("problem-figure")["hum"]
    assert 2000 <= fir.estimate_numtaps(spec, "kaiser") < 10_000
    says(f"At {spec.fs / 1000:g} kHz, stop the 50 Hz hum and keep 100 Hz and above.")
    says("This needs thousands of taps.")
    says(f"the lowest 300 Hz of {spec.fs / 2:,.0f}.")


def test_the_output_looks_inverted_when_half_a_period_late(run, says):
    x = run("start-up", start_taps=61, undo_delay=False)["x"]
    half_period = x[:100].argmin()
    says(f"Try {2 * half_period + 1} taps with the delay left in: half a period late")


def test_the_click_peaks_at_the_middle_tap(says):
    click, taps = 1000, fir.windowed(101, 0.23)
    y = np.convolve(np.arange(2000) == click, taps)
    first, last = np.flatnonzero(y)[[0, -1]]
    says(f"A click at sample {click} passes through a symmetric lowpass of {len(taps)} taps")
    says(f"[x] At {y.argmax()}.")
    says(f"Sample {last} is the last that the click touches")
    says(f"from {first} to {last}, and its centre is $M/2 = {y.argmax() - click}$ samples late")


def test_two_tones_stay_and_one_on_the_cutoff_is_halved(run, says):
    lab = run("three-tones", tones_view="time", tones_cutoff=1000)
    low, middle, high = lab["tones"]
    says(f"The filter is a lowpass of {len(lab['taps'])} taps.")
    says(f"Of {low}, {middle} and {high} Hz and the noise")
    kept = np.sum(fir.gain(lab["taps"], lab["tones"], fs=lab["fs"]) > 0.99)
    says(f"The {WORDS[kept]} low tones stay")
    taps = run("three-tones", tones_view="time", tones_cutoff=middle)["taps"]
    assert fir.gain(taps, middle, fs=lab["fs"]) == pytest.approx(0.5, abs=0.005)
    says(f"Put the cutoff on {middle} Hz and read a gain of one half")


def test_the_circular_convolution_by_hand(says):
    x, h, size = [1, 2, 3], [1, 1], 3
    says(
        f"For $x = ({listed(x)})$ and $h = ({listed(h)})$, "
        f"the linear result is $({listed(np.convolve(x, h))})$, "
        f"and with $K = {size}$ it becomes $({listed(circular(x, h, size))})$"
    )


def test_a_short_fft_spoils_the_first_outputs(run, says):
    labs = {size: run("wrap-round", fft_points=size) for size in range(24, 33)}
    lab = labs[24]
    says(f"{len(lab['x'])} samples meet {len(lab['average'])} taps. Shrink K to {lab['K']}:")
    says(f"The first {WORDS[lab['wrong'].sum()]}. The tail")
    enough = min(size for size in labs if not labs[size]["wrong"].any())
    says(f"from $K = L + M = {enough}$ nothing wraps")


def test_overlap_add_by_hand(says):
    x, h, block = np.arange(1, 7), [1, 1, 1], 3
    first, second = (np.convolve(part, h) for part in x.reshape(-1, block))
    order = len(h) - 1
    says(f"$x = {listed(x)}$ with $h = {listed(h)}$, in blocks of $L = {block}$.")
    says(f"Here $M = {order}$.")
    says(f"Each block of {block} gives $L + M = {len(first)}$ values")
    tail, start = listed(first[block:], " and "), listed(second[:order], " and ")
    says(f"The first tail, {tail}, lands on the second result's start, {start}.")
    says(f"x[3] + x[2] + x[1] = {listed(x[3:0:-1], ' + ')} = {np.convolve(x, h)[3]}$")
    too_small = np.sum(second < np.convolve(x, h)[block:])
    says(f"Its first {WORDS[too_small]} values are too small")


def test_overlap_save_by_hand(says):
    x, h = np.arange(1, 7), [1, 1, 1]
    frame = x[1:]
    y, wrapped = circular(frame, h, len(frame)), count_wrapped(len(h), len(frame))
    new = len(frame) - wrapped
    says(f"$M = {wrapped}$ old samples and $L = {new}$ new ones, so $K = {len(frame)}$")
    says(f"Write the second frame, $({listed(frame)})$")
    says(f"the first sum wraps: ${listed(frame[[0, -1, -2]], ' + ')} = {y[0]:.0f}$")
    says(f"nothing from outside: ${listed(frame[2::-1], ' + ')} = {y[2]:.0f}$")
    says(f"in order: {listed(np.convolve(x, h))}, as before")
    says(f"The first {WORDS[wrapped]} sums reach back past the start")
    says(f"pick up the {frame[-1]} and the {frame[-2]} from the other end")
    says(f"The last {WORDS[new]} do not")


def test_the_sizes_in_the_block_labs(run, says):
    lab = run("overlap-add-steps", add_step=8, add_tails=True)
    numtaps, block, size = len(lab["average"]), lab["L"], len(lab["pieces"][0].output)
    order = count_wrapped(numtaps, size)
    says(f"a {numtaps}-point average, so $M = {order}$, and with $L = {block}$ the FFT has {size} ")
    says(f"a {numtaps}-point average, so $M = {order}$, $L = {block}$ and $K = {size}$")
    says(f"Blocks of {block} meet {numtaps} taps")
    says(f"Each frame loses {order} results")


def test_the_last_block_overruns(says):
    x, taps, block = np.ones(5000), np.ones(101), 256
    last, total = fir.blocks(x, taps, block)[-1], len(np.convolve(x, taps))
    says(
        f"With {len(x):,} samples, {len(taps)} taps and blocks of {block}, the last result has "
        f"{len(last.output)} values, and only {total - last.start} places are left"
    )
    says(f"the last block starts at sample {last.start:,}, and the output has {total:,} samples")


def test_how_far_a_frame_advances(says):
    numtaps, size = 101, 512
    wrapped = count_wrapped(numtaps, size)
    says(f"Overlap-save runs {numtaps} taps with a {size}-point FFT")
    says(f"[x] {size - wrapped} - The first $M = N - 1 = {wrapped}$ values wrap")
    says(f"the other {size - wrapped} are good")
    says(f"[ ] {size - wrapped + 1} - That discards $M - 1 = {wrapped - 1}$")
    says(f"[ ] {size - wrapped // 2} - That removes only the delay")


def test_the_cost_of_one_frame(says):
    numtaps, size = 101, 512
    says(
        rf"{numtaps} taps with $K = {size}$ take $(2 \times {size} \times {np.log2(size):g} + "
        f"{2 * size})/{size - numtaps + 1} = {block_cost(numtaps, size):.1f}$ multiplications "
        f"for each output, against {numtaps} for the direct form"
    )


def test_half_the_cheapest_fft_costs_little_more(run, says):
    lab = run("cost-and-latency", cost_taps=200, doublings=7)
    size, cost, latency = lab["K"], lab["cost"], lab["latency"]
    best = cost.argmin()
    says(
        f"With {lab['cost_taps']} taps the cheapest is {size[best]:,.0f}, but "
        f"{size[best - 1]:,.0f} costs only {100 * (cost[best - 1] / cost[best] - 1):.0f} % more "
        "and halves the wait"
    )
    assert latency[best - 1] / latency[best] == pytest.approx(0.5, abs=0.05)


@pytest.mark.parametrize("numtaps", [32, 128, 256, 1024])
def test_the_floor_of_the_cost_starts_near_four_times_the_length(says, numtaps):
    floor = 1.1 * least_cost(numtaps)
    ratio = min(ratio for ratio in (2, 4, 8) if block_cost(numtaps, ratio * numtaps) < floor)
    says(f"near its left end, about ${ratio}N$")


def test_blocks_beat_direct_convolution_from_a_certain_length(says):
    losing = [numtaps for numtaps in range(2, 200) if least_cost(numtaps) >= numtaps]
    says(f"By the count, blocks win from {max(losing) + 1} taps")
    assert 10 in losing
    says("go to 10 taps: no block size beats direct convolution")


def test_the_cost_of_the_partitioned_hum_filter(run, says):
    lab, block = run("problem-figure"), 128
    pieces, size = -(-len(lab["hum_taps"]) // block), 2 * block
    cost = (2 * size * np.log2(size) + pieces * 2 * size) / block
    says(
        f"in {pieces} pieces of {block}, blocks of {block} samples fill in under "
        f"{np.ceil(1000 * block / lab['hum'].fs):.0f} ms, and cost about {round(cost, -1):.0f} mul"
    )


def test_a_tap_is_rounded_by_hand(says):
    tap, bits = 0.3, 8
    scale = 2 ** (bits - 1)
    says(
        rf"With {bits} bits, {tap} becomes ${tap} \times {scale} = {tap * scale:g}$, "
        f"which is stored as {fir.to_words([tap], bits)[0]}."
    )


def test_the_floor_follows_the_formula(says):
    taps, bits = np.random.default_rng(0).uniform(-0.4, 0.4, 100_000), 12
    error = fir.quantize(taps, bits) - taps
    divisor = 2.0 ** (-2 * bits) / error.var()
    says(f"each of variance $2^{{-2B}}/{divisor:.0f}$")
    says(rf"{fir.db(2):.2f}\,B - 10 \log_{{10}}(N/{divisor:.0f})")
    doubled = fir.quantize(2 * taps, bits) / 2 - taps
    says(f"each doubling lowers the floor by about {fir.db(error.std() / doubled.std()):.0f} dB")


def test_each_bit_adds_to_the_attenuation(rounding, says):
    taps, spec, atten = rounding
    says(f"The design itself reaches about {round(fir.check(taps, spec).atten_db, -1):.0f} dB")
    says(f"against a mask of {-fir.db(spec.deviations[-1]):g} dB")
    says(f"One bit is about {fir.db(2):.0f} dB. Do 16 bits give a stopband of {fir.db(2**16):.0f} ")
    says(f"The errors of all {len(taps)} taps add")
    slope = (atten[20] - atten[8]) / 12
    says(f"Each bit adds about {slope:.0f} dB until")
    says(f"Each bit lowers the floor by about {slope:.0f} dB")


def test_the_peak_stands_above_the_estimated_floor(rounding, says):
    taps, _, atten = rounding
    estimate = -fir.db(2**-16 * np.sqrt(len(taps) / 3))
    says(
        f"For 16 bits the formula estimates an rms {estimate:.0f} dB down, "
        f"and the highest peak stands about {estimate - atten[16]:.0f} dB above that"
    )
    zeros = np.flatnonzero(abs(taps) < 1e-15)
    assert zeros.tolist() == [n for n in range(0, len(taps), 5) if n != len(taps) // 2]
    says("every fifth tap is zero")


def test_doubling_the_taps_saves_a_bit(rounding, says):
    taps, spec, atten = rounding
    plain, doubled = (
        min(b for b in atten if fir.check(fir.quantize(scale * taps, b) / scale, spec).ok)
        for scale in (1, 2)
    )
    says(f"This filter needs {plain} bits for {-fir.db(spec.deviations[-1]):g} dB")
    says(f"Its largest tap is {taps.max():.1f}, so doubling the taps before rounding")
    says(f"before rounding saves {WORDS[plain - doubled]} bit.")


def test_four_more_bits_mend_the_stopband_on_the_chip(rounding, says):
    taps, spec, atten = rounding
    few, more, needed = 12, 16, 70
    says(
        f"A design reaches {round(fir.check(taps, spec).atten_db, -1):.0f} dB on your computer, "
        f"but only {atten[few]:.0f} dB with {few}-bit taps. You need {needed} dB."
    )
    assert atten[more] > needed
    says(f"[x] Store the taps in {more} bits")
    drop = fir.db(2 ** (more - few))
    assert atten[more] - atten[few] == pytest.approx(drop, abs=1.5)
    says(f"{WORDS[more - few].title()} more bits lower the floor by about {drop:.0f} dB")
