"""Specifying, comparing, inspecting and rounding, in the browser."""

import numpy as np
import pytest
from playwright.sync_api import expect

import pycore as fir
from tests.workbench.bench import LOWPASS

LIMITS = {"ripple_db": 0.5, "atten_db": 60, "fs": 8000}
SPEC = fir.Spec.lowpass(1000, 1500, **LIMITS)
SLIDES = [
    "specify",
    "compare",
    "length",
    "inspect",
    "round",
    "export",
    "share",
    "taps-file",
    "recording",
]
EIGHT_BANDS = ["multiband", 48000] + [
    entry
    for band in range(8)
    for entry in (3000 * band, 3000 * band + 2000, *[(-band - 0.5, 0.25), ("stop", 45)][band % 2])
]


def test_each_kind_can_be_typed(bench):
    bench.fill({"Sample rate (Hz)": "44.1 kHz", "Pass edge (Hz)": "4k", "Stop edge (Hz)": 6000})
    bench.fill({"Ripple (±dB)": "0,2", "Attenuation (dB)": 50})
    limits = {"ripple_db": 0.2, "atten_db": 50, "fs": 44100}

    def shows(spec):
        return bench.numbers["Equiripple"] == f"{len(fir.design(spec))} taps"

    assert shows(fir.Spec.lowpass(4000, 6000, **limits))
    bench.select("Type", "Highpass").fill({"Stop edge (Hz)": 3000, "Pass edge (Hz)": 4500})
    assert shows(fir.Spec.highpass(3000, 4500, **limits))
    edges = [2000, 4000, 9000, 12000]
    for kind, order in ("bandpass", "stop pass pass stop"), ("bandstop", "pass stop stop pass"):
        names = zip(["Lower", "Lower", "Upper", "Upper"], order.split(), edges, strict=True)
        bench.select("Type", kind.title()).fill({f"{a} {b} edge (Hz)": f for a, b, f in names})
        assert shows(getattr(fir.Spec, kind)(*edges, **limits))

    bench.select("Type", "Multiband").click("Remove band 3").click("Add a band").settle()
    assert bench.said("advice") == "Band 3 start is empty. Type a number in Hz."
    bench.fill({"Band 3 start in Hz": 17000, "Band 3 end in Hz": 22050})
    bench.fill({"Band 3 gain in dB, or stop": -20, "Band 3 limit in dB": 1})
    deviations = [fir.ripple_to_deviation(0.2), 10**-2.5, 0.1 * fir.ripple_to_deviation(1)]
    bands = [0, 5510, 8270, 13800, 17000, 22050]
    assert shows(fir.Spec(bands, [1, 0, 0.1], deviations, 44100))
    assert bench.inspect() + bench.barriers() == []

    bench.select("Type", "Lowpass")
    expect(bench.field("Pass edge (Hz)")).to_have_value("4k")


def test_a_bad_entry_gets_a_sentence_on_every_slide(bench):
    bench.fill({"Stop edge (Hz)": 900})
    for slide in SLIDES:
        assert "Stop edge is 900 Hz, but must be above pass edge" in bench.show(slide).said(
            "advice"
        )
        assert bench.inspect() == []
        assert not bench.slide.get_by_role("button", name="Download").count()
    bench.show("specify").fill({"Stop edge (Hz)": "<b>x</b>"})
    assert bench.said("advice") == "Stop edge is “<b>x</b>”, which is not a number in Hz."
    assert bench.inspect() + bench.barriers() == []


def test_the_mask_moves_by_mouse_and_by_keyboard(bench):
    def centre(label):
        box = bench.field(f"{label} on the mask").bounding_box()
        return np.array([box["x"] + box["width"] / 2, box["y"] + box["height"] / 2])

    bench.settle()
    start = centre("Stop edge")
    pixels_per_hz = (start[0] - centre("Pass edge")[0]) / 500
    mouse = bench.page.mouse
    mouse.move(*start)
    mouse.down()
    mouse.move(start[0] + 500 * pixels_per_hz, start[1], steps=4)
    mouse.up()
    edge = float(bench.settle().field("Stop edge (Hz)").input_value())
    assert edge == pytest.approx(2000, abs=10)

    bench.field("Attenuation on the mask").press("Shift+ArrowDown")
    bench.field("Ripple on the mask").press("Shift+ArrowUp")
    assert bench.settle().value("fields") == ["lowpass", 8000, 0.4, 70, 1000, edge]
    spec = fir.Spec.lowpass(1000, edge, ripple_db=0.4, atten_db=70, fs=8000)
    assert bench.numbers["Equiripple"] == f"{len(fir.design(spec))} taps"
    assert bench.slide_id == "specify"


def test_the_table_has_the_shortest_filter_of_each_method(bench):
    bench.page.get_by_role("link", name="Compare").press("Enter")
    bench.page.wait_for_selector("#compare.present")
    rows = bench.settle().rows
    assert len(rows) == len(fir.METHODS)
    assert rows.pop("Rectangular")[-1] == "✗ It ripples too much at any length."
    for name, (length, _, _, atten, _, result) in rows.items():
        taps = fir.design(SPEC, name.lower().replace(" ", "_"))
        lucky = name == "Hamming" and fir.is_lucky(SPEC, "hamming", len(taps))
        said = "✓ By luck: longer ones fail" if lucky else "✓ Meets the specification"
        assert (length, result) == (str(len(taps)), said)
        assert atten == f"✓ {fir.check(taps, SPEC).atten_db:.1f} dB"
    bench.show("inspect").select("Filter", "Rectangular")
    assert bench.said("advice").startswith("Rectangular cannot meet this specification.")
    assert bench.inspect() == []


def stall_equiripple(bench):
    """Until Python restarts, so that a test does not depend on how fast the machine is."""
    code = (
        "from workbench import designs\n"
        "search = designs._search\n"
        "def stalled(spec, method):\n"
        "    while method == 'equiripple': pass\n"
        "    return search(spec, method)\n"
        "designs._search = stalled"
    )
    bench.settle().page.evaluate(
        """code => firdeck.python.run({
          begin: () => ({ code, inputs: {}, setup: [], earlier: [] }), onText() {},
        })""",
        code,
    )


def test_an_interrupted_slide_runs_again_and_files_outlast_the_restart(bench):
    bench.show("taps-file").load("kept.csv", b"0.25 0.5 0.25")
    stall_equiripple(bench)
    bench.set("margin", 7).go("inspect").page.get_by_role("button", name="Interrupt").click()
    expect(bench.output(bench.label)).to_contain_text("Stopped")
    assert bench.barriers() == []
    assert float(bench.click("Run again").settle().numbers["Attenuation"].split()[0]) >= 67
    assert bench.select("Filter", "My taps file").numbers["Taps"] == "3"


def test_a_slow_method_hides_no_other_and_can_be_interrupted(bench):
    bench.show("compare")  # first, or the slide before it would be the one that stalls
    stall_equiripple(bench)
    bench.set("fields", ["lowpass", 8000, 1, 40, 1000, 1120])
    expect(bench.slide.locator("tr", has_text="Equiripple")).to_contain_text("Searching…")
    assert bench.rows["Kaiser"][-1] == "✓ Meets the specification"
    assert bench.inspect() == []

    bench.page.get_by_role("button", name="Interrupt").click()
    expect(bench.slide.get_by_role("button", name="Search again")).to_be_visible()
    rows = bench.settle().rows
    assert rows["Equiripple"][-1] == "Interrupted"
    assert rows["Frequency sampling"][-1] == rows["Kaiser"][-1] == "✓ Meets the specification"
    assert bench.inspect() == []
    assert bench.click("Search again").settle().rows["Equiripple"][-1].startswith("✓")


def test_each_view_shows_the_chosen_filter(bench):
    taps = fir.design(SPEC, "kaiser")
    bench.show("inspect").select("Filter", "Kaiser")
    assert bench.numbers["Delay"] == f"{(len(taps) - 1) / 2 / 8:.3g} ms"
    for view in "Magnitude", "Passband":
        curve = bench.pick(view).curve()
        assert np.allclose(10 ** (np.array(curve["y"]) / 20), fir.gain(taps, curve["x"], fs=8000))
    curve = bench.pick("Phase").curve()
    assert curve["y"][10] == pytest.approx(-np.pi * curve["x"][10] / 8000 * (len(taps) - 1))
    assert set(bench.pick("Delay").curve()["y"]) == {(len(taps) - 1) / 2}
    assert np.allclose(bench.pick("Taps").curve()["y"], taps)
    marks = bench.pick("Zeros").traces(bench.label)[-1]
    zeros = np.array(marks["x"]) + 1j * np.array(marks["y"])
    assert len(zeros) > 50
    assert abs(zeros[:, None] - np.roots(taps)).min(axis=1).max() < 1e-5
    assert bench.inspect() == []


def test_rounding_fails_and_a_margin_mends_it(bench):
    report = fir.check(fir.quantize(fir.design(SPEC), 14), SPEC)
    bench.show("round").slide.get_by_role("spinbutton", name="Word length").fill("14")
    assert bench.settle().said("verdict") == (
        f"✗ The 14-bit taps miss the specification: {report.bands[1]}."
    )
    assert bench.curve("Misses the limit")["x"] == [pytest.approx(report.bands[1].worst_frequency)]
    assert bench.inspect() == []
    bench.slide.get_by_role("slider", name="Margin").press("End")
    assert bench.settle().said("verdict") == "✓ The 14-bit taps meet the specification."
    assert int(bench.numbers["Taps"]) > report.numtaps

    bench.select("Filter", "Kaiser")
    assert bench.show("export").field("Filter").locator(":checked").text_content() == "Kaiser"


def test_every_slide_is_accessible_and_fits_a_phone(bench):
    for slide in [*SLIDES, "rate"]:
        assert bench.show(slide).barriers() == [], slide
    bench.set("fields", EIGHT_BANDS).set("margin", 1).set("view", "Passband")
    try:
        for size in {"width": 1280, "height": 720}, {"width": 390, "height": 844}:
            bench.page.set_viewport_size(size)
            for slide in SLIDES:
                assert bench.show(slide).inspect() == [], (slide, size)
                assert bench.said("advice") == ""
        assert bench.set("fields", LOWPASS).show("compare").barriers() == []
    finally:
        bench.page.set_viewport_size({"width": 1280, "height": 720})
