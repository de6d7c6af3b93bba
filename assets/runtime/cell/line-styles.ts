// How an editor's lines look: wrapped ones keep their indentation, and an error's is marked.

import { StateEffect, StateField } from "@codemirror/state";
import { Decoration, type DecorationSet, EditorView } from "@codemirror/view";

export const hangingIndent = EditorView.decorations.compute(["doc"], ({ doc }) => {
  const lines = Array.from({ length: doc.lines }, (_, index) => doc.line(index + 1));
  return Decoration.set(
    lines.map(({ from, text }) => {
      const attributes = { style: `--hang: ${Math.min(text.search(/[^ ]|$/), 16) + 4}ch` };
      return Decoration.line({ attributes }).range(from);
    }),
  );
});

/** The line's number, from 1, or null for no mark. */
export const markError = StateEffect.define<number | null>();

export const errorMark = StateField.define<DecorationSet>({
  create: () => Decoration.none,
  update(marks, { docChanged, effects, newDoc }) {
    for (const effect of effects) {
      if (!effect.is(markError)) continue;
      if (!effect.value || effect.value > newDoc.lines) return Decoration.none;
      const mark = Decoration.line({ class: "has-error" });
      return Decoration.set(mark.range(newDoc.line(effect.value).from));
    }
    return docChanged ? Decoration.none : marks;
  },
  provide: (field) => EditorView.decorations.from(field),
});
