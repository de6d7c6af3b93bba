// Brings a rendered page to life. Both engines load this one script.

import { connectWorkbench } from "../../workbench/page/index.ts";
import { Cell } from "./cell/cell.ts";
import { keepKeysInControls } from "./deck/keys.ts";
import { isHandout, isReading } from "./deck/slides.ts";
import { isSpeakerFrame, lendToSpeakerView, pythonForThisWindow } from "./deck/speaker.ts";
import { fillFrontPage } from "./front-page.ts";
import { typeset } from "./maths.ts";
import { stayCurrent } from "./offline/index.ts";
import { startControls } from "./ojs/controls.ts";
import { enlargeFiguresOnClick } from "./output/enlarge.ts";
import { loadPlotly } from "./output/plot.ts";
import { page } from "./page.ts";
import { connectPractice } from "./practice/index.ts";
import { pythonStatus } from "./python/status.ts";
import { warmUpWhenStill } from "./python/warm-up.ts";
import { startView } from "./views.ts";
import { giveWordsToStyleSheet } from "./words.ts";
import { protectWork } from "./work/persistence.ts";
import { connectQuestions } from "./work/questions.ts";
import { warnWhenUnsaved } from "./work/transfer.ts";

const root = document.documentElement;
root.dataset.python = "loading";
root.classList.add(document.querySelector(".reveal") && !isReading ? "deck" : "article");
root.classList.toggle("reading", isReading);
root.classList.toggle("handout", isHandout);
// Not left to `:has()` in the theme: on the root, it restyles the whole page at every redraw.
for (const block of ["notebook", "formula-sheet", "lessons"]) {
  root.classList.toggle(`with-${block}`, document.querySelector(`.${block}`) !== null);
}
root.classList.toggle("untitled", !document.querySelector("#title-block-header .title"));
giveWordsToStyleSheet();

// Under Quarto this must come before the page's own OJS cells are read.
const controls = startControls();
const python = pythonForThisWindow();
lendToSpeakerView(python, controls);
void loadPlotly();

const cells: Cell[] = [];
for (const data of page.cells) {
  const host = document.getElementById(data.id);
  if (!host) continue;
  const [above, live] = [[...cells], host.closest(".notebook") !== null || undefined];
  cells.push(new Cell(host, { ...data, live }, python, controls, () => above));
}
const [notebook, firstCell] = [document.querySelector<HTMLElement>(".notebook"), cells[0]];
if (notebook && firstCell) {
  const { Notebook } = await import("./playground/notebook.ts");
  new Notebook(notebook, firstCell, python, controls);
}
connectQuestions();
const practiceShown = connectPractice(python);
connectWorkbench(python, controls, cells);
fillFrontPage();
warnWhenUnsaved();
protectWork();
keepKeysInControls();
enlargeFiguresOnClick();

// A chapter's problems take up room, and so must be there before a link is followed.
if (isReading || isHandout) await practiceShown;
await startView(pythonStatus(python), cells, controls);

// Python starts only now, so that it does not compete with the first slide.
if (!isHandout) python.start();
typeset(document.body);
if (!isHandout && !isSpeakerFrame) {
  void stayCurrent(python);
  warmUpWhenStill(python);
}
await practiceShown;
if (isHandout && new URLSearchParams(location.search).has("problems")) {
  await (await import("./practice/sheet.ts")).showProblemSheet(python);
}
root.dataset.drawn = "true";
