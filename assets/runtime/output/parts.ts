// The outputs that are plain markup.

import { element } from "../dom.ts";
import type { Offer, Output } from "../python/protocol.ts";
import { mediaUrl } from "./media.ts";

type Plain = Exclude<Output, Offer | { type: "plot" | "audio" }>;

function judgement(ok: boolean | null): string {
  return ok === null ? "" : ok ? "is-pass" : "is-fail";
}

function tableCell(text: string): HTMLElement {
  const ok = text.startsWith("✓") ? true : text.startsWith("✗") ? false : null;
  return element("td", { class: judgement(ok) }, text);
}

function contentOf(output: Plain): (Node | string)[] {
  switch (output.type) {
    case "text":
      return [element("pre", { "data-stream": output.stream }, output.text)];
    case "verdict":
      return [element("p", { class: judgement(output.ok), role: "status" }, output.text)];
    case "error": {
      const summary = [element("strong", {}, output.name), output.message && `: ${output.message}`];
      const frames = output.traceback ? [element("pre", {}, output.traceback)] : [];
      return [element("p", { role: "alert" }, ...summary), ...frames];
    }
    case "image":
      return [element("img", { src: mediaUrl(output.media), alt: output.alt })];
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
    case "errand":
      return [];
    default:
      return [output.text];
  }
}

export function fillPart(node: HTMLElement, output: Plain): void {
  node.replaceChildren(...contentOf(output));
  if (output.type === "errand") node.dataset.errand = JSON.stringify(output.errand);
  if (output.type === "advice") node.setAttribute("role", "alert");
  // Long text scrolls, which a keyboard can do only where it has focus.
  if (output.type === "text" || output.type === "table") node.tabIndex = 0;
}
