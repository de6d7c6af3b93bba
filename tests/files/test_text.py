"""Tables and lists as people save them: the clean file's result, or a message."""

import io
from datetime import datetime, timedelta

import numpy as np
import pytest

import pycore as fir
from pycore.files.source import MAX_TEXT_BYTES

pytestmark = pytest.mark.filterwarnings("error")

TAPS = [-0.125, 0.5, 1.0, 0.25]


def file(text, encoding="utf-8"):
    return io.BytesIO(text.encode(encoding))


@pytest.mark.parametrize(
    "text",
    [
        "-0.125\n0.5\n1\n0.25",
        "-0.125\r\n0.5\r\n1\r\n0.25\r\n",
        "-0.125\r0.5\r\r1\r  \r0.25\r",
        "-0.125,\n0.5,\n1,\n0.25\n",
        "-0,125\n0,5\n1\n0,25",
        '"-0,125"\n"0,5"\n1\n"0,25"',
        "−1.25E-1\n+.5\n1.\n2.5e-01",
        "-0.125,0.5,1,0.25",
        "-0.125 0.5   1 0.25",
        "-0.125\t0.5\t1\t0.25",
        "-0,125;0,5;1;0,25",
        "-0,125 0,5 1 0,25",
        '"-0,125","0,5",1,"0,25"',
        "taps,-0.125,0.5,1,0.25",
        "h = -0.125 0.5 1 0.25",
        "h0,h1,h2,h3\n-0.125,0.5,1,0.25",
        "n,0,1,2,3\nh,-0.125,0.5,1,0.25",
        "0,1,2,3\n-0.125,0.5,1,0.25",
        "Lowpass, 4 taps\n\nh\n-0.125\n0.5\n1\n0.25",
        "Lowpass, 4 taps\n-0,125\n0,5\n1,0\n0,25",
        "Order: 3\n0 -0.125\n1 0.5\n2 1\n3 0.25",
        "Lowpass, 4 taps\n0,-0.125\n1,0.5\n2,1\n3,0.25",
        "48 kHz lowpass filter\n-0.125\n0.5\n1\n0.25",
        "Channel 1\n-0.125\n0.5\n1\n0.25",
        "Band: [0, 0.3]\nh[n]\n-0.125\n0.5\n1\n0.25",
        "# made today\n-0.125 # first\n% note\n0.5\n// more\n1\n0.25",
        "```csv\n-0.125\n0.5\n1\n0.25\n```",
        "0,-0.125\n1,0.5\n2,1\n3,0.25",
        "1 -0.125\n2 0.5\n3 1\n4 0.25",
        "-2,-0.125\n-1,0.5\n0,1\n1,0.25",
        ",0\n0,-0.125\n1,0.5\n2,1\n3,0.25",
        "tap,value\n0,-0.125\n1,0.5\n2,1\n3,0.25",
        "h,n\n-0.125,0\n0.5,1\n1,2\n0.25,3",
        "sep=;\nn;h;\n0;-0,125;\n1;0,5;\n;;\n2;1;\n3;0,25;\n;;",
        'n,h,note\n0,-0.125,"a, b"\n1,0.5,\n2,1\n3,0.25,',
        'n,h,note\n0,-0.125,"two\nlines"\n1,0.5,a\n2,1,b\n3,0.25,c',
        "n,h,q15\n0,-0.125,-4096\n1,0.5,16384\n2,1,32767\n3,0.25,8192",
        "h[0] = -0.125\nh[1] = 0.5\nh[2] = 1\nh[3] = 0.25",
        "[-0.125, 0.5, 1, 0.25]",
        "[-0.125  0.5\n  1.  0.25 ]",
        "(-0.125, 0.5, 1, 0.25)",
        "array([[-0.125,  0.5  ,\n  1.   ,  0.25 ]], dtype=float32)",
        "[np.float64(-0.125), np.float64(0.5), np.float64(1.0), np.float64(0.25)]",
        "b = [-0.125; 0.5; 1; 0.25]; % [1 2]",
        "b = [-0.125 0.5 ...\n 1 0.25]';",
        "bands = [0, 0.3]\ntaps = [-0.125, 0.5, 1, 0.25]",
        "/* {9} */ const float h[4] =\n{-0.125f, 0.5f, // mid\n1.f, .25F,};",
        '{"bands": [0, 1], "taps": [-0.125, 0.5, 1, 0.25]}',
        "; note\nRadix = 10; base\nCoefData = -0.125, 0.5,\n1.0, 0.25; end",
    ],
)
def test_layouts_give_the_same_taps(text):
    assert fir.read_taps(file(text)).tolist() == TAPS


@pytest.mark.parametrize(
    "encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252"]
)
def test_encodings(encoding, tmp_path):
    path = tmp_path / "Messung (2) é.CSV"
    path.write_bytes("Zeit (µs);Größe\r\n0;0,5\r\n125;1,5\r\n250;-2\r\n".encode(encoding))
    samples, fs = fir.read_signal(path)
    assert (samples.tolist(), fs) == ([0.5, 1.5, -2], 8000)


@pytest.mark.parametrize(
    ("text", "line", "cause"),
    [
        ("0.5\n0.1+0.2j\n0.5", 2, "must be real"),
        ("0.1+0.2j\n0.5\n0.5", 1, "must be real"),
        ("(0.1+0.2j)\n(0.5+0j)", 1, "must be real"),
        ("0.1 + 0.2i\n0.5 + 0.1i", 1, "must be real"),
        ("0.1,0.2j\n0.5,0.1j", 1, "must be real"),
        ("0.5, 0.1+0.2j, 0.5", 1, "must be real"),
        ("[0.5,\n0.1+0.2j]", 2, "must be real"),
        ("[0.5 0.1 + 0.2i]", 1, "must be real"),
        ("NaN\n0.5\n0.5", 1, "not a finite"),
        ("NaN\nNaN\n0.5\n0.5", 2, "not a finite"),
        ("h\n#DIV/0!\n0.5\n0.5", 2, "not a finite"),
        ("0.5\n#N/A\n0.5", 2, "not a finite"),
        ("0.5\n1e999\n0.5", 2, "not a finite"),
        ("ca. 0.5\n0.5\n0.5", 1, "not a number"),
        ("O.5\n0.5\n0.5", 1, "not a number"),
        ("0.5\n1_000\n0.5", 2, "not a number"),
        ("0.5\n\n# note\n0.5\nend", 5, "not a number"),
        ("n,h\n0,oops\n1,0.5\n2,0.5", 2, "not a number"),
        ("n,h\n0,0.5\n1,\n2,0.5", 3, "missing"),
        ("n,h\n0,\n1,0.5\n2,0.5", 2, "missing"),
        ("n,h\n0,\n1,\n2,", 2, "missing"),
        ("0,0.5V\n1,0.2V\n2,0.5V", 1, "no column of plain numbers"),
        ('""\n0.5\n0.5', 1, "missing"),
        ("h,site\n,lab\n0.5,lab\n0.2,lab", 2, "missing"),
        ("t,h,site\n10:00:00,,a\n10:00:01,0.5,b\n10:00:02,0.2,c", 2, "missing"),
        ("h0,\nh1,0.5\nh2,0.2", 1, "missing"),
        ('n,h,note\n0,0.5,"two\nlines"\n1,oops,a\n2,0.5,b', 4, "not a number"),
        ("n\n0\n1\n2", 2, "no column of plain numbers"),
        ("0.5,,0.5", 1, "missing"),
        ("[0.5,\n,0.5]", 2, "missing"),
        ("n,h\n0,0.5\n1,0.5\n3,0.5\n4,0.5", 4, "rise evenly"),
        ("n,h\n0,0.5\n1,1,234.5\n2,0.5", 3, "has 3 cells"),
        ("n;h\n0;0,5\n1;1.234,5\n2;0,5", 3, "thousands"),
        ("0,5\n0.25\n0,5", 2, "decimal mark"),
        ("h0,0.5\nh1,0.5\nTotal,1.0", 3, "not a number"),
        ("[0.1, 0.2, ..., 0.2, 0.1]", 1, "left out"),
        ("[0.1 0.2 0.3 ...\n 0.3 0.2 0.1]", 1, "left out"),
        ("h = [1 2 1]/4", 1, "formula"),
        ("h = 0.25 * np.array([1, 2, 1])", 1, "formula"),
        ("h = np.array([1, 2, 1]) / 4", 1, "formula"),
        ("1.0e-03 *\n0.1 0.2 0.1", 1, "not a number"),
        ("[0.1 0.2; 0.3 0.4]", 1, "matrix"),
        ("\n[0.1, 0.2,\n0.3", 2, "never closed"),
        ('{"taps":\n[0.1, null]}', 1, "item 1"),
        ('{"taps":\n[0.1, ', 2, "JSON is damaged"),
        ("radix=10;\ncoefdata=1,2;\n3,4;", 3, "follow the semicolon"),
    ],
)
def test_a_bad_line_is_named(text, line, cause):
    with pytest.raises(fir.DesignError, match=f"^Line {line}: .*{cause}") as caught:
        fir.read_taps(file(text))
    assert caught.value.line == line


@pytest.mark.parametrize(
    ("text", "option", "answer", "expected"),
    [
        ("0,12\n1,15\n2,17", "decimal", ",", [0.12, 1.15, 2.17]),
        ("0,12\n1,15\n2,17", "decimal", ".", [12, 15, 17]),
        ("0,5, 1,5, 2,5", "decimal", ",", [0.5, 1.5, 2.5]),
        ("[0,5; 1,5]", "decimal", ",", [0.5, 1.5]),
        ("0\t1,234\n1\t2,500\n2\t900", "decimal", ",", [1.234, 2.5, 900]),
        ("0;1.234\n1;2.500\n2;900", "decimal", ".", [1.234, 2.5, 900]),
        ("re,im\n0.5,0.1\n0.2,0.3\n0.5,0.1", "column", "RE", [0.5, 0.2, 0.5]),
        ("0.5,0.1\n0.2,0.3\n0.5,0.1", "column", 1, [0.1, 0.3, 0.1]),
        ("x,y\n0.5,0.1\n0.2,\n0.5,0.1", "column", "x", [0.5, 0.2, 0.5]),
        ("b = [1, 2]\na = [1]", "column", "b", [1, 2]),
    ],
)
def test_an_ambiguous_file_asks_and_takes_the_answer(text, option, answer, expected):
    with pytest.raises(fir.FileError, match=f"{option}=") as caught:
        fir.read_taps(file(text))
    assert caught.value.option == option
    assert fir.read_taps(file(text), **{option: answer}).tolist() == expected


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("1\n2\n3", [1, 2, 3]),
        ("1,2,1", [1, 2, 1]),
        ("0.5", [0.5]),
        ("n,h\n0,0.5", [0.5]),
        ("n,h\n0,1\n1,2\n2,3", [1, 2, 3]),
        ("radix=16;\ncoefficient_width=10;\ncoefdata=ffd,00f,3fd;", [-3, 15, -3]),
    ],
)
def test_short_and_whole_number_filters(text, expected):
    assert fir.read_taps(file(text)).tolist() == expected


def test_a_title_that_could_be_a_value_gives_a_warning():
    with pytest.warns(fir.DesignWarning, match="Line 1: 'about 3' was taken as a title"):
        assert fir.read_taps(file("about 3\n4\n3")).tolist() == [4, 3]


@pytest.mark.parametrize(
    "text",
    [
        "time,v\n0,5\n0.002,7\n0.004,6",
        "One min run,\ntime,v\n0,5\n0.002,7\n0.004,6",
        "0,5\n0.002,7\n0.004,6",
        "v,Time [ms]\n5,10\n7,12\n6,14",
        "n,timeMs,v\n0,0,5\n1,2,7\n2,4,6",
        "Time;Channel A\n(ms);(V)\n\n0,0;5\n2,0;7\n4,0;6",
        "# t (ms) v (V)\n0 5\n2 7\n4 6",
        "t (s),T (°C)\n0,5\n0.002,7\n0.004,6",
        "Model,DSO 1\nPoints,3\nTIME,CH1\n-2e-3,5\n0,7\n2e-3,6",
        "2024-05-01T23:59:59.998Z,5\n2024-05-02T00:00:00Z,7\n2024-05-02T00:00:00.002Z,6",
        "date,time,v\n2024-05-01,10:00:00.000,5\n2024-05-01,10:00:00.002,7\n"
        "2024-05-01,10:00:00.004,6",
        "Sample rate: 0.5 kHz\n5\n7\n6",
        "fs,500\n0,5\n1,7\n2,6",
        '{"fs": 500, "samples": [5, 7, 6]}',
    ],
)
def test_the_file_gives_the_rate(text):
    samples, fs = fir.read_signal(file(text))
    assert (samples.tolist(), fs) == ([5, 7, 6], 500)


@pytest.mark.parametrize(("fs", "digits"), [(44100, 6), (44100, 5), (48000, 9), (360, 3)])
def test_rounded_times_give_the_round_rate(fs, digits):
    text = "".join(f"{n / fs:.{digits}f},{n % 7}\n" for n in range(5000))
    assert fir.read_signal(file(text))[1] == fs


def test_a_row_each_minute():
    times = (datetime(2024, 5, 1) + timedelta(minutes=n) for n in range(5))
    text = "".join(f"{time},{n % 2}\n" for n, time in enumerate(times))
    assert fir.read_signal(file(text))[1] == pytest.approx(1 / 60, rel=1e-6)


@pytest.mark.parametrize(
    "text",
    [
        "5\n7\n6",
        "n,v\n0,5\n1,7\n2,6",
        "time,v\n0,5\n10,7\n20,6",
        "time,v\n45413.25,5\n45413.5,7\n45413.75,6",
        "date,v\n1 May 2024 10:00,5\n1 May 2024 10:01,7\n1 May 2024 10:02,6",
        "time (days),v\n0,5\n0.5,7\n1,6",
        "position,v\n0,5\n0.5,7\n1,6",
    ],
)
def test_an_unknown_rate_is_asked_for(text):
    with pytest.raises(fir.FileError, match="fs=") as caught:
        fir.read_signal(file(text))
    assert caught.value.option == "fs"
    samples, fs = fir.read_signal(file(text), 100)
    assert (samples.tolist(), fs) == ([5, 7, 6], 100)


def test_a_gap_in_time_is_named_unless_fs_is_given():
    text = "t,v\n0,5\n0.1,7\n0.3,6\n0.4,5"
    with pytest.raises(fir.FileError, match=r"Line 4: the time column steps by 0\.2"):
        fir.read_signal(file(text))
    with pytest.warns(fir.DesignWarning, match="Line 4"):
        assert fir.read_signal(file(text), 10)[0].tolist() == [5, 7, 6, 5]


def test_rates_that_disagree_are_reported():
    text = "t,v\n0,5\n0.1,7\n0.2,6"
    with pytest.warns(fir.DesignWarning, match="own rate is 10 Hz"):
        assert fir.read_signal(file(text), 20)[1] == 20
    with pytest.raises(fir.FileError, match="states 20 Hz"):
        fir.read_signal(file(f"# fs = 20\n{text}"))


def test_a_long_file_keeps_every_row_and_names_a_late_line():
    signal, buffer = np.random.default_rng(0).normal(size=70_000), io.BytesIO()
    fir.write_csv(buffer, signal, 44100)
    samples, fs = fir.read_signal(buffer)
    assert (samples.tobytes(), fs) == (signal.tobytes(), 44100)
    buffer.seek(0, io.SEEK_END)
    buffer.write(b"\n1.5873015873,oops\n")
    with pytest.raises(fir.FileError, match="Line 70003: 'oops'"):
        fir.read_signal(buffer)


def test_a_long_row_and_late_decimal_commas():
    values = np.random.default_rng(0).normal(size=5000).tolist()
    assert fir.read_taps(file(",".join(map(repr, values)))).tolist() == values
    assert fir.read_taps(file("0\n" * 1000 + "0,5\n")).tolist() == [0] * 1000 + [0.5]


@pytest.mark.parametrize(
    ("data", "cause"),
    [
        (b"", "no numbers"),
        (b"# nothing\n\n", "no numbers"),
        (b"time,volts\n", "no numbers"),
        (b"PK\x03\x04\0\0", "spreadsheet"),
        (b"ID3\x04\0", "Convert it to WAV"),
        (b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR", "neither text nor WAV"),
    ],
)
def test_files_that_hold_no_table(data, cause):
    with pytest.raises(fir.FileError, match=cause):
        fir.read_taps(io.BytesIO(data))


def test_missing_and_oversized_files(tmp_path):
    path = tmp_path / "big.csv"
    with pytest.raises(fir.FileError, match=r"Cannot read .*big\.csv"):
        fir.read_taps(path)
    with path.open("wb") as big:
        big.truncate(MAX_TEXT_BYTES + 1)
    with pytest.raises(fir.FileError, match="limit for text is 64 MB"):
        fir.read_signal(path)


def test_a_lone_zero_above_symmetric_taps_is_kept_and_questioned():
    with pytest.warns(fir.DesignWarning, match="Line 1: .* pandas"):
        assert fir.read_taps(file("0\r\n0.25\r\n0.5\r\n0.25\r\n")).tolist() == [0, 0.25, 0.5, 0.25]
    for text in "0\n0.5\n0.5\n0\n", "0\n0.5\n0.25\n", "0.0\n0.5\n0.5\n", "0\n1\n":
        assert fir.read_taps(file(text))[0] == 0


def test_padded_words_with_no_letter_are_questioned():
    with pytest.warns(fir.DesignWarning, match="may be hexadecimal"):
        assert fir.read_taps(file("0012\n0450\n0012\n")).tolist() == [12, 450, 12]
    assert fir.read_taps(file("12\n45\n12\n")).tolist() == [12, 45, 12]
