// Brings a rendered page to life. Both engines load this one script.

import { connectWorkbench } from "../../workbench/page/index.ts";
import { Cell } from "./cell/cell.ts";
import { addDeckChrome } from "./deck/chrome.ts";
import { keepKeysInControls } from "./deck/keys.ts";
import { fitPhones } from "./deck/phone.ts";
import { addRevealButtons } from "./deck/reveals.ts";
import { deckReady, isHandout, onSlideShown } from "./deck/slides.ts";
import { isSpeakerFrame, lendToSpeakerView, pythonForThisWindow } from "./deck/speaker.ts";
import { fillFrontPage } from "./front-page.ts";
import { typeset } from "./maths.ts";
import { stayCurrent } from "./offline/index.ts";
import { startControls } from "./ojs/controls.ts";
import { stopSound } from "./output/audio.ts";
import { closeEnlarged, enlargeFiguresOnClick } from "./output/enlarge.ts";
import { loadPlotly } from "./output/plot.ts";
import { page } from "./page.ts";
import { pythonStatus } from "./python/status.ts";
import { rememberPlace } from "./work/progress.ts";
import { connectQuestions } from "./work/questions.ts";
import { warnWhenUnsaved } from "./work/transfer.ts";

const root = document.documentElement;
root.dataset.python = "loading";
root.classList.add(document.querySelector(".reveal") ? "deck" : "article");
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

const status = pythonStatus(python);
const deck = await deckReady();
if (deck) {
  addDeckChrome(deck, status, cells, controls);
  addRevealButtons(deck);
  fitPhones(deck);
  rememberPlace(deck);
} else {
  document.body.append(status);
}

await onSlideShown(deck, async (slide) => {
  stopSound();
  closeEnlarged();
  typeset(slide);
  await Promise.allSettled(cells.map((cell) => cell.setVisible(slide.contains(cell.host))));
});

// Python starts only now, so that it does not compete with the first slide.
if (!isHandout) python.start();
typeset(document.body);
if (!isHandout && !isSpeakerFrame) void stayCurrent(python);
root.dataset.drawn = "true";
