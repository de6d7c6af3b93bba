// A lesson as a Jupyter notebook, with the student's edits and the controls' present values.

import type { Cell } from "../cell/cell.ts";
import type { Controls } from "../ojs/controls.ts";
import { type Code, type OutlinePart, page, siteUrl } from "../page.ts";
import { type NotebookCell, saveNotebook, withValues } from "./ipynb.ts";
import { SavedItem } from "./store.ts";

export async function downloadNotebook(cells: Cell[], controls: Controls): Promise<void> {
  const outline: OutlinePart[] = await (await fetch(siteUrl(page.outline))).json();
  const codeCell = ({ code, inputs }: Omit<Code, "id">): NotebookCell => ({
    kind: "code",
    source: withValues(code, controls.pick(inputs)),
  });
  const parts = outline.flatMap((part): NotebookCell[] => {
    if ("markdown" in part) return [{ kind: "markdown", source: part.markdown }];
    if ("answer" in part) {
      // A raw cell, so that what the student typed stays text.
      return [{ kind: "raw", source: new SavedItem("text", part.answer).read()?.text ?? "" }];
    }
    const cell = cells.find(({ data }) => data.id === part.cell);
    if (!cell) return [];
    const { setup, inputs } = cell.data;
    return [...(setup ? [setup] : []), { code: cell.code.draft, inputs }].map(codeCell);
  });
  const [title, body] = [parts.slice(0, 1), parts.slice(1)];
  await saveNotebook([...title, ...page.setup.map(codeCell), ...body]);
}
