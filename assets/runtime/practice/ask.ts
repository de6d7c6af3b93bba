// Gets a problem, and the marking of an answer, from Python.

import type { Problem } from "../page.ts";
import type { Python } from "../python/client.ts";

// What was typed reaches Python as a value, and never as code.
const CODE = `from coursekit.practice import problem_json
print(problem_json(generator, seed, typed))`;

export async function askForProblem(
  python: Python,
  generator: string,
  seed: number,
  typed: string | null = null,
): Promise<Problem> {
  const request = { code: CODE, inputs: { generator, seed, typed }, setup: [], earlier: [] };
  const outcome = await python.run({ begin: () => request, onText() {} });
  if (outcome.kind !== "finished") throw new Error("reason" in outcome ? outcome.reason : "");
  const last = outcome.result.outputs.at(-1);
  if (last?.type !== "text") throw new Error(last?.type === "error" ? last.message : "");
  return JSON.parse(last.text);
}
