// An exercise's Check button, its hints one at a time, and its solution.

import { all, button, element } from "../dom.ts";
import type { CellData } from "../page.ts";
import { word } from "../words.ts";
import { SavedItem } from "../work/store.ts";

export class Exercise {
  private readonly saved: SavedItem<"exercise">;
  private readonly hints: HTMLElement[];
  private readonly help = element("div", {
    class: "py-help",
    "aria-live": "polite",
    tabindex: "0",
  });
  private readonly moreRow = element(
    "p",
    {},
    button("Next hint", () => this.nextHint()),
  );
  private readonly badge = element("span", { class: "py-passed", hidden: "" }, word("Solved"));
  /** Gets the focus back when the help closes. */
  private opener?: HTMLElement;

  constructor(
    private readonly host: HTMLElement,
    data: CellData,
    toolbar: HTMLElement,
    check: () => void,
  ) {
    this.saved = new SavedItem("exercise", data.id);
    const belonging = (kind: string) =>
      all(`.${kind}:is([exercise="${data.exercise}"], [data-exercise="${data.exercise}"])`);
    this.hints = belonging("hint");
    const solutions = belonging("exercise-solution");
    host.classList.add("py-exercise");

    if (data.check) toolbar.firstChild?.after(button("Check", check, { class: "primary" }));
    const offers = element("span", { class: "py-offers" }, this.badge);
    if (this.hints.length) offers.append(this.offer(word("Hint"), () => this.nextHint()));
    if (solutions.length)
      offers.append(this.offer(word("Solution"), () => this.openHelp(solutions)));
    toolbar.append(offers);

    const close = button("Close", () => {
      this.closeHelp();
      this.opener?.focus();
    });
    this.help.append(close, ...this.hints, ...solutions, this.moreRow);
    host.append(this.help);
    this.closeHelp();
    this.showSolved(this.progress.passed);
    this.saved.onChangeElsewhere(() => this.showSolved(this.progress.passed));
  }

  markPassed(): void {
    this.saved.write({ ...this.progress, passed: true });
    this.showSolved(true);
  }

  /** On a phone the output lies below the editor, and so the answer to Check may be off screen. */
  showVerdict(): void {
    // The slide may have been left during the run, and a chapter must not jump back to it.
    const { top, bottom } = this.host.getBoundingClientRect();
    if (bottom <= 0 || top >= innerHeight) return;
    // The first one goes last, so that it wins if they do not all fit.
    for (const verdict of all(".py-verdict, .py-error", this.host).reverse()) {
      verdict.scrollIntoView({ block: "nearest" });
    }
  }

  closeHelp(): void {
    this.help.hidden = true;
  }

  private showSolved(solved: boolean): void {
    this.badge.hidden = !solved;
    this.host.toggleAttribute("data-solved", solved);
  }

  private get progress(): { passed: boolean; hints: number } {
    return this.saved.read() ?? { passed: false, hints: 0 };
  }

  private offer(label: string, open: () => void): HTMLElement {
    const opener = button(label, () => {
      this.opener = opener;
      open();
    });
    return opener;
  }

  /** Reopening shows the hints already taken; asking while they are open takes one more. */
  private nextHint(): void {
    const open = !this.help.hidden && !this.hints[0]?.hidden;
    const taken = Math.max(1, this.progress.hints + Number(open));
    const hints = Math.min(taken, this.hints.length);
    this.saved.write({ ...this.progress, hints });
    this.hints.forEach((hint, index) => {
      hint.dataset.title = word("Hint {number} of {count}", {
        number: index + 1,
        count: this.hints.length,
      });
    });
    this.openHelp(this.hints.slice(0, hints));
  }

  private openHelp(parts: HTMLElement[]): void {
    for (const part of all(":scope > div", this.help)) part.hidden = !parts.includes(part);
    const hintsLeft = parts[0] === this.hints[0] && parts.length < this.hints.length;
    // Hiding the focused button would lose a keyboard user's place.
    if (!hintsLeft && this.moreRow.contains(document.activeElement)) this.help.focus();
    this.moreRow.hidden = !hintsLeft;
    this.help.hidden = false;
    this.help.scrollTop = 0;
    // On a phone the help opens below the output, and a late hint may lie below the panel's end.
    this.help.scrollIntoView({ block: "nearest" });
    if (parts.length > 1) parts.at(-1)?.scrollIntoView({ block: "nearest" });
  }
}
