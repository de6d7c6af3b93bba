"""What lesson 3 says in its text, notes and feedback, checked by running its own cells."""

import numpy as np
import pytest

import pycore as fir

RULES = {"rectangular": 0.92, "hann": 3.11, "hamming": 3.32, "blackman": 5.56}


def peak_db(taps, low, high):
    return fir.db(fir.gain(taps, np.linspace(low, high, 4001)).max())


def test_the_overshoot_is_nine_per_cent_unless_the_filter_is_short_and_lopsided(run):
    def overshoot(numtaps, cutoff):
        return run("truncated-sinc", sinc_taps=numtaps, sinc_cutoff=cutoff)["A"].max() - 1

    assert [overshoot(n, 0.5) for n in range(21, 202, 10)] == pytest.approx([0.09] * 19, abs=0.003)
    assert overshoot(21, 0.1) > 0.17
    assert overshoot(21, 0.9) < 0.06


def test_doubling_halves_the_transition_and_lowers_only_the_far_ripples(run):
    short, long = (run("truncated-sinc", sinc_taps=n, sinc_cutoff=0.5) for n in (101, 201))
    assert long["width"] / short["width"] == pytest.approx(0.5, abs=0.03)
    assert [round(fir.db(lab["A"].min())) for lab in (short, long)] == [-21, -21]
    assert peak_db(long["taps"], 0.8, 1) < peak_db(short["taps"], 0.8, 1) - 5
    assert fir.gain(short["taps"], 0.5) == pytest.approx(0.5)


def test_the_rectangles_mainlobe_shrinks_and_its_sidelobe_stays():
    short, long = (fir.window_figures("rectangular", n) for n in (21, 201))
    widths = [short.mainlobe_width, long.mainlobe_width]
    assert widths == pytest.approx([4 / 21, 4 / 201], rel=1e-3)
    assert long.sidelobe_db == pytest.approx(short.sidelobe_db, abs=0.1)


@pytest.mark.parametrize(
    ("name", "fall"), [("rectangular", 6), ("hann", 18), ("hamming", 6), ("blackman", 18)]
)
def test_the_sidelobes_fall_an_octave_by(name, fall):
    w = fir.window(name, 2001)
    assert peak_db(w, 0.05, 0.06) - peak_db(w, 0.1, 0.11) == pytest.approx(fall, abs=0.5)


def test_the_area_inside_the_wall_is_the_amplitude(run):
    def sweep(name):
        labs = [run("sliding-spectrum", position=i / 100, sliding_window=name) for i in range(101)]
        areas = np.array([lab["area"] for lab in labs])
        assert areas == pytest.approx([lab["A"][-1] for lab in labs], abs=1e-3)
        return areas

    rectangle, hamming = sweep("rectangular"), sweep("hamming")
    assert (rectangle.argmax(), rectangle.argmin()) == (30, 50)
    assert rectangle[40] == pytest.approx(0.5, abs=0.01)
    assert hamming.max() < 1.003
    assert hamming.min() > -0.003


def test_kaiser_beats_hann_and_blackman_but_not_hammings_spectrum():
    kaisers = {i / 10: fir.window_figures(("kaiser", i / 10), 51) for i in range(101)}

    def winners(name):
        rival = fir.window_figures(name, 51)
        return [
            beta
            for beta, own in kaisers.items()
            if own.sidelobe_db < rival.sidelobe_db and own.mainlobe_width < rival.mainlobe_width
        ]

    assert winners("hamming") == []
    assert 5 in winners("hann")
    assert 8.5 in winners("blackman")
    assert (np.diff([own.sidelobe_db for own in kaisers.values()]) < 0).all()
    assert (np.diff([own.mainlobe_width for own in kaisers.values()]) > 0).all()
    hamming = fir.window_figures("hamming", 51)
    assert kaisers[5.8].sidelobe_db == pytest.approx(hamming.sidelobe_db, abs=0.5)
    assert kaisers[5].atten_db > hamming.atten_db
    assert kaisers[5].transition_factor < hamming.transition_factor


def test_the_figures_quoted_from_the_table():
    table = {name: fir.window_figures(name, 51) for name in RULES}
    assert [round(row.atten_db) for row in table.values()] == [21, 44, 53, 75]
    assert round(table["hamming"].sidelobe_db) == -42
    assert [name for name, row in table.items() if row.sidelobe_db < -50] == ["blackman"]
    for name in "hann", "hamming", "blackman":
        assert RULES[name] < table[name].transition_factor < 1.02 * RULES[name]
    share = table["hamming"].transition_factor / table["blackman"].transition_factor
    assert share == pytest.approx(0.6, abs=0.01)


def test_hann_needs_far_more_taps_than_hamming_for_50_db():
    spec = fir.Spec.lowpass(0.3, 0.5, ripple_db=1, atten_db=50)
    a_little_longer = fir.windowed(fir.estimate_numtaps(spec, "hann") + 6, 0.4, window="hann")
    assert round(fir.check(a_little_longer, spec).atten_db) == 44
    assert len(fir.design(spec, "hann")) > 1.35 * len(fir.design(spec, "hamming"))


def test_which_windows_reach_60_db(run):
    def passes(name):
        labs = (run("four-windows-lab", rule_window=name, extra_taps=n) for n in range(0, 101, 2))
        return [lab["report"].ok for lab in labs]

    results = {name: passes(name) for name in RULES}
    assert [name for name, ok in results.items() if ok[0]] == ["blackman"]
    assert all(results["hann"][results["hann"].index(True) :])
    lucky = results["hamming"][results["hamming"].index(True) :]
    assert sum(lucky) < len(lucky) / 2


def test_the_hamming_example(run):
    spec = run("worked-hamming-cell")["spec"]
    assert round(spec.deviations[0], 4) == 0.0023
    assert round(fir.db(spec.deviations[0])) == -53
    assert fir.estimate_numtaps(spec, "hamming") == 134
    for numtaps in 133, 134:
        bands = fir.check(fir.windowed(numtaps, 1900, fs=8000), spec).bands
        assert [band.ok for band in bands] == [False, True]


def test_kaisers_formulas_cost_seven_taps_for_10_db_and_often_miss(run):
    labs = {wanted: run("kaiser-sweep-lab", wanted_db=wanted) for wanted in range(30, 91)}
    assert round((labs[90]["order"] - labs[30]["order"]) / 6) == 7
    assert [labs[wanted]["report"].ok for wanted in (30, 50, 70, 90)] == [False, True, False, False]
    shortfalls = np.array([wanted - lab["report"].atten_db for wanted, lab in labs.items()])
    assert (shortfalls > 0).mean() > 0.5
    assert shortfalls.max() < 2


def test_order_146_just_misses_and_longer_orders_come_and_go(run):
    lab = run("attenuation-against-order", order=170)
    atten = dict(zip(lab["orders"], lab["atten"], strict=True))
    assert 59.5 < atten[146] < 60
    passing = lab["orders"][lab["ok"]]
    assert passing[0] == 149
    # The ripple from the far jump turns once in 2 / cutoff orders.
    starts = passing[np.diff(passing, prepend=0) > 1]
    assert np.diff(starts).tolist() == [round(2 / 0.325)] * 3


def test_the_other_shapes_share_the_estimate(run):
    cells = run("other-shapes-figure")
    specs = cells["high"], cells["band"]
    assert [fir.estimate_numtaps(spec, "kaiser") - 1 for spec in specs] == [146, 146]
    assert [len(fir.design(spec, "kaiser")) - 1 for spec in specs] == [150, 146]


def test_scipy_does_the_job_and_rescales(run):
    cell = run("scipy-kaiser")
    assert fir.check(cell["taps"], cell["spec"]).ok and cell["atten_db"] >= 60
    window = "kaiser", cell["beta"]
    scaled = fir.windowed(cell["numtaps"], 1250, window=window, fs=8000, scale=True)
    assert cell["taps"] == pytest.approx(scaled)


def test_a_loose_passband_saves_nothing():
    def estimate(*deviations):
        return fir.estimate_numtaps(fir.Spec([0, 0.3, 0.35, 1], [1, 0], deviations), "kaiser")

    assert estimate(0.1, 0.001) == estimate(0.01, 0.001)
    assert estimate(0.01, 0.01) / estimate(0.01, 0.001) == pytest.approx(2 / 3, abs=0.06)


def test_as_a_filter_kaiser_beats_hamming():
    kaiser, hamming = (fir.window_figures(window, 51) for window in (("kaiser", 5), "hamming"))
    assert (kaiser.atten_db, hamming.atten_db) == pytest.approx((54.5, 53.1), abs=0.05)
    assert kaiser.transition_factor < hamming.transition_factor
    assert kaiser.sidelobe_db > hamming.sidelobe_db
