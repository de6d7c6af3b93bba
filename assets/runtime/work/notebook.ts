// A lesson as a Jupyter notebook, with the student's edits and the controls' present values.

import type { Cell } from "../cell/cell.ts";
import { download } from "../dom.ts";
import type { Controls } from "../ojs/controls.ts";
import { type Code, type OutlinePart, page, siteUrl } from "../page.ts";
import { SavedItem } from "./store.ts";

function pythonLiteral(value: unknown): string {
  if (value === null || value === undefined) return "None";
  if (typeof value === "boolean") return value ? "True" : "False";
  if (Array.isArray(value)) return `[${value.map(pythonLiteral).join(", ")}]`;
  if (typeof value !== "object") return JSON.stringify(value);
  const pairs = Object.entries(value).map(
    ([key, item]) => `${pythonLiteral(key)}: ${pythonLiteral(item)}`,
  );
  return `{${pairs.join(", ")}}`;
}

export async function downloadNotebook(cells: Cell[], controls: Controls): Promise<void> {
  const outline: OutlinePart[] = await (await fetch(siteUrl(page.outline))).json();
  const codeCell = ({ code, inputs }: Omit<Code, "id">) => {
    const values = inputs.map((name) => `${name} = ${pythonLiteral(controls.values[name])}\n`);
    const source = values.length ? `${values.join("")}\n${code}` : code;
    return { cell_type: "code", source, outputs: [], execution_count: null };
  };
  const [title, ...parts] = outline.flatMap((part): object[] => {
    if ("markdown" in part) return [{ cell_type: "markdown", source: part.markdown }];
    if ("answer" in part) {
      // A raw cell, so that what the student typed stays text.
      return [{ cell_type: "raw", source: new SavedItem("text", part.answer).read()?.text ?? "" }];
    }
    const cell = cells.find(({ data }) => data.id === part.cell);
    if (!cell) return [];
    const { setup, inputs } = cell.data;
    return [...(setup ? [setup] : []), { code: cell.code.draft, inputs }].map(codeCell);
  });
  const notebook = {
    nbformat: 4,
    nbformat_minor: 5,
    metadata: { kernelspec: { name: "python3", display_name: "Python 3", language: "python" } },
    cells: [title, ...page.setup.map(codeCell), ...parts].map((cell, index) => ({
      id: `cell-${index}`,
      metadata: {},
      ...cell,
    })),
  };
  const content = JSON.stringify(notebook, null, 1);
  download(`${page.id}.ipynb`, new Blob([content], { type: "application/x-ipynb+json" }));
}
