""".npy, .npz and .mat, as NumPy and SciPy write them."""

import io
import pickle
import sys

import numpy as np
import pytest
import scipy.io

import pycore as fir

pytestmark = pytest.mark.filterwarnings("error")

H = np.array([-0.125, 0.25, 0.75, 0.5])


def npy(array):
    np.save(buffer := io.BytesIO(), array)
    return buffer


def npz(**arrays):
    np.savez_compressed(buffer := io.BytesIO(), **arrays)
    return buffer


def mat(**arrays):
    scipy.io.savemat(buffer := io.BytesIO(), arrays, do_compression=True)
    return buffer


@pytest.mark.parametrize(
    "array", [H, H[None], H[:, None], H.astype(">f4"), H + 0j, [H, [1, 0, 0, 0]], H[:1]]
)
def test_npy(array):
    assert fir.read_taps(npy(array)).tolist() == H[: np.size(array)].tolist()


@pytest.mark.parametrize("save", [npz, mat])
@pytest.mark.parametrize(
    "variables",
    [
        {"lowpass": H, "N": 3, "note": "text"},
        {"h": H, "x": np.ones(9), "t": np.arange(9)},
        {"b": H, "a": 1, "x": np.ones(9)},
        {"ba": [H, [1, 0, 0, 0]], "f_S": 1},
        {"Num": H, "Wn": [0.2, 0.4]},
    ],
)
def test_the_taps_are_found_among_variables(save, variables):
    assert fir.read_taps(save(**variables)).tolist() == H.tolist()


@pytest.mark.parametrize("save", [npz, mat])
def test_a_variable_gives_the_rate_and_two_signals_ask(save):
    assert fir.read_signal(save(y=H, Fs=8192))[1] == 8192
    assert fir.read_signal(save(y=H, t=np.arange(4) / 50))[1] == 50
    assert fir.read_signal(save(data=np.column_stack([np.arange(4), H])), 9)[0].tolist() == list(H)
    with pytest.raises(fir.FileError) as caught:
        fir.read_signal(save(x=H, y=2 * H, fs=8))
    assert [choice.label for choice in caught.value.choices] == ["x", "y"]
    assert fir.read_signal(save(x=H, y=2 * H, fs=8), column="y")[0].tolist() == list(2 * H)


def test_structs_and_records():
    assert fir.read_taps(mat(design={"bands": [0, 1], "taps": H})).tolist() == H.tolist()
    records = np.rec.fromarrays([np.arange(4) * 2, H], names="time_ms,volts")
    assert fir.read_signal(npy(records))[1] == 500


class Marker:
    """Unpickling this creates a folder."""

    def __init__(self, path):
        self.path = path

    def __reduce__(self):
        return self.path.mkdir, ()


def test_nothing_is_unpickled(tmp_path):
    objects = np.array([Marker(tmp_path / "ran")])
    for source in npy(objects), npz(taps=objects, x=H), io.BytesIO(pickle.dumps(objects)):
        with pytest.raises(fir.FileError, match="pickle"):
            fir.read_taps(source)
    assert fir.read_taps(npz(taps=H, settings=objects)).tolist() == H.tolist()
    assert not (tmp_path / "ran").exists()


@pytest.mark.parametrize(
    ("source", "cause"),
    [
        (npy(H * 1j), "complex"),
        (npy([1, np.nan]), "item 1"),
        (npy(np.ones((2, 2, 2))), "shape"),
        (npy([]), "no list"),
        (npy(["a"]), "no list"),
        (mat(b=H, a=[1, 0.5]), "IIR"),
        (io.BytesIO(npy(H).getvalue()[:-3]), "damaged"),
        (io.BytesIO(npz(h=H).getvalue()[:-30]), "damaged"),
        (io.BytesIO(mat(h=H).getvalue()[:-9]), "damaged"),
        (io.BytesIO(b"MATLAB 7.3 MAT-file"), "-v7"),
    ],
)
def test_arrays_that_are_no_taps(source, cause):
    with pytest.raises(fir.FileError, match=f"(?i){cause}"):
        fir.read_taps(source)


def test_a_missing_scipy_reaches_the_caller(monkeypatch):
    source = mat(h=H)
    monkeypatch.setitem(sys.modules, "scipy.io", None)
    with pytest.raises(ModuleNotFoundError, match="scipy"):
        fir.read_taps(source)
