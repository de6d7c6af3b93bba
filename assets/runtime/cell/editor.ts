// CodeMirror, loaded when the first cell comes into view.

import { closeCompletion } from "@codemirror/autocomplete";
import { defaultKeymap, history, historyKeymap, indentWithTab } from "@codemirror/commands";
import { python } from "@codemirror/lang-python";
import {
  bracketMatching,
  indentOnInput,
  indentUnit,
  syntaxHighlighting,
} from "@codemirror/language";
import { EditorState } from "@codemirror/state";
import { EditorView, keymap, lineNumbers } from "@codemirror/view";
import { classHighlighter } from "@lezer/highlight";
import { editorHelp } from "../help/editor-help.ts";
import { word } from "../words.ts";
import { errorMark, hangingIndent, markError } from "./line-styles.ts";

export interface Editor {
  /** Show other text without reporting it as typed. */
  show(code: string): void;
  markError(line: number | null): void;
}

interface EditorOptions {
  code: string;
  editable: boolean;
  onType(code: string): void;
  onRun(): void;
  /** The code that runs before this editor's. */
  context(): string;
}

export function createEditor(parent: HTMLElement, options: EditorOptions): Editor {
  let typing = true;
  const run = (view: EditorView) => {
    closeCompletion(view); // or its list would cover the output
    options.onRun();
    return true;
  };
  const view = new EditorView({
    parent,
    doc: options.code,
    extensions: [
      keymap.of(["Shift-Enter", "Ctrl-Enter", "Mod-Enter"].map((key) => ({ key, run }))),
      keymap.of([...defaultKeymap, ...historyKeymap, indentWithTab]),
      history(),
      lineNumbers(),
      python(),
      indentUnit.of("    "),
      indentOnInput(),
      bracketMatching(),
      syntaxHighlighting(classHighlighter),
      EditorView.lineWrapping,
      hangingIndent,
      errorMark,
      editorHelp(options.context),
      EditorState.readOnly.of(!options.editable),
      EditorView.contentAttributes.of({
        "aria-label": word("Python code. Shift+Enter runs it, and Escape leaves the editor."),
        tabindex: "0",
      }),
      EditorView.updateListener.of((update) => {
        if (update.docChanged && typing) options.onType(update.state.doc.toString());
      }),
    ],
  });
  return {
    show(code) {
      if (code === view.state.doc.toString()) return;
      typing = false;
      view.dispatch({ changes: { from: 0, to: view.state.doc.length, insert: code } });
      typing = true;
    },
    markError: (line) => view.dispatch({ effects: markError.of(line) }),
  };
}
