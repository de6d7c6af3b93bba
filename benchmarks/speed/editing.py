"""What someone who edits code waits for: the first use of SciPy, and a completion."""

from statistics import median

from playwright.sync_api import Page

from benchmarks.speed.bench import Bench
from benchmarks.speed.labs import Lab
from benchmarks.speed.table import Row, verdict

FIRST_USE = "from scipy import signal\nsignal.freqz(signal.firwin(51, 0.3));"
READING_MS = 60_000
TIME_CODE = """async (code) => {
  const start = performance.now();
  const request = { code, inputs: {}, setup: [], earlier: [] };
  const { result } = await firdeck.python.run({ begin: () => request, onText() {} });
  if (result.outputs.length) throw new Error(JSON.stringify(result.outputs));
  return performance.now() - start;
}"""
# The longest that a run would have had to wait, had it come at the worst moment.
WATCH_STEPS = """() => {
  const { api } = firdeck.python;
  window.longestWait = 0;
  setInterval(async () => {
    const start = performance.now();
    await api.importModule("sys");
    window.longestWait = Math.max(window.longestWait, performance.now() - start);
  }, 50);
}"""
TIME_COMPLETION = """() => {
  window.completed = new Promise((resolve) => addEventListener("keydown", ({ timeStamp }) => {
    const watcher = new MutationObserver(() => {
      if (!document.querySelector(".cm-tooltip-autocomplete li")) return;
      watcher.disconnect();
      resolve(performance.now() - timeStamp);
    });
    watcher.observe(document.body, { childList: true, subtree: true });
  }, { once: true, capture: true }));
}"""
TIME_REDRAW = """async () => {
  const { data, layout } = document.querySelector("section.present .js-plotly-plot");
  const bare = (window.bare ??= document.body.appendChild(document.createElement("div")));
  const figure = structuredClone([data, { ...layout, transition: undefined }]);
  const start = performance.now();
  await Plotly.react(bare, ...figure);
  return performance.now() - start;
}"""


def editing_rows(bench: Bench, labs: list[Lab], rounds: int) -> list[Row]:
    lab = next(lab for lab in labs if any("from scipy" in cell.code for cell in lab.page.cells))
    stock, cold = [], []
    for _ in range(rounds):
        with bench.new_browser() as page:
            page.goto(f"{bench.host.address}stock/scipy.html")
            page.wait_for_function("'timeCode' in window")
            stock.append(_sample(bench, page, "code => timeCode(code)"))
        with bench.new_browser() as page:
            bench.open_lab(page, lab)
            cold.append(_sample(bench, page, TIME_CODE))
    with bench.new_browser() as page:
        bench.open_lab(page, lab)
        page.evaluate(WATCH_STEPS)
        page.wait_for_timeout(READING_MS)
        longest_wait, warm = page.evaluate("longestWait"), _sample(bench, page, TIME_CODE)
        redraw = median([page.evaluate(TIME_REDRAW) for _ in range(8)][1:])
        completion = median([_time_completion(page, lab) for _ in range(9)][2:])

    floor, first = sorted(stock)[rounds // 2], sorted(cold)[rounds // 2]
    ratios = first[0] / floor[0], warm[0] / floor[0], completion / redraw
    return [
        Row(
            "First `firwin` and `freqz`",
            *(_text(first), _text(floor), "", f"{ratios[0]:.2f}×", "≤ 0.35×, ≤ 8 MB"),
            verdict(ratios[0] <= 0.35, first[1] <= 8),
        ),
        Row(
            "The same after a minute of reading",
            *(_text(warm), _text(floor), "", f"{ratios[1]:.2f}×", "≤ 0.15×"),
            verdict(ratios[1] <= 0.15),
        ),
        Row("Longest wait that the warm-up can cause", f"{longest_wait:.0f} ms"),
        Row(
            "Completion once warm",
            *(f"{completion:.0f} ms", f"{redraw:.0f} ms", "", f"{ratios[2]:.2f}×", "≤ 5×"),
            verdict(ratios[2] <= 5),
        ),
    ]


def _sample(bench: Bench, page: Page, timer: str) -> tuple[float, float]:
    """Seconds and megabytes."""
    bench.host.sent.clear()
    return page.evaluate(timer, FIRST_USE) / 1000, sum(bench.host.sent) / 1e6


def _text(sample: tuple[float, float]) -> str:
    return f"{sample[0]:.2f} s, {sample[1]:.2f} MB"


def _time_completion(page: Page, lab: Lab) -> float:
    cell = page.locator(f"#{lab.cell.id}")
    if cell.locator(".py-toggle[aria-expanded=false]").count():
        cell.locator(".py-toggle").click()
    cell.locator(".cm-content").focus()
    page.keyboard.press("ControlOrMeta+a")
    page.keyboard.insert_text("np.ha")
    page.locator(".cm-tooltip-autocomplete").wait_for(state="detached")
    page.evaluate(TIME_COMPLETION)
    page.keyboard.press("m")
    elapsed: float = page.evaluate("completed")
    page.keyboard.press("Escape")
    return elapsed
