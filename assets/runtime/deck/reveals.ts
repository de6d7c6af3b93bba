// A lab's explanation is a fragment for the lecturer's clicker, and a button for the student.

import { all, button } from "../dom.ts";
import { word } from "../words.ts";
import { type Deck, isHandout } from "./slides.ts";

const LABELS = { why: word("Show why"), "model-answer": word("Show a model answer") };

/** `deck` is null on a page that scrolls. */
export function addRevealButtons(deck: Deck | null): void {
  for (const [kind, label] of Object.entries(LABELS)) {
    for (const fragment of all(`.${kind} > .fragment`)) {
      const show = () => {
        if (deck) deck.navigateFragment(Number(fragment.dataset.fragmentIndex));
        else fragment.classList.add("visible");
      };
      if (!deck) fragment.classList.toggle("visible", isHandout);
      fragment.after(button(label, show));
    }
  }
}
