// Clears a lesson's edits and answers for the next class, in a way that can be undone.

import { page } from "../page.ts";
import type { Item } from "./format.ts";
import { merge } from "./merge.ts";
import { allItems, removeAll, writeAll } from "./store.ts";
import { Versions } from "./versions.ts";

const BACKUP = "before the reset";

/** Each text is one of the lesson's items, as JSON. */
const backup = () => new Versions(BACKUP);

function workOfLesson(): Item[] {
  const isWork = ({ kind, label }: Item) => kind !== "place" && label !== BACKUP;
  return allItems().filter((item) => item.lesson === page.id && isWork(item));
}

export function canUndoReset(): boolean {
  return backup().texts.length > 0;
}

export function resetLesson(): void {
  const work = workOfLesson();
  if (work.length) {
    const texts = work.map((item) => JSON.stringify(item));
    // This throws if storage is full, and then nothing is removed.
    writeAll([{ lesson: page.id, kind: "versions", label: BACKUP, value: { texts } }]);
    removeAll(work);
  }
  location.reload();
}

export function undoReset(): void {
  const earlier: Item[] = backup().texts.map((text) => JSON.parse(text));
  writeAll(merge(workOfLesson(), earlier));
  backup().saved.remove();
  location.reload();
}
