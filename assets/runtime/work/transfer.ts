// Export and import of all saved work, and the warning when it cannot be saved.

import { button, download, element } from "../dom.ts";
import { page } from "../page.ts";
import { word } from "../words.ts";
import { readWorkFile, writeWorkFile } from "./format.ts";
import { merge } from "./merge.ts";
import { allItems, onStorageResult, writeAll } from "./store.ts";

const LARGEST_FILE = 20e6;

export function downloadWork(): void {
  const content = writeWorkFile(page.course.id, allItems());
  download(`${page.course.id}-work.json`, new Blob([content], { type: "application/json" }));
}

/** Returns how many items came in. Throws, having changed nothing, if the file is refused. */
export async function importWork(file: File): Promise<number> {
  if (file.size > LARGEST_FILE) throw new Error("This file is too large to be saved work.");
  const items = readWorkFile(await file.text(), page.course.id);
  writeAll(merge(allItems(), items));
  return items.length;
}

export function warnWhenUnsaved(): void {
  const warning = element(
    "div",
    { class: "storage-warning", role: "alert", hidden: "" },
    word("This browser's storage is full or blocked, so your work is not being saved."),
    button("Download my work", downloadWork),
  );
  document.body.append(warning);
  onStorageResult((allSaved) => {
    warning.hidden = allSaved;
  });
}
