"""Cold starts of the floor, the baseline and the deck in turn, and the deck's warm starts."""

from collections import defaultdict
from statistics import median

from benchmarks.speed.bench import Bench
from benchmarks.speed.labs import Lab
from benchmarks.speed.table import Row, verdict

Sample = tuple[float, int]  # milliseconds and bytes


def start_rows(bench: Bench, labs: list[Lab], rounds: int) -> list[Row]:
    openers = {lab.page.address: lab for lab in reversed(labs)}
    by_size = sorted(openers, key=lambda address: -(bench.site / address).stat().st_size)
    first, second = openers[by_size[0]], openers[by_size[1 % len(by_size)]]
    samples: dict[str, list[Sample]] = defaultdict(list)
    for _ in range(rounds):
        for name in ("floor", "baseline"):
            samples[name].append(_stock_start(bench, name))
        for name, sample in _deck_starts(bench, first, second).items():
            samples[name].append(sample)
        samples["chapter"].append(_chapter_start(bench, first))
    seconds = {name: median(ms for ms, _ in found) / 1000 for name, found in samples.items()}
    size = {name: median(sent for _, sent in found) / 1e6 for name, found in samples.items()}

    def row(measure: str, name: str, most: tuple[float, float] | None = None) -> Row:
        deck, floor, baseline = (
            f"{seconds[one]:.2f} s, {size[one]:.2f} MB" for one in (name, "floor", "baseline")
        )
        ratio = seconds[name] / seconds["floor"]
        if most is None:
            return Row(measure, deck, floor, ratio=f"{ratio:.2f}×")
        target = f"≤ {most[0]}×, ≤ {most[1]} MB"
        met = verdict(ratio <= most[0], size[name] <= most[1])
        return Row(measure, deck, floor, baseline, f"{ratio:.2f}×", target, met)

    return [
        row(f"First plot on screen, cold ({first.page.path.stem})", "plot", (0.3, 1.5)),
        row("The same in the reading view", "chapter", (0.3, 1.5)),
        row("First live result, cold", "live", (1, 11.4)),
        row("First live result in the next lesson", "next"),
        row("Python ready again after Stop", "stop"),
    ]


def _stock_start(bench: Bench, name: str) -> Sample:
    with bench.new_browser() as page:
        page.goto(f"{bench.host.address}stock/{name}.html", wait_until="commit")
        return page.wait_for_function("window.readyAt").json_value(), sum(bench.host.sent)


def _chapter_start(bench: Bench, lab: Lab) -> Sample:
    with bench.new_browser() as page:
        address = f"{bench.host.address}course/{lab.page.address}?read#/{lab.slide}"
        page.goto(address, wait_until="commit")
        plot = page.wait_for_function("probe.firstPlot").json_value()
        return plot["at"], plot["bytes"]


def _deck_starts(bench: Bench, first: Lab, second: Lab) -> dict[str, Sample]:
    sent = bench.host.sent
    with bench.new_browser() as page:
        bench.open_lab(page, first)
        plot = page.wait_for_function("probe.firstPlot").json_value()
        found = {"plot": (plot["at"], plot["bytes"])}
        found["live"] = page.evaluate("probe.results[0].at"), sum(sent)
        page.wait_for_timeout(1000)  # nobody leaves a lesson at once
        page.goto("about:blank")
        sent.clear()
        bench.open_lab(page, second)
        found["next"] = page.evaluate("probe.results[0].at"), sum(sent)
        sent.clear()
        found["stop"] = page.evaluate("probe.stopAndRestart()"), sum(sent)
    return found
