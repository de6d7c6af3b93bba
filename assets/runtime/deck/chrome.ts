// The bar at the foot of a deck, the slide menu, and the links between lessons.

import type { Cell } from "../cell/cell.ts";
import { all, button, element } from "../dom.ts";
import type { Controls } from "../ojs/controls.ts";
import { lessons, listing, page, siteUrl } from "../page.ts";
import { downloadNotebook } from "../work/notebook.ts";
import { downloadWork } from "../work/transfer.ts";
import { explainButton } from "./explain.ts";
import { penAndPointer } from "./pen.ts";
import { type Deck, type Slides, slideTitle } from "./slides.ts";

const KEY_HELP =
  "← → move · M menu · E explain · D pen · W pointer · S speaker view · F full screen · Esc leaves a control";

export function addDeckChrome(
  deck: Deck,
  status: HTMLElement,
  cells: Cell[],
  controls: Controls,
): void {
  const openMenu = () => showMenu(deck, () => downloadNotebook(cells, controls));
  deck.addKeyBinding({ keyCode: 77, key: "M", description: "Slide menu" }, openMenu);

  const count = element("span", { class: "slide-count" });
  const toChapter = element("a", { class: "view-switch" }, "Read");
  const bar = element(
    "nav",
    { class: "deck-bar", "aria-label": "Deck" },
    button("Menu", openMenu, { "aria-haspopup": "dialog" }),
    element("a", { href: siteUrl("index.html") }, page.course.title),
    element("span", { class: "deck-name" }, listing?.title ?? ""),
    status,
    penAndPointer(deck),
    ...explainButton(deck),
    toChapter,
    button("‹", () => deck.prev(), { "aria-label": "Previous slide", class: "deck-step" }),
    count,
    button("›", () => deck.next(), { "aria-label": "Next slide", class: "deck-step" }),
  );
  // Inside the slides' frame, the bar scales with them.
  deck.getSlidesElement()?.append(bar);

  const update = () => {
    const [slides, current] = [deck.getSlides(), deck.getCurrentSlide()];
    count.textContent = `${slides.indexOf(current) + 1} / ${slides.length}`;
    toChapter.href = `?read#${encodeURIComponent(current.id)}`;
    bar.classList.toggle("on-title", current.id === "title-slide");
  };
  deck.on("slidechanged", update);
  update();
}

export function linkLessons(deck: Slides): void {
  if (!listing || listing.number === null) return;
  const length = listing.minutes ? ` · about ${listing.minutes} minutes` : "";
  const eyebrow = element("p", { class: "eyebrow" }, `Lesson ${listing.number}${length}`);
  document.getElementById("title-slide")?.prepend(eyebrow);

  const next = lessons[lessons.indexOf(listing) + 1];
  const [address, text] = next
    ? [next.address, `Next: ${next.title}`]
    : ["index.html", "All lessons"];
  const link = element("a", { class: "next-lesson", href: siteUrl(address) }, `${text} →`);
  deck.getSlides().at(-1)?.append(link);
}

function showMenu(deck: Deck, saveNotebook: () => void): void {
  const menu = element("dialog", { class: "slide-menu", "aria-label": "Slide menu" });
  const entries = deck.getSlides().map((slide) => {
    const go = () => {
      const { h, v } = deck.getIndices(slide);
      menu.close();
      deck.slide(h, v);
    };
    const entry = button(slideTitle(slide), go);
    if (slide === deck.getCurrentSlide()) entry.setAttribute("aria-current", "true");
    const kind = ["lab", "quiz", "py-exercise"].find((name) =>
      slide.matches(`.${name}, :has(.${name})`),
    );
    const solved = slide.querySelector("[data-solved]") && kind === "py-exercise";
    return element("li", { "data-kind": solved ? "solved" : (kind ?? "") }, entry);
  });
  const actions = [
    element("a", { href: siteUrl("index.html") }, "All lessons"),
    button("Download as a notebook", saveNotebook),
    button("Export my work", downloadWork),
    button("Close", () => menu.close()),
  ];
  menu.append(element("header", {}, ...actions), element("ol", {}, ...entries));
  menu.append(element("footer", {}, KEY_HELP));
  menu.addEventListener("close", () => menu.remove());
  menu.addEventListener("click", ({ target }) => target === menu && menu.close());
  document.body.append(menu);
  menu.showModal();
  all("[aria-current]", menu)[0]?.focus();
}
