"""Exports, the Python that reproduces a design, and links, in the browser."""

import csv
import json
import re
import shutil
import subprocess

import numpy as np
import pytest
from playwright.sync_api import expect

import pycore as fir
from tests.browser.notebooks import download
from tests.workbench.bench import ADDRESS, LOWPASS, Bench

SPEC = fir.Spec.lowpass(1000, 1500, ripple_db=0.5, atten_db=60, fs=8000)
FORMATS = ["CSV", "JSON", "Python", "MATLAB", "C float", "CMSIS q15", "Xilinx COE"]
HOSTILE = '*/ <img src=x onerror="alert(1)"> \'"; #error'


def run_python(text):
    scope = {}
    exec(text, scope)
    return scope


@pytest.fixture
def compiled(tmp_path):
    """compiled(header, name) gives the array as a C program sees it."""
    if not (compiler := shutil.which("gcc") or shutil.which("cc")):
        pytest.skip("no C compiler is installed")

    def values(header, name):
        loop = f'for (int i = 0; i < {name.upper()}_NUM_TAPS; i++) printf("%.17g ", 1.0*{name}[i]);'
        source = f"#include <stdio.h>\n{header}\nint main(void) {{ {loop} return 0; }}\n"
        command = [compiler, "-std=c99", "-Wall", "-Werror", "-xc", "-", "-o", tmp_path / "main"]
        subprocess.run(command, input=source, text=True, check=True)
        return [float(word) for word in subprocess.check_output([tmp_path / "main"]).split()]

    return values


def test_every_export_holds_the_design(bench, compiled):
    bench.set("bits", 12).show("export").select("Filter", "Blackman")
    files = {name: bench.exported(name) for name in FORMATS}
    assert bench.said("verdict").startswith("✗ These 81 taps, rounded to 12 bits, miss")
    assert bench.inspect() == []

    taps = [float(cell) for (cell,) in csv.reader(files["CSV"].splitlines())]
    assert np.allclose(taps, fir.design(SPEC, "blackman"), rtol=0, atol=1e-15)
    assert json.loads(files["JSON"]) == {"name": "my_filter", "fs": 8000, "taps": taps}
    assert run_python(files["Python"])["my_filter"].tolist() == taps
    row = re.search(r"\[(.*)\];", files["MATLAB"].replace("...", ""), re.DOTALL)[1]
    assert [float(word) for word in row.split(",")] == taps
    assert compiled(files["C float"], "my_filter") == np.float32(taps).tolist()
    assert compiled(files["CMSIS q15"], "my_filter") == [0, *np.rint(np.array(taps) * 2**15)]
    words = files["Xilinx COE"].partition("radix=10;\ncoefdata=")[2].strip(";\n").split(",")
    assert [int(word) for word in words] == np.rint(np.array(taps) * 2**11).tolist()

    rounded = {"CMSIS q15": fir.quantize(taps, 16), "Xilinx COE": fir.quantize(taps, 12)}
    bench.set("method", "file")
    for name, text in files.items():
        bench.show("taps-file").load("again", text.encode())
        again = json.loads(bench.show("export").exported("JSON"))["taps"]
        assert again == list(rounded.get(name, taps)), name


def test_a_column_with_crlf_comes_back_bit_for_bit(bench):
    taps = np.random.default_rng(0).normal(size=11).tolist()
    text = "".join(f"{tap!r}\r\n" for tap in taps)
    bench.show("taps-file").load("taps.csv", text.encode())
    assert bench.show("export").select("Filter", "My taps file").exported("CSV").split() == (
        text.split()
    )


def test_cmsis_gets_minimum_phase_taps_padded_reversed_and_shifted(bench, compiled):
    bench.show("taps-file").load("shaper.txt", b"[1.5, 0.5, -0.125]")
    assert bench.numbers["Linear phase"] == "no"
    header = bench.show("export").select("Filter", "My taps file").exported("CMSIS q15")
    assert compiled(header, "my_filter") == [0, -2048, 8192, 24576]
    assert "Multiply the filter's output by 2" in bench.said("notice")
    assert bench.inspect() == []


def test_names_stay_text_in_the_page_and_in_every_export(bench, compiled, tmp_path, monkeypatch):
    name = HOSTILE.replace("/", "")
    bench.show("taps-file").load(name, b"0.25\n0.5\n0.25\n")
    assert name[:30] in bench.said("caption")
    bench.show("export").select("Filter", "My taps file").fill({"Name": HOSTILE})
    variable, taps = "img_src_x_onerror_alert_1_error", [0.25, 0.5, 0.25]
    assert json.loads(bench.exported("JSON"))["name"] == HOSTILE
    assert not bench.page.locator(".workbench img").count()
    assert run_python(bench.exported("Python"))[variable].tolist() == taps
    assert compiled(bench.exported("C float"), variable) == taps
    assert bench.download().suggested_filename == f"{variable}.h"
    for format in "CSV", "MATLAB", "CMSIS q15", "Xilinx COE":
        assert not re.search("<img|#error", bench.exported(format))

    monkeypatch.chdir(tmp_path)
    (tmp_path / name).write_text("0.25 0.5 0.25")
    script = bench.show("share").download().path().read_text()
    assert run_python(script)["taps"].tolist() == taps
    assert "img" not in bench.field("Link to this specification").input_value()


def test_the_python_and_the_link_reproduce_the_design(bench, newcomer):
    bench.select("Type", "Multiband").fill({"Band 2 limit in dB": "55,5", "Band 1 end in Hz": "1k"})
    bench.set("bits", 14).set("margin", 3)
    taps = json.loads(bench.show("export").select("Filter", "Kaiser").exported("JSON"))["taps"]
    shown = bench.show("share").slide.locator(".py-file pre").text_content()
    assert np.allclose(run_python(shown)["taps"], taps, rtol=0, atol=1e-15)

    bench.page.context.grant_permissions(["clipboard-read", "clipboard-write"])
    bench.click("Copy link")
    expect(bench.slide.get_by_role("button", name="Copied")).to_be_visible()
    link = bench.page.evaluate("navigator.clipboard.readText()")
    assert link == (
        f"{bench.base_url}{ADDRESS}?type=multiband&fs=8000&edges=0,1000,1500,2500,3000,4000"
        "&gains=0,stop,-6&limits=0.5,55.5,0.5&bits=14&spare=3&method=kaiser"
    )
    newcomer.open(link.removeprefix(bench.base_url))
    assert json.loads(newcomer.show("export").exported("JSON"))["taps"] == taps
    assert newcomer.value("bits") == 14


def test_typing_survives_a_reload_and_a_link_does_not_erase_it(newcomer):
    newcomer.page.route("**/pyodide.mjs", lambda route: None)  # Python never arrives
    link = f"{ADDRESS}?type=highpass&fs=1000&edges=100,150&ripple=1&atten=40"
    assert newcomer.open(link, python=False).value("fields") == ["highpass", 1000, 1, 40, 100, 150]
    # The stored export is for another specification, so it must be out of reach.
    assert newcomer.page.locator("#bench-export .py-file").evaluate("part => part.inert")

    newcomer.field("Pass edge (Hz)").fill("0.2k")
    typed = ["highpass", 1000, 1, 40, 100, "0.2k"]
    assert newcomer.go("round").reload(python=False).value("fields") == typed
    assert newcomer.open(link, python=False).value("fields") != typed
    assert newcomer.open(ADDRESS, python=False).value("fields") == typed


def test_both_specifications_outlive_an_import(newcomer, visit):
    other = Bench(visit(newcomer.base_url).page, newcomer.base_url)
    for visitor, rate in (newcomer, "48000"), (other, "44100"):
        visitor.keep_python_waiting().open(ADDRESS, python=False).field("Sample rate (Hz)").fill(
            rate
        )
        visitor.page.goto(f"{visitor.base_url}index.html")
    file = {"name": "w.json", "mimeType": "", "buffer": download(other, "Export my work").encode()}
    newcomer.page.set_input_files(".saved-work [type=file]", file)
    expect(newcomer.page.locator(".saved-work")).to_contain_text("Imported")
    newcomer.open(ADDRESS, python=False)
    for rate in "44100", "48000", "44100":
        expect(newcomer.field("Sample rate (Hz)")).to_have_value(rate)
        newcomer.slide.get_by_role("combobox", name="Other versions").select_option(index=1)


def test_a_damaged_link_gets_a_sentence_and_carries_nothing(newcomer):
    newcomer.page.route("**/pyodide.mjs", lambda route: None)
    sound = "type=lowpass&fs=1000&edges=100,150&ripple=1&atten=40"
    for query, fault in {
        sound[:-9]: "“atten” is missing",
        sound.replace("100,150", "100"): "“edges” is wrong",
        sound.replace("1000", "__import__('os')"): "“fs” is wrong",
        sound.replace("lowpass", "<img src=x>"): "“type” is wrong",
        sound + "&method=print(1)": "“method” is wrong",
        "type=multiband&fs=8&edges=0,1,2,4&gains=0,stop&limits=1": "“limits” is wrong",
    }.items():
        newcomer.open(f"{ADDRESS}?{query}", python=False)
        assert f"This link is damaged: its {fault}." in newcomer.page.inner_text(
            ".workbench-banner"
        )
        assert newcomer.value("fields") == LOWPASS
    assert newcomer.inspect() == []
