// The three ways to show a page: as a deck, as a chapter, or as the plain page that it is.

import type { Cell } from "./cell/cell.ts";
import { addDeckChrome, linkLessons } from "./deck/chrome.ts";
import { fitPhones } from "./deck/phone.ts";
import { addRevealButtons } from "./deck/reveals.ts";
import { type Deck, deckReady, isReading, onSlideShown } from "./deck/slides.ts";
import { element } from "./dom.ts";
import { typeset } from "./maths.ts";
import type { Controls } from "./ojs/controls.ts";
import { stopSound } from "./output/audio.ts";
import { closeEnlarged } from "./output/enlarge.ts";
import { page, siteUrl } from "./page.ts";
import { Chapter, onSectionsNear } from "./reading/chapter.ts";
import { addChapterNavigation } from "./reading/navigation.ts";
import { searchButton } from "./search/index.ts";
import { rememberPlace } from "./work/progress.ts";

function setVisible(cells: Cell[], isVisible: (cell: Cell) => boolean): Promise<unknown> {
  return Promise.allSettled(cells.map((cell) => cell.setVisible(isVisible(cell))));
}

function startDeck(deck: Deck, status: HTMLElement, cells: Cell[], controls: Controls) {
  addDeckChrome(deck, status, cells, controls);
  linkLessons(deck);
  addRevealButtons(deck);
  fitPhones(deck);
  rememberPlace(deck);
  return onSlideShown(deck, (slide) => {
    stopSound();
    closeEnlarged();
    typeset(slide);
    return setVisible(cells, ({ host }) => slide.contains(host));
  });
}

async function startChapter(chapter: Chapter, status: HTMLElement, cells: Cell[]) {
  linkLessons(chapter);
  addChapterNavigation(chapter, [status, searchButton()]);
  addRevealButtons(null);
  rememberPlace(chapter);
  for (const { host, code } of cells) {
    host.style.setProperty("--lines", String(code.draft.split("\n").length));
  }
  // Formulas and fonts settle the page's height, and so where a link leads.
  typeset(chapter.page);
  chapter.page.getBoundingClientRect();
  await document.fonts.ready;
  chapter.followReader();
  await onSectionsNear(chapter.getSlides(), (section, isNear) => {
    if (!isNear && section.querySelector(".py-audio [aria-pressed=true]")) stopSound();
    const own = cells.filter(({ host }) => section.contains(host));
    return setVisible(own, () => isNear);
  });
}

function startPlainPage(status: HTMLElement, cells: Cell[]) {
  const home = element("a", { href: siteUrl("index.html") }, page.course.title);
  const links = page.id === "index" ? [] : [home];
  const bar = element("nav", { class: "page-bar", "aria-label": "Site" }, ...links, searchButton());
  document.body.prepend(bar);
  document.body.append(status);
  addRevealButtons(null);
  typeset(document.body);
  return setVisible(cells, () => true);
}

/** Resolves once what is on screen has been drawn. `status` says what Python is doing. */
export async function startView(
  status: HTMLElement,
  cells: Cell[],
  controls: Controls,
): Promise<unknown> {
  const deck = await deckReady();
  if (!deck) return startPlainPage(status, cells);
  if (isReading) return startChapter(new Chapter(deck), status, cells);
  return startDeck(deck, status, cells, controls);
}
