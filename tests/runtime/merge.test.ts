// Two browsers take random turns to edit, reset, export and import. The seed is fixed.

import assert from "node:assert/strict";
import { test } from "node:test";
import * as fc from "fast-check";
import { type Item, isItem, type Values } from "../../assets/runtime/work/format.ts";
import { merge } from "../../assets/runtime/work/merge.ts";

const SETTINGS = { seed: 2026, numRuns: 2000 };
const place = { lesson: "one", label: "cell" };
const code = fc.constantFrom("lecturer's", "a", "b", "c", "d", "e");
const small = fc.nat(3);
const ids = fc.uniqueArray(fc.constantFrom("p", "q", "r"));

function item(kind: Item["kind"], value: fc.Arbitrary<unknown>, label = place.label) {
  const one = value.map((made) => ({ ...place, label, kind, value: { ...(made as object) } }));
  return fc.option(one, { freq: 3 });
}

const work = fc
  .tuple(
    item("edit", fc.record({ code, base: fc.constant("lecturer's"), undo: fc.option(code) })),
    item("versions", fc.record({ texts: fc.uniqueArray(code) })),
    item("run", fc.record({ code, finished: fc.boolean() })),
    item("text", fc.record({ text: fc.constantFrom("", "Yes.", "Yes. No.", "Maybe") }), "note"),
    item(
      "text",
      fc.record({ text: fc.constantFrom('{"fs":1}', '{"fs":2}', "{}") }),
      "specification",
    ),
    item("quiz", fc.record({ answer: code, right: fc.boolean() })),
    item("exercise", fc.record({ passed: fc.boolean(), hints: small })),
    item("notebook", fc.record({ cells: ids, deleted: fc.constant([]) })),
    item(
      "practice",
      fc.record({
        seed: small,
        counted: fc.boolean(),
        missed: fc.boolean(),
        solved: small,
        time: small,
      }),
    ),
  )
  .map((items) => items.filter((one) => one !== null) as Item[]);

/** Each text that a student can get back. */
function reachable(items: Item[]): string[] {
  const texts = items.flatMap(({ kind, value }) => {
    if (kind === "edit") return [value.code, value.undo ?? ""];
    if (kind === "notebook") return value.cells;
    if (kind === "versions") return value.texts;
    return kind === "text" ? [value.text] : [];
  });
  return texts.filter((text) => text && text !== "lecturer's");
}

function valueIn<K extends Item["kind"]>(items: Item[], kind: K): Values[K] | undefined {
  return items.find((one) => one.kind === kind)?.value as Values[K] | undefined;
}

test("a second import of a file changes nothing", () => {
  const property = fc.property(work, fc.array(work), work, (start, earlier, file) => {
    const once = merge(earlier.reduce(merge, start), file);
    assert.deepEqual(merge(once, file), once);
    assert.ok(once.every(isItem));
  });
  return fc.assert(property, SETTINGS);
});

test("no run of imports loses a text of either side", () => {
  const property = fc.property(work, fc.array(work), (start, files) => {
    const kept = reachable(files.reduce(merge, start));
    for (const text of reachable([start, ...files].flat())) {
      const isProse = /^[A-Z]/.test(text);
      assert.ok(
        kept.some((one) => (isProse ? one.includes(text) : one === text)),
        text,
      );
    }
  });
  return fc.assert(property, SETTINGS);
});

test("progress never goes back, and imported code is never marked as run", () => {
  const property = fc.property(work, work, (here, file) => {
    const both = merge(here, file);
    for (const side of [here, file]) {
      assert.ok(!valueIn(side, "exercise")?.passed || valueIn(both, "exercise")?.passed);
      assert.ok(!valueIn(side, "quiz")?.right || valueIn(both, "quiz")?.right);
      assert.ok(
        (valueIn(side, "practice")?.solved ?? 0) <= (valueIn(both, "practice")?.solved ?? 0),
      );
    }
    assert.deepEqual(valueIn(both, "run"), valueIn(here, "run"));
  });
  return fc.assert(property, SETTINGS);
});

function edit(code: string, undo: string | null = null): Item {
  return { ...place, kind: "edit", value: { code, base: "lecturer's", undo } };
}

test("new code from a file goes in the editor, with one's own just behind it", () => {
  const both = merge([edit("mine")], [edit("theirs", "their old")]);
  assert.deepEqual(valueIn(both, "edit"), { code: "theirs", base: "lecturer's", undo: "mine" });
  assert.deepEqual(valueIn(both, "versions"), { texts: ["their old"] });
});

test("a file's code takes over, wherever the file lists its versions", () => {
  const versions: Item = { ...place, kind: "versions", value: { texts: ["theirs"] } };
  for (const file of [
    [versions, edit("theirs")],
    [edit("theirs"), versions],
  ]) {
    const shown = merge([edit("mine")], file).find(({ kind }) => kind === "edit");
    assert.deepEqual(shown?.value, { code: "theirs", base: "lecturer's", undo: "mine" });
  }
});
