// Fits a figure's panels to its size in pixels, since axis labels need the same room at any size.

import type { Box, Figure } from "../python/protocol.ts";

type Layout = Figure["layout"];
type Part = Record<string, unknown> & { title?: { text?: string } };

export const NARROW_PX = 420;

const LOW_PX = 280;
const FEW_TICKS_PX = 170;
const LEGEND_PX = 22;

/** Panels stand in one column on a phone, and in one row under an open editor. */
function arrange(panels: Box[], height: number, stacked: boolean): Box[] {
  const share = 1 / panels.length;
  if (stacked) return panels.map((_, n) => [0, 1, 1 - (n + 1) * share, 1 - n * share]);
  const isRow = panels.every(([, , bottom, top]) => top - bottom > 0.99);
  if (isRow || height >= LOW_PX) return panels;
  return panels.map((_, n) => [n * share, (n + 1) * share, 0, 1]);
}

/** Change `layout` in place. */
export function fitPanels(layout: Layout, width: number, height: number, stacked: boolean): void {
  const panels = layout.meta?.panels;
  if (!panels) return;
  const parts = layout as Record<string, Part>;
  const small = width < NARROW_PX;
  const room = {
    left: small ? 56 : 80,
    right: small ? 18 : 26,
    top: stacked ? 46 : 32,
    titled: small ? 44 : 54,
  };
  parts.margin = { l: 0, r: 0, t: 0, b: 0, autoexpand: false };

  for (const [index, box] of arrange(panels, height, stacked).entries()) {
    const n = index ? String(index + 1) : "";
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
    // A title and a legend share the strip above their panel. On a phone each takes a line.
    const title = layout.annotations?.find(({ xref, x }) => xref === `x${n} domain` && x === 0);
    if (title && stacked && layout.showlegend) title.yshift = LEGEND_PX;
    const isRight = title && !stacked;
    Object.assign(legend, {
      y: up[1],
      x: across[isRight ? 1 : 0],
      xanchor: isRight ? "right" : "left",
    });
  }
}
