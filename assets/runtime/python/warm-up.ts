// Gets SciPy ready while the student reads, in short steps that are taken only when all is still.

import { page } from "../page.ts";
import type { Python } from "./client.ts";

const FIRST_STEP_MS = 20_000;
const STILL_MS = 1500;
// Each of these is imported by a later one.
const STEPS = [
  ...["scipy", "unittest", "numpy.testing", "numpy.ma", "numpy.f2py"],
  ...["scipy._external.array_api_compat.numpy", "scipy._lib._array_api", "scipy.fft"],
  "scipy.signal",
];

export function warmUpWhenStill(python: Python): void {
  const usesScipy = page.cells.some(({ code }) => /^(from|import) scipy\b/m.test(code));
  const savesData = (navigator as { connection?: { saveData?: boolean } }).connection?.saveData;
  if (!usesScipy || savesData) return;

  let [steps, isHeld] = [[...STEPS], false];
  let timer: ReturnType<typeof setTimeout> | undefined;
  const earliest = performance.now() + FIRST_STEP_MS;
  const wait = () => {
    clearTimeout(timer);
    const { state, busy } = python.status;
    if (state === "loading") steps = [...STEPS];
    if (state !== "ready" || busy || isHeld || !steps.length) return;
    timer = setTimeout(takeStep, Math.max(STILL_MS, earliest - performance.now()));
  };
  const takeStep = async () => {
    const isDone = await python.importAhead(steps.shift() ?? "");
    if (!isDone) steps = [];
    if (!steps.length) document.documentElement.dataset.warm = String(isDone);
    wait();
  };
  python.onStatus(wait);
  for (const type of ["pointerdown", "pointerup", "pointercancel", "pointermove", "keydown"]) {
    const notice = (event: Event) => {
      isHeld = Boolean((event as PointerEvent).buttons);
      wait();
    };
    addEventListener(type, notice, { capture: true, passive: true });
  }
}
