// What passes between the page and the executor.

import type { Data, Layout } from "plotly.js";

export interface Program {
  code: string;
  inputs: Record<string, unknown>;
  label?: string;
}

export interface Request extends Program {
  setup: Program[];
  earlier: Program[];
  /** An exercise's own setup, which runs just before it. */
  prelude?: Program;
  check?: Program;
  /** The code is the lecturer's, so a design that is refused can only be a slider's doing. */
  refusalIsAdvice?: boolean;
  /** Run in the one namespace that lasts, as a notebook does, and not after `earlier`. */
  live?: boolean;
  /** Run nothing, and only say which of `earlier` the cell needs. */
  planOnly?: boolean;
}

export type Media = { mime: string } & ({ base64: string } | { address: string });

/** A point on a plot that sets a control, or one element of it, when it is dragged. */
export interface Handle {
  input: string;
  index: number | null;
  label: string;
  x: number;
  y: number;
  along: "x" | "y";
  axis: string;
  min: number;
  max: number;
  step: number;
  /** The control's value is the coordinate times this. */
  scale: number;
}

/** A panel's left, right, bottom and top, as shares of the figure. */
export type Box = [number, number, number, number];

export interface Figure {
  data: Data[];
  layout: Partial<Layout> & { meta?: { handles?: Handle[]; panels?: Box[] } };
}

export type Offer =
  | { type: "file"; name: string; text: string }
  | { type: "link"; query: string }
  | { type: "buttons"; control: string; items: { label: string; value: unknown }[] };

/** What a workbench cell asks the page to do after its run. */
export type FollowUp =
  | { task: "resume"; control: string; value: unknown; ifStopped: unknown }
  | { task: "save"; path: string; name: string; remark: string }
  | { task: "ask" | "offer"; control: string; option: "column" | "decimal" | "fs" };

export interface Failure {
  type: "error";
  name: string;
  message: string;
  traceback?: string;
  line?: number | null;
  /** The cell's code with plain quotes and signs, if it has typographic ones. */
  repair?: string | null;
}

export type Output =
  | Offer
  | { type: "follow-up"; step: FollowUp }
  | { type: "text"; stream: string; text: string }
  | { type: "notice" | "warning" | "advice" | "caption" | "markdown"; text: string }
  | { type: "written"; name: string; size: number }
  | { type: "verdict"; ok: boolean; text: string }
  | Failure
  | { type: "plot"; figure: Figure }
  | { type: "image"; media: Media; alt: string }
  | { type: "readout"; items: { label: string; value: string; ok: boolean | null }[] }
  | { type: "table"; columns: string[]; rows: string[][] }
  | { type: "audio"; clips: { label: string; media: Media }[] };

export interface Result {
  outputs: Output[];
  passed?: boolean;
  needs?: string[];
  earlier?: Program[];
  restart?: boolean;
}
