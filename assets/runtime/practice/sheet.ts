// `?read&handout&problems=SEED`: one problem from each generator, for paper.

import { element } from "../dom.ts";
import { showMarkdown } from "../markdown.ts";
import { lessons, page } from "../page.ts";
import type { Python } from "../python/client.ts";
import { word } from "../words.ts";
import { askForProblem } from "./ask.ts";

export async function showProblemSheet(python: Python): Promise<void> {
  const query = new URLSearchParams(location.search);
  const [seed, withSolutions] = [Number(query.get("problems")), query.has("solutions")];
  const title = withSolutions
    ? word("Solutions, set {seed}", { seed })
    : word("Problems, set {seed}", { seed });
  const sheet = element(
    "main",
    { class: "problem-sheet" },
    element("h1", {}, `${page.course.title}: ${title}`),
  );
  python.start();
  for (const lesson of lessons) {
    const generators = Object.values(lesson.practice);
    if (generators.length) sheet.append(element("h2", {}, `${lesson.number}. ${lesson.title}`));
    for (const [index, generator] of generators.entries()) {
      const problem = await askForProblem(python, generator, seed);
      const question = element("div", { class: "practice-question" });
      const solution = element("div", { class: "practice-solution" });
      showMarkdown(question, `**${lesson.number}.${index + 1}** ${problem.question}`);
      showMarkdown(solution, problem.solution);
      sheet.append(element("section", {}, question, ...(withSolutions ? [solution] : [])));
    }
  }
  document.body.replaceChildren(sheet);
  sheet.getBoundingClientRect(); // which starts the loading of its fonts
}
