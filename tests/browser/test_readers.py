"""The readers in Pyodide, where SciPy is fetched only once a file needs it."""

import io

import numpy as np
import scipy.io
from playwright.sync_api import expect


def test_a_cell_reads_arrays_and_text(student):
    scipy.io.savemat(mat := io.BytesIO(), {"h": [0.25, 0.5]}, do_compression=True)
    np.savez_compressed(npz := io.BytesIO(), h=np.array([1, 2]))
    files = [mat.getvalue(), npz.getvalue(), b"q15_t h[] = {0xFE66, 0x0800};", b"n;h\n0;0,5\n1;2"]
    code = f"import io\nprint([fir.read_taps(io.BytesIO(data)).tolist() for data in {files!r}])"
    student.open("slides/01-sample.html#/free")
    expected = "[[0.25, 0.5], [1.0, 2.0], [-410.0, 2048.0], [0.5, 2.0]]"
    expect(student.run("scratch", code)).to_have_text(expected)
