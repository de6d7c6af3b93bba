// Starts the interpreter. The first start keeps an image of its memory in the browser, and later
// ones (the next lesson, or a restart after Stop) resume from that. The image is too large to
// download. NumPy is not in it: restoring compiled modules takes a patch to Pyodide's linker,
// which is too great a risk for the second that it would save.

import type { loadPyodide, PyodideAPI } from "pyodide";

type Options = NonNullable<Parameters<typeof loadPyodide>[0]> & { indexURL: string };

/** One store for each course on this origin. Some browsers refuse it, which only costs time. */
async function openStore(indexURL: string): Promise<Cache> {
  return caches.open(`firdeck-snapshot ${new URL("../../", indexURL)}`);
}

async function keep(indexURL: string, image: Uint8Array<ArrayBuffer>): Promise<void> {
  const store = await openStore(indexURL);
  for (const outdated of await store.keys()) await store.delete(outdated);
  await store.put(indexURL, new Response(image));
}

export async function startInterpreter(options: Options): Promise<PyodideAPI> {
  const { indexURL } = options;
  const [loader, kept] = await Promise.all([
    import(`${indexURL}pyodide.mjs`) as Promise<{ loadPyodide: typeof loadPyodide }>,
    openStore(indexURL)
      .then((store) => store.match(indexURL))
      .catch(() => undefined),
  ]);
  if (kept) {
    try {
      const resumed = await loader.loadPyodide({ ...options, _loadSnapshot: kept.arrayBuffer() });
      resumed.runPython("__import__('random').seed()"); // else each start draws the same numbers
      return resumed;
    } catch {
      // A damaged image is replaced below.
    }
  }
  const started = await loader.loadPyodide({ ...options, _makeSnapshot: true });
  keep(indexURL, started.makeMemorySnapshot() as Uint8Array<ArrayBuffer>).catch(() => {});
  return started;
}
