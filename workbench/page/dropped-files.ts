// Files dropped on a page go into Python's working folder, under their own names.

import { button, element, messageOf } from "../../assets/runtime/dom.ts";
import type { Python } from "../../assets/runtime/python/client.ts";
import { copyOf, onDrop } from "./intake.ts";

const HINT = "Or drop one here, then open it by its name. It stays in this tab.";

/** A name that stays in the working folder, and that Python can spell. */
function plainName(name: string): string {
  const characters = [...name.replace(/[/\\\p{Cc}\p{Cf}\p{Cs}]/gu, "_")];
  return characters
    .slice(-200)
    .join("")
    .replace(/^\.{0,2}$/, "file");
}

export function acceptFiles(host: HTMLElement, python: Python): void {
  const status = element("span", { role: "status" }, HINT);
  const take = async (files: File[]) => {
    const [ready, refused]: [(Node | string)[], string[]] = [[], []];
    status.replaceChildren("Reading…");
    for (const file of files) {
      const name = plainName(file.name);
      try {
        python.putFile(name, await copyOf(file));
        ready.push(" ", element("code", {}, JSON.stringify(name)));
      } catch (error) {
        refused.push(`“${name}”: ${messageOf(error)} `);
      }
    }
    const lead = "Ready to open from Python:";
    status.replaceChildren(...refused, ...(ready.length ? [lead, ...ready] : []));
  };

  const picker = element("input", { type: "file", multiple: "", hidden: "" });
  picker.addEventListener("change", () => {
    void take([...(picker.files ?? [])]);
    picker.value = "";
  });
  host.replaceChildren(
    button("Add a file", () => picker.click()),
    picker,
    status,
  );
  onDrop(document.body, take);
}
