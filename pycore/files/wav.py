"""Reading WAV files."""

import struct
from typing import IO

import numpy as np

from ..validate import Floats
from .cells import first_bad
from .reading import Reading
from .source import Choice, FileError, size_of

MAX_WAV_FRAMES = 60_000_000  # over 10 minutes at 96 kHz; 480 MB as floats

PCM, FLOAT, _A_LAW, _MU_LAW, _EXTENSIBLE = 1, 3, 6, 7, 0xFFFE
_BYTES_A_SAMPLE = {PCM: (1, 2, 3, 4), FLOAT: (4, 8), _A_LAW: (1,), _MU_LAW: (1,)}
_ENCODINGS = {
    PCM: "PCM",
    FLOAT: "floating point",
    _A_LAW: "A-law",
    _MU_LAW: "µ-law",
    0x02: "Microsoft ADPCM",
    0x11: "IMA ADPCM",
    0x31: "GSM 6.10",
    0x40: "G.721 ADPCM",
    0x45: "G.726 ADPCM",
    0x50: "MPEG audio",
    0x55: "MP3",
    0xFF: "AAC",
}
# A program that writes to a pipe cannot go back to fill in the size, and leaves about 2 or 4 GB.
_UNKNOWN_SIZE = 0x7FFF0000
_BLOCK_BYTES = 1 << 19
_CONVERT = "Save it again as PCM or floating-point WAV."


def is_wav(file: IO[bytes]) -> bool:
    start = file.read(12)
    file.seek(0)
    return start[:4] in (b"RIFF", b"RIFX", b"RF64") and start[8:] == b"WAVE"


def read_wav(file: IO[bytes], channel: int | str | None) -> tuple[Floats, float | None]:
    """Only the samples and the rate of `read_channels`."""
    reading = read_channels(file, channel, may_mix=True)
    return reading.values, reading.fs


def read_channels(file: IO[bytes], channel: int | str | None, *, may_mix: bool) -> Reading:
    """One channel, or the mean of all, with full scale at ±1."""
    form, data_start, promised, present = _find_chunks(file)
    encoding, channels, fs, width = _read_format(form)
    frame_bytes = channels * width
    choices = tuple(Choice(k, f"channel {k + 1}") for k in range(channels))
    if channel is not None and channel not in range(channels):
        hint = f"Pass 0 to {channels - 1} as column=."
        raise FileError("The file has no such channel.", None, "column", choices, hint)

    frames = min(promised, present) // frame_bytes
    if not frames:
        raise FileError("The WAV file holds no samples. Record or save it again.")
    if frames > MAX_WAV_FRAMES:
        raise FileError(
            f"The recording has {frames:,} samples a channel, and the limit is {MAX_WAV_FRAMES:,} "
            f"({MAX_WAV_FRAMES / fs / 60:.1f} minutes at {fs} Hz). Cut it into shorter parts."
        )
    doubts = []
    if present < promised:
        message = f"The WAV file is cut short: {frames:,} of {promised // frame_bytes:,} samples"
        doubts.append(FileError(f"{message} are there. Copy it again."))

    file.seek(data_start)
    samples = np.empty(frames)
    mix = range(channels) if channel is None else [int(channel)]
    block = _BLOCK_BYTES // frame_bytes
    for start in range(0, frames, block):
        data = file.read(min(block, frames - start) * frame_bytes)
        values = _decode(data, encoding, width)
        if (bad := first_bad(values)) is not None:
            message = f"Sample {start + bad // channels:,} of the WAV file is not a finite number."
            raise FileError(f"{message} {_CONVERT}")
        picked = [values[k::channels] for k in mix]
        if not may_mix and any((other != picked[0]).any() for other in picked[1:]):
            message = f"The file has {channels} different channels, and each is a filter."
            raise FileError(message, None, "column", choices)
        samples[start : start + block] = sum(picked) / len(mix)
    return Reading(
        samples,
        f"WAV, {8 * width}-bit {_ENCODINGS[encoding]}",
        column=choices[mix[0]].label if len(mix) == 1 else f"mean of {channels} channels",
        choices=choices,
        fs=float(fs),
        fs_source="the WAV header",
        doubts=tuple(doubts),
        is_audio=True,
    )


def _read_format(form: bytes) -> tuple[int, int, int, int]:
    """The encoding, the number of channels, the rate and the bytes in a sample."""
    encoding, channels, fs, _, frame_bytes, _ = struct.unpack_from("<HHIIHH", form)
    if encoding == _EXTENSIBLE:
        encoding = int.from_bytes(form[24:26], "little")
    width, spare = divmod(frame_bytes, channels or 1)
    known = width in _BYTES_A_SAMPLE.get(encoding, ())
    if not known and encoding not in (PCM, FLOAT):
        name = _ENCODINGS.get(encoding, f"format {encoding:#06x}")
        raise FileError(f"The WAV file is compressed as {name}, which cannot be read. {_CONVERT}")
    if spare or not (known and channels and fs):
        raise FileError(f"The WAV file's header is damaged. {_CONVERT}")
    return encoding, channels, fs, width


def _find_chunks(file: IO[bytes]) -> tuple[bytes, int, int, int]:
    """The format chunk; then the data's offset, its stated size and the bytes that follow."""
    end = size_of(file)
    if file.read(4) != b"RIFF":
        raise FileError(f"The WAV file is big-endian or RF64. {_CONVERT}")
    unfinished = int.from_bytes(file.read(4), "little") + 8 != end
    form, data, position = b"", None, 12
    for _ in range(1000):  # far more chunks than any real file has
        if position + 8 > end:
            break
        file.seek(position)
        name, size = struct.unpack("<4sI", file.read(8))
        position += 8
        if name == b"fmt ":
            form = file.read(min(size, 40))
        elif name == b"data":
            if size >= max(_UNKNOWN_SIZE, end - position) or (size == 0 and unfinished):
                size = end - position
            data = position, size, end - position
        if data and len(form) >= 16:
            return form, *data
        position += size + size % 2  # chunks are padded to an even size
    raise FileError(f"The WAV file has no {'format' if data else 'data'} chunk. {_CONVERT}")


def _decode(data: bytes, encoding: int, width: int) -> Floats:
    if encoding == FLOAT:
        return np.frombuffer(data, f"<f{width}").astype(np.float64)
    if encoding != PCM:
        return _g711_levels(encoding)[np.frombuffer(data, np.uint8)]
    if width == 1:  # the only unsigned width
        return np.frombuffer(data, np.uint8).astype(np.float64) / 128 - 1
    if width == 3:
        # NumPy has no 24-bit type: read four bytes at steps of three, and shift the extra one out.
        words = np.ndarray(len(data) // 3, "<i4", b"\0" + data, strides=(3,))
        return np.asarray((words >> 8) / 2**23, np.float64)
    return np.frombuffer(data, f"<i{width}").astype(np.float64) / float(2 ** (8 * width - 1))


def _g711_levels(encoding: int) -> Floats:
    """What each byte stands for in ITU-T G.711: a sign, three bits of exponent, four of step."""
    code = np.arange(256) ^ (0xFF if encoding == _MU_LAW else 0xD5)
    sign, exponent, step = np.where(code & 0x80, -1, 1), (code >> 4) & 7, code & 15
    if encoding == _MU_LAW:
        size = ((8 * step + 132) << exponent) - 132
    else:
        size = np.where(exponent, (8 * step + 132) << exponent, 16 * step + 8)
    return np.asarray(sign * size / 2**15, np.float64)
