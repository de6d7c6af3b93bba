import assert from "node:assert/strict";
import { test } from "node:test";
import "./window.ts";
import type { Figure } from "../../assets/runtime/python/protocol.ts";

const { summarise, unpack } = await import("../../assets/runtime/output/figure.ts");

function described(misses: number[]): string {
  const data = [
    { name: "<b>Kaiser</b>", x: [0, 1], y: [0, -60] },
    { name: "Misses the limit", showlegend: false, x: misses.map(() => 1), y: misses },
  ];
  const figure = { data, layout: { yaxis: { title: { text: "Gain" } } } } as Figure;
  unpack(figure);
  return summarise(figure);
}

test("a figure's description names only the curves that have points", () => {
  assert.equal(described([]), "Plot of Gain: Kaiser from -60 to 0.");
  assert.match(described([-30]), /; Misses the limit from -30 to -30\.$/);
});
