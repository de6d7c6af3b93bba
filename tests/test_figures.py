import base64
import io
import json

import numpy as np
import plotly.graph_objects as go
import pytest

import pycore as fir
from pycore import plot

SPEC = fir.Spec.lowpass(1000, 1500, ripple_db=0.1, atten_db=60, fs=8000)
TAPS = fir.windowed(41, 1250, fs=8000)
NOISE = np.random.default_rng(0).normal(size=50_000)


def trace(figure, name):
    return next(t for t in figure.to_dict()["data"] if t["name"] == name)


def test_every_figure_is_valid_plotly_as_lists_and_as_sent():
    panels = [plot.magnitude(TAPS, SPEC), plot.passband(TAPS, SPEC), plot.amplitude(TAPS, SPEC)]
    panels += [draw(TAPS) for draw in (plot.phase, plot.delay, plot.taps, plot.zeros)]
    panels += [draw(NOISE, fs=8000) for draw in (plot.signal, plot.spectrum, plot.spectrogram)]
    panels += [plot.mask(SPEC), plot.window_spectrum(np.ones(9))]
    for figure in [*panels, (panels[0] | panels[1].sized(2)) / panels[5].hline(0.1, "a")]:
        assert go.Figure(figure.to_dict()).data
        sent = figure._repr_mimebundle_()["application/vnd.plotly.v1+json"]
        assert len(json.loads(json.dumps(sent, allow_nan=False))["data"]) == len(sent["data"])


def test_magnitude_draws_the_response_and_marks_each_miss():
    figure = plot.magnitude({"Hamming": TAPS}, SPEC)
    curve = trace(figure, "Hamming")
    assert curve["y"][::64] == pytest.approx(fir.db(fir.gain(TAPS, curve["x"][::64], fs=8000)))
    assert curve["line"]["color"] == plot.COLORS["blue"]
    misses = [band.worst_frequency for band in fir.check(TAPS, SPEC).bands if not band.ok]
    assert misses and trace(figure, "Misses the limit")["x"] == misses
    assert trace(plot.magnitude(fir.design(SPEC, "kaiser"), SPEC), "Misses the limit")["x"] == []


def test_the_axis_reaches_a_deep_stopband():
    deep = fir.windowed(201, 0.4, window=("kaiser", 14))
    assert plot.magnitude(deep).to_dict()["layout"]["yaxis"]["range"][0] <= -150


def test_a_long_signal_is_thinned_but_keeps_its_peaks():
    drawn = trace(plot.signal(NOISE), "")["y"]
    assert len(drawn) <= 2400 and (min(drawn), max(drawn)) == (NOISE.min(), NOISE.max())


@pytest.mark.parametrize("draw", [plot.taps, plot.signal])
def test_complex_values_are_drawn_as_two_parts(draw):
    figure = draw([1 + 2j, 3 - 4j])
    assert (trace(figure, "Real")["y"], trace(figure, "Imaginary")["y"]) == ([1, 3], [2, -4])


def test_clips_share_one_safe_gain(monkeypatch):
    shown = []
    monkeypatch.setattr("builtins.display", shown.append, raising=False)
    fir.listen({"<b>Loud</b>": 1e6 * NOISE, "Quiet": 1e5 * NOISE}, 8000)
    bundle = shown[0]._repr_mimebundle_()
    files = [clip["media"]["base64"] for clip in bundle["application/vnd.firdeck+json"]["clips"]]
    loud, quiet = (fir.read_signal(io.BytesIO(base64.b64decode(file)))[0] for file in files)
    assert loud.std() / quiet.std() == pytest.approx(10, rel=1e-3)
    assert abs(loud).max() <= 0.4 and 0.05 < loud.std() <= 0.08
    assert "<b>" not in bundle["text/html"]


def test_bad_input_is_refused_in_words():
    for mistake, words in (
        (lambda: plot.Panel().line([1, 2], [1]), "2 x values but 1 y"),
        (lambda: plot.Panel().line([1, 2], [1j, 2]), "y is complex"),
        (lambda: plot.Panel().stems([1, 2], np.array([1j, 2])), "y is complex"),
        (lambda: plot.Panel().points(["a"], [1]), "only numbers"),
        (lambda: plot.taps(None), "flat array"),
        (lambda: plot.signal([[1, 2], [3, 4]]), "flat array"),
        (lambda: plot.magnitude({}), "nothing to draw"),
        (lambda: plot.magnitude(TAPS, 8000), "must be a Spec"),
        (lambda: fir.table(["a", "b"], [[1]]), "needs 2 values"),
        (lambda: fir.listen({"x": [np.nan]}, 8000), "finite samples"),
    ):
        with pytest.raises(fir.DesignError, match=words):
            mistake()


def test_complex_taps_are_drawn_at_negative_frequencies_too():
    curve = trace(plot.magnitude([1, 1j]), "")
    assert (curve["x"][0], curve["x"][np.argmax(curve["y"])]) == (-1, 0.5)
