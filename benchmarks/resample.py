"""`resample` beside SciPy's `upfirdn`: python -m benchmarks.resample"""

import time
import tracemalloc
from collections.abc import Callable
from functools import partial

import numpy as np
from scipy import signal

import pycore as fir
from benchmarks.speed.table import markdown

UP, DOWN, NUMTAPS, SAMPLES = 147, 160, 3201, 480_000


def seconds(job: Callable[[], object]) -> float:
    start = time.process_time()
    job()
    return time.process_time() - start


def peak_megabytes(job: Callable[[], object]) -> float:
    tracemalloc.start()
    job()
    _, peak = tracemalloc.get_traced_memory()
    tracemalloc.stop()
    return peak / 1e6


def main() -> None:
    taps, rows = UP * fir.windowed(NUMTAPS, 1 / DOWN), []
    for length in SAMPLES, 10 * SAMPLES:
        x = np.random.default_rng(0).normal(size=length)
        jobs = partial(fir.resample, x, taps, UP, DOWN), partial(signal.upfirdn, taps, x, UP, DOWN)
        ours, scipys = np.min([[seconds(job) for job in jobs] for _ in range(9)], axis=0)
        times = [f"{1000 * ours:.1f} ms", f"{1000 * scipys:.1f} ms", f"{ours / scipys:.2f}×"]
        rows.append([f"{length:,}", *times, f"{peak_megabytes(jobs[0]):.0f} MB"])
    print(markdown(["Samples", "`resample`", "`upfirdn`", "Ratio", "Peak memory"], rows))


if __name__ == "__main__":
    main()
