"""Try a student's overlap-add class: what it returns, how it gets there, and what it keeps."""

import gc
import io
import traceback
from collections.abc import Callable, Iterator, Sequence
from contextlib import redirect_stdout
from types import FunctionType, ModuleType
from typing import Any

import numpy as np

from pycore.errors import DesignError
from pycore.plot import Panel
from pycore.validate import Floats

from .designs import cross
from .work import Work, real_array

STUDENT = "__main__"  # the module of whatever a cell defines
SAMPLES = 10_000  # no usual block size divides this, so the last chunk is short


def overlap_adds(work: Work, key: str, numtaps: int, blocks: Sequence[int], within: float) -> Panel:
    """Expect `key(taps, block)`, with `process(chunk)` and `flush()`, to be FFT overlap-add."""
    maker = work.value(key)
    if not callable(maker):
        raise DesignError(f"{key} is of type {type(maker).__name__}, but must be a class.")
    random = np.random.default_rng(0)
    taps, x = random.normal(size=numtaps) / numtaps**0.5, random.normal(size=SAMPLES)
    wanted = np.convolve(x, taps)
    errors = {size: abs(_Stream(key, maker, taps, size).run(x) - wanted) for size in blocks}

    failing = [size for size in blocks if errors[size].max() > within]
    block = max(failing or blocks)
    exponents = np.log10(np.maximum(errors[block], 1e-18))
    panel = Panel("n (samples)", "log₁₀ of the error", y=(-18, 2), title=f"Blocks of {block:,}")
    panel.shade(y=(np.log10(within), 2)).line(np.arange(len(wanted)), exponents, width=1)
    if failing:
        worst, first = int(errors[block].argmax()), int(np.argmax(errors[block] > within))
        work.misses.append(
            f"Wrong for blocks of {', '.join(map(str, failing))}. With {block}, the error starts at"
            f" sample {first:,} and reaches {errors[block][worst]:.2g}; {within:g} allowed."
        )
        return cross(panel, worst, exponents[worst])
    _expect_the_method(work, lambda h: _Stream(key, maker, h, max(blocks)), taps, x)
    largest = max(error.max() for error in errors.values())
    work.summary = f"Every block size matches np.convolve. The largest error is {largest:.0e}."
    return panel


class _Stream:
    """The student's object. Whatever goes wrong in it becomes a DesignError that says where."""

    def __init__(self, name: str, maker: Callable[..., Any], taps: Floats, block: int) -> None:
        self.block, self._order = block, len(taps) - 1
        self.theirs = self._call(f"{name}(taps, {block})", lambda: maker(taps.copy(), block))

    def process(self, chunk: Floats) -> Floats:
        call = f"process, given {len(chunk)} samples in blocks of {self.block},"
        return self._samples(call, lambda: self.theirs.process(chunk.copy()), len(chunk))

    def run(self, x: Floats) -> Floats:
        parts = [self.process(x[i : i + self.block]) for i in range(0, len(x), self.block)]
        tail = self._samples("flush()", lambda: self.theirs.flush(), self._order)
        return np.concatenate([*parts, tail])

    def _samples(self, call: str, action: Callable[[], Any], count: int) -> Floats:
        result = self._call(call, action)
        if result is None:
            raise DesignError(f"{call} returned None. It must return {count} samples.")
        samples = real_array(result, "The output")
        if samples.shape != (count,):
            raise DesignError(f"{call} returned shape {samples.shape}; ({count},) needed.")
        return samples

    @staticmethod
    def _call(call: str, action: Callable[[], Any]) -> Any:
        try:
            with redirect_stdout(io.StringIO()):  # a print in process would bury the verdict
                return action()
        except (Exception, SystemExit) as error:
            frames = traceback.walk_tb(error.__traceback__)
            lines = [line for frame, line in frames if frame.f_globals.get("__name__") == STUDENT]
            where = f" on line {lines[-1]}" if lines else ""
            problem = f"{type(error).__name__}{where}: {error!s:.160}"
            raise DesignError(f"{call} raised {problem}") from None


def _expect_the_method(
    work: Work, start: Callable[[Floats], _Stream], taps: Floats, x: Floats
) -> None:
    stream = start(taps)
    chunk = np.resize(x, stream.block)
    stream.process(chunk)
    kept = np.concatenate([np.zeros(0), *_numbers_kept(stream.theirs)])
    tail = np.convolve(chunk, taps)[len(chunk) :]
    has_tail = all(np.isclose(kept, sample, rtol=0, atol=1e-9).any() for sample in tail[:3])

    sizes = []
    for _ in range(2):
        for _ in range(4):
            stream.process(chunk)
        sizes.append(sum(part.size for part in _numbers_kept(stream.theirs)))
    growth = (sizes[1] - sizes[0]) // 4
    if work.expect(
        growth < len(taps),
        f"The output is right, but what you keep grows by {growth:,} numbers a block."
        " Keep only the tail.",
    ):
        work.expect(
            has_tail,
            "The output is right, but no tail of output waits between calls,"
            " so this is not overlap-add.",
        )

    # Sums of products of whole numbers are exact, and an FFT's never are.
    y = start(np.rint(100 * taps)).process(np.rint(100 * chunk))
    work.expect((y != np.rint(y)).any(), "This convolves directly. Multiply FFTs instead.")


def _numbers_kept(root: object) -> Iterator[Any]:
    """Every number that the object can reach, also through its class and the cell's variables."""
    waiting, seen = [root], set()
    while waiting:
        item = waiting.pop()
        if isinstance(item, float | np.inexact):
            yield np.ravel(item)
        elif id(item) not in seen and not _is_library(item):
            seen.add(id(item))
            if isinstance(item, np.ndarray) and item.dtype.kind in "fc":
                yield item.ravel()
            waiting += gc.get_referents(item)


def _is_library(item: object) -> bool:
    is_code = isinstance(item, type | FunctionType)
    return isinstance(item, ModuleType) or (is_code and item.__module__ != STUDENT)
