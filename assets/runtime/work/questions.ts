// Multiple-choice questions and typed answers.

import { isHandout } from "../deck/slides.ts";
import { all, element } from "../dom.ts";
import { word } from "../words.ts";
import type { Values } from "./format.ts";
import { SavedItem } from "./store.ts";

/** The choice that a saved answer stands for, even if the lecturer has reworded it since. */
function choiceFor(saved: Values["quiz"] | null, choices: Values["quiz"][]): number {
  if (!saved) return -1;
  const parts = saved.answer.split(" ");
  const likeness = choices.map(({ answer, right }) => {
    if (answer === saved.answer) return Infinity;
    return right === saved.right
      ? answer.split(" ").filter((one) => parts.includes(one)).length
      : -1;
  });
  return likeness.indexOf(Math.max(0, ...likeness));
}

function connectQuiz(quiz: HTMLElement): void {
  const saved = new SavedItem("quiz", quiz.id);
  const choices = all(".quiz-choices button", quiz);
  const reasons = all(".quiz-reason", quiz);
  // An answer is saved by its words, so that it survives a new order of the choices.
  const words = choices.map((choice) => choice.textContent?.trim().replace(/\s+/g, " ") ?? "");
  const answers = words.map((answer, index) => ({
    answer,
    right: choices[index]?.dataset.right === "true",
  }));
  const show = () => {
    const chosen = isHandout
      ? answers.findIndex(({ right }) => right)
      : choiceFor(saved.read(), answers);
    for (const [index, choice] of choices.entries()) {
      choice.setAttribute("aria-pressed", String(index === chosen));
      reasons[index]?.toggleAttribute("hidden", index !== chosen);
    }
  };
  for (const [index, choice] of choices.entries()) {
    const right = choice.dataset.right === "true";
    reasons[index]?.classList.add(right ? "is-pass" : "is-fail");
    reasons[index]?.prepend(element("strong", {}, right ? word("✓ Right.") : word("✗ Not quite.")));
    choice.addEventListener("click", () => {
      saved.write({ answer: words[index] ?? "", right });
      show();
    });
  }
  show();
  saved.onChangeElsewhere(show);
}

function connectReflection(block: HTMLElement): void {
  const saved = new SavedItem("text", block.id);
  const label = block.textContent?.trim() ?? "Your answer";
  const field = element("textarea", {
    "aria-label": label,
    placeholder: "Your answer is saved as you type.",
  });
  const show = () => {
    field.value = saved.read()?.text ?? "";
  };
  field.addEventListener("input", () => saved.write({ text: field.value }));
  block.append(field);
  show();
  saved.onChangeElsewhere(show);
}

export function connectQuestions(): void {
  all(".quiz").forEach(connectQuiz);
  all(".reflection").forEach(connectReflection);
}
