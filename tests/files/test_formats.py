"""Files in the layouts of common tools: the right numbers, or a question. Never other numbers."""

import io
import json
import struct
import warnings
from pathlib import Path

import numpy as np
import pytest

import pycore as fir
from pycore.files import inspect_signal, inspect_taps

pytestmark = pytest.mark.filterwarnings("error")

SAMPLES = Path(__file__).parents[1] / "data" / "files"
EXPECTED = json.loads((SAMPLES / "expected.json").read_text())

H = [-0.125, 0.25, 0.75, 0.25, -0.125]
WORDS = [-4096, 8192, 24576, 8192, -4096]
X = [5, 7, 6, 2]
COMMAS, SPACES, COLUMN = (mark.join(map(str, H)) for mark in (", ", " ", "\n"))
DECIMAL = ", ".join(map(str, WORDS))
HEX = ["f000", "2000", "6000", "2000", "f000"]
C_HEX = ", ".join(f"0x{word.upper()}" for word in HEX)
FCF = "% Coefficient Format: {}\n% Discrete-Time FIR Filter (real)\n% Filter Length : 5\n"
OCTAVE = "# name: {}\n# type: matrix\n# rows: {}\n# columns: {}\n {}\n\n\n"
AUDACITY = "Sample Rate: 500 Hz.  Sample values on linear scale.\n"


def file(text):
    return io.BytesIO(text.encode())


def rows(pattern, values=H):
    """A line for each value: n counts from 0, m from 1, and s and ms are the times at 500 Hz."""
    cells = ({"v": v, "n": n, "m": n + 1, "s": n / 500, "ms": 2 * n} for n, v in enumerate(values))
    return "".join(pattern.format(**row) + "\n" for row in cells)


TAPS = {
    "MATLAB row": f">> h = fir1(4, [0.2 0.4])\n\nh =\n\n   {SPACES}\n\n>> ",
    "MATLAB column": "ans =\n\n" + rows("   {v}"),
    "MATLAB factor": "h =\n\n   1.0e-01 *\n\n  -1.25  2.5  7.5  2.5  -1.25\n",
    "MATLAB single": f"h =\n\n  1×5 single row vector\n\n   {SPACES}\n",
    "MATLAB compact": "h =\n  Columns 1 through 4\n -0.125 0.25 0.75 0.25\n  Column 5\n -0.125",
    "MATLAB b and a": f"b =\n\n   {SPACES}\n\n\na =\n\n     1\n",
    "Octave console": "b =\n\n Columns 1 through 3:\n\n -0.125 0.25 0.75\n\n"
    " Columns 4 and 5:\n\n 0.25 -0.125\n",
    "Octave row": OCTAVE.format("lp", 1, 5, SPACES) + "# name: N\n# type: scalar\n4\n",
    "Octave string": "# name: s\n# type: string\n# elements: 1\n# length: 2\n12\n\n"
    + OCTAVE.format("lp", 5, 1, COLUMN),
    "MATLAB save -ascii": "  " + "  ".join(f"{h:.7e}" for h in H),
    "MATLAB script": f"Wn = [0.2 0.4];\nb = [{SPACES}];\ny = filter(b, [1], x);\nxlim([0 1])",
    "MATLAB block comment": f"%{{\nh = [1 2 3];\n%}}\nh = [{SPACES}];\nh = h(:);",
    "fcf decimal": FCF.format("Decimal") + f"\nNumerator:\n{COLUMN}\n",
    "fcf binary": FCF.format("Binary")
    + "% Numerator : s16,15 -> [-1 1)\nNumerator:\n"
    + rows("{v:016b}", [word % 2**16 for word in WORDS]),
    "fcf double": FCF.format("Hexadecimal")
    + "Numerator:\n"
    + rows("{v}", [struct.pack(">d", h).hex() for h in H]),
    "Filter Designer header": '#include "tmwtypes.h"\nconst int BL = 5;\n'
    f"const real64_T B[5] = {{\n  {COMMAS}\n}};",
    "pyfda columns": "-0.125,1.0\n0.25,0.0\n0.75,0.0\n0.25,0.0\n-0.125,0.0",
    "pyfda rows": f"{COMMAS}\n1, 0, 0, 0, 0",
    "pyfda labelled rows": f"b,{COMMAS}\na,1,0,0,0,0",
    "GNU Radio CSV": f"restype,fir\nfs,32000.0\ngain,1\nntaps,5\ntaps,{COMMAS}\nfilttype,lpf",
    "GNU Radio tuple": f"samp_rate = 32000\nself.taps = taps = ({COMMAS})\n",
    "CMSIS": "#define N 5\nstatic float32_t firState[N + 31] = {0};\n"
    f"const float32_t firCoeffs32[N] = {{\n {COMMAS}\n}};",
    "C macro": f"#define TAPS {{ \\\n {COMMAS} \\\n}}",
    "C brace below": f"static const double lp[5] PROGMEM =\n{{\n {COMMAS}\n}};",
    "TFilter": f"/*\n* 0 Hz - 400 Hz\n  gain = 1\n*/\nstatic double filter_taps[N] = {{{COMMAS}}};",
    "C++": f"std::vector<double> h{{{COMMAS}}};",
    "Rust": f"const H: [f32; 5] = [{COMMAS}];",
    "Python typed": f"bands = [0, 0.2]\ntaps: list[float] = [{COMMAS}]\ntaps = np.array(taps)",
    "Python other name": f"lp = np.array([{COMMAS}])\ny = np.convolve(x, lp)",
    "Python dict": f"{{'bands': [0, 0.2], 'taps': [{COMMAS}], 'fs': 8000}}",
    "Python prompt": f">>> h = firwin(5, 0.3)\n>>> h\narray([{COMMAS}])",
    "IPython": f"In [3]: h\nOut[3]: \narray([{COMMAS}])",
    "NumPy column": "array([" + ",\n       ".join(f"[{h: }]" for h in H) + "])",
    "NumPy printed column": "[" + "\n ".join(f"[{h: } ]" for h in H) + "]",
    "NumPy shape": f"array([{COMMAS}], shape=(5,))",
    "PyTorch": f"tensor([{COMMAS}], dtype=torch.float64)",
    "R code": f"h <- c({COMMAS})",
    "R printed": "> h\n[1] -0.125  0.250  0.750\n[4]  0.250 -0.125",
    "R table": '"x"\n' + rows('"{m}" {v}'),
    "R CSV": '"","x"\n' + rows('"{m}",{v}'),
    "Julia": "5-element Vector{Float64}:\n" + rows(" {v}"),
    "YAML": f"fs: 8000\nbands: [0, 0.2]\ntaps: [{COMMAS}]",
    "YAML block": "taps:\n" + rows("  - {v}"),
    "pandas Series": rows("{n}   {v}") + "Name: h, dtype: float64",
    "pandas frame": "       h     q\n" + rows("{n}  {v}  {v}") + "\n[5 rows x 2 columns]",
    "pandas JSON": json.dumps({"h": dict(enumerate(H))}),
    "pandas split": json.dumps({"columns": ["n", "h"], "data": list(enumerate(H))}),
    "JSON b and a": json.dumps({"filter": {"b": H, "a": [1]}}),
    "JSON strings": json.dumps({"x": [1, 2], "taps": list(map(str, H))}),
    "Markdown": "| n | h |\n|---|--:|\n" + rows("| {n} | {v} |"),
    "elements": "float h[5];\n" + rows("h[{n}] = {v}f;"),
    "MATLAB elements": "h = zeros(1, 5);\n" + rows("h({m}) = {v};"),
    "Parks-McClellan": "FILTER LENGTH = 5\n H( 1) = -0.125E+00 = H( 5)\n H( 2) = 0.25 = H( 4)\n"
    " H( 3) = 0.75 = H( 3)\n",
    "wrapped": "-0.125, 0.25,\n0.75, 0.25,\n-0.125",
    "bare tuple": f"[filter]\ntaps = {COMMAS}\nfs = 8000",
    "beside a buffer": f"float x[5] = {{0}};\nfloat lp[5] = {{{COMMAS}}};",
    "labels under a list": "Band: [0, 0.3]\n" + rows("h{n},{v}"),
    "pandas row": f",0,1,2,3,4\n0,{COMMAS}".replace(" ", ""),
    "wrapped with spaces": "-0.125 0.25 0.75\n0.25 -0.125",
    "decimal commas beside text": rows("{v} ok").replace(".", ","),
    "title with a frequency": "Cutoff 1200 Hz\n" + rows("{v}"),
    "channel numbers": "n,1\n" + rows("{n},{v}"),
}
INTEGER_TAPS = {
    "C int16_t": f"int16_t h[] = {{{C_HEX}}};",
    "C casts": "const q15_t h[5] = {" + ", ".join(f"(q15_t)0x{w}" for w in HEX) + "};",
    "Verilog": "wire signed [15:0] h [0:4] = '{" + ", ".join(f"16'h{w}" for w in HEX) + "};",
    "Verilog elements": rows("assign coeff[{n}] = 16'sh{v};", HEX),
    "HDL Coder": rows("parameter signed [15:0] coeff{m} = 16'h{v}; //sfix16_En15", HEX),
    "VHDL": f"-- taps\nconstant h : coefs(0 to 4) := (\n  {DECIMAL});",
    "VHDL words": "constant h : rom := (" + ", ".join(f'x"{w}"' for w in HEX) + ");",
    "COE hexadecimal": "Radix = 16; Coefficient_Width = 16; CoefData = " + ",\n".join(HEX) + ";",
    "COE spaces": f"memory_initialization_radix = 10;\nmemory_initialization_vector = {DECIMAL};",
    "MIF": "DEPTH = 5;\nWIDTH = 16;\nADDRESS_RADIX = UNS;\nDATA_RADIX = HEX;\nCONTENT BEGIN\n"
    + rows("{n} : {v}; -- tap", HEX)
    + "END;",
}
SIGNALS = {
    "Audacity times": AUDACITY + "\n" + rows("{s:.5f}\t{v}", X),
    "Audacity all": f"a.txt\n{AUDACITY}Peak amplitude: 7 (linear) 16.9 dB.\nDC offset: 5 linear, "
    "13.9 dB.\n\n" + rows("{m}\t{v}", X),
    "REW": "* Impulse Response data saved by REW V5.31\n7 // Peak value before normalisation\n"
    "4 // Response length\n2.0E-3 // Sample interval (seconds)\n* Data start\n" + rows("{v}", X),
    "Rigol seconds": "X,CH1,\nSecond,Volt,\n" + rows("{s},{v},", X),
    "Rigol from a spreadsheet": "X;CH1;Start;Increment\nSequence;Volt;-6,00E-03;2,00E-03\n"
    + rows("{n};{v};;", X),
    "Keysight": "x-axis,1\nsecond,Volt\n" + rows("{s:+.3E},{v:+.3E}", X),
    "Tektronix TDS": "Record Length,4.0e+00,,0.000,5,\nSample Interval,2.0e-03,,0.002,7,\n"
    "Source,CH1,,0.004,6,\n,,,0.006,2,\n",
    "Tektronix MSO": "Model,MSO2024\nHorizontal Units,s\nSample Interval,0.002\nRecord Length,4\n"
    "Gating,0.0% to 100.0%\nVertical Scale,1\n,\nLabel,\nTIME,CH1\n" + rows("{s},{v}", X),
    "Siglent": "Record Length,Analog:4\nVertical Scale,CH1:1.00\nSource,CH1\nSecond,Value\n"
    + rows("{s},{v}", X),
    "LeCroy": "LECROY,1,Waveform\nSegments,1,SegmentSize,4\nSegment,TrigTime,TimeSinceSegment1\n"
    "#1,01-May-2024 10:00:00,0\nTime,Ampl\n" + rows("{s},{v}", X),
    "WaveForms": "#Digilent WaveForms\n#Sample rate: 500Hz\n#Samples: 4\n\nTime (s),Channel 1 (V)\n"
    + rows("{s},{v}", X),
    "LabVIEW": "LabVIEW Measurement\t\nDecimal_Separator\t.\n***End_of_Header***\t\n\n"
    "X_Dimension\tTime\t\nDelta_X\t0.002\t\n***End_of_Header***\t\t\nX_Value\tVoltage\tComment\n"
    + rows("\t{v}", X),
    "sox": "; Sample Rate 500\n; Channels 1\n" + rows("   {s}   {v} ", X),
    "LTspice": "time\tV(out)\n" + rows("{s:.6e}\t{v}", X),
    "phyphox": '"Time (s)";"Acceleration x (m/s^2)"\n' + rows("{s:.3E};{v}", X).replace(".", ","),
    "Sensor Logger": "time,seconds_elapsed,z\n" + rows("17145576000{ms:02}000000,{s},{v}", X),
    "Physics Toolbox": "time,gFx\n" + rows("10:00:00:{ms:03},{v}", X),
    "PhysioNet": "'Elapsed time','MLII'\n'm:ss.mmm','mV'\n" + rows("'0:00.{ms:03}',{v}", X),
    "dates and decimal commas": "Date;Time;T\n" + rows("01.05.2024;10:00:00,{ms:03};{v},0", X),
    "serial monitor": rows("10:00:00.{ms:03} -> {v}", X),
    "serial plotter": "Starting\n" + rows("ms:{ms}, ecg:{v}", X),
    "units in cells": rows("{ms} ms {v} V", X),
    "savetxt header": "# time (ms), volts\n" + rows("{ms:.1f} {v}", X),
    "names with spaces": "Time in ms    Heart signal\n" + rows("{ms:.1f}  {v}", X),
    "two-line header": '"Time\n(ms)",v\n' + rows("{ms},{v}", X),
    "units above types": "t (ms),v\n" + rows("{ms},{v}", X),
    "signal named s": "t,s\n" + rows("{s},{v}", X),
    "interval": "Sampling interval: 2 ms\n" + rows("{v}", X),
    "rate in a sentence": "# ECG, fs=500 Hz, lead II\n" + rows("{v}", X),
    "OpenBCI": "%OpenBCI Raw EEG Data\n%Sample Rate = 500.0 Hz\nSample Index, EXG 0\n"
    + rows("{n}, {v}", X),
    "script": f"Fs = 5e2; % in Hz\nx = {X};",
    "Octave": "# name: Fs\n# type: scalar\n500\n\n" + OCTAVE.format("y", 1, 4, "5 7 6 2"),
    "JSON records": json.dumps([{"t": n / 500, "v": v} for n, v in enumerate(X)]),
    "JSON lines": rows('{{"time_ms": {ms}, "v": {v}}}', X),
    "JSON pairs": json.dumps([[n / 500, v] for n, v in enumerate(X)]),
    "JSON nested": json.dumps({"meta": {"sampleRate": 500}, "data": X}),
}
# Each of these would give wrong numbers if it were read. The option is the one that is asked for.
NOT_TAPS = {
    "edges only": ("bands = [0, 0.2, 0.3, 1]", "column"),
    "design script": ("f = [0 .2 .3 1];\na = [1 1 0 0];\nb = firpm(30, f, a);", "column"),
    "design call": ("h = remez(31, [0, .1, .2, .5], [1, 0])", None),
    "design function": ("c = [0.2, 0.4]\nlp = signal.firwin(31, c)", "column"),
    "window": ("w = [1 2 1];\nh = w / 4;", "column"),
    "normalised later": ("h = [1 2 1];\nh = h / sum(h);", None),
    "normalised in place": ("h = np.array([1., 2, 1])\nh /= h.sum()", None),
    "changed element": ("h = [1 2 1];\nh(2) = 5;", None),
    "mirrored": ("h = [1 2 3];\nh = [h fliplr(h)];", None),
    "shifted": ("h = np.array([1, 2, 1]) >> 2", None),
    "divided on the next line": ("h = np.array(\n    [1, 2, 1]\n) / 4", None),
    "factor of a live script": ("h = 1×3\n10-3 ×\n   0.1   0.2  0.1", None),
    "reversed": ("h = [1, 2, 3][::-1]", None),
    "matrix": ("h = [[1, 2, 3], [4, 5, 6]]", "column"),
    "C matrix": ("float h[2][3] = {\n{1, 2, 3},\n{4, 5, 6}};", "column"),
    "IIR table": ("b,a\n0.2,1\n0.4,-0.3\n0.2,0.1", "column"),
    "IIR script": ("b = [0.2 0.4 0.2];\na = [1 -0.3 0.1];", "column"),
    "IIR sections": ("% Coefficient Format: Decimal\nSOS Matrix:\n1 2 1 1 -0.3 0.1", None),
    "frequency response": ("* Freq(Hz) SPL(dB)\n20 70.1\n40 71.5\n60 69.2", "column"),
    "JSON specification": ('{"bands": [0, 0.2, 0.3, 0.5], "numtaps": 31}', "column"),
    "console cut short": ("h =\n\n  Columns 3 through 4\n\n   0.1  0.2\n", None),
    "console complex": ("h =\n\n   0.1 + 0.2i   0.3 - 0.1i\n", None),
    "Octave cut short": (OCTAVE.format("h", 7, 1, COLUMN), None),
    "fcf cut short": (FCF.format("Decimal") + "Numerator:\n0.5\n0.5", None),
    "pandas cut short": ("0   0.1\n1   0.2\n    ... \n98   0.2\nLength: 99, dtype: float64", None),
    "missing element": ("h[0] = 1\nh[1] = 2\nh[3] = 1", None),
    "computed element": ("h[0] = 1;\nh[1] = 2;\nh[2] = h[0];", None),
    "totals": ("name,value\nh0,0.5\nh1,0.5\nSum,1", None),
    "word too long": ("int8_t h[] = {0x1234, 0x10};", None),
    "two equal lines": ("0.1 0.2 0.31 0.4\n0.4 0.3 0.2 0.1", "column"),
    "quote over rows": ('h,note\n0.5,"a\n0.2,0.3,b"\n0.5,c', None),
}
NO_RATE = {
    "unit in a title": "Times in ms\n0.0,5\n0.5,7\n1.0,6",
    "unit in a setting": "Time unit: us\ntime,v\n0.0,5\n0.5,7\n1.0,6",
    "header that does not align": "Time (ms) Sensor output voltage\n0.0 5\n0.5 7\n1.0 6",
    "multiple of a unit": "time (10 ms),v\n0,5\n1,7\n2,6",
    "garbled micro": "time (\ufffds),v\n0,5\n0.5,7\n1,6",
    "milliseconds since 1970": "timestamp,v\n1714557600000.5,5\n1714557601000.5,7\n",
    "thousands": "fs = 44,100\n5\n7\n6",
    "spaced thousands": "fs = 44 100\n5\n7\n6",
    "kilohertz in a comment": "fs = 8; % kHz\nx = [5 7 6];",
    "formula": "fs = 8000 / 2\nx = [5, 7, 6]",
    "unit under another key": '{"fs": 8, "unit": "kHz", "x": [5, 7, 6]}',
    "unit beside a list": "t = [0 0.5 1]; % ms\nx = [5 7 6];",
    "two rates": "fs = 8000\nfs = 16000\nx = [5, 7, 6]",
    "interval with no unit": "dt = 2\n5\n7\n6",
}
DOUBTFUL = {
    "pandas floats": ("0\n0.12\n0.48\n0.91\n0.35\n-0.27", 1),
    "count": ("3\n0.25\n0.5\n0.25", 1),
    "setting with a comment": ("8000 // sample rate\n0.25\n0.5\n0.25", 1),
    "second list": ("# b\n0.25\n0.5\n0.25\n\n# a\n1", 7),
    "units in cells": ("0.5V,1\n0.2V,3\n0.1V,1", 1),
    "denominator below": ("0.25\n0.5\n0.25\n\n1\n0\n0", 5),
    "rate under its name": ("Sample rate\n1000\n1\n3\n2", 2),
    "numbers inside text": ("<taps>0.25 0.5 0.25</taps>", 1),
    "words with no sign": ("2048\n65126\n2048", 2),
    "COE with no width": ("radix=16;\ncoefdata=f000,2000;", 2),
    "unsigned type": (f"uint16_t h[] = {{{C_HEX}}};", 1),
    "bare words": ("\n".join(HEX), 1),
}


@pytest.mark.parametrize("name", EXPECTED)
def test_each_sample_file_gives_its_expected_result(name):
    case = EXPECTED[name]
    with warnings.catch_warnings(record=True) as warned:
        warnings.simplefilter("always")
        try:
            result = getattr(fir, case["call"])(SAMPLES / name, **case["options"])
        except fir.FileError:
            assert case["may_ask"]
            return
    if warned:
        assert case["may_ask"] and warned[0].category is fir.DesignWarning
        return
    values, fs = result if case["call"] == "read_signal" else (result, None)
    scale = 2**15 if name.endswith(".fcf") else 1  # that file gives its fraction bits
    assert ((values * scale).tolist(), fs) == (case["values"], case.get("fs"))


@pytest.mark.parametrize("name", [*TAPS, *INTEGER_TAPS])
def test_taps(name):
    text, expected = (TAPS[name], H) if name in TAPS else (INTEGER_TAPS[name], WORDS)
    assert fir.read_taps(file(text)) == pytest.approx(expected, rel=1e-15)


def test_symmetric_taps_on_equal_lines_are_one_list_unless_a_column_is_named():
    assert fir.read_taps(file("1 2 3\n3 2 1")).tolist() == [1, 2, 3, 3, 2, 1]
    assert fir.read_taps(file("1 2 3\n3 2 1"), column=1).tolist() == [3, 2, 1]


@pytest.mark.parametrize("name", SIGNALS)
def test_signals_and_their_rates(name):
    samples, fs = fir.read_signal(file(SIGNALS[name]))
    assert (samples.tolist(), fs) == (X, 500)


@pytest.mark.parametrize("name", NOT_TAPS)
def test_what_is_not_plainly_taps_is_refused(name):
    text, option = NOT_TAPS[name]
    with pytest.raises(fir.FileError) as caught:
        fir.read_taps(file(text))
    assert caught.value.option == option
    assert "column=" not in caught.value.cause


@pytest.mark.parametrize("name", NO_RATE)
def test_a_unit_is_not_assumed(name):
    with pytest.raises(fir.FileError) as caught:
        fir.read_signal(file(NO_RATE[name]))
    assert caught.value.option == "fs"
    assert fir.read_signal(file(NO_RATE[name]), 10)[0].tolist()[:2] == [5, 7]


@pytest.mark.parametrize("name", DOUBTFUL)
def test_a_doubt_names_its_line(name):
    text, line = DOUBTFUL[name]
    assert [doubt.line for doubt in inspect_taps(file(text)).doubts] == [line]
    with pytest.warns(fir.DesignWarning, match=f"^Line {line}: "):
        fir.read_taps(file(text))


@pytest.mark.parametrize(
    "layout",
    [
        "Left channel then Right channel on same line.\n\n5\t1\n7\t2\n6\t4",
        "Left and right channels on alternate lines.\n\n5\n1\n7\n2\n6\n4",
        "Left channel first then right channel.\n\nLeft Channel.\n\n5\n7\n6\n\n"
        "Right Channel.\n\n1\n2\n4",
    ],
)
def test_audacity_channels_are_not_joined(layout):
    with pytest.raises(fir.FileError) as caught:
        fir.read_signal(file(AUDACITY + layout))
    assert [choice.label for choice in caught.value.choices] == ["left", "right"]
    assert fir.read_signal(file(AUDACITY + layout), column="right")[0].tolist() == [1, 2, 4]


@pytest.mark.parametrize("name", [*TAPS, *INTEGER_TAPS, *SIGNALS])
def test_every_line_is_used_or_reported(name):
    text = (TAPS | INTEGER_TAPS | SIGNALS)[name]
    reading = (inspect_signal if name in SIGNALS else inspect_taps)(file(text))
    places = [k for run in reading.used + reading.skipped for k in range(run.first, run.last + 1)]
    filled = {k for k, line in enumerate(text.split("\n"), 1) if line.strip()}
    assert filled <= set(places) and len(places) == len(set(places))
    assert reading.used and all(run.reason and run.text for run in reading.skipped)


def test_a_reading_tells_what_was_understood():
    text = "Run 7b of the fan\nGain: 2\nTime (ms),a,b\n0,1,5\n# pause\n2,4,7\n4,2,6\n"
    with pytest.raises(fir.FileError) as caught:
        inspect_signal(file(text))
    assert caught.value.choices == ((1, "a"), (2, "b"))
    reading = inspect_signal(file(text), column=2)
    assert (reading.format, reading.column) == ("Table", "b")
    assert (reading.fs, reading.fs_source) == (500, "the times in 'Time (ms)'")
    assert list(map(str, reading.used)) == ["line 4", "lines 6-7"]
    reasons = [(run.first, run.reason) for run in reading.skipped]
    assert reasons == [(1, "title"), (2, "setting"), (3, "header"), (5, "comment")]


@pytest.mark.parametrize("seed", range(4))
def test_a_damaged_file_raises_only_our_own_error(seed):
    rng = np.random.default_rng(seed)
    refused = 0
    for text in (TAPS | INTEGER_TAPS | SIGNALS).values():
        start = rng.integers(len(text))
        patch = rng.choice([*'\n,;"[]{}()=:# 0-.e', "", ""])
        try:
            reading = inspect_signal(
                file(text[:start] + patch + text[start + rng.integers(9) :]), 9
            )
        except fir.FileError:
            refused += 1
        else:
            assert reading.values.size and np.isfinite(reading.values).all()
    assert refused


@pytest.mark.parametrize("source", [None, 3, b"0.5", [0.5], io.StringIO("0.5"), "a\0b"])
def test_what_is_no_file_gets_our_own_error(source):
    for call in fir.read_taps, fir.read_signal, lambda to: fir.write_csv(to, [1], 1):
        with pytest.raises(fir.FileError):
            call(source)


@pytest.mark.parametrize("options", [{"column": [0]}, {"column": 0.5}, {"decimal": ";"}])
def test_bad_options_get_our_own_error(options):
    with pytest.raises(fir.DesignError, match=next(iter(options))):
        fir.read_taps(file("0.5"), **options)
