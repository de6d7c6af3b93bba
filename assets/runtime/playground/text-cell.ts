// A cell of notes in Markdown.

import { button, element } from "../dom.ts";
import { showMarkdown } from "../markdown.ts";
import { word } from "../words.ts";
import { SavedItem } from "../work/store.ts";

export function textCell(id: string): HTMLElement {
  const saved = new SavedItem("edit", id);
  const field = element("textarea", { "aria-label": "Notes, in Markdown", rows: "4" });
  const shown = element("div", { class: "py-markdown" });
  const setEditing = (editing: boolean) => {
    [field.hidden, shown.hidden] = [!editing, editing];
    toggle.textContent = editing ? word("Done") : word("Edit");
    field.value = saved.read()?.code ?? "";
    showMarkdown(shown, field.value);
  };
  const toggle = button("", () => setEditing(Boolean(field.hidden)));
  field.addEventListener("input", () => {
    saved.write({ code: field.value, base: "", undo: saved.read()?.undo ?? null });
  });
  setEditing(!saved.read()?.code);
  saved.onChangeElsewhere(() => setEditing(!field.hidden));
  return element("div", { class: "text-cell", id }, shown, field, toggle);
}
