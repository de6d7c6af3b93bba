import "./window.ts";
import assert from "node:assert/strict";
import { test } from "node:test";
import { appendCells, readOrder } from "../../assets/runtime/playground/order.ts";
import { allItems, onStorageResult, SavedItem, writeAll } from "../../assets/runtime/work/store.ts";

const TOO_LONG = "x".repeat(6000);
const answer = (label: string, text: string) =>
  ({ lesson: "lesson", kind: "text", label, value: { text } }) as const;

test("any label is kept, and other keys and damaged items are passed over", () => {
  new SavedItem("text", "a/b c").write({ text: "kept" });
  localStorage.setItem("firdeck/1/other/lesson/text/a", '{"text": "of another course"}');
  localStorage.setItem("firdeck/1/course/lesson/text/b", '{"text": 7}');
  localStorage.setItem("firdeck/1/course/lesson/text/c", "{");
  assert.deepEqual(allItems(), [answer("a/b c", "kept")]);
});

test("what storage refuses is reported, and is still there to export", () => {
  const results: boolean[] = [];
  onStorageResult((allSaved) => results.push(allSaved));
  const item = new SavedItem("text", "long");
  item.write({ text: TOO_LONG });
  assert.deepEqual(allItems(), [answer("long", TOO_LONG)]);
  item.remove();
  assert.deepEqual([results, allItems()], [[false, true], []]);
});

test("an import that does not fit changes nothing", () => {
  writeAll([answer("old", "before")]);
  const items = [answer("old", "after"), answer("new", "fits"), answer("long", TOO_LONG)];
  assert.throws(() => writeAll(items), /full/);
  assert.deepEqual(allItems(), [answer("old", "before")]);
});

test("an import tells only the items that it changed", () => {
  const told: string[] = [];
  for (const label of ["a", "b"])
    new SavedItem("text", label).onChangeElsewhere(() => told.push(label));
  writeAll([answer("b", "new")]);
  assert.deepEqual(told, ["b"]);
});

test("added cells follow the playground's first, and their ids tell their kind", () => {
  const [code = "", text = ""] = appendCells([
    { kind: "code", source: "1 + 1" },
    { kind: "markdown", source: "Words" },
  ]);
  assert.deepEqual(readOrder().cells, ["scratch", code, text]);
  assert.match(`${code} ${text}`, /^code-\w+ text-\w+$/);
  assert.equal(new SavedItem("edit", text, "playground").read()?.code, "Words");
});
