// Asks the browser to keep the saved work, and tells the student where it will not promise to.

import { button, element } from "../dom.ts";
import { word } from "../words.ts";
import { allItems, onStorageResult } from "./store.ts";
import { downloadWork } from "./transfer.ts";

const REMINDED = "firdeck-reminded";
const REMIND_AFTER_MS = 3 * 24 * 3600 * 1000; // well inside Safari's week

function hasWork(): boolean {
  return allItems().some(({ kind }) => kind !== "place");
}

export async function storageAdvice(): Promise<string> {
  return (await navigator.storage?.persisted?.())
    ? word("This browser has agreed to keep your work.")
    : word("This browser may delete your work: Safari does after a week without a visit.");
}

async function remindToExport(): Promise<void> {
  if (Date.now() - Number(localStorage.getItem(REMINDED)) < REMIND_AFTER_MS) return;
  localStorage.setItem(REMINDED, String(Date.now()));
  const reminder = element("div", { class: "storage-reminder", role: "status" });
  const close = button("Close", () => reminder.remove());
  reminder.append(await storageAdvice(), button("Export my work", downloadWork), close);
  document.body.append(reminder);
}

/** It waits for the first piece of work, since Firefox puts the question to the student. */
export function protectWork(): void {
  let asked = false;
  onStorageResult(async (allSaved) => {
    if (asked || !allSaved || !hasWork()) return;
    asked = true;
    const isKept = await navigator.storage?.persist?.().catch(() => false);
    // Other browsers delete only when the disk is full, which is no reason to interrupt.
    if (!isKept && navigator.vendor.startsWith("Apple")) await remindToExport();
  });
}
