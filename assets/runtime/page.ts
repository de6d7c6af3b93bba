// What the build wrote into this page.

import type { Definition } from "./ojs/module.ts";
import type { Output } from "./python/protocol.ts";

export interface Code {
  id: string;
  code: string;
  inputs: string[];
}

export interface CellData extends Code {
  echo: boolean;
  edit: boolean;
  autorun: boolean;
  alt: string | null;
  exercise: string | null;
  setup: Code | null;
  check: Code | null;
  preview: Output[];
  /** It runs in the playground's lasting namespace. */
  live?: boolean;
}

export interface Listing {
  id: string;
  address: string;
  number: number | null;
  title: string;
  description: string;
  minutes: number | null;
  quizzes: string[];
  exercises: string[];
  /** Each practice problem's generator, by its id. */
  practice: Record<string, string>;
}

/** A generated problem's texts, in Markdown, and the marking of an answer to it. */
export interface Problem {
  seed: number;
  question: string;
  solution: string;
  unit: string;
  marking: { outcome: "right" | "wrong" | "unreadable"; feedback: string } | null;
}

export type OutlinePart = { markdown: string } | { cell: string } | { answer: string };

interface PageData {
  course: { id: string; title: string };
  id: string;
  root: string;
  library: { runtime: string; python: string; core: string; course: string };
  /** The files in the course's data/. */
  data: string[];
  catalogue: Listing[];
  setup: Code[];
  cells: CellData[];
  defaults: Record<string, unknown>;
  ojs: Definition[];
  problems: Record<string, Problem>;
  /** The address of the page's OutlinePart list. */
  outline: string;
}

export const page: PageData = JSON.parse(
  document.getElementById("firdeck-page")?.textContent ?? "",
);

export const listing = page.catalogue.find(({ id }) => id === page.id);
export const lessons = page.catalogue.filter(({ number }) => number !== null);

/** The full address of a file of the site, wherever the site is hosted. */
export function siteUrl(address: string): string {
  return new URL(page.root + address, location.href).href;
}
