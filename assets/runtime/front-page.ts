// The front page's list of lessons, with the student's progress, and their saved work.

import { all, button, element, messageOf } from "./dom.ts";
import { type Listing, lessons, page, siteUrl } from "./page.ts";
import { word } from "./words.ts";
import { storageAdvice } from "./work/persistence.ts";
import { progressIn } from "./work/progress.ts";
import { downloadWork, importWork } from "./work/transfer.ts";

function lessonCard(lesson: Listing): HTMLElement {
  const { seen, summary } = progressIn(lesson);
  const address = siteUrl(lesson.address);
  const length = lesson.minutes ? `${lesson.minutes} min` : "";
  const number = word("Lesson {number}", { number: lesson.number ?? "" });
  const reading = { href: `${address}?read`, "aria-label": `${word("Read")}: ${lesson.title}` };
  return element(
    "div",
    { class: "lesson" },
    element(
      "a",
      { class: "lesson-card", href: address },
      element("span", { class: "eyebrow" }, number, element("span", {}, length)),
      element("h3", {}, lesson.title),
      element("p", {}, lesson.description),
      element("span", { class: "lesson-progress", style: `--seen: ${seen}` }, summary),
    ),
    element("a", { class: "lesson-read", ...reading }, word("Read")),
  );
}

/** A list shows the lessons from its `from` to its `to`, or all of them. */
function lessonsFor({ dataset: { from = "0", to = "Infinity" } }: HTMLElement): Listing[] {
  return lessons.filter(
    ({ number }) => Number(from) <= Number(number) && Number(number) <= Number(to),
  );
}

function resumeLink(): HTMLElement[] {
  const [latest] = lessons
    .flatMap((lesson) => {
      const { resume } = progressIn(lesson);
      return resume ? [{ ...resume, number: lesson.number }] : [];
    })
    .sort((a, b) => b.time - a.time);
  const first = lessons[0] ?? page.catalogue[1];
  if (latest)
    return [
      element(
        "a",
        { href: latest.href },
        word("Resume lesson {number}: {title}", {
          number: latest.number ?? "",
          title: latest.title,
        }),
      ),
    ];
  return first ? [element("a", { href: siteUrl(first.address) }, word("Start the course"))] : [];
}

function workTools(): HTMLElement[] {
  const report = element("p", { role: "status" });
  const picker = element("input", { type: "file", accept: ".json", hidden: "" });
  picker.addEventListener("change", async () => {
    const file = picker.files?.[0];
    if (!file) return;
    try {
      report.textContent = word("Imported {count} items from {name}.", {
        count: await importWork(file),
        name: file.name,
      });
    } catch (error) {
      report.textContent = `${messageOf(error)} ${word("Nothing was changed.")}`;
    }
    picker.value = "";
  });
  const advice = element("p", { class: "storage-advice" });
  void storageAdvice().then((text) => advice.append(text));
  return [
    advice,
    button("Export my work", downloadWork),
    button("Import work", () => picker.click()),
    picker,
    report,
  ];
}

export function fillFrontPage(): void {
  const showProgress = () => {
    for (const list of all(".lessons")) list.replaceChildren(...lessonsFor(list).map(lessonCard));
    for (const place of all(".resume")) place.replaceChildren(...resumeLink());
  };
  showProgress();
  for (const type of ["storage", "pageshow"]) addEventListener(type, showProgress);
  for (const place of all(".saved-work")) place.append(...workTools());
}
