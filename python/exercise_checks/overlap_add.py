"""Exercise 4: a streaming overlap-add class, and its best block size."""

import numpy as np

from coursekit.grading import Work, cross, overlap_adds, slips
from coursekit.grading.slips import Slip
from pycore import DesignError, plot

NUMTAPS = 200
BLOCKS = [64, 256, 1024, 4096]
FFT_SIZES = [256, 512, 1024, 2048, 4096, 8192, 16384]
LEAST_SECONDS, MOST_SECONDS = 0.0001, 60


def check_class(work: Work) -> plot.Figure:
    return overlap_adds(work, "OverlapAdd", NUMTAPS, BLOCKS, within=1e-9)


def check_timing(work: Work) -> plot.Figure:
    entries = work.entries("seconds")
    seconds = {block: entries.number(block) for block in BLOCKS}
    ms = 1000 * np.array(list(seconds.values()))
    top = max(ms.max(), 1)
    figure = plot.Panel(
        "Block (samples)", "Time (ms)", x=(40, 6500), y=(-0.06 * top, 1.15 * top), log_x=True
    )
    figure.x_axis |= {"tickvals": BLOCKS, "tickmode": "array"}
    figure.line(BLOCKS, ms, color="blue").points(BLOCKS, ms, color="blue")

    def mark(block: int) -> None:  # `cross` keeps to an axis's range, which here is in logarithms
        figure.points(block, max(1000 * seconds[block], 0), color="red", symbol="x", size=15)

    question = _timing_question(list(seconds.values()))
    for block, time in seconds.items():
        if not _is_possible(time):
            limits = f"between {LEAST_SECONDS} s and {MOST_SECONDS} s"
            work.misses.append(
                f"seconds[{block}] is {time:.3g}; filtering takes {limits}.{question}"
            )
            question = ""
            mark(block)

    fastest, best = work.number("fastest"), min(BLOCKS, key=lambda block: seconds[block])
    if work.expect(
        fastest in BLOCKS, f"fastest is {fastest:g}, but must be one of the four blocks."
    ):
        lost_ms = 1000 * (seconds[int(fastest)] - seconds[best])
        miss = f"Blocks of {fastest:g} took {lost_ms:.3g} ms longer than blocks of {best}."
        if not work.expect(lost_ms == 0, miss):
            mark(int(fastest))
    work.summary = f"Blocks of {best} won on this machine, in {ms.min():.3g} ms."
    if "OverlapAdd" in work and not _filters_rightly(work.value("OverlapAdd")):
        work.summary += " Your OverlapAdd does not pass 4a yet: mend it, and time it again."
    return figure


def check_cost(work: Work) -> plot.Figure:
    cost, order = work.entries("cost"), NUMTAPS - 1
    found = [cost.number(size) for size in FFT_SIZES]
    figure = plot.Panel("FFT size", "Multiplies a sample", y=(0, 90), log_x=True)
    figure.x_axis |= {"tickvals": FFT_SIZES[::2], "tickmode": "array"}
    figure.line(FFT_SIZES, found, color="blue").points(FFT_SIZES, found, color="blue")

    wanted = {}
    for size in FFT_SIZES:
        multiplies = 2 * size * np.log2(size) + 2 * size
        wanted[size] = multiplies / (size - order)
        usual = [slips.LENGTH_FOR_ORDER.giving(multiplies / (size - NUMTAPS))]
        if not cost.near(size, wanted[size], 0.05, slips=usual):
            cross(figure, size, cost.number(size))

    best = min(FFT_SIZES, key=lambda size: wanted[size])
    usual = [
        Slip("the FFT size K", "the block L").giving(best),
        slips.LENGTH_FOR_ORDER.giving(best - NUMTAPS),
    ]
    work.near("best_block", best - order, 0, slips=usual)
    work.summary = (
        f"Blocks of {best - order:,} in FFTs of {best:,} cost {wanted[best]:.1f} multiplies"
        f" a sample. Direct convolution costs {NUMTAPS}."
    )
    return figure


def _filters_rightly(maker: object) -> bool:
    trial = Work({"OverlapAdd": maker})
    try:
        check_class(trial)
    except DesignError:
        return False
    return not trial.misses


def _is_possible(seconds: float) -> bool:
    return LEAST_SECONDS <= seconds <= MOST_SECONDS


def _timing_question(times: list[float]) -> str:
    """No time is known to be right, so a slip can only be suspected."""
    if all(_is_possible(-time) for time in times):
        return " The sign is wrong: take the start from the end."
    # Readings of the clock itself only grow.
    if all(_is_possible(time / 1000) for time in times) and times != sorted(times):
        return " Are these milliseconds in place of seconds?"
    return ""
