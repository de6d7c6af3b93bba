// One problem: its question, a box for the answer, the marking and the worked solution.

import { button, element, messageOf } from "../dom.ts";
import { showMarkdown } from "../markdown.ts";
import type { Problem } from "../page.ts";
import type { Python } from "../python/client.ts";
import { word } from "../words.ts";
import type { SavedItem } from "../work/store.ts";
import { askForProblem } from "./ask.ts";

export interface Source {
  generator: string;
  saved: SavedItem<"practice">;
}

export class ProblemCard {
  private readonly question = element("div", { class: "practice-question" });
  private readonly unit = element("span");
  private readonly tally = element("span", { class: "practice-tally" });
  private readonly feedback = element("div", { class: "practice-feedback", role: "status" });
  private readonly solution = element("div", { class: "practice-solution", tabindex: "0" });
  private readonly field = element("input", {
    type: "text",
    "aria-label": "Your answer",
    autocomplete: "off",
    autocapitalize: "off",
    spellcheck: "false",
    maxlength: "80",
  });
  private current?: { source: Source; problem: Problem };
  /** Only the first try counts, and only before the solution is opened. */
  private isCounted = false;

  constructor(
    private readonly host: HTMLElement,
    private readonly python: Python,
    next: () => unknown,
  ) {
    const form = element(
      "form",
      {},
      element("label", {}, this.field, this.unit),
      button("Check", () => {}, { type: "submit", class: "primary" }),
      button("Solution", () => this.openSolution()),
      button("New problem", next),
      this.tally,
    );
    form.addEventListener("submit", (event) => {
      event.preventDefault();
      void this.check();
    });
    host.append(this.question, form, this.feedback, this.solution);
  }

  show(source: Source, problem: Problem): void {
    const progress = source.saved.read();
    this.current = { source, problem };
    this.isCounted = progress?.seed === problem.seed && progress.counted;
    showMarkdown(this.question, problem.question);
    showMarkdown(this.solution, problem.solution);
    this.solution.hidden = true;
    this.unit.textContent = problem.unit;
    this.field.value = "";
    this.host.dataset.seed = String(problem.seed);
    this.say("", "");
    this.showTally();
  }

  async pose(source: Source, seed: number): Promise<void> {
    const problem = await this.ask(source, seed, null);
    if (!problem) return;
    this.show(source, problem);
    if (source.saved.read()?.seed !== seed) this.save({ counted: false });
  }

  private async check(): Promise<void> {
    const asked = this.current;
    const marked = asked && (await this.ask(asked.source, asked.problem.seed, this.field.value));
    if (!marked?.marking || asked !== this.current) return;
    const { outcome, feedback } = marked.marking;
    const verdicts = { right: word("✓ Right."), wrong: word("✗ Not quite."), unreadable: "" };
    this.say(outcome, `${verdicts[outcome]} ${feedback}`);
    if (outcome !== "unreadable") this.count(outcome === "right");
  }

  private openSolution(): void {
    this.solution.hidden = false;
    this.say("", "");
    this.solution.scrollIntoView({ block: "nearest" });
    this.count(false);
  }

  private count(isRight: boolean): void {
    if (this.isCounted) return;
    this.isCounted = true;
    const solved = (this.current?.source.saved.read()?.solved ?? 0) + Number(isRight);
    this.save({ counted: true, missed: !isRight, solved });
    this.showTally();
  }

  private save(change: { counted: boolean; missed?: boolean; solved?: number }): void {
    if (!this.current) return;
    const { saved } = this.current.source;
    const now = { seed: this.current.problem.seed, time: Date.now() };
    saved.write({ solved: 0, missed: false, ...saved.read(), ...now, ...change });
  }

  private showTally(): void {
    const count = this.current?.source.saved.read()?.solved ?? 0;
    this.tally.textContent = count ? word("{count} right at the first try", { count }) : "";
    this.host.toggleAttribute("data-solved", count > 0);
  }

  private say(outcome: string, text: string): void {
    this.feedback.dataset.outcome = outcome;
    showMarkdown(this.feedback, text.trim());
  }

  private async ask({ generator }: Source, seed: number, typed: string | null) {
    if (this.python.status.state === "loading") this.say("", word("Starting Python…"));
    try {
      return await askForProblem(this.python, generator, seed, typed);
    } catch (error) {
      this.say("unreadable", `${word("Python could not answer.")} ${messageOf(error)}`);
    }
  }
}
