import assert from "node:assert/strict";
import { test } from "node:test";
import { finderFor } from "../../assets/runtime/search/finder.ts";

const find = finderFor(
  Object.entries({
    "Group delay": "It is half the order.",
    "Linear phase": `${"Filler words. ".repeat(20)}The group delay is constant. ${"More. ".repeat(60)}`,
    "Rounding the taps": "Quantisation raises the stopband.",
    "Kaiser's window": "A larger β lowers the sidelobes.",
  }).map(([title, text]) => ({ title, text, address: "", anchor: "", isSlide: true, page: "" })),
);
const titles = (query: string) => find(query).map(({ passage }) => passage.title);

test("a match in a title comes first", () => {
  assert.deepEqual(titles("group delay"), ["Group delay", "Linear phase"]);
});

test("either spelling, a typing slip, a word's start and a letter's name all match", () => {
  for (const query of ["quantization", "QUANTISATION", "quantisaton", "quant"]) {
    assert.deepEqual(titles(query), ["Rounding the taps"]);
  }
  assert.deepEqual(titles("beta"), ["Kaiser's window"]);
});

test("all words must match, unless no passage has them all", () => {
  assert.deepEqual(titles("delay constant"), ["Linear phase"]);
  assert.deepEqual(titles("stopband zebra"), ["Rounding the taps"]);
  assert.deepEqual([titles("zebra"), titles(" "), titles("(")], [[], [], []]);
});

test("an excerpt surrounds the first match, and marks the words", () => {
  const excerpt = find("constant")[0]?.excerpt ?? [];
  assert.equal(excerpt[1], "constant");
  assert.match(excerpt.join(""), /^… .{40,70}constant.{100,160} …$/);
});
