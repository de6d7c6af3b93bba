"""Cutting a signal into frames that may overlap."""

import numpy as np

from ..validate import Samples


def frames(x: Samples, size: int, hop: int) -> Samples:
    """A read-only view whose rows are `size` samples long and start `hop` apart.

    sliding_window_view would first make a row for every sample, and in a browser even a view
    may not span more than 2 GB.

    >>> frames(np.arange(6.0), 3, 2).tolist()
    [[0.0, 1.0, 2.0], [2.0, 3.0, 4.0]]
    """
    shape = ((len(x) - size) // hop + 1, size)
    strides = (min(hop, len(x)) * x.strides[0], x.strides[0])
    return np.lib.stride_tricks.as_strided(x, shape, strides, writeable=False)
