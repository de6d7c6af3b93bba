import copy

import numpy as np
import pytest

import pycore as fir

BANDS, NAN = [0, 0.3, 0.4, 1], float("nan")
SPEC = fir.Spec(BANDS, [1, 0], [0.01, 0.01])

REFUSED = [
    (lambda: fir.Spec.lowpass(0.4, 0.3, atten_db=40), "0.3 after 0.4.*ascend"),
    (lambda: fir.Spec.lowpass(800, 1000, atten_db=40), "800.*Nyquist.*fs"),
    (lambda: fir.Spec.lowpass(0.3, 0.3, atten_db=40), "meet at 0.3.*transition band"),
    (lambda: fir.Spec.lowpass(0.3, 0.4, atten_db=-40), "atten_db is -40.*above 0"),
    (lambda: fir.Spec.lowpass(0.3, 0.4, atten_db=40, convention="rms"), "'peak_to_peak'"),
    (lambda: fir.Spec(BANDS, [1, 0], [0.01]), "1 values for 2 bands"),
    (lambda: fir.Spec(BANDS, [0, -60], [0.01, 0.01]), "-60.*not dB"),
    (lambda: fir.Spec(BANDS[:3], [1, 0], [0.01, 0.01]), "3 edges"),
    (lambda: fir.check(SPEC, [1, 2]), "must be a Spec"),
    (lambda: fir.design(SPEC, "remez"), "'remez'.*'equiripple'"),
    (lambda: fir.design(fir.Spec.lowpass(0.3, 0.4, atten_db=400)), "round-off"),
    (lambda: fir.windowed(10**9, 0.3), "1,000,000,000.*65,537"),
    (lambda: fir.equiripple(10**4, BANDS, [1, 0]), "10,000.*8,193"),
    (lambda: fir.windowed(30.5, 0.3), "30.5.*whole number"),
    (lambda: fir.windowed(31, 1), "no width"),
    (lambda: fir.windowed(31, [0.2, 0.4]), "takes one cutoff"),
    (lambda: fir.windowed(31, 0.3, window="kaiser"), r"\('kaiser', beta\)"),
    (lambda: fir.windowed(31, 0.3, window=("kaiser", 1000)), "beta is 1000"),
    (lambda: fir.windowed(128, 0.3, "highpass", ("kaiser", 6)), "zero at fs/2.*127 or 129"),
    (lambda: fir.window_figures("hann", 3), "no sidelobes"),
    (lambda: fir.from_breakpoints(31, [0, 0.5], [1, 0]), "end at fs/2"),
    (lambda: fir.from_breakpoints(32, [0, 1], [0, 1]), "31 or 33"),
    (lambda: fir.frequency_sampling(25, [1] * 12), "12 values.*25 taps need 13"),
    (lambda: fir.frequency_sampling(4, [1, 1, 1]), "3 or 5"),
    (lambda: fir.optimal_samples(7, [1, 1, 0, 0]), "with None"),
    (lambda: fir.equiripple(32, BANDS, [0, 1]), "even symmetric.*zero at fs/2.*31 or 33"),
    (lambda: fir.equiripple(31, [0.1, 1], [1], kind="hilbert"), "type III.*30 or 32"),
    (lambda: fir.equiripple(32, [0, 0.9], [1], kind="hilbert"), "zero at frequency 0"),
    (lambda: fir.equiripple(31, [0, 1], [1], kind="differentiator"), "30 or 32"),
    (lambda: fir.equiripple(101, [1000, 1000], [1], fs=20000), "Band 1.*1000 to 1000.*no width"),
    (lambda: fir.equiripple(31, BANDS, [1, 0, 0]), "3 values for 2 bands"),
    (lambda: fir.equiripple(31, BANDS, [1, 0], [1, 0]), "weight holds 0"),
    (lambda: fir.remez_steps(3, BANDS, [1, 0], reference=[0, 1]), "3 taps need 3"),
    (lambda: fir.remez_steps(3, BANDS, [1, 0], reference=[0, 0.35, 1]), "0.35.*outside"),
    (lambda: fir.remez_steps(4, BANDS, [1, 0], reference=[0, 0.5, 1]), "always zero"),
    (lambda: fir.amplitude([1, 0.5]), "linear-phase"),
    (lambda: fir.response([1], [0.1 + 0.2j]), "must be real"),
    (lambda: fir.convolve(np.ma.masked_equal([1, 99, 3], 99), [1]), "masked"),
    (lambda: fir.gain(np.ma.masked_equal([1, 99, 3], 99), 0), "masked"),
    (lambda: fir.db("3"), "only numbers"),
    (lambda: fir.db(None), "only numbers"),
    (lambda: fir.tuned_window(SPEC, "equiripple"), "'kaiser'"),
    (lambda: fir.halfband(8, 0.2), "odd length"),
    (lambda: fir.halfband(7, 0.5), "fs/4"),
    (lambda: fir.raised_cosine(9, 2, 1.5), "from 0 to 1"),
    (lambda: fir.fractional_delay(31, 0.25), "15 plus the fraction"),
    (lambda: fir.resample([1, 2], [1], 1.5), "up is 1.5"),
    (lambda: fir.resample(np.ones(2**10), [1], 2**20), "shorter piece"),
    (lambda: fir.fixed_point_filter([0.5], [1]), "to_words"),
    (lambda: fir.to_words([1.5]), "Scale them down"),
    (lambda: fir.to_lattice([1, 2, 3, 2, 1]), "no lattice"),
    (lambda: fir.to_lattice([0, 1]), "first tap is 0"),
    (lambda: fir.to_cascade([0, 0]), "all 0"),
    (lambda: fir.equiripple(9, BANDS, [1, 0], [1, lambda f: 0.5 - f]), "weight above 0"),
    (lambda: fir.equiripple(9, BANDS, [lambda f: 1 / f, 0]), "inf at 0"),
    (lambda: fir.response([]), "one or more"),
    (lambda: fir.response("taps"), "only numbers"),
    (lambda: fir.minimum_phase([0, 0]), "all 0"),
    (lambda: fir.overlap_add([1, 2], [1], 0), "block is 0"),
    (lambda: fir.convolve(np.ones((9, 2)), [1]), r"\(9, 2\).*flat list"),
    (lambda: fir.snr([1, 2], [1, 2, 3]), 'mode="same"'),
]

CALLS = [
    (fir.Spec, [BANDS, [1, 0], [0.1, 0.1], 2]),
    (fir.windowed, [21, [0.2, 0.4], "bandpass", "hann", 2]),
    (fir.from_breakpoints, [21, [0, 0.4, 0.4, 1], [1, 1, 0, 0], "hann", 2]),
    (fir.frequency_sampling, [5, [1, 1, 0]]),
    (fir.equiripple, [21, BANDS, [1, 0], [1, 2], "bandpass", 2]),
    (fir.least_squares, [21, BANDS, [1, 0], [1, 2], "bandpass", 2]),
    (fir.check, [[1, 2, 1], SPEC]),
    *[(f, [[1, 2, 1], [0.1, 0.2]]) for f in (fir.response, fir.amplitude, fir.phase, fir.gain)],
    *[(f, [[1, 2, 3]]) for f in (fir.group_delay, fir.zeros, fir.minimum_phase, fir.spectrum)],
    (fir.spectrogram, [[1, 2, 3]]),
    (fir.quantize, [[1, 2, 3], 8]),
    *[(f, [[1, 2, 3], [1, 1], 2]) for f in (fir.overlap_add, fir.overlap_save, fir.blocks)],
]
NAMES = [function.__name__ for function, _ in CALLS]


@pytest.mark.parametrize(("call", "message"), REFUSED, ids=[message for _, message in REFUSED])
def test_the_message_gives_the_value_and_the_rule(call, message):
    with pytest.raises(fir.DesignError, match=message):
        call()


@pytest.mark.parametrize(("function", "arguments"), CALLS, ids=NAMES)
@pytest.mark.parametrize("bad", [NAN, float("inf")])
def test_no_argument_may_hold_nan_or_infinity(function, arguments, bad):
    for i, argument in enumerate(arguments):
        spoiled = [*argument[:-1], bad] if isinstance(argument, list) else bad
        with pytest.raises(fir.DesignError, match=str(bad)):
            function(*arguments[:i], spoiled, *arguments[i + 1 :])


@pytest.mark.parametrize(("function", "arguments"), CALLS, ids=NAMES)
def test_arguments_are_left_alone(function, arguments):
    arrays = [np.array(a, dtype=float) if isinstance(a, list) else a for a in arguments]
    for given in arguments, arrays:
        before = copy.deepcopy(given)
        function(*given)
        np.testing.assert_equal(given, before)
