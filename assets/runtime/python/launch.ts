// What a worker needs in order to start, and whether this browser can run one.

import { page, siteUrl } from "../page.ts";
import { word } from "../words.ts";

export interface SiteFiles {
  interpreter: string;
  archives: string[];
  /** The address of each of the course's data files, by its path. */
  data: Record<string, string>;
  maxTouchPoints: number;
}

export function launchWorker(): Worker {
  return new Worker(siteUrl(`${page.library.runtime}worker.js`), { type: "module" });
}

export function siteFiles(): SiteFiles {
  const { python, core, course } = page.library;
  const data = page.data.map((name) => {
    const path = name.split("/").map(encodeURIComponent).join("/");
    return [`data/${name}`, siteUrl(`${course}data/${path}`)];
  });
  return {
    interpreter: siteUrl(python),
    archives: [`${core}core.zip`, `${course}python.zip`].map(siteUrl),
    data: Object.fromEntries(data),
    maxTouchPoints: navigator.maxTouchPoints,
  };
}

/** Why Python can never start in this browser, or null if it can. */
export function browserObstacle(): string | null {
  const enough = word("Chrome 112, Firefox 115, Safari 16.4 and later ones work");
  if (typeof WebAssembly === "undefined") {
    return `${word("WebAssembly is switched off, as in Lockdown Mode. Allow it for this site.")} ${enough}`;
  }
  try {
    new DecompressionStream("deflate-raw");
    if ("Tag" in WebAssembly) return null;
  } catch {
    // It lacks the inflater.
  }
  return `${word("This browser is too old.")} ${enough}`;
}
