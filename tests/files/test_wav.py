"""WAV files, checked against SciPy's reader and writer and against hand-packed chunks."""

import io
import struct

import numpy as np
import pytest
from scipy.io import wavfile

import pycore as fir
from pycore.files.wav import MAX_WAV_FRAMES

pytestmark = pytest.mark.filterwarnings("error")


def chunk(name, data, size=None):
    return (
        name
        + struct.pack("<I", len(data) if size is None else size)
        + data
        + b"\0" * (len(data) % 2)
    )


def form(encoding=1, channels=1, fs=8000, width=2, extension=b""):
    frame = channels * width
    fields = struct.pack("<HHIIHH", encoding, channels, fs, fs * frame, frame, 8 * width)
    return chunk(b"fmt ", fields + extension)


def wav(*chunks):
    return io.BytesIO(chunk(b"RIFF", b"WAVE" + b"".join(chunks)))


PAIR = struct.pack("<2h", 16384, -32768)


@pytest.mark.parametrize(
    ("dtype", "words"),
    [
        ("u1", [0, 128, 192]),
        ("i2", [-(2**15), 0, 2**14]),
        ("i4", [-(2**31), 0, 2**30]),
        ("f4", [-1, 0, 0.5]),
        ("f8", [-1, 0, 0.5]),
    ],
)
def test_sample_formats(dtype, words):
    buffer = io.BytesIO()
    wavfile.write(buffer, 22050, np.array(words, dtype))
    samples, fs = fir.read_signal(buffer)
    assert (samples.tolist(), fs) == ([-1, 0, 0.5], 22050)


def test_24_bit_stereo_extensible_at_96_khz():
    words = np.random.default_rng(0).integers(-(2**23), 2**23, (100_000, 2))
    data = b"".join(word.to_bytes(3, "little", signed=True) for word in words.ravel().tolist())
    extension = struct.pack("<HHI", 22, 24, 3) + bytes.fromhex("0100000000001000800000aa00389b71")
    file = wav(form(0xFFFE, 2, 96000, 3, extension), chunk(b"data", data))
    samples, fs = fir.read_signal(file)
    assert fs == 96000
    assert np.array_equal(samples, words.mean(axis=1) / 2**23)
    assert np.array_equal(fir.read_signal(file, column=1)[0], words[:, 1] / 2**23)
    with pytest.raises(fir.FileError, match="Pass 0 to 1"):
        fir.read_signal(file, column=2)


@pytest.mark.parametrize(
    "chunks",
    [
        [chunk(b"bext", b"odd"), form(), chunk(b"data", PAIR), chunk(b"LIST", b"INFOdata")],
        [chunk(b"data", PAIR), form()],
        [form(), chunk(b"data", PAIR, size=0xFFFFFFFF)],
        [form(), chunk(b"data", PAIR, size=0x7FFFF000)],
    ],
    ids=["vendor chunks", "format last", "streamed", "piped from sox"],
)
def test_chunk_layouts(chunks):
    assert fir.read_taps(wav(*chunks)).tolist() == [0.5, -1]


@pytest.mark.parametrize(
    ("encoding", "codes", "levels"),
    [
        (7, b"\xff\xfe\xef\x80\x00", [0, 8, 132, 32124, -32124]),
        (6, b"\xd5\x55\xc5\xaa\x2a", [8, -8, 264, 32256, -32256]),
    ],
    ids=["µ-law", "A-law"],
)
def test_g711_keeps_its_own_rate(encoding, codes, levels):
    samples, fs = fir.read_signal(wav(form(encoding, width=1), chunk(b"data", codes)))
    assert ((samples * 2**15).tolist(), fs) == (levels, 8000)


def test_two_impulse_responses_are_not_averaged():
    different = wav(form(channels=2), chunk(b"data", PAIR))
    with pytest.raises(fir.FileError, match="column=1"):
        fir.read_taps(different)
    assert fir.read_taps(different, column=1).tolist() == [-1]
    assert fir.read_taps(wav(form(channels=2), chunk(b"data", PAIR[:2] * 2))).tolist() == [0.5]


def test_a_file_cut_short_gives_what_is_there_and_says_so():
    with pytest.warns(fir.DesignWarning, match="2 of 50 samples"):
        assert fir.read_taps(wav(form(), chunk(b"data", PAIR, size=100))).tolist() == [0.5, -1]


@pytest.mark.parametrize(
    ("chunks", "cause"),
    [
        ([form()], "no data chunk"),
        ([chunk(b"data", PAIR)], "no format chunk"),
        ([form(), chunk(b"data", b""), chunk(b"LIST", b"INFO")], "no samples"),
        ([form(encoding=7), chunk(b"data", PAIR)], "compressed"),
        ([form(0x11, width=256), chunk(b"data", PAIR)], "IMA ADPCM"),
        ([form(channels=0), chunk(b"data", PAIR)], "damaged"),
        ([form(3, width=4), chunk(b"data", struct.pack("<2f", 0, np.nan))], "Sample 1 "),
    ],
)
def test_unreadable_files(chunks, cause):
    with pytest.raises(fir.FileError, match=cause):
        fir.read_signal(wav(*chunks))


def test_the_limit_allows_ten_minutes_at_96_khz_and_is_enforced(tmp_path):
    assert MAX_WAV_FRAMES >= 10 * 60 * 96000
    path = tmp_path / "long.wav"
    with path.open("wb") as file:
        file.write(wav(form(width=1), chunk(b"data", b"", size=MAX_WAV_FRAMES + 1)).read())
        file.truncate(MAX_WAV_FRAMES + 100)
    with pytest.raises(fir.FileError, match="limit is 60,000,000"):
        fir.read_signal(path)


@pytest.mark.parametrize(("bits", "full_scale"), [(16, 2**15), (24, 2**31), (32, 1)])
def test_written_files_read_back(bits, full_scale, tmp_path):
    signal = np.append(np.sin(np.arange(70_001)), [1, -1])
    fir.write_wav(tmp_path / "out.wav", signal, 44100.0, bits=bits)
    fs, words = wavfile.read(tmp_path / "out.wav")
    assert fs == 44100
    assert np.abs(words / full_scale - signal).max() <= 2.0 ** (1 - min(bits, 24))
    assert np.array_equal(fir.read_signal(tmp_path / "out.wav")[0], words / full_scale)


def test_loud_samples_clip_with_a_warning_and_do_not_wrap():
    buffer = io.BytesIO()
    with pytest.warns(fir.DesignWarning, match="peaks at 2"):
        fir.write_wav(buffer, [1.5, -2], 8000)
    assert fir.read_taps(buffer).tolist() == [1 - 2**-15, -1]


@pytest.mark.parametrize(
    ("samples", "fs", "cause"),
    [([0, np.nan], 8000, "finite"), ([[0, 1]], 8000, "flat"), ([0], 0.5, "whole number")],
)
def test_bad_signals_write_nothing(samples, fs, cause, tmp_path):
    with pytest.raises(fir.DesignError, match=cause):
        fir.write_wav(tmp_path / "out.wav", samples, fs)
    assert not list(tmp_path.iterdir())
