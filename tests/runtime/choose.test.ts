import assert from "node:assert/strict";
import { test } from "node:test";
import { chooseProblem } from "../../assets/runtime/practice/choose.ts";

test("a review favours missed problems, then new ones, and leaves none out", () => {
  const tried = (missed: boolean, solved: number) => ({
    seed: 1,
    counted: true,
    time: 1,
    missed,
    solved,
  });
  const candidates = [
    { progress: tried(true, 0), begun: true, times: 0 },
    { progress: null, begun: true, times: 0 },
    { progress: tried(false, 1), begun: true, times: 0 },
    { progress: tried(false, 5), begun: true, times: 0 },
    { progress: null, begun: false, times: 0 },
  ];
  for (let step = 0; step < 1000; step++) {
    const chosen = chooseProblem(candidates, step / 1000);
    assert.ok(chosen);
    chosen.times++;
  }
  const times = candidates.map((one) => one.times);
  assert.ok(
    times.every((count, index) => count > (times[index + 1] ?? 0)),
    String(times),
  );
});
