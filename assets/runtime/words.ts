// The interface's words. assets/words.txt lists them, and a course can override any.

let overrides: Record<string, string> | undefined;

/** `english`, or the course's words for it, with each {name} filled in. */
export function word(english: string, values: Record<string, string | number> = {}): string {
  overrides ??= JSON.parse(document.getElementById("firdeck-words")?.textContent ?? "{}");
  const text = overrides && Object.hasOwn(overrides, english) ? overrides[english] : english;
  return (text ?? english).replace(/\{(\w+)\}/g, (mark, name) => String(values[name] ?? mark));
}

export function giveWordsToStyleSheet(): void {
  const labels = {
    predict: word("Predict."),
    try: word("Try it."),
    why: word("Why."),
    solution: word("A solution"),
    edited: word("edited"),
    "no-output": word("Output appears here."),
    "old-output": word("This is the original code's output. Press Run for yours."),
    lab: word("Lab"),
    question: word("Question"),
    exercise: word("Exercise"),
    practice: word("Practice"),
    solved: word("Solved"),
  };
  for (const [name, text] of Object.entries(labels)) {
    document.documentElement.style.setProperty(`--word-${name}`, JSON.stringify(text));
  }
}
