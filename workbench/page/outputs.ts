// The outputs that hand something over: a file, a link, or buttons that set a control.

import { button, download, element } from "../../assets/runtime/dom.ts";
import type { Controls } from "../../assets/runtime/ojs/controls.ts";
import type { Offer, Output } from "../../assets/runtime/python/protocol.ts";

const PREVIEW_LINES = { most: 18, head: 10, tail: 4 };

function preview(text: string): string {
  const lines = text.trimEnd().split("\n");
  const { most, head, tail } = PREVIEW_LINES;
  if (lines.length <= most) return lines.join("\n");
  const gap = `⋮  ${(lines.length - head - tail).toLocaleString("en")} more lines`;
  return [...lines.slice(0, head), gap, ...lines.slice(-tail)].join("\n");
}

function copyButton(label: string, text: string): HTMLElement {
  const copy = async () => {
    try {
      await navigator.clipboard.writeText(text);
      control.textContent = "Copied";
    } catch {
      control.textContent = "Copying is blocked";
    }
    setTimeout(() => control.replaceChildren(label), 2000);
  };
  const control = button(label, copy, { "aria-live": "polite" });
  return control;
}

function contentOf(offer: Offer, controls: Controls): Node[] {
  if (offer.type === "buttons") {
    return offer.items.map(({ label, value }) =>
      button(label, () => controls.set(offer.control, value)),
    );
  }
  if (offer.type === "link") {
    const value = `${location.origin}${location.pathname}?${offer.query}`;
    const about = { type: "text", readonly: "", "aria-label": "Link to this specification" };
    const box = element("input", { ...about, value });
    box.addEventListener("focus", () => box.select());
    return [box, copyButton("Copy link", value)];
  }
  const { name, text } = offer;
  const save = button("Download", () => download(name, new Blob([text])), { class: "primary" });
  const heading = element("div", {}, element("span", {}, name), copyButton("Copy", text), save);
  return [heading, element("pre", {}, preview(text))];
}

export function isOffer(output: Output): output is Offer {
  return ["file", "link", "buttons"].includes(output.type);
}

const drawn = new WeakMap<HTMLElement, string>();

export function fillOffer(node: HTMLElement, offer: Offer, controls: Controls): void {
  // An unchanged offer keeps its buttons, and so the keyboard keeps its place.
  const key = JSON.stringify(offer);
  if (drawn.get(node) !== key) node.replaceChildren(...contentOf(offer, controls));
  drawn.set(node, key);
}
