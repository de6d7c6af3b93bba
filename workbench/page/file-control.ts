// A control whose value describes a file for Python, as workbench/uploads.py reads it.
// The build also runs it, so it cannot use page.ts.

import { button, element, messageOf } from "../../assets/runtime/dom.ts";
import { decode, needsDecoding } from "./decode.ts";
import { copyOf, requireSize } from "./intake.ts";
import { recordButton } from "./microphone.ts";

export type Option = "column" | "decimal" | "fs";

interface Upload extends Partial<Record<Option, string>> {
  control: string;
  name: string;
  path: string;
  serial: number;
  remark?: string;
  problem?: string;
}

export interface FileView extends HTMLFormElement {
  value: Upload | null;
  take(file: File): Promise<void>;
  /** Show the field for an option. It is marked if the file cannot be read without it. */
  offer(option: Option, needed: boolean): void;
  /** Set by the page, to pass a file's bytes to Python. */
  deliver?: (path: string, content: Blob) => void;
}

const pasted = new WeakSet<File>();

/** `control` is the OJS name. With `sound` it can record and decode; without, it takes a paste. */
export function file(control: string, { sound = false } = {}): FileView {
  const form = element("form", { class: "control-file" }) as FileView;
  const status = element("span", { class: "file-status", role: "status" });
  const say = (text: string) => status.replaceChildren(text);
  const announce = () => form.dispatchEvent(new Event("input", { bubbles: true }));
  const marks = { "": "Choose…", ".": "Point", ",": "Comma" };
  const choices = Object.entries(marks).map(([value, text]) => element("option", { value }, text));
  const fields = {
    column: element("input", { type: "text", maxlength: "80", placeholder: sound ? "mixed" : "" }),
    decimal: element("select", { "aria-label": "Decimal mark" }, ...choices),
    fs: element("input", { type: "text", maxlength: "40", inputmode: "decimal" }),
  };
  const labels = {
    column: sound ? "Column or channel" : "Column",
    decimal: "Decimal mark",
    fs: "Sample rate (Hz)",
  };
  const rows = (Object.keys(fields) as Option[]).map((option) => {
    // Reading a large file takes seconds, so these wait for Enter rather than follow each key.
    fields[option].addEventListener("change", () => {
      form.value &&= { ...form.value, [option]: fields[option].value };
      fields[option].removeAttribute("aria-invalid");
      announce();
    });
    return element("label", { hidden: "" }, element("span", {}, labels[option]), fields[option]);
  });
  form.offer = (option, needed) => {
    fields[option].closest("label")?.removeAttribute("hidden");
    fields[option].setAttribute("aria-invalid", String(needed));
    if (option === "column") fields.column.placeholder = sound && !needed ? "mixed" : "";
  };

  let latest = 0;
  form.take = async (chosen) => {
    const serial = ++latest;
    const upload: Upload = { control, name: chosen.name, path: `/tmp/${control}`, serial };
    say("Reading…");
    const box = form.querySelector("textarea");
    if (box && !pasted.has(chosen)) box.value = "";
    try {
      const { content, remark } = await readable(chosen, sound);
      if (serial === latest) form.deliver?.(upload.path, content);
      upload.remark = remark;
    } catch (error) {
      upload.problem = messageOf(error);
    }
    if (serial !== latest) return;
    say("");
    for (const row of rows) row.hidden = true;
    for (const field of Object.values(fields)) field.value = "";
    form.value = upload;
    announce();
  };

  const picker = element("input", { type: "file", hidden: "" });
  picker.addEventListener("change", () => {
    const chosen = picker.files?.[0];
    picker.value = ""; // so that the same file, once mended, can be chosen again
    if (chosen) void form.take(chosen);
  });
  const choose = button("Choose a file", () => picker.click(), { class: "primary" });
  const sources = element("div", { class: "control-buttons" }, choose);
  form.append(picker, sources);
  if (sound) sources.append(recordButton(form.take, say));
  else form.append(pasteBox(form.take));
  form.append(status, ...rows);
  form.addEventListener("submit", (event) => event.preventDefault());
  form.value = null;
  return form;
}

async function readable(chosen: File, sound: boolean): Promise<{ content: Blob; remark: string }> {
  requireSize(chosen);
  const compressed = sound && (await needsDecoding(chosen).catch(() => false));
  return compressed ? decode(chosen) : { content: await copyOf(chosen), remark: "" };
}

function pasteBox(take: (file: File) => void): HTMLElement {
  const about = { "aria-label": "Paste taps", placeholder: "or paste: [0.25, 0.5, 0.25]" };
  const box = element("textarea", { ...about, rows: "2", spellcheck: "false" });
  box.addEventListener("input", () => {
    const text = new File([box.value], "pasted.txt");
    pasted.add(text);
    if (box.value.trim()) take(text);
  });
  return box;
}
