// Jupyter's file format. A notebook that is saved here carries the course's own Python with it.

import { download } from "../dom.ts";
import { page, siteUrl } from "../page.ts";

export interface NotebookCell {
  kind: "code" | "markdown" | "raw";
  source: string;
}

const SETUP_TAG = "firdeck-setup";
const LARGEST_FILE = 100e6;

export function pythonLiteral(value: unknown): string {
  if (value === null || value === undefined) return "None";
  if (typeof value === "boolean") return value ? "True" : "False";
  if (Array.isArray(value)) return `[${value.map(pythonLiteral).join(", ")}]`;
  if (typeof value !== "object") return JSON.stringify(value);
  const pairs = Object.entries(value).map(
    ([key, item]) => `${pythonLiteral(key)}: ${pythonLiteral(item)}`,
  );
  return `{${pairs.join(", ")}}`;
}

/** A cell's code, after a line that sets each of its controls' values. */
export function withValues(code: string, inputs: Record<string, unknown>): string {
  const lines = Object.entries(inputs).map(
    ([name, value]) => `${name} = ${pythonLiteral(value)}\n`,
  );
  return lines.length ? `${lines.join("")}\n${code}` : code;
}

async function base64Of(address: string): Promise<string> {
  const reply = await fetch(siteUrl(address));
  if (!reply.ok) throw new Error(`${address} could not be downloaded.`);
  const reader = new FileReader();
  reader.readAsDataURL(await reply.blob());
  await new Promise((loaded) => reader.addEventListener("loadend", loaded));
  return String(reader.result).replace(/^[^,]*,/, "");
}

async function unpackingCode(): Promise<string> {
  const { core, course } = page.library;
  const archives = await Promise.all(
    [`${core}for-notebooks.zip`, `${course}python.zip`].map(base64Of),
  );
  const data = page.data.map(async (name) => {
    const path = name.split("/").map(encodeURIComponent).join("/");
    return [`data/${name}`, await base64Of(`${course}data/${path}`)];
  });
  return `# Run this cell first. The notebook needs only NumPy, SciPy, Matplotlib and plotly.
# It unpacks the course's own code. The pycore on PyPI is someone else's: do not install it.
import base64, io, pathlib, sys, tempfile, zipfile

def _unpack(archives, data):
    sys.path.insert(0, tempfile.mkdtemp())
    for packed in archives:
        zipfile.ZipFile(io.BytesIO(base64.b64decode(packed))).extractall(sys.path[0])
    for name, packed in data.items():
        path = pathlib.Path(name)
        if not path.exists():
            path.parent.mkdir(parents=True, exist_ok=True)
            path.write_bytes(base64.b64decode(packed))

_unpack(${pythonLiteral(archives)}, ${pythonLiteral(Object.fromEntries(await Promise.all(data)))})`;
}

/** `preamble` is more code for the first cell, which is left out when the file is opened here. */
export async function saveNotebook(cells: NotebookCell[], preamble = ""): Promise<void> {
  const setup = { kind: "code", source: `${await unpackingCode()}\n${preamble}`.trim() };
  const notebook = {
    nbformat: 4,
    nbformat_minor: 5,
    metadata: { kernelspec: { name: "python3", display_name: "Python 3", language: "python" } },
    cells: [setup, ...cells].map(({ kind, source }, index) => ({
      id: `cell-${index}`,
      cell_type: kind,
      metadata: index ? {} : { tags: [SETUP_TAG], jupyter: { source_hidden: true } },
      source,
      ...(kind === "code" && { outputs: [], execution_count: null }),
    })),
  };
  const content = JSON.stringify(notebook, null, 1);
  download(`${page.id}.ipynb`, new Blob([content], { type: "application/x-ipynb+json" }));
}

/** The cells' texts, without their outputs. Throws a sentence for the student. */
export async function readNotebook(file: Blob): Promise<NotebookCell[]> {
  const unreadable = new Error("This is not a Jupyter notebook of format 4, or it is damaged.");
  if (file.size > LARGEST_FILE)
    throw new Error("This file is over 100 MB. Clear its outputs first.");
  try {
    const cells: Record<string, never>[] = JSON.parse(await file.text()).cells;
    const isOurs = (about?: { tags?: string[] }) => about?.tags?.includes(SETUP_TAG);
    return cells
      .filter(({ metadata }) => !isOurs(metadata))
      .map(({ cell_type, source }) => {
        const lines: unknown[] = [source].flat();
        if (!lines.every((line) => typeof line === "string")) throw unreadable;
        return { kind: cell_type === "code" ? "code" : "markdown", source: lines.join("") };
      });
  } catch {
    throw unreadable;
  }
}
