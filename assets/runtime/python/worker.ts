// Pyodide and the executor, off the main thread.

import { expose } from "comlink";
import type { Lockfile, PyodideAPI } from "pyodide";
import { download, Packages, unpack } from "./packages.ts";
import { startInterpreter } from "./snapshot.ts";
import { unzip } from "./unzip.ts";

let pyodide: PyodideAPI;
let packages: Packages;
let runJson: (request: string, onText: (text: string) => void) => string | Promise<string>;
let loadable: { discard(name: string): void; add(name: string): void };

const api = {
  async start(indexURL: string, archives: string[]): Promise<void> {
    const lock = download(`${indexURL}pyodide-lock.json`).then(
      (bytes): Lockfile => JSON.parse(new TextDecoder().decode(bytes)),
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
    pyodide.pyimport("pycore");
    const executor = pyodide.pyimport("executor");
    runJson = executor.run_json;
    loadable = executor.loadable;
    for (const module of packages.absentModules()) loadable.add(module);
  },

  async load(modules: string[]): Promise<void> {
    packages.install(pyodide, await packages.download(modules));
    for (const module of modules) loadable.discard(module);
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
