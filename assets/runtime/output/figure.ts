// Reading a figure's plain data.

import type { Figure } from "../python/protocol.ts";
import { bytesOf } from "./media.ts";

const ARRAYS = { f4: Float32Array, f8: Float64Array };

type Loose = Record<string, unknown>;

/** Turn the packed curves back into ordinary arrays, in place. */
export function unpack(figure: Figure): void {
  for (const trace of figure.data as Loose[]) {
    // The WebGL traces are not in our Plotly build, and the SVG ones draw the same.
    if (trace.type === "scattergl") trace.type = "scatter";
    // A gap in place of no points, since Plotly redraws everything when a trace comes or goes.
    const isEmpty = Array.isArray(trace.x) && !trace.x.length;
    if (isEmpty && trace.showlegend === false) Object.assign(trace, { x: [null], y: [null] });
    for (const axis of ["x", "y"]) {
      const { dtype, bdata, shape } = (trace[axis] ?? {}) as Record<string, string | undefined>;
      if (bdata === undefined || shape || (dtype !== "f4" && dtype !== "f8")) continue;
      trace[axis] = Array.from(new ARRAYS[dtype](bytesOf(bdata).buffer));
    }
  }
}

/** All of a figure but the points that move within fixed axes, as text. Null unless it is curves. */
export function stillParts(data: Figure["data"], layout: Figure["layout"]): string | null {
  const isFixed = (axis: unknown) =>
    (layout as Record<string, Loose>)[String(axis).replace(/^[xy]/, "$&axis")]?.range;
  const traces = [];
  for (const { x, y, ...style } of data as Loose[]) {
    if (style.type !== "scatter" || !Array.isArray(x) || !Array.isArray(y)) return null;
    // Plotly hides an empty trace, even from the legend.
    traces.push([style, x.length > 0, isFixed(style.xaxis) ?? x, isFixed(style.yaxis) ?? y]);
  }
  return JSON.stringify([traces, { ...layout, meta: null }]);
}

function plain(text: unknown): string {
  return typeof text === "string" ? text.replace(/<[^>]*>/g, "") : "";
}

function extent(values: unknown): string {
  if (!Array.isArray(values)) return "";
  let [low, high] = [Infinity, -Infinity];
  for (const value of values) {
    if (typeof value !== "number") continue;
    if (value < low) low = value;
    if (value > high) high = value;
  }
  return low > high ? "" : ` from ${+low.toPrecision(3)} to ${+high.toPrecision(3)}`;
}

/** What the figure shows, in words, for those who cannot see it. */
export function summarise({ data, layout }: Figure): string {
  const title = (axis: string) =>
    plain((layout as Record<string, { title?: { text?: string } }>)[axis]?.title?.text);
  const panels = new Map<string, string[]>();
  for (const trace of data as Loose[]) {
    const number = String(trace.yaxis ?? "y").slice(1);
    const names = [title(`yaxis${number}`), title(`xaxis${number}`)].filter(Boolean);
    const heading = `Plot of ${names.join(" against ") || "data"}`;
    const curves = panels.get(heading) ?? [];
    // Such as "Misses the limit" for a filter that passes.
    const isEmpty = Array.isArray(trace.y) && trace.y.every((value) => value === null);
    if (trace.hoverinfo !== "skip" && !isEmpty)
      curves.push(`${plain(trace.name) || "values"}${extent(trace.y)}`);
    panels.set(heading, curves);
  }
  return [...panels].map(([heading, curves]) => `${heading}: ${curves.join("; ")}.`).join(" ");
}
