"""The numbers in the prose of lesson 5, each computed and then found in the text."""

import numpy as np
import pytest
from scipy import optimize, signal

import pycore as fir

WORDS = ["zero", "one", "two", "three", "four", "five", "six", "seven", "eight", "nine", "ten"]
JOB = fir.Spec([0, 0.3, 0.35, 1], [1, 0], [0.01, 0.001])


def delay(taps, hertz):
    return signal.group_delay((taps, 1), [hertz], fs=8000)[1][0]


def free_coefficients(numtaps, sign=1):
    """The dimension of the symmetric taps, or with sign = -1 of the antisymmetric ones."""
    return np.linalg.matrix_rank(np.eye(numtaps) + sign * np.eye(numtaps)[::-1])


def slope_error(f, p0, p1):
    """The error of three taps against the sloping target."""
    target = np.interp(f, [0, 0.25, 0.5, 1], [0.5, 1, 0.75, 0])
    return target - p0 - p1 * np.cos(np.pi * np.asarray(f))


def level(reference):
    """Solve the three equations of the worked example for p0, p1 and delta."""
    matrix = np.column_stack([np.ones(3), np.cos(np.pi * np.array(reference)), [1, -1, 1]])
    return np.linalg.solve(matrix, slope_error(reference, 0, 0))


def test_17_taps_have_ten_alternations(run, says):
    optimum = run("objectives-figure")["optimum"]
    errors = optimum.reference_error
    assert errors[1:] == pytest.approx(-errors[:-1])
    dots, numtaps = WORDS[len(errors)], len(optimum.taps)
    says(f"those {dots} dots will be a proof that no filter of {numtaps} taps")
    says(f"{WORDS[free_coefficients(numtaps)]} cosines, so the reference has {dots} points")


def test_the_window_design_wastes_its_passband(run, says):
    kaiser = run("problem-figure")["kaiser"]
    passband = fir.check(kaiser, JOB).bands[0]
    says(f"the passband is {WORDS[round(passband.limit / passband.deviation)]} times flatter")
    saved = 1 - len(fir.design(JOB, "equiripple")) / len(kaiser)
    assert 0.28 < saved < 1 / 3
    says("saves nearly a third of the taps")


def test_the_best_lines_have_the_stated_ends_and_errors(says):
    def fit(weight):
        x, weights = np.array([0, 0.3, 0.5, 1]), np.array([1, 1, weight, weight])
        basis, target = weights[:, None] * np.column_stack([1 - x, x]), weights * [1, 1, 0, 0]
        limits = np.column_stack([np.vstack([basis, -basis]), -np.ones(8)])
        best = optimize.linprog([0, 0, 1], limits, np.r_[target, -target], bounds=(None, None)).x
        errors = target - basis @ best[:2]
        signs = ["+" if e > 0 else "−" for e in errors if abs(e) > best[2] - 1e-9]
        says(f"{WORDS[len(signs)].title()}, with signs {', '.join(signs)}:")
        return "{:.2f} and {:.2f}".format(*best[:2] + 1e-9).replace("-", "−"), best[2]

    (equal_ends, equal), (weighted_ends, weighted) = fit(1), fit(3)
    says(f"The least error is {equal:.3f} with equal weights")
    says(f"and the least is {weighted:.3f}")
    says(f"The best ends are {equal_ends}, then {weighted_ends}")


def test_the_rivals_share_a_length(run, says):
    [numtaps] = {len(taps) for taps in run("minimax-figure")["rivals"].values()}
    says(f"Both have {numtaps} taps")


def test_four_times_the_weight_gives_a_quarter_of_the_ripple(run, says):
    taps = run("three-panels-figure")["weighted"].taps
    passband, stopband = fir.check(taps, fir.Spec.lowpass(0.4, 0.5, atten_db=20)).bands
    ratio = passband.deviation / stopband.deviation
    says(f"With {len(taps)} taps and weights 1 and {ratio:.3g}")


def test_the_free_coefficients_set_the_alternations(says):
    r = free_coefficients(21)
    says(f"21 symmetric taps are type I, with $r = {r}$")
    says(f"type III, with $r = {free_coefficients(21, -1)}$")
    says(f"[x] No: it has only {r} alternations, and needs {r + 1}")
    says(f"Only {r} are free, so {r + 1} alternations would do")
    r = free_coefficients(26)
    says(f"type II, so $r = {r}$, and the answer is at least {r + 1}")


def test_the_cosines_are_chebyshev_polynomials(says):
    two, three = (np.polynomial.chebyshev.cheb2poly(np.eye(4)[k]) for k in (2, 3))
    says(rf"$\cos 2\omega = {two[2]:g}x^2 - {-two[0]:g}$")
    says(rf"$\cos 3\omega = {three[3]:g}x^3 - {-three[1]:g}x$")


def test_the_sketched_rival_crosses_three_times(run, says):
    crossings = run("why-alternation-figure")["crossings"]
    says(f"In the figure that is {WORDS[len(crossings)]} crossings")


def test_the_closed_form_on_three_points(says):
    x = np.array([1, 0, -1])
    gamma = 1 / (x[:, None] - x + np.eye(3)).prod(axis=1)
    text = rf"$\gamma = (\tfrac1{1 / gamma[0]:g}, {gamma[1]:g}, \tfrac1{1 / gamma[2]:g})$"
    says(f"Then {text}")
    terms, divisor = gamma * slope_error([0, 0.5, 1], 0, 0), gamma @ [1, -1, 1]
    assert terms.sum() / divisor == pytest.approx(level([0, 0.5, 1])[2])
    says(f"{text} gives $({terms[0]:g} - {-terms[1]:g})/{divisor:g}$")


def test_the_first_iteration_by_hand(says):
    p0, p1, delta = level([0, 0.5, 1])
    says(rf"So $p_0 = {p0:g}$, $p_1 = {p1:g}$, $\delta = {delta:g}$")
    says(f"$2p_1 = {2 * p1:g}$")
    says(rf"$p_0 + \delta = {p0 + delta:g}$, and the second $p_0 - \delta = {p0 - delta:g}$")
    f = np.r_[np.linspace(0, 0.25, 101), np.linspace(0.5, 1, 201)]
    error = abs(slope_error(f, p0, p1))
    says(f"But $E = {error.max():.3f}$ at {f[error.argmax()]:g}")
    says(rf"$1 - {p0:g} - {p1:g} \cos(\pi/4) = {error.max():.3f}$")
    says(f"lies between {abs(delta):g} and {error.max():.3f}")


def test_the_second_iteration_by_hand(says):
    p0, p1, delta = level([0, 0.25, 1])
    says(rf"p_0 + {np.cos(np.pi / 4):.3f}\, p_1 - \delta &= 1")
    says(rf"So $p_0 = {p0:.3f}$, $p_1 = {p1:g}$, $\delta = {delta:.3f}$")
    says(f"**{p1 / 2:g}, {p0:.3f}, {p1 / 2:g}**, and the error is **{abs(delta):.3f}**")
    says(f"The error at 0.5 has fallen to {slope_error(0.5, p0, p1):.3f}")


def test_a_crowded_start_is_easy_to_fit(says):
    largest = max(abs(level(start)[2]) for start in ([0.6, 0.8, 1], [0, 0.1, 0.2]))
    says(rf"their first $|\delta|$ is under {np.ceil(largest * 10) / 10:g}")


def test_the_largest_error_gets_worse_once(run, says):
    steps = run("remez-exchange", exchange_step=7)["so_far"]
    [worse] = np.flatnonzero(np.diff([step.max_error for step in steps]) > 0) + 1
    assert steps[worse].delta > steps[worse - 1].delta
    says(f"At iteration {steps[worse].iteration} the largest error gets worse")


def test_decibels_give_the_stated_weights(says):
    spec = fir.Spec.lowpass(800, 1000, ripple_db=1, atten_db=40, fs=8000)
    d1, d2 = spec.deviations
    says(rf"10^{{-1/20}} = {d1:.5f}, \qquad \delta_2 = 10^{{-40/20}} = {d2:g}$$")
    says(rf"\frac{{\delta_1}}{{\delta_2}} = {d1 / d2:.3f}$$")
    says(f"Weights of 1:{d1 / d2:.3f} mend it")
    crest = fir.ripple_to_deviation(1, "upper")
    says(f"is {crest:.3f}. That gives weights of 1:{crest / d2:.0f}")
    says(f"A deviation of {crest:.3f} is {fir.db(1 + crest):g} dB upward")


def test_a_weight_trades_one_band_against_the_other(run, says):
    equal, heavy = (run("weights-lab", weights=text) for text in ("1:1", "1:10"))
    says(f"from 1:1 to 1:10 it adds about {fir.db(equal['d2'] / heavy['d2']):.0f} dB")
    change = heavy["d1"] / heavy["d2"] / (equal["d1"] / equal["d2"])
    says(f"The ratio of the ripples does change by {fir.db(change):.0f} dB")


def test_the_worked_examples_have_the_stated_delays(run, says):
    lowpass = run("lowpass-taps-table")["taps_54"]
    bandpass = run("worked-bandpass-cell")["taps"]
    long = run("worked-long-cell")["step"]
    says(f"$h[{len(lowpass) - 1} - n] = h[n]$, so the delay is {delay(lowpass, 400):g} samples")
    says(f"a slope of $-{delay(lowpass, 400):g}$ samples")
    says(f"delays are {delay(bandpass, 1300):g} and {delay(long.taps, 1500):g} samples")
    says(f"{len(long.taps)} taps reach more than {-fir.db(long.max_error) // 10 * 10:.0f} dB")


def test_the_crest_recipe_gives_the_bandpass_weights(says):
    d1, d2 = fir.ripple_to_deviation(1, "upper"), fir.atten_to_deviation(30)
    says(rf"$\delta_1 = {d1:.3f}$ and $\delta_2 = {d2:.4f}$")
    says(f"about {d1 / d2:.1f}, so use weights {10 * d1 / d2:.0f}:10:{10 * d1 / d2:.0f}")


def test_herrmanns_formula_on_the_job(says):
    u, v = np.log10(JOB.deviations)
    width = (JOB.bands[2] - JOB.bands[1]) / 2
    d = (0.005309 * u**2 + 0.07114 * u - 0.4761) * v - (0.00266 * u**2 + 0.5941 * u + 0.4278)
    g = 11.01217 + 0.51244 * (u - v)
    estimate, order = d / width - g * width, fir.estimate_numtaps(JOB, "equiripple") - 1
    assert order == np.ceil(estimate)
    says(rf"$u = {u:g}$, $v = {v:g}$ and $\Delta F = {width:g}$")
    says(rf"$D_\infty = {d:.3f}$, $g = {g:.2f}$, and $M \approx {estimate:.1f}$")
    says(f"Round up to **{order}**")
    says(f"is order {order} enough?")
    says("The weights are {:g} and {:g}, the ratio".format(*JOB.weights))


def test_one_more_tap_can_be_worse(run, says):
    error = {m: run("equiripple-order", order=m)["passband"].deviation for m in range(100, 104)}
    [worse] = [m for m in range(101, 104) if error[m] > error[m - 1]]
    says(f"{worse} is a little worse than {worse - 1}")


def test_the_wide_gap_holds_a_peak(run, says):
    lab = run("transition-peak-lab", stop_edge=0.72, cure="none")
    says(f"Over {lab['peak_db'] // 10 * 10:.0f} dB with the edge at 0.72")
    says(f"Its lower transition band is {np.diff(lab['bands'])[1]:g} wide")
    says(f"This bandpass has {len(lab['last'].taps)} taps")


def test_remez_has_a_default_sampling_rate_of_one(says):
    default = signal.remez(17, [0, 0.2, 0.25, 0.5], [1, 0])
    [fs] = [
        fs
        for fs in (1, 2)
        if np.allclose(default, signal.remez(17, [0, 0.2, 0.25, 0.5], [1, 0], fs=fs))
    ]
    says(f"here its default is {fs}, not")
