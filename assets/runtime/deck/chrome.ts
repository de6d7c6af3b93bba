// The bar at the foot of a deck, the slide menu, and the links between lessons.

import type { Cell } from "../cell/cell.ts";
import { all, button, element, messageOf } from "../dom.ts";
import type { Controls } from "../ojs/controls.ts";
import { lessons, listing, page, siteUrl } from "../page.ts";
import { searchButton } from "../search/index.ts";
import { word } from "../words.ts";
import { downloadNotebook } from "../work/notebook.ts";
import { canUndoReset, resetLesson, undoReset } from "../work/reset.ts";
import { downloadWork } from "../work/transfer.ts";
import { explainButton } from "./explain.ts";
import { penAndPointer } from "./pen.ts";
import { type Deck, type Slides, slideTitle } from "./slides.ts";

/** The course's logo and footer, which both engines put where the bar stands. */
function branding(): HTMLElement[] {
  const logo = document.querySelector<HTMLImageElement>(".reveal .slide-logo");
  const footer = document.querySelector(".reveal .footer-default");
  const address = logo?.getAttribute("src") ?? logo?.dataset.src;
  const parts = address ? [element("img", { class: "deck-logo", src: address, alt: "" })] : [];
  const text = footer?.textContent?.trim()
    ? [...(footer.querySelector("p") ?? footer).childNodes]
    : [];
  for (const original of [logo, footer]) original?.remove();
  return text.length ? [...parts, element("span", { class: "deck-footer" }, ...text)] : parts;
}

export function addDeckChrome(
  deck: Deck,
  status: HTMLElement,
  cells: Cell[],
  controls: Controls,
): void {
  const openMenu = () => showMenu(deck, () => downloadNotebook(cells, controls));
  deck.addKeyBinding({ keyCode: 77, key: "M", description: "Slide menu" }, openMenu);

  const count = element("span", { class: "slide-count" });
  const toChapter = element("a", { class: "view-switch" }, word("Read"));
  const brand = branding();
  const bar = element(
    "nav",
    { class: "deck-bar", "aria-label": "Deck" },
    button("Menu", openMenu, { "aria-haspopup": "dialog" }),
    element("a", { href: siteUrl("index.html") }, page.course.title),
    ...(brand.length ? brand : [element("span", { class: "deck-name" }, listing?.title ?? "")]),
    status,
    searchButton(),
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
  const length = listing.minutes
    ? ` · ${word("about {minutes} minutes", { minutes: listing.minutes })}`
    : "";
  const eyebrow = element(
    "p",
    { class: "eyebrow" },
    word("Lesson {number}", { number: listing.number }) + length,
  );
  document.getElementById("title-slide")?.prepend(eyebrow);

  const next = lessons[lessons.indexOf(listing) + 1];
  const [address, text] = next
    ? [next.address, word("Next: {title}", { title: next.title })]
    : ["index.html", word("All lessons")];
  const link = element("a", { class: "next-lesson", href: siteUrl(address) }, `${text} →`);
  deck.getSlides().at(-1)?.append(link);
}

function showMenu(deck: Deck, saveNotebook: () => Promise<void>): void {
  const menu = element("dialog", { class: "slide-menu", "aria-label": "Slide menu" });
  const entries = deck.getSlides().map((slide) => {
    const go = () => {
      const { h, v } = deck.getIndices(slide);
      menu.close();
      deck.slide(h, v);
    };
    const entry = button(slideTitle(slide), go);
    if (slide === deck.getCurrentSlide()) entry.setAttribute("aria-current", "true");
    const kind = ["lab", "quiz", "py-exercise", "practice"].find((name) =>
      slide.matches(`.${name}, :has(.${name})`),
    );
    const solved = slide.querySelector("[data-solved]");
    return element("li", { "data-kind": solved ? "solved" : (kind ?? "") }, entry);
  });
  const keys = word(
    "← → move · M menu · / search · E explain · D pen · W pointer · S speaker view · F full screen · Esc leaves a control",
  );
  const footer = element("footer", { role: "status" }, keys);
  const reporting = (action: () => unknown) => async () => {
    try {
      await action();
    } catch (error) {
      footer.textContent = `${messageOf(error)} ${word("Nothing was changed.")}`;
    }
  };
  const actions = [
    element("a", { href: siteUrl("index.html") }, word("All lessons")),
    button("Download as a notebook", reporting(saveNotebook)),
    button("Export my work", downloadWork),
    button("Reset this lesson", reporting(resetLesson)),
    ...(canUndoReset() ? [button("Undo the reset", reporting(undoReset))] : []),
    button("Close", () => menu.close()),
  ];
  menu.append(element("header", {}, ...actions), element("ol", {}, ...entries));
  menu.append(footer);
  menu.addEventListener("close", () => menu.remove());
  menu.addEventListener("click", ({ target }) => target === menu && menu.close());
  document.body.append(menu);
  menu.showModal();
  all("[aria-current]", menu)[0]?.focus();
}
