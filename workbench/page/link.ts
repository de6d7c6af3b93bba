// Reads the link that workbench/sharing.py writes. Only numbers and fixed words get past.

import rules from "../rules.json" with { type: "json" };
import { type Fields, fitsForm } from "./fields.ts";

export interface Settings {
  fields: Fields;
  method: string;
  bits: number;
  margin: number;
  fill: boolean;
  design: string;
  numtaps: number;
}

export const LINK_KEYS =
  "type fs edges ripple atten gains limits bits spare method fill design numtaps".split(" ");
const METHODS = [...Object.keys(rules.methods), "length"];
const DESIGNS = Object.keys(rules.designs);
const NUMBER = /^-?\d{1,20}(\.\d{1,24})?(e-?\d{1,2})?$/;

/** The link's settings, or null if it has none. Throws with the part that is damaged. */
export function readLink(search: string): Settings | null {
  const query = new URLSearchParams(search);
  if (!LINK_KEYS.some((key) => query.has(key))) return null;
  const damaged = (key: string) =>
    new Error(`its “${key}” is ${query.has(key) ? "wrong" : "missing"}`);
  const list = (key: string, word?: string) =>
    (query.get(key) ?? "").split(",").map((text) => {
      if (text !== word && !NUMBER.test(text)) throw damaged(key);
      return text === word ? text : Number(text);
    });
  const number = (key: string) => {
    const [value, ...extra] = list(key);
    if (extra.length) throw damaged(key);
    return value as number;
  };
  const whole = (key: string, usual: number, [least = 0, most = 0]: number[]) => {
    const value = query.has(key) ? number(key) : usual;
    if (!Number.isInteger(value) || value < least || value > most) throw damaged(key);
    return value;
  };

  const type = query.get("type") ?? "";
  if (![...Object.keys(rules.edges), "multiband"].includes(type)) throw damaged("type");
  const [fields, edges]: [Fields, Fields] = [[type, number("fs")], list("edges")];
  if (type === "multiband") {
    const [gains, limits] = [list("gains", "stop"), list("limits")];
    if (edges.length !== 2 * gains.length) throw damaged("gains");
    if (limits.length !== gains.length) throw damaged("limits");
    for (const [band, gain] of gains.entries()) {
      fields.push(...edges.slice(2 * band, 2 * band + 2), gain, limits[band] as number);
    }
  } else {
    fields.push(number("ripple"), number("atten"), ...edges);
  }
  if (!fitsForm(fields)) throw damaged("edges");
  const method = query.get("method") ?? "equiripple";
  if (!METHODS.includes(method)) throw damaged("method");
  const design = query.get("design") ?? "equiripple";
  if (!DESIGNS.includes(design)) throw damaged("design");
  return {
    fields,
    method,
    design,
    numtaps: whole("numtaps", 51, rules.ranges.numtaps),
    bits: whole("bits", 16, rules.ranges.bits),
    margin: whole("spare", 0, rules.ranges.margin),
    fill: whole("fill", 0, [0, 1]) === 1,
  };
}

/** Settings that were saved in this browser. A filter from a file does not outlast the page. */
export function readSaved(text: string): Partial<Settings> {
  try {
    const { fields, method, bits, margin, fill, design, numtaps } = JSON.parse(text);
    return {
      ...(fitsForm(fields) && { fields }),
      ...(METHODS.includes(method) && { method }),
      ...(Number.isInteger(bits) && { bits }),
      ...(Number.isInteger(margin) && { margin }),
      ...(typeof fill === "boolean" && { fill }),
      ...(DESIGNS.includes(design) && { design }),
      ...(Number.isInteger(numtaps) && { numtaps }),
    };
  } catch {
    return {};
  }
}
