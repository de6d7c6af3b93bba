// The ways around a chapter: its bar, its contents, and links that stay in the reading view.

import { slideTitle } from "../deck/slides.ts";
import { all, button, element } from "../dom.ts";
import { lessons, page, siteUrl } from "../page.ts";
import { word } from "../words.ts";
import type { Chapter } from "./chapter.ts";

function contentsOf(chapter: Chapter): HTMLElement {
  const entries = chapter.getSlides().map((section) => {
    const link = element("a", { href: `#${encodeURIComponent(section.id)}` }, slideTitle(section));
    return { section, link };
  });
  const items = entries.map(({ link }) => element("li", {}, link));
  const attributes = { class: "chapter-contents", "aria-label": "Contents" };
  const contents = element("nav", attributes, element("ol", {}, ...items));
  const markPlace = () => {
    for (const { section, link } of entries) {
      const isCurrent = section === chapter.getCurrentSlide();
      link.setAttribute("aria-current", String(isCurrent));
      if (isCurrent) contents.scrollTop = link.offsetTop - contents.clientHeight / 2;
    }
  };
  chapter.on("slidechanged", markPlace);
  // Once it is laid out, and again when a phone unfolds it.
  new ResizeObserver(markPlace).observe(contents);
  return contents;
}

/** On a narrow screen the contents fold behind this button. */
function contentsButton(contents: HTMLElement): HTMLElement {
  const setOpen = (open: boolean) => {
    contents.classList.toggle("is-open", open);
    opener.setAttribute("aria-expanded", String(open));
  };
  const opener = button("Contents", () => setOpen(!contents.matches(".is-open")), {
    class: "contents-button",
    "aria-expanded": "false",
  });
  contents.addEventListener("click", () => setOpen(false));
  return opener;
}

function keepLinksInReadingView(chapter: Chapter): void {
  const lessonPaths = lessons.map(({ address }) => new URL(siteUrl(address)).pathname);
  for (const link of all<HTMLAnchorElement>("a[href]", chapter.page)) {
    if (link.origin === location.origin && lessonPaths.includes(link.pathname)) {
      link.search = "?read";
    }
  }
}

/** `tools` stand at the bar's right end. */
export function addChapterNavigation(chapter: Chapter, tools: HTMLElement[]): void {
  const toSlides = element("a", { class: "view-switch" }, word("Slides"));
  const pointAtPlace = () => {
    toSlides.href = `${location.pathname}#/${encodeURIComponent(chapter.getCurrentSlide().id)}`;
  };
  chapter.on("slidechanged", pointAtPlace);
  pointAtPlace();

  const contents = contentsOf(chapter);
  const bar = element(
    "nav",
    { class: "chapter-bar", "aria-label": "Chapter" },
    contentsButton(contents),
    element("a", { class: "course-name", href: siteUrl("index.html") }, page.course.title),
    ...tools,
    toSlides,
  );
  chapter.page.before(bar, contents);
  keepLinksInReadingView(chapter);
}
