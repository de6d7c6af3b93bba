import katex from "katex";
import { all, element } from "./dom.ts";

/** Formulas that `\qquad` sets side by side become parts, so that a narrow line breaks there first. */
function groupIntoParts(formula: HTMLElement): void {
  let part: HTMLElement | undefined;
  for (const piece of all(".katex-html > .katex-base", formula)) {
    if (!part) {
      part = element("span", { class: "tex-part" });
      piece.before(part);
    }
    part.append(piece);
    if (piece.querySelector(":scope > .allowbreak")) part = undefined;
  }
}

/** Typeset the formulas that the Lua filter marked and that are still source text. */
export function typeset(within: ParentNode): void {
  for (const formula of all(".tex:not([data-tex])", within)) {
    formula.dataset.tex = formula.textContent ?? "";
    const displayMode = formula.classList.contains("tex-display");
    katex.render(formula.dataset.tex, formula, {
      displayMode,
      macros: { "\\qquad": "\\hskip2em\\allowbreak" },
      // The speaker view copies notes into a window that lacks KaTeX's style sheet.
      output: formula.closest(".notes") ? "mathml" : "htmlAndMathml",
      throwOnError: false,
      strict: false,
    });
    if (displayMode) groupIntoParts(formula);
  }
}
