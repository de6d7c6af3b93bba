// Keys meant for a control never reach reveal.js. Escape hands them back to the deck.

import { presentDeck } from "./slides.ts";

const TAKES_ALL_KEYS =
  "input, textarea, select, dialog, .py-cell, .observablehq, [data-own-keys], [role=slider]";
const TAKES_ACTIVATION = "button, a, summary";
// A clicker sends these. They move the deck from anywhere but text that they can scroll.
const CLICKER_KEYS = ["PageDown", "PageUp"];
const SCROLLS_BY_PAGE = "dialog, textarea, .cm-editor, .explain-panel";

export function keepKeysInControls(): void {
  document.addEventListener("keydown", handClickerKeyToDeck, { capture: true });
  for (const type of ["keydown", "keypress"] as const) {
    document.body.addEventListener(type, (event) => {
      const target = event.target as HTMLElement;
      if (target.closest(TAKES_ALL_KEYS)) {
        event.stopPropagation();
        if (event.key === "Escape" && !target.closest("dialog")) leave(target);
      } else if (target.closest(TAKES_ACTIVATION) && [" ", "Enter"].includes(event.key)) {
        event.stopPropagation();
      }
    });
  }
}

/** While `isOpen`, Escape calls `close`, and does not open the overview of reveal.js. */
export function closeOnEscape(isOpen: () => boolean, close: () => void): void {
  document.documentElement.addEventListener("keydown", (event) => {
    if (event.key !== "Escape" || !isOpen()) return;
    event.stopImmediatePropagation();
    close();
  });
}

function handClickerKeyToDeck(event: KeyboardEvent): void {
  const target = event.target as HTMLElement;
  const deck = presentDeck();
  if (!deck || !CLICKER_KEYS.includes(event.key) || target.closest(SCROLLS_BY_PAGE)) return;
  if (event.ctrlKey || event.metaKey) return; // the browser's keys for the next tab
  event.preventDefault();
  event.stopPropagation();
  if (event.key === "PageDown") deck.next();
  else deck.prev();
}

function leave(control: HTMLElement): void {
  // Tab indents in an editor, so leaving one goes to its buttons.
  const cell = control.closest(".py-editor")?.closest(".py-cell");
  const next = cell?.querySelector<HTMLElement>(".py-toolbar .primary");
  if (next) next.focus();
  else control.blur();
}
