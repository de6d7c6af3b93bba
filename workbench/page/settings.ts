// Restores the specification from a link or from the last visit, and saves each change.

import { messageOf } from "../../assets/runtime/dom.ts";
import type { Controls } from "../../assets/runtime/ojs/controls.ts";
import { SavedItem } from "../../assets/runtime/work/store.ts";
import { VersionMenu, Versions } from "../../assets/runtime/work/versions.ts";
import { showBanner } from "./banner.ts";
import { LINK_KEYS, readLink, readSaved, type Settings } from "./link.ts";

export const KEPT = ["fields", "method", "bits", "margin", "fill", "design", "numtaps"];
const LABEL = "specification";

export function keepSettings(controls: Controls): void {
  const [saved, versions] = [new SavedItem("text", LABEL), new Versions(LABEL)];
  // An import under format 1 joined two specifications into one text.
  const [current = "", ...joined] = (saved.read()?.text ?? "").split("\n\n");
  for (const text of joined) versions.keep(text);
  const apply = (settings: Partial<Settings>) => {
    for (const [name, value] of Object.entries(settings)) controls.set(name, value);
  };
  let linked: Settings | null = null;
  try {
    linked = readLink(location.search);
  } catch (error) {
    showBanner(`This link is damaged: ${messageOf(error)}. Nothing was taken from it.`);
  }
  apply(linked ?? readSaved(current));

  const summarise = (text: string) => readSaved(text).fields?.join(" ") ?? text;
  const others = new VersionMenu(summarise, (text) => {
    const shown = saved.read()?.text.split("\n\n")[0];
    if (shown) versions.keep(shown);
    apply(readSaved(text));
    others.offer(versions.texts.filter((other) => other !== text));
  });
  others.offer(versions.texts.filter((other) => other !== current));
  document.querySelector(".control-spec")?.append(others.menu);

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
