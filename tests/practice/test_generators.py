"""Each generator over many seeds, against a calculation that starts from its question's words."""

import inspect
import math
import pkgutil
import re
from importlib import import_module

import numpy as np
import pytest
from scipy import signal

import practice
import pycore as fir

SEEDS = range(150)
MODULES = [import_module(f"practice.{m.name}") for m in pkgutil.iter_modules(practice.__path__)]
GENERATORS = {
    name: function
    for module in MODULES
    for name, function in inspect.getmembers(module, inspect.isfunction)
    if list(inspect.signature(function).parameters) == ["seed"]
}
ORACLES = {}


def oracle(function):
    """It takes the question and then the numbers in it, in order."""
    ORACLES[function.__name__] = function
    return function


def numbers_in(question):
    without_subscripts = re.sub(r"(?<=[a-zA-Z])_\d", "", question)
    return [float(number) for number in re.findall(r"-?\d+(?:\.\d+)?", without_subscripts)]


def gain(taps, omega):
    return abs(signal.freqz(taps, 1, [omega])[1][0])


@oracle
def alias(question, tone, fs, *_):
    samples = np.cos(2 * np.pi * tone * np.arange(40) / fs)
    return abs(np.fft.rfft(samples)).argmax() * fs / 40


@oracle
def normalised_frequency(question, fs, f):
    return np.angle(np.exp(2j * np.pi * f / fs))


@oracle
def convolution_sample(question, *values):
    return np.convolve(values[:3], values[3:8])[int(values[-1])]


@oracle
def decibels(question, ratio):
    return fir.db(ratio if "amplitude" in question else ratio**0.5)


@oracle
def stopband_deviation(question, attenuation):
    return fir.atten_to_deviation(attenuation)


@oracle
def passband_deviation(question, ripple):
    return fir.ripple_to_deviation(ripple)


@oracle
def magnitude_response(question, *values):
    return gain(values[:4], np.pi / values[4])


@oracle
def ideal_tap(question, cutoff, fs, _, n):
    options = {"window": "boxcar", "scale": False, "pass_zero": "lowpass" in question}
    return signal.firwin(21, cutoff, fs=fs, **options)[10 + int(n)]


@oracle
def find_the_type(question, *taps):
    return ["I", "II", "III", "IV"][fir.linear_phase_type(taps) - 1]


@oracle
def delay_in_ms(question, numtaps, fs):
    return 1000 * signal.group_delay((np.ones(int(numtaps)), 1), [0.01])[1][0] / fs


@oracle
def amplitude(question, *values):
    omega = np.pi * values[5]
    return (signal.freqz(values[:5], 1, [omega])[1][0] * np.exp(2j * omega)).real


@oracle
def least_length(question, *_):
    zeros = set()
    for text in re.findall(r"\$(.*?)\$", question):
        radius, angle = re.fullmatch(r"([-\d.]*)(?:\\,)?(?:e\^\{j([\d.]+)\\pi\})?", text).groups()
        z = float(radius or 1) * np.exp(1j * np.pi * float(angle or 0))
        zeros |= set(np.round([z, 1 / z, z.conjugate(), 1 / z.conjugate()], 12))
    taps = np.poly(list(zeros)).real
    assert np.allclose(taps, taps[::-1])
    return len(taps)


@oracle
def size_a_window(question, fs, pass_edge, stop_edge, needed):
    spec = fir.Spec.lowpass(pass_edge, stop_edge, atten_db=needed, fs=fs)
    windows = ("rectangular", "hann", "hamming", "blackman")
    able = [name for name in windows if fir.window_figures(name, 51).atten_db >= needed]
    return min(fir.estimate_numtaps(spec, name) for name in able)


@oracle
def windowed_tap(question, numtaps, cutoff, _, n):
    window = "hann" if "Hann" in question else "hamming"
    return signal.firwin(int(numtaps), cutoff, window=window, scale=False)[int(n)]


@oracle
def kaiser_beta(question, *deviations):
    return signal.kaiser_beta(-fir.db(min(deviations)))


@oracle
def kaiser_order(question, fs, attenuation, width):
    return signal.kaiserord(attenuation, width / (fs / 2))[0] - 1


@oracle
def sample_frequency(question, numtaps, fs, k):
    return np.fft.rfftfreq(int(numtaps), 1 / fs)[int(k)]


@oracle
def count_the_ones(question, numtaps, fs, cutoff, *_):
    return np.sum(np.fft.rfftfreq(int(numtaps), 1 / fs) < cutoff)


@oracle
def sampled_tap(question, numtaps, *values):
    return np.fft.fftshift(np.fft.irfft(values[:-1], int(numtaps)))[int(values[-1])]


@oracle
def length_for_a_transition(question, fs, free, _one, _zero, width):
    return next(n for n in range(9, 999, 2) if np.fft.rfftfreq(n, 1 / fs)[int(free) + 1] <= width)


@oracle
def count_alternations(question, numtaps):
    kind = "hilbert" if "antisymmetric" in question else "bandpass"
    return len(next(fir.remez_steps(numtaps, [0.05, 0.4, 0.45, 0.95], [1, 0], kind=kind)).reference)


@oracle
def stopband_weight(question, ripple, attenuation, _):
    weights = fir.Spec.lowpass(0.3, 0.5, ripple_db=ripple, atten_db=attenuation).weights
    return weights[1] / weights[0]


@oracle
def remez_step(question, _, divisor, *values):
    cosines = np.cos([0, np.pi / divisor, np.pi])
    rows = np.column_stack([np.ones(3), cosines, np.divide([1, -1, 1], values[3:])])
    return abs(np.linalg.solve(rows, values[:3])[2])


@oracle
def attenuation_from_delta(question, delta, _, weight):
    return fir.db(weight) - fir.db(delta)


@oracle
def harris_rule(question, fs, pass_edge, stop_edge, attenuation):
    return math.ceil(attenuation / 22 / ((stop_edge - pass_edge) / fs))


@oracle
def delay_budget(question, fs, budget_ms):
    return max(n for n in range(1, 2000) if 1000 * (n - 1) <= 2 * budget_ms * fs)


@oracle
def translate_an_edge(question, edge, fs):
    default_fs = 1 if "remez" in question else 2
    return edge * default_fs / fs


@oracle
def wasted_passband(question, allowed, attenuation):
    return fir.deviation_to_ripple(fir.atten_to_deviation(attenuation))


@oracle
def outputs_of_a_frame(question, numtaps, size):
    return len(np.convolve(np.ones(int(size)), np.ones(int(numtaps)), "valid"))


@oracle
def circular_sample(question, *values):
    product = np.fft.fft(values[:4]) * np.fft.fft(values[4:7], 4)
    return np.fft.ifft(product).real[int(values[8])]


@oracle
def cost_of_blocks(question, numtaps, size):
    return 2 * size * (np.log2(size) + 1) / (size - numtaps + 1)


@oracle
def rounded_tap(question, tap, bits, _):
    return fir.quantize([tap], bits)[0] * 2 ** (bits - 1)


@oracle
def snr_after_a_lowpass(question, tone, before, fs, cutoff):
    return pytest.approx(
        before + fir.snr_gain(fir.ideal(4001, cutoff, fs=fs), tone, fs=fs), abs=0.2
    )


@oracle
def noise_variance(question, variance, *taps):
    return variance * np.mean(abs(np.fft.fft(taps, 64)) ** 2)


@oracle
def complementary_tap(question, fs, numtaps, cutoff):
    taps = signal.firwin(int(numtaps), cutoff, pass_zero=False, scale=False, fs=fs)
    return taps[len(taps) // 2]


@oracle
def equaliser_sample(question, gain_db):
    return 1 / fir.atten_to_deviation(gain_db) if gain_db > 0 else fir.atten_to_deviation(-gain_db)


@oracle
def folded_multiplications(question, numtaps):
    half = np.arange(1.0, numtaps + 1) ** 2
    taps = half - half[::-1] if "antisymmetric" in question else half + half[::-1]
    return len(set(abs(taps)) - {0})


@oracle
def reflection_coefficient(question, *taps):
    return fir.to_lattice(taps)[1][0]


@oracle
def section_coefficient(question, radius, turn, *_):
    return np.poly(radius * np.exp([1j * np.pi * turn, -1j * np.pi * turn]))[1].real


@oracle
def accumulator_bits(question, data_bits, tap_bits, total):
    largest = round(total * 2 ** (tap_bits - 1)) * 2 ** int(data_bits - 1)
    return largest.bit_length() + 1


@oracle
def alias_after_downsampling(question, tone, fs, factor):
    samples = np.cos(2 * np.pi * tone * np.arange(fs / 10) / fs)[:: int(factor)]
    return 10 * abs(np.fft.rfft(samples)).argmax()


@oracle
def interpolation_factor(question, source, target):
    return next(up for up in range(1, 9999) if source * up % target == 0)


@oracle
def polyphase_cost(question, fs, up, down, numtaps):
    """The products with a real sample, counted over a second's worth of ones."""
    products = signal.upfirdn(np.ones(int(numtaps)), np.ones(int(2 * fs)), int(up), int(down))
    return products[100:][: int(fs * up / down)].sum()


@oracle
def cic_register_bits(question, stages, factor, bits):
    most_negative = -(2 ** int(bits - 1)) * int(factor) ** int(stages)
    return (-most_negative - 1).bit_length() + 1


@pytest.mark.parametrize("name", GENERATORS)
def test_the_answer_follows_from_the_question(name):
    problems = {problem.question: problem for problem in map(GENERATORS[name], SEEDS)}
    assert len(problems) >= 12
    for question, problem in problems.items():
        expected = ORACLES[name](question, *numbers_in(question))
        if isinstance(expected, float | np.number):
            expected = pytest.approx(expected, rel=1e-6, abs=1e-9)
        assert problem.answer == expected, question


@pytest.mark.parametrize("name", GENERATORS)
def test_the_solution_reaches_the_answer_and_each_slip_is_named(name):
    named = set()
    for seed in SEEDS:
        problem = GENERATORS[name](seed)
        assert problem == GENERATORS[name](seed)
        shown = re.findall(r"-?\d+(?:\.\d+)?|\b[IV]+\b", problem.solution.splitlines()[-1])
        assert "right" in [problem.mark(text).outcome for text in shown], problem.solution
        if isinstance(problem.answer, float):
            assert problem.mark(f"{problem.answer:.3g}").outcome == "right"
        named |= {problem.mark(str(slip)).feedback for slip in problem.slips.values()}
        assert problem.slips.keys() & named or seed < 20
    assert problem.slips.keys() <= named
