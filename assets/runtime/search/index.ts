// The Search button. The dialog opens at once, so that no key typed into it goes astray.

import { button } from "../dom.ts";
import { showSearch } from "./dialog.ts";

const TYPES_TEXT = "input, textarea, select, [contenteditable], dialog";

export function searchButton(): HTMLElement {
  const openOnSlash = (event: KeyboardEvent) => {
    if (event.key !== "/" || (event.target as Element).closest(TYPES_TEXT)) return;
    event.preventDefault();
    event.stopPropagation(); // reveal.js would black out the screen
    showSearch();
  };
  document.addEventListener("keydown", openOnSlash, { capture: true });
  return button("Search", showSearch, { class: "search-button", "aria-haspopup": "dialog" });
}
