// Where the student is in each lesson, and how much of it they have done.

import { isHandout, type Slides, slideTitle } from "../deck/slides.ts";
import { isSpeakerFrame } from "../deck/speaker.ts";
import { type Listing, siteUrl } from "../page.ts";
import { word } from "../words.ts";
import { SavedItem } from "./store.ts";

export function rememberPlace(deck: Slides): void {
  if (isSpeakerFrame || isHandout) return;
  const saved = new SavedItem("place", "last");
  const remember = () => {
    const slide = deck.getCurrentSlide();
    const ids = deck.getSlides().map(({ id }) => id);
    const visited = new Set([...(saved.read()?.seen ?? []), slide.id]);
    const seen = ids.filter((id) => visited.has(id));
    saved.write({
      slide: slide.id,
      title: slideTitle(slide),
      seen,
      total: ids.length,
      time: Date.now(),
    });
  };
  deck.on("slidechanged", remember);
  remember();
}

export interface Progress {
  /** The share of slides seen, from 0 to 1. */
  seen: number;
  summary: string;
  resume: { href: string; title: string; time: number } | null;
}

export function progressIn({ id, address, quizzes, exercises, practice }: Listing): Progress {
  const place = new SavedItem("place", "last", id).read();
  const right = quizzes.filter((label) => new SavedItem("quiz", label, id).read()?.right);
  const solved = exercises.filter((label) => new SavedItem("exercise", label, id).read()?.passed);
  const problems = Object.keys(practice);
  const practised = problems.filter((label) => new SavedItem("practice", label, id).read()?.solved);
  const counts: [number, number, string][] = [
    [Math.min(place?.seen.length ?? 0, place?.total ?? 0), place?.total ?? 0, word("slides")],
    [right.length, quizzes.length, word("questions")],
    [solved.length, exercises.length, word("exercises")],
    [practised.length, problems.length, word("problems")],
  ];
  const parts = counts.filter(([, total]) => total).map(([n, total, of]) => `${n}/${total} ${of}`);
  if (!place) return { seen: 0, summary: word("Not started"), resume: null };
  const href = `${siteUrl(address)}#/${encodeURIComponent(place.slide)}`;
  return {
    seen: place.seen.length / Math.max(1, place.total, place.seen.length),
    summary: parts.join(" · "),
    resume: { href, title: place.title, time: place.time },
  };
}
