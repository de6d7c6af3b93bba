import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { isItem, readWorkFile, writeWorkFile } from "../../assets/runtime/work/format.ts";

const COURSE = "fir-filter-design";
const VERSION_1 = readFileSync(new URL("../data/work-version-1.json", import.meta.url), "utf8");

test("a version 1 file is read whole, and survives being written again", () => {
  const items = readWorkFile(VERSION_1, COURSE);
  assert.deepEqual(items, JSON.parse(VERSION_1).items);
  assert.deepEqual(readWorkFile(writeWorkFile(COURSE, items), COURSE), items);
});

for (const [from, to, reason] of [
  ['"version": 1', '"version": 3', /newer/],
  ['"version": 1', '"version": "1"', /damaged/],
  ['"Still here."', "7", /item 8/],
  [COURSE, "optics", /another course/],
] as const) {
  test(`a file with ${to} is refused`, () => {
    assert.throws(() => readWorkFile(VERSION_1.replace(from, to), COURSE), reason);
  });
}

const SOUND = { lesson: "one", kind: "versions", label: "cell", value: { texts: ["a"] } };
const DAMAGED = [
  null,
  { ...SOUND, lesson: 1 },
  { ...SOUND, label: null },
  { ...SOUND, kind: "toString" },
  { ...SOUND, value: null },
  { ...SOUND, value: { texts: "a" } },
  { ...SOUND, value: { texts: ["a", 1] } },
];

test("an item with any one damaged part is no item", () => {
  assert.ok(isItem(SOUND));
  assert.deepEqual(DAMAGED.filter(isItem), []);
});
