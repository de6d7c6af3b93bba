// Controls that Observable's Inputs lack.

import { range } from "@observablehq/inputs";
import { button, element } from "../dom.ts";
import { word } from "../words.ts";

export function setView(view: EventTarget & { value: unknown }, value: unknown): void {
  view.value = value;
  view.dispatchEvent(new Event("input", { bubbles: true }));
}

type ViewElement = HTMLElement & { value: unknown };

/** Make `copy` a second face of a control, so that one value can be set from several slides. */
export function linked(copy: ViewElement, original: ViewElement): ViewElement {
  const follow = () => {
    if (copy.value !== original.value) copy.value = original.value;
  };
  follow();
  original.addEventListener("input", follow);
  copy.addEventListener("input", () => setView(original, copy.value));
  return copy;
}

interface StepperOptions {
  label?: string;
  value?: number;
  step?: number;
  interval?: number;
}

/** A slider that can also be stepped or played. Play ends when its slide is left. */
export function stepper(
  [first, last]: [number, number],
  options: StepperOptions = {},
): HTMLElement {
  const { label = word("Step"), value = first, step = 1, interval = 900 } = options;
  const slider = range([first, last], { label, value, step });
  let timer: ReturnType<typeof setInterval> | undefined;

  const pause = () => {
    clearInterval(timer);
    timer = undefined;
    play.textContent = word("Play");
  };
  const advance = () => {
    if (slider.closest("[inert]") || !slider.isConnected) return pause();
    setView(slider, slider.value + step);
    if (slider.value >= last) pause();
  };
  const play = button("Play", () => {
    if (timer) return pause();
    play.textContent = word("Pause");
    timer = setInterval(advance, interval);
    if (slider.value >= last) setView(slider, first);
    else advance();
  });
  const move = (by: number) => () => {
    pause();
    setView(slider, slider.value + by);
  };
  slider.addEventListener("input", (event) => event.isTrusted && pause());
  const row = [button("Back", move(-step)), play, button("Step", move(step))];
  slider.append(element("div", { class: "control-buttons" }, ...row));
  return slider;
}

interface PointsOptions {
  label?: string;
  presets?: Record<string, number[]>;
}

/** A list of numbers that handles on a plot change, with buttons that set them all at once. */
export function points(start: number[], options: PointsOptions = {}): HTMLElement {
  const { label = word("Start from"), presets = { "Start again": start } } = options;
  const group = element("div", { class: "control-presets", role: "group", "aria-label": label });
  const view = Object.assign(group, { value: [...start] });
  const row = Object.entries(presets).map(([name, values]) =>
    button(name, () => setView(view, [...values])),
  );
  view.append(element("span", {}, label), element("div", { class: "control-buttons" }, ...row));
  return view;
}
