import assert from "node:assert/strict";
import { test } from "node:test";
import { partAskedFor } from "../../assets/runtime/offline/range.ts";

const CASES = [
  [null, 200, null, "0123456789"],
  ["bytes=0-", 206, "bytes 0-9/10", "0123456789"],
  ["bytes=0-0", 206, "bytes 0-0/10", "0"],
  ["bytes=2-4", 206, "bytes 2-4/10", "234"],
  ["bytes=8-99", 206, "bytes 8-9/10", "89"],
  ["bytes=-3", 206, "bytes 7-9/10", "789"],
  ["bytes=-99", 206, "bytes 0-9/10", "0123456789"],
  ["bytes=10-", 416, "bytes */10", ""],
  ["bytes=0-1,4-5", 200, null, "0123456789"],
] as const;

for (const [range, status, contentRange, text] of CASES) {
  test(`Range: ${range}`, async () => {
    const reply = await partAskedFor(new Response("0123456789"), range);
    const got = [reply.status, reply.headers.get("Content-Range"), await reply.text()];
    assert.deepEqual(got, [status, contentRange, text]);
  });
}
