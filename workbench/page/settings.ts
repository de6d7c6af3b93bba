// Restores the specification from a link or from the last visit, and saves each change.

import { messageOf } from "../../assets/runtime/dom.ts";
import type { Controls } from "../../assets/runtime/ojs/controls.ts";
import { SavedItem } from "../../assets/runtime/work/store.ts";
import { showBanner } from "./banner.ts";
import { LINK_KEYS, readLink, readSaved, type Settings } from "./link.ts";

export const KEPT = ["fields", "method", "bits", "margin"];

export function keepSettings(controls: Controls): void {
  const saved = new SavedItem("text", "specification");
  let linked: Settings | null = null;
  try {
    linked = readLink(location.search);
  } catch (error) {
    showBanner(`This link is damaged: ${messageOf(error)}. Nothing was taken from it.`);
  }
  const settings = linked ?? readSaved(saved.read()?.text ?? "");
  for (const [name, value] of Object.entries(settings)) controls.set(name, value);

  // Merely opening a link leaves the student's own specification in storage.
  const save = () => {
    const values = KEPT.map((name) => [name, controls.views.get(name)?.value]);
    saved.write({ text: JSON.stringify(Object.fromEntries(values)) });
    forgetLink();
  };
  for (const name of KEPT) controls.views.get(name)?.addEventListener("input", save);
}

/** After an edit, a reload must bring back the edit and not the link. */
function forgetLink(): void {
  const address = new URL(location.href);
  if (!LINK_KEYS.some((key) => address.searchParams.has(key))) return;
  for (const key of LINK_KEYS) address.searchParams.delete(key);
  history.replaceState(history.state, "", address);
}
