// Pyodide and the executor, off the main thread.

import { expose } from "comlink";
import type { Lockfile, PyodideAPI } from "pyodide";
import type { SiteFiles } from "./launch.ts";
import { fetchNow, offerData } from "./on-demand.ts";
import { download, Packages, unpack } from "./packages.ts";
import { startInterpreter } from "./snapshot.ts";
import { unzip } from "./unzip.ts";

let pyodide: PyodideAPI;
let packages: Packages;
let runJson: (request: string, onText: (text: string) => void) => string | Promise<string>;
let loadable: { discard(name: string): void; add(name: string): void };
let loading = Promise.resolve();

const api = {
  async start({ interpreter: indexURL, archives, data, maxTouchPoints }: SiteFiles): Promise<void> {
    // Pyodide avoids a crash on iPads by this number, which WebKit's workers lack.
    if (!("maxTouchPoints" in navigator)) Object.assign(navigator, { maxTouchPoints });
    const lock = download(`${indexURL}pyodide-lock.json`).then(
      (bytes): Lockfile & { late_parts: string[] } => JSON.parse(new TextDecoder().decode(bytes)),
    );
    const [started, numpy, core] = await Promise.all([
      startInterpreter({ indexURL, packageBaseUrl: indexURL, lockFileContents: lock, stdout() {} }),
      lock.then((contents) => {
        packages = new Packages(indexURL, contents);
        return packages.download(["numpy"]);
      }),
      Promise.all(archives.map((url) => download(url).then(unzip))),
    ]);
    pyodide = started;
    packages.install(pyodide, numpy);
    unpack(pyodide, core.flat());
    offerData(pyodide, data);
    pyodide.pyimport("pycore");
    const fetchPart = (part: string) => fetchNow(`${indexURL}${part}.zip`);
    pyodide.pyimport("executor.late_parts").fetch_on_import((await lock).late_parts, fetchPart);
    const executor = pyodide.pyimport("executor");
    runJson = executor.run_json;
    loadable = executor.loadable;
    for (const module of packages.absentModules()) loadable.add(module);
  },

  load(modules: string[]): Promise<void> {
    // In turn, so that a cell and the warm-up never both install one package.
    const loaded = loading.then(async () => {
      packages.install(pyodide, await packages.download(modules));
      for (const module of modules) loadable.discard(module);
    });
    loading = loaded.catch(() => {});
    return loaded;
  },

  importModule(module: string): void {
    pyodide.pyimport(module).destroy();
  },

  assist(question: string): string {
    return pyodide.pyimport("executor.assist").answer_json(question);
  },

  async writeFile(name: string, content: Blob): Promise<void> {
    pyodide.FS.writeFile(name, new Uint8Array(await content.arrayBuffer()), { canOwn: true });
  },

  readFile(name: string): Blob {
    return new Blob([pyodide.FS.readFile(name) as Uint8Array<ArrayBuffer>]);
  },

  async run(request: string): Promise<string> {
    // Text is sent as it is printed, so that a loop that has to be stopped still shows it.
    return runJson(request, (printed) => postMessage({ printed }));
  },
};

export type WorkerApi = typeof api;

// Pyodide reports some start-up failures only as stray rejections, and then never settles.
addEventListener("unhandledrejection", ({ reason }) => postMessage({ failed: String(reason) }));
const warn = console.warn;
console.warn = (...parts: unknown[]) => {
  if (String(parts[0]).includes("instantiation failed")) postMessage({ failed: String(parts[0]) });
  warn(...parts);
};

expose(api);
