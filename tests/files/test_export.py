"""Each export, read by `read_taps` and by the tool that it is for."""

import csv
import io
import json
import re
import shutil
import subprocess

import numpy as np
import pytest

import pycore as fir
from pycore.files import export_filename

pytestmark = pytest.mark.filterwarnings("error")

FLOATING = ["csv", "json", "python", "matlab", "c"]
TAPS = np.append(np.random.default_rng(0).uniform(-0.9, 0.9, 7), [-0.0, 1e-18, 5e-324, 0.1])
NAMES = [
    "low pass (8 kHz)",
    "*/ #error\n/*",
    '"]; = [1, 2]',
    "=1+1",
    "</script>",
    "é",
    "9",
    "int",
    "lambda",
    "end",
    "fs",
    "np",
    "int16_t",
    "coefdata",
    "time",
]


def read_back(text):
    return fir.read_taps(io.BytesIO(text.encode()))


@pytest.fixture
def run_c(tmp_path):
    if not (compiler := shutil.which("gcc") or shutil.which("cc")):
        pytest.skip("no C compiler is installed")

    def run(headers, body, *flags):
        source, program = tmp_path / "main.c", tmp_path / "main"
        source.write_text(f"#include <stdio.h>\n{headers}\nint main(void) {{ {body} return 0; }}\n")
        strict = ["-std=c99", "-pedantic", "-Wall", "-Wextra", "-Werror"]
        subprocess.run([compiler, *strict, *flags, source, "-o", program], check=True)
        return subprocess.run([program], check=True, capture_output=True, text=True).stdout.split()

    return run


@pytest.mark.parametrize("format", FLOATING)
@pytest.mark.parametrize("length", [1, 2, 3, 6, 11])
@pytest.mark.parametrize("line_end", ["\n", "\r\n"])
def test_floating_formats_read_back_bit_for_bit(format, length, line_end):
    text = fir.export(TAPS[:length], format, fs=48000).replace("\n", line_end)
    assert read_back(text).tobytes() == TAPS[:length].tobytes()


@pytest.mark.parametrize(("format", "bits"), [("cmsis_q15", 16), ("coe", 8), ("coe", 32)])
@pytest.mark.parametrize("length", [1, 2, 3, 4, 11])
def test_integer_formats_read_back_as_the_quantized_taps(format, bits, length):
    text = fir.export(TAPS[:length], format, bits=bits)
    assert np.array_equal(read_back(text), fir.quantize(TAPS[:length], bits))


def test_csv_and_json_are_standard():
    rows = csv.reader(io.StringIO(fir.export(TAPS, "csv", name="=1+1")))
    assert [float(cell) for (cell,) in rows] == TAPS.tolist()
    document = json.loads(fir.export(TAPS, "json", name='a "b"', fs=8000))
    assert document == {"name": 'a "b"', "fs": 8000, "taps": TAPS.tolist()}


def test_coe_follows_the_xilinx_syntax():
    text = fir.export([-1, 0.5, 0.25], "coe", bits=12)
    assert re.sub(r"(?m)^;.*|\s", "", text) == "radix=10;coefdata=-2047,1024,512;"


@pytest.mark.parametrize("name", NAMES)
def test_any_name_stays_a_name(name):
    for format in fir.EXPORT_FORMATS:
        assert read_back(fir.export([0.5, -0.25], format, name=name)).tolist() == [0.5, -0.25]
    scope = {}
    exec(fir.export(TAPS, "python", name=name, fs=8000), scope)
    (variable,) = set(scope) - {"__builtins__", "np", "fs"}
    assert (scope[variable].tobytes(), scope["fs"]) == (TAPS.tobytes(), 8000)
    matlab = r"%.*\nfs = 2\.0;\n(?!end )[A-Za-z]\w* = \[ \.\.\.\n +0\.5\];\n"
    assert re.fullmatch(matlab, fir.export([0.5], "matlab", name=name), re.ASCII)


@pytest.mark.parametrize("format", ["c", "cmsis_q15"])
def test_any_name_compiles(format, run_c):
    headers = [fir.export([0.5], format, name=name) for name in NAMES]
    variables = [re.search(r"static const \w+ (\w+)", header)[1] for header in headers]
    body = "".join(
        f'printf("%d ", {name}[sizeof {name} / sizeof *{name} - 1] > 0);' for name in variables
    )
    assert run_c("".join(headers), body) == ["1"] * len(NAMES)


def test_the_float_header_holds_the_nearest_floats(run_c):
    body = 'for (int k = 0; k < TAPS_NUM_TAPS; k++) printf("%a ", taps[k]);'
    printed = run_c(fir.export(TAPS, "c") * 2, body)
    assert [float.fromhex(tap) for tap in printed] == TAPS.astype(np.float32).tolist()


@pytest.mark.parametrize(
    ("taps", "flags", "count", "stored"),
    [
        ([0.5], [], 4, [0, 0, 0, 16384]),
        ([0.5, 0.25, -0.125, -1], [], 4, [-32767, -4096, 8192, 16384]),
        ([0.5, 0.25, 0, 0, -0.125], [], 6, [0, -4096, 0, 0, 8192, 16384]),
        ([0.5, 0.25, -0.125], ["-D__ARM_FEATURE_MVE"], 4, [0, -4096, 8192, 16384, 0, 0, 0, 0]),
    ],
)
def test_cmsis_taps_are_padded_and_time_reversed(taps, flags, count, stored, run_c):
    body = 'printf("%d ", TAPS_NUM_TAPS);'
    body += 'for (int k = 0; k < TAPS_STORAGE; k++) printf("%d ", taps[k]);'
    printed = run_c(fir.export(taps, "cmsis_q15"), body, *flags)
    assert list(map(int, printed)) == [count, *stored]


@pytest.mark.parametrize("format", ["cmsis_q15", "coe"])
@pytest.mark.parametrize(("peak", "shift"), [(1.001, 1), (-3, 2), (100_000, 17)])
def test_large_taps_are_shifted_and_never_wrap(format, peak, shift):
    with pytest.warns(fir.DesignWarning, match=f"divided by {2**shift}"):
        text = fir.export([peak, 0.25], format)
    assert read_back(text) == pytest.approx([peak, 0.25], abs=2.0 ** (shift - 16))
    assert format == "coe" or f"#define TAPS_SHIFT {shift}\n" in text


@pytest.mark.parametrize("format", ["cmsis_q15", "coe"])
def test_filling_the_word_keeps_more_digits_and_reads_back(format):
    taps = np.array([0.01, 0.2, -0.003])
    text = fir.export(taps, format, fill=True)
    assert "26214" in text and "17 fraction bits" in text
    assert read_back(text).tolist() == (np.rint(taps * 2**17) / 2**17).tolist()
    assert ("right by 2 bits" if format == "coe" else "#define TAPS_SHIFT (-2)\n") in text


@pytest.mark.parametrize("name", [*NAMES, "my_filter", "taps", "a_taps"])
def test_a_matlab_script_is_not_named_as_its_variables(name):
    stem = export_filename(name, "matlab", name=name).removesuffix(".m")
    assert re.fullmatch(r"[A-Za-z]\w*", stem, re.ASCII)
    assert stem not in re.findall(r"(?m)^(\w+) =", fir.export([0.5], "matlab", name=name))


def test_a_tap_of_one_stops_at_the_largest_word():
    assert read_back(fir.export([1, 0.99999], "cmsis_q15")).tolist() == [1 - 2**-15] * 2


def test_an_edited_integer_export_is_not_cut_to_its_old_length():
    with pytest.raises(fir.FileError, match="gives 2 taps, but it lists 3"):
        read_back(fir.export([0.5, 0.25], "coe").replace("8192;", "8192,\n7;"))


@pytest.mark.parametrize(
    ("taps", "format", "bits", "cause"),
    [
        ([0.5], "vhdl", 16, "Use one of 'csv'"),
        ([0.1 + 0.2j], "csv", 16, "must be real"),
        ([], "csv", 16, "one or more"),
        ([1e39], "c", 16, "C float"),
        ([1e-6], "coe", 8, "rounds to 0"),
        ([0.5], "coe", 1, "from 2 to 32"),
        ([0.5], "cmsis_q15", 12, "q15 has 16"),
    ],
)
def test_impossible_exports(taps, format, bits, cause):
    with pytest.raises(fir.DesignError, match=cause):
        fir.export(taps, format, bits=bits)
