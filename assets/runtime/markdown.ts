// Markdown with mathematics, from Python or from a student. No markup in it reaches the page.

import MarkdownIt from "markdown-it";
import { all, element } from "./dom.ts";
import { typeset } from "./maths.ts";

const CODE_OR_FORMULA = /(`+)[\s\S]*?\1|\$\$([\s\S]+?)\$\$|\$(?!\s)([^$\n]+?)(?<![\s\\])\$/g;
// A character for private use stands in for each formula, whose * and _ are not emphasis.
const MARK = /\uE000(\d+)\uE000/g;

// A picture would make the browser call another host.
const parser = new MarkdownIt({ html: false }).disable("image");

export function showMarkdown(host: HTMLElement, text: string): void {
  const formulas: HTMLElement[] = [];
  const marked = text.replace(CODE_OR_FORMULA, (whole, code, display, inline) => {
    if (code) return whole;
    const style = display ? "tex tex-display" : "tex";
    return `\uE000${formulas.push(element("span", { class: style }, display ?? inline)) - 1}\uE000`;
  });
  host.innerHTML = parser.render(marked).replace(/<[^>]*>|[^<]+/g, (part) => {
    return part.startsWith("<") ? part : part.replace(MARK, '<span data-formula="$1"></span>');
  });
  for (const place of all("[data-formula]", host)) {
    place.replaceWith(formulas[Number(place.dataset.formula)] ?? "");
  }
  typeset(host);
}
