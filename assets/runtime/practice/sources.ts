// Where problems come from: a slide's own generator, or the whole course in a review.

import { button, element } from "../dom.ts";
import { lessons, listing, page, siteUrl } from "../page.ts";
import type { Python } from "../python/client.ts";
import { SavedItem } from "../work/store.ts";
import { chooseProblem } from "./choose.ts";
import { ProblemCard } from "./problem-card.ts";

function newSeed(): number {
  return 1 + Math.floor(Math.random() * 1e9);
}

export function startPractice(host: HTMLElement, python: Python): void {
  const saved = new SavedItem("practice", host.id);
  const source = { generator: listing?.practice[host.id] ?? "", saved };
  const card = new ProblemCard(host, python, () => card.pose(source, newSeed()));
  const first = page.problems[host.id];
  if (first) card.show(source, first);
  const seed = saved.read()?.seed;
  if (seed && seed !== first?.seed) void card.pose(source, seed);
}

export function startReview(host: HTMLElement, python: Python): void {
  const [origin, place] = [element("a"), element("div", { class: "practice" })];
  let last = "";
  const next = () => {
    const candidates = lessons.flatMap((lesson) => {
      const begun = new SavedItem("place", "last", lesson.id).read() !== null;
      return Object.entries(lesson.practice).map(([id, generator]) => {
        const saved = new SavedItem("practice", id, lesson.id);
        return { lesson, id, generator, saved, begun, progress: saved.read() };
      });
    });
    const others = candidates.filter(({ generator }) => generator !== last);
    const chosen = chooseProblem(others.length ? others : candidates, Math.random());
    if (!chosen) return;
    last = chosen.generator;
    origin.textContent = `${chosen.lesson.number}. ${chosen.lesson.title}`;
    origin.href = `${siteUrl(chosen.lesson.address)}?read#${chosen.id}`;
    return card.pose(chosen, newSeed());
  };
  const card = new ProblemCard(place, python, next);
  const start = button("Start a review", () => {
    start.replaceWith(element("p", {}, origin), place);
    void next();
  });
  host.append(start);
}
