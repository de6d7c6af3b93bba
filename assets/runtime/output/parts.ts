// The outputs that are plain markup.

import { button, download, element, messageOf } from "../dom.ts";
import type { Offer, Output } from "../python/protocol.ts";
import { word } from "../words.ts";
import { mediaUrl } from "./media.ts";

type Plain = Exclude<Output, Offer | { type: "plot" | "audio" }>;

export interface PartActions {
  /** Put mended code in the editor, and run it. */
  repair(code: string): void;
  fetchFile(name: string): Promise<Blob>;
}

function downloadButton(name: string, size: number, actions: PartActions): HTMLElement {
  const control = button("", async () => {
    try {
      download(name.split("/").at(-1) ?? name, await actions.fetchFile(name));
    } catch (error) {
      control.replaceWith(`${word("The file is gone. Run the cell again.")} ${messageOf(error)}`);
    }
  });
  control.textContent = word("Download {name} ({size} kB)", { name, size: Math.ceil(size / 1000) });
  return control;
}

function judgement(ok: boolean | null): string {
  return ok === null ? "" : ok ? "is-pass" : "is-fail";
}

function tableCell(text: string): HTMLElement {
  const ok = text.startsWith("✓") ? true : text.startsWith("✗") ? false : null;
  return element("td", { class: judgement(ok) }, text);
}

function contentOf(output: Plain, actions: PartActions): (Node | string)[] {
  switch (output.type) {
    case "text":
      return [element("pre", { "data-stream": output.stream }, output.text)];
    case "verdict":
      return [element("p", { class: judgement(output.ok), role: "status" }, output.text)];
    case "error": {
      const summary = [element("strong", {}, output.name), output.message && `: ${output.message}`];
      const frames = output.traceback ? [element("pre", {}, output.traceback)] : [];
      const { repair } = output;
      const offer = repair ? [button("Repair quotes and signs", () => actions.repair(repair))] : [];
      return [element("p", { role: "alert" }, ...summary), ...frames, ...offer];
    }
    case "image":
      return [element("img", { src: mediaUrl(output.media), alt: output.alt, tabindex: "0" })];
    case "readout":
      return output.items.map(({ label, value, ok }) =>
        element("dl", { class: judgement(ok) }, element("dt", {}, label), element("dd", {}, value)),
      );
    case "table": {
      const head = output.columns.map((name) => element(name ? "th" : "td", {}, name));
      const rows = output.rows.map((row) => element("tr", {}, ...row.map(tableCell)));
      const heading = element("thead", {}, element("tr", {}, ...head));
      return [element("table", {}, heading, element("tbody", {}, ...rows))];
    }
    case "written":
      return [downloadButton(output.name, output.size, actions)];
    case "follow-up":
      return [];
    default:
      return [output.text];
  }
}

export function fillPart(node: HTMLElement, output: Plain, actions: PartActions): void {
  const tools = node.querySelector(".figure-tools"); // an enlarged picture keeps its buttons
  node.replaceChildren(...contentOf(output, actions), ...(tools ? [tools] : []));
  if (output.type === "markdown") {
    void import("../markdown.ts").then(({ showMarkdown }) => showMarkdown(node, output.text));
  }
  if (output.type === "follow-up") node.dataset.step = JSON.stringify(output.step);
  if (output.type === "advice") node.setAttribute("role", "alert");
  // Long text scrolls, which a keyboard can do only where it has focus.
  if (output.type === "text" || output.type === "table") node.tabIndex = 0;
}
