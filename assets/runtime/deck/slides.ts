// Which slide is showing.

import type Reveal from "reveal.js";

export type Deck = Reveal.Api;

/** What a deck and a chapter have in common. */
export interface Slides {
  getSlides(): Element[];
  getCurrentSlide(): HTMLElement;
  on(event: "slidechanged", listener: () => void): void;
}

const query = new URLSearchParams(location.search);
/** `?handout` lays everything out at once, for printing. */
export const isHandout = query.has("handout");
/** `?read` shows a deck as a chapter. */
export const isReading = query.has("read") && document.querySelector(".reveal") !== null;

/** Undefined on a page that scrolls. */
export function presentDeck(): Deck | undefined {
  return (window as { Reveal?: Deck }).Reveal;
}

export async function deckReady(): Promise<Deck | null> {
  if (!document.querySelector(".reveal")) return null;
  // This class switches off the paper styles of reveal.js, which would undo the handout's.
  document.documentElement.classList.toggle("print-pdf", isHandout && !isReading);
  const deck = presentDeck() as Deck;
  if (!deck.isReady()) await new Promise((resolve) => deck.on("ready", resolve));
  return deck;
}

export function slideTitle(slide: Element): string {
  const heading = slide.querySelector("h1, h2")?.cloneNode(true) as HTMLElement | undefined;
  for (const duplicate of heading?.querySelectorAll(".katex-mathml") ?? []) duplicate.remove();
  return heading?.textContent?.trim() || "Untitled slide";
}

/** reveal.js waits up to a second to do this, so a quick reload would open the slide before. */
function updateAddress(deck: Deck): void {
  const { id } = deck.getCurrentSlide();
  if (!id || deck.getConfig().history) return;
  try {
    history.replaceState(null, "", `#/${encodeURIComponent(id)}`);
  } catch {
    // Safari refuses when this is done too often, and reveal.js catches up.
  }
}

/** Call `show` for the slide on screen, and again after each move. Resolves after the first. */
export function onSlideShown(
  deck: Deck,
  show: (slide: HTMLElement) => Promise<unknown>,
): Promise<unknown> {
  if (isHandout) return show(document.body);
  const showCurrent = () => {
    const current = deck.getCurrentSlide();
    // reveal.js leaves nearby slides in the tab order.
    for (const slide of deck.getSlides()) slide.toggleAttribute("inert", slide !== current);
    return show(current);
  };
  deck.on("slidechanged", showCurrent);
  deck.on("slidechanged", () => updateAddress(deck));
  deck.on("overviewshown", () => {
    for (const slide of deck.getSlides()) slide.removeAttribute("inert");
  });
  deck.on("overviewhidden", showCurrent);
  return showCurrent();
}
