// The search box and its results. The index and its library load when the box first opens.

import { all, button, element } from "../dom.ts";
import { siteUrl } from "../page.ts";
import { word } from "../words.ts";
import type { Hit } from "./finder.ts";

let finder: Promise<(query: string) => Hit[]> | undefined;

async function loadFinder(): Promise<(query: string) => Hit[]> {
  const [library, index] = await Promise.all([
    import("./finder.ts"),
    fetch(siteUrl("search.json")),
  ]);
  return library.finderFor(await index.json());
}

function resultFor({ passage, excerpt }: Hit): HTMLElement {
  // From slides a result opens its slide. From anywhere else it opens the chapter.
  const toSlide = document.documentElement.matches(".deck") ? "#/" : "?read#";
  const place = (passage.isSlide ? toSlide : "#") + encodeURIComponent(passage.anchor);
  const words = excerpt.map((piece, index) => (index % 2 ? element("mark", {}, piece) : piece));
  const link = element(
    "a",
    { href: siteUrl(passage.address) + place },
    element("strong", {}, passage.title),
    element("small", {}, passage.page),
    element("span", {}, ...words),
  );
  return element("li", {}, link);
}

function moveFocus(dialog: HTMLElement, event: KeyboardEvent): void {
  const stops = all("input, a", dialog);
  const at = stops.indexOf(event.target as HTMLElement);
  if (event.key === "Enter" && at === 0) stops[1]?.click();
  else if (event.key === "ArrowDown") stops[at + 1]?.focus();
  else if (event.key === "ArrowUp") stops[at - 1]?.focus();
  else return;
  event.preventDefault();
}

export function showSearch(): void {
  if (document.querySelector(".search")) return;
  const label = word("Search the course");
  const field = element("input", { type: "search", "aria-label": label, placeholder: label });
  const status = element("p", { role: "status" });
  const results = element("ol");
  const close = (): void => dialog.close();
  const top = element("header", {}, field, button("Close", close));
  const dialog = element("dialog", { class: "search", "aria-label": label }, top, status, results);

  const update = async () => {
    try {
      finder ??= loadFinder();
      const hits = (await finder)(field.value);
      results.replaceChildren(...hits.map(resultFor));
      status.textContent = hits.length || !field.value.trim() ? "" : word("Nothing found.");
    } catch {
      finder = undefined;
      status.textContent = word(
        "The index could not be loaded. Check the connection, and type again.",
      );
    }
  };
  field.addEventListener("input", update);
  dialog.addEventListener("keydown", (event) => {
    // In a search field, Escape would only clear the text.
    if (event.key === "Escape") close();
    else moveFocus(dialog, event);
  });
  dialog.addEventListener("click", ({ target }) => {
    if (target === dialog || (target as Element).closest("a")) close();
  });
  dialog.addEventListener("close", () => dialog.remove());
  document.body.append(dialog);
  dialog.showModal();
  void update();
}
