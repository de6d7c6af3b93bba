// A click on a figure enlarges it, with buttons that save it. As a popover the figure keeps its
// place in its cell, so it still follows the controls.

import { button, download, element } from "../dom.ts";
import { word } from "../words.ts";
import { loadPlotly } from "./plot.ts";

const FIGURE = ".py-plot, .py-image";
const HAS_ITS_OWN_CLICK = ".legend, .py-handle, .figure-tools";
// A double click resets a plot's zoom, so a click waits to see whether it is one.
const DOUBLE_CLICK_MS = 300;

export function closeEnlarged(): void {
  document.querySelector<HTMLElement>(".is-enlarged")?.hidePopover();
}

async function pictureAddress(figure: HTMLElement, format: "png" | "svg"): Promise<string> {
  const plot = figure.querySelector<HTMLElement>(".js-plotly-plot");
  if (!plot) return figure.querySelector("img")?.src ?? "";
  const size = { width: figure.clientWidth, height: figure.clientHeight };
  return (await loadPlotly()).toImage(plot, { format, ...size, scale: format === "png" ? 2 : 1 });
}

function saveButton(figure: HTMLElement, format: "png" | "svg"): HTMLElement {
  return button(word("Save as {format}", { format: format.toUpperCase() }), async () => {
    const picture = await fetch(await pictureAddress(figure, format));
    download(`${figure.closest(".py-cell")?.id ?? "figure"}.${format}`, await picture.blob());
  });
}

function enlarge(figure: HTMLElement, returnFocus?: HTMLElement): void {
  const formats = figure.matches(".py-plot") ? (["png", "svg"] as const) : (["png"] as const);
  const close = button("Close", closeEnlarged);
  const saving = formats.map((format) => saveButton(figure, format));
  const tools = element("div", { class: "figure-tools" }, ...saving, close);
  const restore = () => {
    if (figure.matches(":popover-open")) return;
    figure.removeEventListener("toggle", restore);
    figure.removeAttribute("popover");
    figure.classList.remove("is-enlarged");
    tools.remove();
    // After a click the arrow keys should move the deck again.
    if (returnFocus) returnFocus.focus();
    else if (figure.contains(document.activeElement))
      (document.activeElement as HTMLElement).blur();
  };
  figure.addEventListener("toggle", restore);
  figure.classList.add("is-enlarged");
  figure.append(tools);
  figure.popover = "auto";
  figure.showPopover();
  close.focus();
}

function smallFigureAt(target: Element): HTMLElement | null {
  if (target.closest(`${HAS_ITS_OWN_CLICK}, .is-enlarged, .reveal.overview`)) return null;
  return target.closest<HTMLElement>(FIGURE);
}

export function enlargeFiguresOnClick(): void {
  let waiting: ReturnType<typeof setTimeout> | undefined;
  let lastClick = -Infinity;
  document.addEventListener("click", ({ target, timeStamp }) => {
    clearTimeout(waiting);
    const figure = smallFigureAt(target as Element);
    const isSecond = timeStamp - lastClick < DOUBLE_CLICK_MS;
    lastClick = timeStamp;
    if (figure && !isSecond) waiting = setTimeout(() => enlarge(figure), DOUBLE_CLICK_MS);
  });
  document.body.addEventListener("keydown", (event) => {
    const target = event.target as HTMLElement;
    const figure = event.key === "Enter" && smallFigureAt(target);
    if (!figure) return;
    event.preventDefault(); // or the same key would press Close
    enlarge(figure, target);
  });
}
