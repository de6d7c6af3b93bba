// The Search button. The dialog, its library and the index load when it is first used.

import { button } from "../dom.ts";

const TYPES_TEXT = "input, textarea, select, [contenteditable], dialog";

async function openSearch(): Promise<void> {
  (await import("./dialog.ts")).showSearch();
}

export function searchButton(): HTMLElement {
  const openOnSlash = (event: KeyboardEvent) => {
    if (event.key !== "/" || (event.target as Element).closest(TYPES_TEXT)) return;
    event.preventDefault();
    event.stopPropagation(); // reveal.js would black out the screen
    void openSearch();
  };
  document.addEventListener("keydown", openOnSlash, { capture: true });
  return button("Search", openSearch, { class: "search-button", "aria-haspopup": "dialog" });
}
