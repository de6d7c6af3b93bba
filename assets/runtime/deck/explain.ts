// The Explain button, which opens the slide's explanation beside it.

import { all, button, element } from "../dom.ts";
import { typeset } from "../maths.ts";
import { word } from "../words.ts";
import { closeOnEscape } from "./keys.ts";
import type { Deck } from "./slides.ts";

/** No button for a deck that has no explanations. */
export function explainButton(deck: Deck): HTMLElement[] {
  if (!deck.getSlidesElement()?.querySelector(".explain")) return [];
  // The panel stands outside the slides' frame, where text is not scaled.
  const explanations = new Map(deck.getSlides().map((slide) => [slide, all(".explain", slide)]));
  const text = element("div");
  const panel = element(
    "aside",
    { class: "explain-panel", "aria-label": "Explanation", tabindex: "0", hidden: "" },
    button("Close", () => setOpen(false), { "aria-label": "Close the explanation" }),
    text,
  );
  panel.dataset.ownKeys = "";
  document.body.append(panel);

  const showCurrent = () => {
    if (panel.hidden) return;
    const parts = explanations.get(deck.getCurrentSlide()) ?? [];
    const none = element("p", { class: "muted" }, word("This slide has no further explanation."));
    text.replaceChildren(...(parts.length ? parts.map((part) => part.cloneNode(true)) : [none]));
    typeset(text);
    panel.scrollTop = 0;
  };
  const setOpen = (open: boolean) => {
    panel.hidden = !open;
    opener.setAttribute("aria-expanded", String(open));
    document.documentElement.classList.toggle("explaining", open);
    showCurrent();
    deck.layout();
  };
  const toggle = () => setOpen(Boolean(panel.hidden));
  const opener = button("Explain", toggle, { "aria-expanded": "false" });
  deck.addKeyBinding({ keyCode: 69, key: "E", description: "Explain this slide" }, toggle);
  closeOnEscape(() => !panel.hidden, toggle);
  deck.on("slidechanged", showCurrent);
  return [opener];
}
