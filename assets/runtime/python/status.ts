// Says what Python is doing, and offers a way out when it is stuck or has failed.

import { button, element } from "../dom.ts";
import { word } from "../words.ts";
import type { Python, Status } from "./client.ts";
import { browserObstacle } from "./launch.ts";

const SLOW_RUN_MS = 1000;

function describe({ state, detail }: Status): string {
  if (state === "failed") {
    return `${word("Python could not start")}: ${detail}. ${word("The slides show saved results.")}`;
  }
  if (state === "loading") return word("Starting Python…");
  return detail ? `${detail}…` : word("Python ready");
}

export function pythonStatus(python: Python): HTMLElement {
  const words = element("span", { role: "status" });
  const retry = button("Try again", () => python.restart(), { hidden: "" });
  const interrupt = button("Interrupt", () => python.stop(), { hidden: "" });
  const indicator = element("div", { class: "python-status" }, words, retry, interrupt);
  let slowTimer: ReturnType<typeof setTimeout> | undefined;
  const offerInterrupt = (isSlow: boolean) => {
    interrupt.hidden = !isSlow;
    indicator.classList.toggle("is-slow", isSlow);
  };

  python.onStatus((status) => {
    const { dataset } = document.documentElement;
    if (dataset.python !== status.state) dataset.python = status.state;
    const text = describe(status);
    if (words.textContent !== text) {
      words.textContent = text;
      indicator.dataset.working = String(text.endsWith("…"));
      retry.hidden = status.state !== "failed" || browserObstacle() !== null;
    }
    clearTimeout(slowTimer);
    offerInterrupt(false);
    if (!status.busy) return;
    slowTimer = setTimeout(() => {
      offerInterrupt(true);
      if (!status.detail) words.textContent = word("Python is busy");
    }, SLOW_RUN_MS);
  });
  return indicator;
}
