// `?read`: a deck's slides become the sections of one scrolling page.

import { type Deck, isHandout, type Slides } from "../deck/slides.ts";
import { all, element } from "../dom.ts";

/** The section that crosses this share of the window's height is the one being read. */
const READING_LINE = 0.3;
const LAB_PARTS = ":scope > :is(.predict, .task, .cell, .py-cell, .why)";

/** Take off what reveal.js and its layout put on a slide. */
function asSection(slide: HTMLElement): HTMLElement {
  for (const name of ["style", "hidden", "aria-hidden"]) slide.removeAttribute(name);
  slide.classList.remove("slide", "past", "present", "future");
  for (const lazy of all("[data-src]", slide)) lazy.setAttribute("src", lazy.dataset.src ?? "");
  // A table's empty corner heads nothing, and a screen reader should not say that it does.
  for (const cell of all("th", slide)) if (!cell.innerHTML.trim()) cell.replaceWith(element("td"));
  if (slide.matches(".lab")) {
    // The lab becomes one block of the section, so that text can stand before and after it.
    const parts = all(LAB_PARTS, slide);
    const lab = element("div", { class: "lab" });
    parts[0]?.before(lab);
    lab.append(...parts);
    // Pandoc gives the heading its slide's classes.
    for (const former of [slide, slide.querySelector("h2")]) former?.classList.remove("lab");
  }
  return slide;
}

function targetOfAddress(): HTMLElement | null {
  const id = location.hash.replace(/^#\/?/, "");
  try {
    return document.getElementById(decodeURIComponent(id));
  } catch {
    return null; // a stray % in a typed address
  }
}

export class Chapter implements Slides {
  readonly page = element("main", { class: "chapter" });
  private readonly sections: HTMLElement[];
  private readonly listeners: (() => void)[] = [];
  private current: HTMLElement;

  constructor(deck: Deck) {
    this.sections = deck.getSlides() as HTMLElement[];
    const start = targetOfAddress() ?? deck.getCurrentSlide();
    const frame = deck.getRevealElement();
    deck.configure({ hash: false, history: false });
    deck.destroy();
    Object.assign(window, { Reveal: undefined });
    this.page.append(...this.sections.map(asSection));
    frame?.replaceWith(this.page);
    this.current = this.sections.find((section) => section.contains(start)) ?? this.page;
  }

  getSlides(): HTMLElement[] {
    return this.sections;
  }

  getCurrentSlide(): HTMLElement {
    return this.current;
  }

  on(_event: "slidechanged", listener: () => void): void {
    this.listeners.push(listener);
  }

  /** Go to the place in the address, and from then on keep the address at the reader's place. */
  followReader(): void {
    if (isHandout) return;
    history.scrollRestoration = "manual";
    if (this.current !== this.sections[0]) this.current.scrollIntoView();
    addEventListener("hashchange", () => targetOfAddress()?.closest("section")?.scrollIntoView());
    addEventListener("scroll", () => this.findPlace(), { passive: true });
  }

  private findPlace(): void {
    const hasBegun = (section: HTMLElement) =>
      section.getBoundingClientRect().top <= READING_LINE * innerHeight;
    const section = this.sections.findLast(hasBegun);
    if (!section || section === this.current) return;
    this.current = section;
    try {
      history.replaceState(null, "", `#${encodeURIComponent(section.id)}`);
    } catch {
      // Safari refuses when this is done too often; the next section catches up.
    }
    for (const listener of this.listeners) listener();
  }
}

/** Tell each section whether it is on or near the screen. Resolves once the first have shown. */
export function onSectionsNear(
  sections: HTMLElement[],
  show: (section: HTMLElement, isNear: boolean) => Promise<unknown>,
): Promise<unknown> {
  if (isHandout) return Promise.all(sections.map((section) => show(section, true)));
  return new Promise((shown) => {
    const report = (entries: IntersectionObserverEntry[]) =>
      shown(Promise.all(entries.map((one) => show(one.target as HTMLElement, one.isIntersecting))));
    const observer = new IntersectionObserver(report, { rootMargin: "40% 0px" });
    for (const section of sections) observer.observe(section);
  });
}
