import assert from "node:assert/strict";
import { test } from "node:test";
import { readLink, readSaved } from "../../workbench/page/link.ts";

const LINK = "?type=lowpass&fs=8000&edges=1000,1500&ripple=0.5&atten=60";

test("a link gives its fields in the form's order, and defaults for the rest", () => {
  assert.deepEqual(readLink(`${LINK}&method=kaiser_tuned&spare=12&fill=1`), {
    fields: ["lowpass", 8000, 0.5, 60, 1000, 1500],
    ...{ method: "kaiser_tuned", design: "equiripple", numtaps: 51 },
    ...{ bits: 16, margin: 12, fill: true },
  });
  assert.equal(readLink("?read"), null);
});

for (const part of ["bits=33", "spare=-1", "method=file", "design=x", "numtaps=1.5"]) {
  test(`a link with ${part} is damaged`, () => {
    assert.throws(() => readLink(`${LINK}&${part}`), new RegExp(part.split("=")[0] ?? ""));
  });
}

test("saved settings that are damaged are left out", () => {
  assert.deepEqual(readSaved('{"fields": ["lowpass", 1], "bits": 9, "method": "x"}'), { bits: 9 });
  assert.deepEqual(readSaved("{"), {});
});
