// Usage: node in-pyodide.mjs PYODIDE_FOLDER SCRIPT JOB_FOLDER ARGUMENT...
// Runs a Python script in Pyodide, with the job's folder mounted at /job.

import { readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { pathToFileURL } from "node:url";

const [indexURL, script, job, ...argv] = process.argv.slice(2);
const { loadPyodide } = await import(pathToFileURL(join(indexURL, "pyodide.mjs")).href);

// A fixed hash seed gives the same bytes from build to build.
const pyodide = await loadPyodide({ indexURL, env: { PYTHONHASHSEED: "0" } });
pyodide.mountNodeFS("/job", job);
pyodide.mountNodeFS("/tools", dirname(script));
pyodide.pyimport("sys").path.append("/tools");
pyodide.pyimport("sys").argv.extend(argv);
try {
  pyodide.runPython(readFileSync(script, "utf8"));
} catch (error) {
  console.error(error.message);
  process.exitCode = 1;
}
