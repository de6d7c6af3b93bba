// Wires up the workbench page.

import type { Cell } from "../../assets/runtime/cell/cell.ts";
import { deckReady } from "../../assets/runtime/deck/slides.ts";
import { isSpeakerFrame } from "../../assets/runtime/deck/speaker.ts";
import { all, element } from "../../assets/runtime/dom.ts";
import type { Controls } from "../../assets/runtime/ojs/controls.ts";
import { page } from "../../assets/runtime/page.ts";
import type { Python } from "../../assets/runtime/python/client.ts";
import { showBanner } from "./banner.ts";
import type { FileView } from "./file-control.ts";
import { runFollowUps } from "./follow-ups.ts";
import { onDrop } from "./intake.ts";
import { keepSettings } from "./settings.ts";

export async function startBench(python: Python, controls: Controls, cells: Cell[]): Promise<void> {
  if (!isSpeakerFrame) for (const cell of cells) runFollowUps(cell, python, controls);
  for (const cell of cells) markWhenStale(cell, controls);
  await Promise.all([allControlsMade(controls), addSteps()]);
  if (!isSpeakerFrame) keepSettings(controls);
  connectFiles(python);
  document.documentElement.dataset.workbench = "ready";
}

function allControlsMade(controls: Controls): Promise<void> {
  return new Promise((resolve) => {
    const check = () =>
      Object.keys(page.defaults).every((name) => controls.views.has(name)) && resolve();
    const earlier = controls.onAdopted;
    controls.onAdopted = (name) => {
      earlier?.(name);
      check();
    };
    check();
  });
}

/** A result for another specification must not be read, or downloaded, as this one's. */
function markWhenStale({ host, data }: Cell, controls: Controls): void {
  const names = data.inputs.filter((name) => name !== "progress");
  const key = (values: Record<string, unknown>) => JSON.stringify(names.map((n) => values[n]));
  let shown = key(page.defaults);
  const mark = () => {
    const stale = key(controls.values) !== shown;
    host.classList.toggle("is-stale", stale);
    for (const part of all(".py-file, .py-link", host)) part.inert = stale;
  };
  host.addEventListener("firdeck:result", (event) => {
    shown = key((event as CustomEvent).detail.inputs);
    mark();
  });
  controls.onChange(mark);
}

function connectFiles(python: Python): void {
  for (const view of all<FileView>(".control-file")) {
    view.deliver = (path, content) => python.putFile(path, content);
  }
  // A file dropped anywhere else would make the browser leave the page.
  onDrop(document.body, ([file, ...others]) => {
    const view = document.querySelector<FileView>("section.present .control-file");
    if (!view) return showBanner("To load a file, drop it on Taps file or on Recording.");
    if (others.length) showBanner("One file is taken at a time, so only the first was loaded.");
    if (file) void view.take(file);
  });
}

async function addSteps(): Promise<void> {
  const deck = await deckReady();
  if (!deck) return;
  const slides = deck.getSlides();
  const steps = slides.map(({ id, dataset }) =>
    element("a", { href: `#/${id}` }, dataset.step ?? id),
  );
  const mark = () => {
    for (const [index, step] of steps.entries()) {
      step.setAttribute(
        "aria-current",
        slides[index] === deck.getCurrentSlide() ? "step" : "false",
      );
    }
  };
  deck.on("slidechanged", mark);
  mark();
  const bar = element("nav", { class: "workbench-steps", "aria-label": "Workbench" }, ...steps);
  deck.getSlidesElement()?.append(bar);
}
