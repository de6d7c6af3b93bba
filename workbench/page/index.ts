// Loads the workbench's code, or the file drop, only on a page that has one.

import type { Cell } from "../../assets/runtime/cell/cell.ts";
import type { Controls } from "../../assets/runtime/ojs/controls.ts";
import type { Python } from "../../assets/runtime/python/client.ts";

export function connectWorkbench(python: Python, controls: Controls, cells: Cell[]): void {
  if (document.querySelector("section.workbench")) {
    void import("./bench.ts").then(({ startBench }) => startBench(python, controls, cells));
  }
  const drop = document.querySelector<HTMLElement>(".dropped-files");
  if (drop) void import("./dropped-files.ts").then(({ acceptFiles }) => acceptFiles(drop, python));
}
