// Fits a figure's panels to its size in pixels, since axis labels need the same room at any size.

import type { Box, Figure } from "../python/protocol.ts";

type Layout = Figure["layout"];
type Part = Record<string, unknown> & { title?: { text?: string } };

export const NARROW_PX = 420;

const LOW_PX = 280;
const FEW_TICKS_PX = 170;
const TWO_LINES_PX = 46;
const LEGEND_PX = 22;
const LEGEND_KEY_PX = 45;

const ruler = document.createElement("canvas").getContext("2d") as CanvasRenderingContext2D;

/** Panels stand in one column on a phone, and in one row under an open editor. */
function arrange(panels: Box[], height: number, stacked: boolean): Box[] {
  const share = 1 / panels.length;
  if (stacked) return panels.map((_, n) => [0, 1, 1 - (n + 1) * share, 1 - n * share]);
  const isRow = panels.every(([, , bottom, top]) => top - bottom > 0.99);
  if (isRow || height >= LOW_PX) return panels;
  return panels.map((_, n) => [n * share, (n + 1) * share, 0, 1]);
}

const suffix = (index: number) => (index ? String(index + 1) : "");

const decadesOf = (range: unknown) => (Array.isArray(range) ? range[1] - range[0] : 0);

function titleOf(layout: Layout, n: string) {
  return layout.annotations?.find(({ xref, x }) => xref === `x${n} domain` && x === 0);
}

/** How many pixels a panel's title and legend take side by side, or 0 if it lacks either. */
function headingWidth({ data, layout }: Figure, n: string): number {
  const title = titleOf(layout, n)?.text;
  const names = (data as { legend?: string; showlegend?: boolean; name?: string }[])
    .filter(({ legend, showlegend }) => showlegend && legend === `legend${n}`)
    .map(({ name }) => name);
  if (!title || !names.length) return 0;
  ruler.font = `${layout.font?.size}px ${layout.font?.family}`;
  const text = [title, ...names].join("").replace(/<[^>]*>/g, "");
  return ruler.measureText(text).width + names.length * LEGEND_KEY_PX;
}

/** Change the figure's layout in place. */
export function fitPanels(figure: Figure, width: number, height: number, stacked: boolean): void {
  const { layout } = figure;
  const panels = layout.meta?.panels;
  if (!panels) return;
  const parts = layout as Record<string, Part>;
  const small = width < NARROW_PX;
  const room = {
    left: small ? 56 : 80,
    right: small ? 18 : 26,
    top: stacked ? TWO_LINES_PX : 32,
    titled: small ? 44 : 54,
  };
  parts.margin = { l: 0, r: 0, t: 0, b: 0, autoexpand: false };
  const boxes = arrange(panels, height, stacked);
  // A title and a legend share the strip above their panel, or else take a line each.
  const isCrowded = ([left, right]: Box, index: number) =>
    headingWidth(figure, suffix(index)) > (right - left) * width - room.left - room.right;
  if (boxes.some(isCrowded)) room.top = TWO_LINES_PX;

  for (const [index, box] of boxes.entries()) {
    const n = suffix(index);
    const [x, y, legend] = [parts[`xaxis${n}`], parts[`yaxis${n}`], parts[`legend${n}`]];
    if (!x || !y || !legend) continue;
    const [left, right, bottom, top] = box;
    const below = x.title?.text ? room.titled : 28;
    const across = [left + room.left / width, right - room.right / width] as const;
    const floor = Math.max(0, bottom) + below / height;
    const up = [floor, Math.max(floor + 0.01, top - room.top / height)] as const;
    for (const { title } of [x, y])
      Object.assign(title ?? {}, { font: { size: layout.font?.size } });
    x.domain = across;
    y.domain = up;
    // Plotly would keep five ticks, and turn their labels into the axis title.
    if ((across[1] - across[0]) * width < FEW_TICKS_PX) x.nticks ??= 3;
    if (stacked && x.type === "log" && decadesOf(x.range) > 2) x.dtick = 1;
    const title = titleOf(layout, n);
    if (title && isCrowded(box, index)) title.yshift = LEGEND_PX;
    // Plotly wraps a legend at the figure's whole width, so on a phone it must end at the edge.
    const anchor = stacked ? 1 : across[title ? 1 : 0];
    Object.assign(legend, { y: up[1], x: anchor, xanchor: stacked || title ? "right" : "left" });
  }
}
