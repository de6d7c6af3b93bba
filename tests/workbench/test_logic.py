"""What the workbench decides, checked without a browser."""

import builtins
import re
from urllib.parse import parse_qs

import numpy as np
import pytest

import pycore as fir
import workbench
from workbench import recording, sharing, views
from workbench.designs import METHOD_NAMES
from workbench.form import read_number

pytestmark = pytest.mark.filterwarnings("error")

LOWPASS = ["lowpass", 8000, 0.5, 60, 1000, 1500]
SOUND = [
    LOWPASS,
    ["highpass", "2", "0,1", "40 dB", ".3", "5e-1"],
    ["bandpass", "1M", 1, 50, "100k", "150k", "300k", "400k"],
    ["bandstop", 0.01, 1, 30, 0.001, 0.002, 0.003, 0.004],
    ["multiband", 100, 5, 10, "−6", 1, 15, 30, "Stop", 40, 35, 45, 3.5, 0.25],
    ["multiband", 100, 0, 10, 0, 1, 20, 50, -12, 1],
    ["multiband", 100, 0, 10, 0, 1, 20, 50, 0, 1],
    ["lowpass", 8000, 20, 1, 1, 3999],
]


@pytest.fixture
def shown(monkeypatch):
    outputs = []
    monkeypatch.setattr(builtins, "display", lambda item: outputs.append(item.output), False)
    return outputs


@pytest.fixture
def upload(tmp_path):
    def saved(content, **options):
        (path := tmp_path / f"{len(list(tmp_path.iterdir()))}").write_bytes(content)
        return {"control": "file", "name": "a.csv", "path": str(path), "serial": 1, **options}

    return saved


def test_every_method_is_offered():
    assert set(METHOD_NAMES) == set(fir.METHODS)


@pytest.mark.parametrize(
    ("fields", "words"),
    [
        (["lowpass", "", 1, 40, 1, 2], "Sample rate is empty"),
        (["lowpass", "4 4100", 1, 40, 1, 2], "not a number"),
        (["lowpass", "nan", 1, 40, 1, 2], "not a number"),
        (["lowpass", "1e999", 1, 40, 1, 2], "must be from"),
        (["lowpass", 10, 0, 40, 1, 2], "Ripple is 0 dB"),
        (["lowpass", 10, 1, 400, 1, 2], "Attenuation is 400 dB, but must be from 1 to 200"),
        (["lowpass", 10, 1, 40, 1, 5], "Stop edge is 5 Hz, but must lie between 0 and half"),
        (["highpass", 10, 1, 40, 0, 2], "Stop edge is 0 Hz"),
        (["bandpass", 10, 1, 40, 1, 2, 2, 3], "Upper pass edge is 2 Hz, but must be above lower"),
        (["multiband", 10, 0, 1, "stop", 40, 2, 5, "stop", 40], "Every band is a stopband"),
        (["multiband", 10, 0, 1, "off", 40, 2, 5, 0, 1], "For a stopband, type “stop”"),
        (["multiband", 10, 0, 2, "stop", 40, 2, 5, 0, 1], "Band 2 start is 2 Hz"),
        (["lowpass", 10], "damaged"),
        ([], "damaged"),
    ],
)
def test_a_bad_specification_names_its_field(fields, words):
    with pytest.raises(fir.DesignError, match=words):
        workbench.read_form(fields)


@pytest.mark.parametrize("rate", ["48 000", "48,000", "48\u202f000 Hz", "48'000", "48,0k"])
@pytest.mark.parametrize(("ripple", "atten"), [("±0.5", "-60"), ("+/- 0,5 dB", "−60 dB")])
def test_numbers_are_understood_as_people_type_them(rate, ripple, atten):
    typed = workbench.read_form(["lowpass", rate, ripple, atten, "1,000", "1500,0"])
    assert typed == workbench.read_form(["lowpass", 48000, 0.5, 60, 1000, 1500])


def test_the_page_says_what_it_understood_of_a_file(upload, shown):
    content = b"# probe 3\nTime (ms),Volts\n0,1.5\n0.125,2.5\n0.25,0.5\n"
    workbench.filter_recording(workbench.choose(LOWPASS, "kaiser"), upload(content))
    [said] = [output["text"] for output in shown if output["type"] == "caption"]
    for part in (
        "Volts",
        "used lines 3-5",
        "line 1 (comment)",
        "8,000 Hz from the times in 'Time (ms)'",
    ):
        assert part in said


def test_prefixes_do_not_round():
    assert read_number("1.001k", "Edge", "Hz", (0, 1e4)) == 1001


@pytest.mark.parametrize("fields", SOUND)
def test_every_slide_draws_and_the_python_and_link_are_exact(fields, shown):
    choice = workbench.choose(fields, "equiripple", 2)
    figures = [workbench.specify(choice.form), workbench.compare(choice.form)]
    figures += [workbench.inspect(choice, view) for view in views.VIEWS]
    figures += [workbench.rounded(choice, bits) for bits in (4, 32)]
    figures += [workbench.filter_recording(choice, None)]
    assert all(figure.to_dict()["data"] for figure in figures)
    assert not re.search(r"\b(nan|inf)\b", str([o for o in shown if o["type"] != "audio"]))

    scope = {}
    exec(sharing.python_for(choice, 12), scope)
    assert scope["spec"] == choice.spec
    assert np.array_equal(scope["taps"], choice.taps)
    query = sharing.query_for(choice, 12)
    assert re.fullmatch(r"[a-z0-9_=&,.-]+", query)
    edges = [float(edge) for edge in parse_qs(query)["edges"][0].split(",")]
    assert edges in (choice.form.edges, choice.form.edges[1:-1])


def test_a_hopeless_specification_is_refused_without_a_search(shown):
    fields = ["lowpass", 48000, 0.1, 90, 1000, 1000.1]
    workbench.compare(workbench.read_form(fields))
    assert {row[-1] for row in shown[0]["rows"]} == {
        f"✗ It needs more than the limit of {limit} taps." for limit in ("8,193", "65,537")
    }
    with pytest.raises(fir.DesignError, match="Kaiser cannot meet this specification"):
        workbench.inspect(workbench.choose(fields, "kaiser"), "Taps")


def test_safe_word_length_is_the_start_of_an_unbroken_run(shown):
    choice = workbench.choose(LOWPASS, "kaiser")
    workbench.rounded(choice, 16)
    safe = int(shown[0]["items"][1]["value"].removesuffix(" bits"))
    passes = [fir.check(fir.quantize(choice.taps, b), choice.spec).ok for b in range(safe - 1, 33)]
    assert passes == [False] + [True] * (33 - safe)


@pytest.mark.parametrize("taps", [[2.0], [1, 1], [1, 2, 3, 2, 1], [1, 0.5, 0.25], np.ones(40)])
@pytest.mark.parametrize("length", [1, 7, 100])
def test_blocks_join_into_one_convolution(taps, length, monkeypatch):
    monkeypatch.setattr(recording, "BLOCK", 16)
    x, taps = np.random.default_rng(0).normal(size=length), np.array(taps, float)
    whole = fir.convolve(x, taps, mode="same" if fir.linear_phase_type(taps) else "causal")
    for start in 0, length // 2:
        assert np.allclose(recording.filtered(x, taps, start, length), whole[start:])


@pytest.mark.parametrize("content", [b"3", b"1 -1", b"0 0 1 0", b"1e14 -3e13 7", b"1\n" * 600])
def test_any_taps_have_every_view(content, upload, shown):
    file, form = upload(content), workbench.read_form(LOWPASS)
    for view in views.VIEWS:
        for judged in False, True:
            assert workbench.analyse(form, file, view, judged).to_dict()["data"]
    assert not re.search(r"\b(nan|inf)\b", str(shown))


@pytest.mark.parametrize(("fs", "notices"), [(8000, 0), (16000, 1)])
def test_taps_for_another_rate_get_a_notice(fs, notices, upload, shown):
    file = upload(f"# fs = {fs}\n0.25\n0.5\n0.25".encode())
    workbench.analyse(workbench.read_form(LOWPASS), file, "Magnitude", False)
    said = [output["text"] for output in shown if output["type"] == "notice"]
    assert len(said) == notices and all("16,000 Hz" in text for text in said)


@pytest.mark.parametrize("content", [b"1.5", b"0\n" * 50, b"1e25\n-1e25\n3"])
@pytest.mark.parametrize("fs", ["8000", "0.25", "300", "1M"])
def test_any_signal_can_be_shown_and_saved(content, fs, upload, shown):
    choice, file = workbench.choose(LOWPASS, "kaiser"), upload(content, fs=fs)
    workbench.filter_recording(choice, file, redesign=False, position=100, save_as="csv")
    saved = np.loadtxt(shown[-1]["step"]["path"], delimiter=",", skiprows=1, ndmin=2)
    assert len(saved) == len(content.split())


@pytest.mark.parametrize(
    ("content", "options", "option"),
    [
        (b"1.5\n2.5\n0.5", {}, "fs"),
        (b"t,v\n0,1.5\n10,2.5\n20,0.5", {}, "fs"),
        (b"t (s),v\n0,1.5\n0.1,2.5\n0.2,0.5\n0.9,3\n1,2", {}, "fs"),
        (b"fs = 50\nt (s),v\n0,1.5\n0.1,2.5\n0.2,0.5", {}, "fs"),
        (b"0,12\n1,15\n2,17", {}, "decimal"),
        (b"n\tv\n0\t1,234\n1\t2,567\n2\t3,456", {}, "decimal"),
        (b"a,b\n1.5,2.5\n0.5,0.1\n3,2", {"column": "c"}, "column"),
        (b"a,b\n1.5,2.5\n0.5,0.1\n3,2", {"column": "0"}, "column"),
    ],
)
def test_a_doubt_is_put_in_the_words_of_the_page(content, options, option, upload, shown):
    with pytest.raises(fir.DesignError) as caught:
        workbench.filter_recording(workbench.choose(LOWPASS, "kaiser"), upload(content, **options))
    assert not re.search(r"(fs|column|decimal)=|[Pp]ass ", str(caught.value))
    assert shown[0]["step"] == {"task": "ask", "control": "file", "option": option}
