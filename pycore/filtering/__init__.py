"""Filtering: convolution, changes of rate, structures and fixed point."""

from .convolution import (
    BATCH,
    Block,
    StreamingFilter,
    blocks,
    convolve,
    fft_convolve,
    fft_size,
    overlap_add,
    overlap_save,
)
from .fixed_point import fixed_point_filter, to_words
from .multirate import StreamingResampler, resample
from .structures import to_cascade, to_lattice

__all__ = [
    "BATCH",
    "Block",
    "StreamingFilter",
    "StreamingResampler",
    "blocks",
    "convolve",
    "fft_convolve",
    "fft_size",
    "fixed_point_filter",
    "overlap_add",
    "overlap_save",
    "resample",
    "to_cascade",
    "to_lattice",
    "to_words",
]
