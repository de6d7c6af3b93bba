// Which cells the playground has. Each one's text is saved as an edit under its id.

import type { Item, Values } from "../work/format.ts";
import type { NotebookCell } from "../work/ipynb.ts";
import { SavedItem, writeAll } from "../work/store.ts";

export const PLAYGROUND = "playground";
export const FIRST_CELL = "scratch";
const LABEL = "cells";

export const savedOrder = new SavedItem("notebook", LABEL, PLAYGROUND);

export function readOrder(): Values["notebook"] {
  return savedOrder.read() ?? { cells: [FIRST_CELL], deleted: [] };
}

/** Random, so that the cells of two browsers never collide in an import. */
export function newId(kind: NotebookCell["kind"]): string {
  return `${kind === "code" ? "code" : "text"}-${Math.random().toString(36).slice(2, 10)}`;
}

/** Add all of the cells at the end, or throw and add none. Returns their ids. */
export function appendCells(cells: NotebookCell[]): string[] {
  const edits = cells.map(({ kind, source }): Item => {
    const value = { code: source, base: "", undo: null };
    return { lesson: PLAYGROUND, kind: "edit", label: newId(kind), value };
  });
  const [order, ids] = [readOrder(), edits.map(({ label }) => label)];
  const value = { ...order, cells: [...order.cells, ...ids] };
  writeAll([...edits, { lesson: PLAYGROUND, kind: "notebook", label: LABEL, value }]);
  return ids;
}
