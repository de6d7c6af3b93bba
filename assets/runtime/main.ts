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
import { pythonStatus } from "./python/status.ts";
import { startView } from "./views.ts";
import { connectQuestions } from "./work/questions.ts";
import { warnWhenUnsaved } from "./work/transfer.ts";

const root = document.documentElement;
root.dataset.python = "loading";
root.classList.add(document.querySelector(".reveal") && !isReading ? "deck" : "article");
root.classList.toggle("reading", isReading);
root.classList.toggle("handout", isHandout);

// Under Quarto this must come before the page's own OJS cells are read.
const controls = startControls();
const python = pythonForThisWindow();
lendToSpeakerView(python, controls);
void loadPlotly();

const cells: Cell[] = [];
for (const data of page.cells) {
  const host = document.getElementById(data.id);
  if (host) cells.push(new Cell(host, data, python, controls, [...cells]));
}
connectQuestions();
connectWorkbench(python, controls, cells);
fillFrontPage();
warnWhenUnsaved();
keepKeysInControls();
enlargeFiguresOnClick();

await startView(pythonStatus(python), cells, controls);

// Python starts only now, so that it does not compete with the first slide.
if (!isHandout) python.start();
typeset(document.body);
if (!isHandout && !isSpeakerFrame) void stayCurrent(python);
root.dataset.drawn = "true";
