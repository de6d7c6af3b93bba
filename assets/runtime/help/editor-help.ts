// Completion, signatures and documentation in an editor.

import {
  acceptCompletion,
  autocompletion,
  type CompletionContext,
  closeCompletion,
  currentCompletions,
  moveCompletionSelection,
  selectedCompletion,
  startCompletion,
} from "@codemirror/autocomplete";
import { syntaxTree } from "@codemirror/language";
import { type EditorState, type Extension, Prec, StateEffect, StateField } from "@codemirror/state";
import { EditorView, hoverTooltip, keymap, showTooltip, type Tooltip } from "@codemirror/view";
import { button, element } from "../dom.ts";
import { type Answers, ask, type Place } from "./assistant.ts";

type PlaceOf = (state: EditorState, position: number) => Place;

const setSignature = StateEffect.define<Tooltip | null>();
const signatureField = StateField.define<Tooltip | null>({
  create: () => null,
  update(shown, change) {
    for (const effect of change.effects) if (effect.is(setSignature)) return effect.value;
    return shown && { ...shown, pos: change.changes.mapPos(shown.pos) };
  },
  provide: (field) => showTooltip.from(field),
});

function isInside(state: EditorState, position: number, kinds: RegExp): boolean {
  let node = syntaxTree(state).resolveInner(position, -1);
  while (!kinds.test(node.name) && node.parent) node = node.parent;
  return kinds.test(node.name) && (node.name !== "ArgList" || position < node.to || !isClosed());

  function isClosed(): boolean {
    return node.lastChild?.name === ")";
  }
}

function showSource({ name, source }: Answers["about"]): void {
  const dialog = element("dialog", { class: "source-view", "aria-label": name });
  const code = element("pre", { tabindex: "0" }, source ?? "");
  dialog.append(
    button("Close", () => dialog.close()),
    code,
  );
  dialog.addEventListener("close", () => dialog.remove());
  document.body.append(dialog);
  dialog.showModal();
}

/** As in Jupyter, Tab after a name asks for the list, or takes from it. Elsewhere it indents. */
function completeOnTab(view: EditorView): boolean {
  const { state } = view;
  if (state.readOnly) return false;
  const { empty, head } = state.selection.main;
  const before = state.sliceDoc(Math.max(head - 1, 0), head);
  if (!currentCompletions(state).length)
    return empty && /[\w.]/.test(before) && startCompletion(view);
  if (selectedCompletion(state)) return acceptCompletion(view);
  moveCompletionSelection(true)(view);
  // After a bare dot, the first name is no likelier than any other.
  return before === "." || acceptCompletion(view);
}

function completion(placeOf: PlaceOf, isTyping: () => boolean): Extension {
  const source = async (context: CompletionContext) => {
    const begun = context.matchBefore(/(?:[A-Za-z_]\w*|[A-Za-z_)\]]\d*\.)$/);
    if (!context.explicit && !(begun && isTyping())) return null;
    if (isInside(context.state, context.pos, /Comment|String|Number/)) return null;
    const from = context.matchBefore(/\w*/)?.from ?? context.pos;
    const names = await ask("completions", placeOf(context.state, from));
    const options = (names ?? []).map((label) => ({ label }));
    return { from, options, validFor: /^\w*$/ };
  };
  // With no list on show, Escape goes on to leave the editor.
  const closeList = (view: EditorView) => {
    const isShown = currentCompletions(view.state).length > 0;
    return closeCompletion(view) && isShown;
  };
  const close = { key: "Escape", run: closeList, stopPropagation: true };
  // No option is chosen until an arrow key is pressed, so Enter still starts a new line.
  const options = {
    override: [source],
    icons: false,
    selectOnOpen: false,
    activateOnTypingDelay: 20,
    interactionDelay: 0,
  };
  // Ours comes first, or the library's own Escape would take the key while a list is only awaited.
  return [
    Prec.highest(keymap.of([close, { key: "Tab", run: completeOnTab }])),
    autocompletion(options),
  ];
}

function signatureTooltip(
  pos: number,
  { name, parameters, current }: Answers["signature"],
): Tooltip {
  const parts = parameters.flatMap((text, index) => [
    index ? ", " : "",
    index === current ? element("strong", {}, text) : text,
  ]);
  const create = () => ({
    dom: element("div", { class: "help-signature" }, `${name}(`, ...parts, ")"),
  });
  return { pos, above: true, create };
}

function signatures(placeOf: PlaceOf, isTyping: () => boolean): Extension {
  const follow = EditorView.updateListener.of(async ({ view, state, ...update }) => {
    const isShown = state.field(signatureField) !== null;
    const moved = update.transactions.some((change) => change.docChanged || change.selection);
    if (!(moved && (isShown || isTyping())) && (view.hasFocus || !isShown)) return;
    const { head } = state.selection.main;
    const isCall = view.hasFocus && isInside(state, head, /^ArgList$/);
    const found = await (isCall ? ask("signature", placeOf(state, head)) : null);
    const isCurrent = view.state.doc === state.doc && view.state.selection.main.head === head;
    if (!isCurrent || !(found || isShown)) return;
    view.dispatch({ effects: setSignature.of(found && signatureTooltip(head, found)) });
  });
  return [signatureField, follow];
}

function documentation(placeOf: PlaceOf): Extension {
  const about = (view: EditorView, position: number) =>
    view.state.wordAt(position) && isInside(view.state, position, /^(Variable|Property)Name$/)
      ? ask("about", placeOf(view.state, position))
      : null;
  const onHover = hoverTooltip(async (view, position) => {
    const [name, found] = [view.state.wordAt(position), await about(view, position)];
    if (!name || !found?.text) return null;
    const toSource = found.source ? [button("Show source", () => showSource(found))] : [];
    const dom = element(
      "div",
      { class: "help-about" },
      ...toSource,
      element("pre", {}, found.text),
    );
    return { pos: name.from, end: name.to, create: () => ({ dom }) };
  });
  const openSource = async (view: EditorView, position: number) => {
    const found = await about(view, position);
    if (found?.source) showSource(found);
  };
  const onClick = EditorView.domEventHandlers({
    click(event, view) {
      if (event.ctrlKey || event.metaKey) void openSource(view, view.posAtCoords(event, false));
    },
  });
  return [onHover, onClick];
}

/** `context` gives the code that runs before this editor's. */
export function editorHelp(context: () => string): Extension {
  const placeOf: PlaceOf = (state, position) => ({
    context: context(),
    code: state.doc.toString(),
    position: [...state.sliceDoc(0, position)].length, // as Python counts characters
  });
  // Only a key asks for help. A paste does not, and so does not start the second Python.
  let typing = false;
  const watch = EditorView.updateListener.of(({ transactions }) => {
    for (const change of transactions.filter((one) => one.docChanged || one.selection)) {
      typing =
        change.isUserEvent("input") && change.newDoc.length === change.startState.doc.length + 1;
    }
  });
  const isTyping = () => typing;
  return [
    watch,
    completion(placeOf, isTyping),
    signatures(placeOf, isTyping),
    documentation(placeOf),
  ];
}
