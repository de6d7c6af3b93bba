// Saved work in localStorage. Each item has its own key, so two tabs never overwrite each other's.

import { page } from "../page.ts";
import { type Item, isItem, type Kind, type Values } from "./format.ts";

const PREFIX = `firdeck/1/${encodeURIComponent(page.course.id)}/`;

/** Changes that storage refused, where null is a removal. They last as long as the page. */
const unsaved = new Map<string, string | null>();
const storageListeners: ((allSaved: boolean) => void)[] = [];

function keyOf(lesson: string, kind: Kind, label: string): string {
  return PREFIX + [lesson, kind, label].map(encodeURIComponent).join("/");
}

function readKey(key: string): Item | null {
  try {
    const stored = unsaved.has(key) ? unsaved.get(key) : localStorage.getItem(key);
    if (!stored) return null;
    const [lesson, kind, label] = key.slice(PREFIX.length).split("/").map(decodeURIComponent);
    const item = { lesson, kind, label, value: JSON.parse(stored) };
    return isItem(item) ? item : null;
  } catch {
    return null;
  }
}

function put(key: string, stored: string | null): void {
  if (stored === null) localStorage.removeItem(key);
  else localStorage.setItem(key, stored);
}

function writeKey(key: string, stored: string | null): void {
  unsaved.set(key, stored);
  for (const [waiting, value] of unsaved) {
    try {
      put(waiting, value);
      unsaved.delete(waiting);
    } catch {
      // It stays in `unsaved`, and the next write tries it again.
    }
  }
  // Losing only the reading place is not worth a warning on the projector.
  const allSaved = [...unsaved.keys()].every((waiting) => waiting.endsWith("/place/last"));
  for (const listener of storageListeners) listener(allSaved);
}

export function onStorageResult(listener: (allSaved: boolean) => void): void {
  storageListeners.push(listener);
}

export function allItems(): Item[] {
  let keys = [...unsaved.keys()];
  try {
    keys = [...new Set([...keys, ...Object.keys(localStorage)])];
  } catch {
    // Storage is blocked, so this page's own changes are all that there is.
  }
  return keys.sort().flatMap((key) => (key.startsWith(PREFIX) && readKey(key)) || []);
}

/** Store all of the items, or throw and store none. */
export function writeAll(items: Item[]): void {
  const before = new Map<string, string | null>();
  try {
    for (const { lesson, kind, label, value } of items) {
      const key = keyOf(lesson, kind, label);
      const old = localStorage.getItem(key);
      put(key, JSON.stringify(value));
      if (!before.has(key)) before.set(key, old);
    }
  } catch {
    for (const [key, old] of [...before].reverse()) put(key, old);
    throw new Error("This browser's storage is full or blocked.");
  }
  for (const key of before.keys()) {
    unsaved.delete(key);
    dispatchEvent(new StorageEvent("storage", { key }));
  }
}

export function removeAll(items: Item[]): void {
  for (const { lesson, kind, label } of items) writeKey(keyOf(lesson, kind, label), null);
}

export class SavedItem<K extends Kind> {
  private readonly key: string;

  constructor(kind: K, label: string, lesson = page.id) {
    this.key = keyOf(lesson, kind, label);
  }

  read(): Values[K] | null {
    return (readKey(this.key)?.value as Values[K] | undefined) ?? null;
  }

  write(value: Values[K]): void {
    writeKey(this.key, JSON.stringify(value));
  }

  remove(): void {
    if (this.read()) writeKey(this.key, null);
  }

  /** Call `listener` when another tab, or an import, may have changed this item. */
  onChangeElsewhere(listener: () => void): void {
    addEventListener("storage", ({ key }) => (key === this.key || key === null) && listener());
    // A page that comes back from the browser's history has missed those events.
    addEventListener("pageshow", ({ persisted }) => persisted && listener());
  }
}
