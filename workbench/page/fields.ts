// The specification as a flat list, as workbench/form.py reads it. Python judges the values.

import rules from "../rules.json" with { type: "json" };

export type Fields = (string | number)[];

export const EDGE_LABELS: Record<string, string[]> = rules.edges;
const [least = 0, most = 0] = rules.ranges.bands;
export const BAND_COUNTS = { least, most };

export function bandCount(fields: Fields): number {
  return (fields.length - 2) / 4;
}

/** Whether the form has a box for each entry, and an entry for each box. */
export function fitsForm(fields: unknown): fields is Fields {
  if (!Array.isArray(fields)) return false;
  if (!fields.every((field) => typeof field === "string" || Number.isFinite(field))) return false;
  const [kind, bands] = [fields[0], bandCount(fields)];
  if (kind === "multiband") {
    return Number.isInteger(bands) && bands >= BAND_COUNTS.least && bands <= BAND_COUNTS.most;
  }
  return Object.hasOwn(EDGE_LABELS, kind) && fields.length - 4 === EDGE_LABELS[kind]?.length;
}

/** A starting point for another kind of filter, which keeps the rate and limits of `from`. */
export function example(kind: string, from: Fields): Fields {
  // A rough reading is enough here, since the edges are only a suggestion.
  const typed = String(from[1])
    .replace(/[\s,'’](?=\d{3}\b)/g, "")
    .replace(",", ".");
  const rate = Number.parseFloat(typed) * (/k/i.test(typed) ? 1e3 : /M/.test(typed) ? 1e6 : 1);
  const fs = rate > 0 && rate < 1e15 ? rate : 8000;
  const at = (sixteenths: number) => Number(((fs * sixteenths) / 16).toPrecision(3));
  const [ripple = 0.5, atten = 60] = from[0] === "multiband" ? [] : from.slice(2, 4);
  if (kind !== "multiband") {
    const edges = EDGE_LABELS[kind]?.length === 2 ? [2, 3] : [2, 3, 5, 6];
    return [kind, from[1] ?? fs, ripple, atten, ...edges.map(at)];
  }
  const bands = [
    [0, at(2), 0, ripple],
    [at(3), at(5), "stop", atten],
    [at(6), fs / 2, -6, ripple],
  ];
  return [kind, from[1] ?? fs, ...bands.flat()];
}
