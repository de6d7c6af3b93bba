"""The numbers in lesson 3's text, each computed and then found in its sentence."""

import numpy as np
import pytest
from scipy import signal

import pycore as fir

FIXED = ["rectangular", "hann", "hamming", "blackman"]


@pytest.fixture(scope="module")
def table():
    return {name: fir.window_figures(name, 51) for name in FIXED}


@pytest.fixture
def factors(run):
    return run("four-windows-lab", rule_window="hann", extra_taps=0)["factors"]


def test_the_opening_picture_counts_its_taps(run, says):
    says(f"{len(run('objectives-figure')['taps'])} numbers on the left")


def test_truncation_overshoots_alike_at_every_length(run, says):
    for numtaps in 21, 101, 201:
        amplitude = run("truncated-sinc", sinc_taps=numtaps, sinc_cutoff=0.5)["A"]
        says(f"close to {100 * (amplitude.max() - 1):.0f} % of the jump")
        says(f"the overshoot is far from {100 * (amplitude.max() - 1):.0f} %")
        says(f"its highest stopband ripple at about −{-fir.db(amplitude.min()):.0f} dB")


def test_the_rectangles_mainlobe_spans_its_first_nulls(says):
    first_null = abs(np.angle(np.roots(np.ones(21)))).min() * 21 / np.pi
    says(rf"The first nulls are at $\omega = \pm {first_null:g}\pi/N$")
    says(rf"Its mainlobe is ${2 * first_null:g}\pi/N$ wide")


def test_the_sliding_lab_has_a_peak_a_half_and_a_dip(run, says):
    lab = run("sliding-spectrum", position=1, sliding_window="rectangular")
    f, amplitude = lab["f"], lab["A"]
    peak, half, dip = f[[amplitude.argmax(), abs(amplitude - 0.5).argmin(), amplitude.argmin()]]
    says(
        f"through {peak:.1f}0, {half:.1f}0 and {dip:.1f}0: the peak, one half, and the deepest dip"
    )


def test_the_window_formulas_are_the_windows(says):
    for name in FIXED[1:]:
        cosines = np.cos(2 * np.pi * np.outer(np.arange(51), range(3)) / 50)
        a0, a1, a2 = np.linalg.lstsq(cosines, fir.window(name, 51))[0].round(9)
        last = rf" + {a2:g}\,c_2" if a2 else ""
        says(rf"| {name.title()} | ${a0:g} - {-a1:g}\,c_1{last}$ |")
    says(f"Hamming stops at {fir.window('hamming', 51)[0]:g}.")


def test_smoother_ends_make_the_sidelobes_fall_faster(says):
    def fall(name):
        spectrum = abs(np.fft.rfft(signal.get_window(name, 2001, fftbins=False), 40_000))
        return round(fir.db(spectrum[1000:1200].max() / spectrum[2000:2200].max()))

    for name in "boxcar", "hamming":
        says(f"which is {fall(name)} dB an **octave**")
    says(f"With no jump they fall at {fall('bartlett')} dB an octave")
    for name in "hann", "blackman":
        says(f"with no jump in the slope either, at {fall(name)} dB")


def test_seven_taps_by_hand(says):
    taps, window = signal.firwin(7, 0.25, scale=False), np.hamming(7)
    says(rf"$\omega_c = {taps.max():g}\pi$, and the window is Hamming's.")
    says(f"With $N = {len(taps)}$, the centre is $M/2 = {taps.argmax()}$.")
    says(rf"\sin(-0.25\pi)/(-\pi) = {taps[2] / window[2]:.4f}$")
    says(rf"0.54 - 0.46 \cos(2\pi/3) = {window[2]:g}$")
    says(f"Their product is $h[2] = {taps[2]:.4f}$")
    says(f"The taps add up to {taps.sum():.2f},")


def test_the_three_lines_of_code_match_the_package(run, says):
    cell = run("sinc-times-window")
    assert cell["taps"] == pytest.approx(fir.windowed(cell["numtaps"], cell["cutoff"]))
    says(f"`fir.windowed({cell['numtaps']}, {cell['cutoff']})` does just the same")


def test_where_kaiser_matches_or_beats_each_fixed_window(run, says, table):
    lab = run("windows-side-by-side", rival="hamming", beta=5)
    numtaps = len(lab["windows"]["Kaiser"])
    says(f"Both windows have {numtaps} samples.")
    says(f"Both windows have {numtaps} taps.")
    hamming = table["hamming"]
    says(
        "β = 5 does beat Hamming's:"
        f" {lab['measured'].atten_db:.1f} dB against {hamming.atten_db:.1f} dB"
    )
    kaisers = {b: fir.window_figures(("kaiser", b), numtaps) for b in (5, 5.7, 5.8, 8.5)}
    match = next(b for b, own in kaisers.items() if own.sidelobe_db <= hamming.sidelobe_db)
    says(f"until the sidelobes match Hamming's, near {match},")

    def winner(rival):
        return next(
            beta
            for beta, own in kaisers.items()
            if own.sidelobe_db < rival.sidelobe_db and own.mainlobe_width < rival.mainlobe_width
        )

    says(f"Hann, near β = {winner(table['hann'])}, and Blackman, near {winner(table['blackman'])};")


def test_the_figures_to_remember_come_from_the_table(says, table):
    rounded = [round(row.atten_db) for row in table.values()]
    says("to remember are {}, {}, {} and {} dB".format(*rounded))
    says(f"Below {rounded[0]} dB the rectangle is already enough.")


def test_the_quiz_on_choosing_a_window(says, table, factors):
    says("You need 50 dB of attenuation from a fixed window")
    first = next(name for name, row in table.items() if row.atten_db >= 50)
    says(f"[x] {first.title()}, although its sidelobes reach −{-table[first].sidelobe_db:.0f} dB.")
    says(f"Its filters reach about {table[first].atten_db:.0f} dB")
    says(f"{first.title()} is the first window to reach 50 dB.")
    says(f"leaves the first ripple near {table['hann'].atten_db:.0f} dB")
    [lowest] = (name for name, row in table.items() if row.sidelobe_db < -50)
    says(f"{lowest.title()}, since only its sidelobes are below −50 dB")
    says(f"with about {100 * factors[first] / factors[lowest]:.0f} % of the taps")


def test_the_rules_of_thumb_are_the_factors_of_long_filters(says, table, factors):
    says(r"k = {},\ {},\ {},\ {}$$".format(*factors.values()))
    for name, k in factors.items():
        assert k == pytest.approx(fir.window_figures(name, 201).transition_factor, rel=0.01)
    for name in FIXED[1:]:
        says(f"{name.title()}: {table[name].atten_db:.0f} dB, $k = {factors[name]}$")


def test_the_example_of_the_procedure(says, factors):
    spec = fir.Spec.lowpass(1000, 1500, ripple_db=1, atten_db=50, fs=8000)
    says("take edges of 1000 and 1500 Hz at 8 kHz, with 50 dB")
    k, numtaps = factors["hamming"], fir.estimate_numtaps(spec, "hamming")
    cutoff = np.mean(spec.transitions[0])
    says(rf"$M \approx {k} \times 8000/500 = {k * 8000 / 500:.1f}$")
    says(f"Round up to {numtaps - 1}, so $N = {numtaps}$, and put the cutoff at {cutoff:g} Hz")
    at_the_edge = fir.gain(fir.windowed(numtaps, 1000, fs=8000), 1000, fs=8000)
    says(f"which loses {-fir.db(at_the_edge):.0f} dB there")


def test_only_one_window_reaches_the_mask_at_its_rules_length(run, says):
    labs = {name: run("four-windows-lab", rule_window=name, extra_taps=0) for name in FIXED}
    [passing] = (name for name, lab in labs.items() if lab["report"].ok)
    spec = labs[passing]["spec"]
    (low, high), atten = spec.transitions[0], -fir.db(spec.deviations[1])
    says(f"sized for edges {low:g} and {high:g}. Which reach {atten:g} dB?")
    says(f"At the rule's length, only {passing.title()} does.")


def test_the_hamming_example_needs_two_more_taps(run, says, factors):
    spec = run("worked-hamming-cell")["spec"]
    (low, high), (ripple, stop) = spec.transitions[0], spec.deviations
    says(f"pass {low:g} Hz within ±0.02 dB, and stop {high:g} Hz by {-fir.db(stop):g} dB")
    says(rf"$\delta_1 = {ripple:.4f}$, or {-fir.db(ripple):.0f} dB")
    says(rf"10^{{-50/20}} = {stop:.4f}$, but $\delta_1 = 1 - 10^{{-0.02/20}} = {ripple:.4f}$")
    k, cutoff = round(factors["hamming"], 1), (low + high) / 2
    order = round(k * spec.fs / (high - low))
    says(f"Round $k$ to {k},")
    says(rf"{k} \times {spec.fs:g} / {high - low:g} = {order}$, so {order + 1} taps")
    says(f"The cutoff is {cutoff:g} Hz.")
    designs = (fir.windowed(order + 1 + extra, cutoff, fs=spec.fs) for extra in range(3))
    assert [fir.check(taps, spec).ok for taps in designs] == [False, False, True]
    says("two more taps mend it")
    unrounded = fir.estimate_numtaps(spec, "hamming")
    assert not fir.check(fir.windowed(unrounded, cutoff, fs=spec.fs), spec).ok
    says(f"The unrounded factor {factors['hamming']} gives {unrounded} taps, which miss too.")


def test_kaisers_formulas_are_the_ones_that_scipy_uses(says):
    slope, offset = np.polyfit([60, 90], [signal.kaiser_beta(60), signal.kaiser_beta(90)], 1)
    steep = rf"{slope:.4f}\,(A - {-offset / slope:g})"
    says(f"{steep} & A > 50")
    says(rf"Above 50 dB,\ $\beta = {steep}$")
    above = np.array([9, 29])
    betas = [signal.kaiser_beta(21 + db) for db in above]
    curved, straight = np.linalg.solve(np.column_stack([above**0.4, above]), betas)
    says(rf"{curved:g}\,(A - 21)^{{0.4}} + {straight:g}\,(A - 21) & 21 \le A \le 50")
    orders = np.array([100, 200])
    attens = [signal.kaiser_atten(order + 1, 0.1) for order in orders]
    slope, offset = np.polyfit(orders * 0.1 * np.pi, attens, 1)
    for command in "frac", "dfrac":
        says(rf"M \approx \{command}{{A - {offset:g}}}{{{slope:g}\, \Delta\omega}}")


def test_ten_decibels_cost_seven_taps_and_three_requests_fall_short(run, says):
    labs = {wanted: run("kaiser-sweep-lab", wanted_db=wanted) for wanted in (30, 50, 70, 90)}
    assert round((labs[90]["order"] - labs[30]["order"]) / 6) == 7
    says("each 10 dB adds about seven taps")
    misses = [wanted for wanted, lab in labs.items() if not lab["report"].ok]
    says("often fall a little short: try {}, {} and {} dB".format(*misses))


def test_the_kaiser_example_just_misses(run, says):
    cell = run("worked-kaiser-cell")
    (low, high), (ripple, stop) = cell["tight"].transitions[0], cell["tight"].deviations
    says(rf"Edges {low:g} and {high:g}, with $\delta_1 = {ripple:g}$ and $\delta_2 = {stop:g}$.")
    atten, width = -fir.db(stop), high - low
    numtaps, beta = signal.kaiserord(atten, width)
    says(rf"$A = -20 \log_{{10}} {stop:g} = {atten:g}$")
    says(f"The smaller deviation is {stop:g}, so $A = {atten:g}$ dB")
    says(rf"$\beta = 0.1102 \times {beta / 0.1102:g} = {beta:.4f}$")
    order = (atten - 7.95) / (2.285 * width * np.pi)
    says(rf"\dfrac{{{atten - 7.95:g}}}{{2.285 \times {width:g}\pi}} = {order:.2f}$")
    says(f"Round up to order {numtaps - 1}, put the cutoff at {(low + high) / 2:g},")
    says(rf"${high:g} - {low:g} = {width:g}$ of Nyquist, which is ${width:g}\pi$ radians")
    assert 0 < atten - cell["stop"].atten_db < 0.5
    says("passes the limit by less than half a decibel")


def test_the_highest_lobe_hovers_at_the_limit(run, says):
    lab = run("attenuation-against-order", order=160)
    estimate = fir.estimate_numtaps(lab["spec"], "kaiser") - 1
    says(f"Step from {estimate} until the first pass")
    for atten in lab["atten"][lab["orders"] >= estimate]:
        says(f"the highest lobe hovers around {atten:.0f} dB")
    first = lab["orders"][lab["ok"]][0]
    assert first % 2 == 1
    says(f"the highpass cannot use order {first},")


def test_the_other_shapes_cut_off_in_the_middle_of_each_transition(says):
    high = fir.Spec([0, 0.65, 0.7, 1], [0, 1], [0.001, 0.01])
    band = fir.Spec([0, 0.25, 0.3, 0.65, 0.7, 1], [0, 1, 0], [0.001, 0.01, 0.001])
    [edges], (lower, upper) = high.transitions, band.transitions
    says(rf"\ell_{{{np.mean(edges):g}}}[n]$, for edges {edges[0]:g} and {edges[1]:g}")
    says(
        rf"\ell_{{{np.mean(upper):g}}}[n] - \ell_{{{np.mean(lower):g}}}[n]$,"
        f" from {lower[1]:g} to {upper[0]:g}"
    )
    for spec in high, band:
        says(f"the estimate of {fir.estimate_numtaps(spec, 'kaiser') - 1} are too")


def test_the_quiz_on_a_loose_passband(says):
    says(r"$\delta_1 = 0.01$ and $\delta_2 = 0.001$. The customer relaxes $\delta_1$ to 0.1.")
    tight, loose = (signal.kaiserord(atten, 0.05)[0] for atten in (60, 40))
    assert 1 - loose / tight == pytest.approx(1 / 3, abs=0.06)
    says("It falls by about a third. - That would take 20 dB off $A$.")
