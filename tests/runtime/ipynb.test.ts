import "./window.ts";
import assert from "node:assert/strict";
import { test } from "node:test";
import { readNotebook, withValues } from "../../assets/runtime/work/ipynb.ts";

const notebook = (cells: unknown) => new Blob([JSON.stringify({ cells })]);

test("controls' values become Python, and text stays text", () => {
  const inputs = { on: true, none: null, edges: [0.5, false], spec: { name: 'a"\nb' } };
  const lines = ["on = True", "none = None", "edges = [0.5, False]", 'spec = {"name": "a\\"\\nb"}'];
  assert.equal(withValues("run()", inputs), `${lines.join("\n")}\n\nrun()`);
  assert.equal(withValues("run()", {}), "run()");
});

test("a notebook gives its cells, but for the one that unpacks the course", async () => {
  const cells = await readNotebook(
    notebook([
      { cell_type: "code", source: "unpack", metadata: { tags: ["firdeck-setup"] } },
      { cell_type: "code", source: ["a = 1\n", "a"] },
      { cell_type: "raw", source: "Words" },
    ]),
  );
  assert.deepEqual(cells, [
    { kind: "code", source: "a = 1\na" },
    { kind: "markdown", source: "Words" },
  ]);
});

test("a damaged notebook is refused", async () => {
  for (const file of [new Blob(["{"]), notebook(7), notebook([{ cell_type: "code", source: 7 }])]) {
    await assert.rejects(readNotebook(file), /damaged/);
  }
});
