// Usage: node check-tex.mjs NODE_MODULES
// Reads a list of formulas on standard input, and prints [formula, message] for each bad one.

import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";

const katex = createRequire(join(process.argv[2], "/"))("katex");
const faults = JSON.parse(readFileSync(0, "utf8")).flatMap((formula) => {
  try {
    katex.renderToString(formula, { displayMode: true, strict: false, output: "mathml" });
    return [];
  } catch (error) {
    return [[formula, error.rawMessage ?? error.message]];
  }
});
process.stdout.write(JSON.stringify(faults));
