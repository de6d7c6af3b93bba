// Joins imported work to the work that is here. Nothing typed on either side is lost, and a
// second import of the same file changes nothing.

import type { Item, Kind, Values } from "./format.ts";

/** Texts that are settings, and not prose, so that two of them cannot be joined. */
const WHOLE_TEXTS = ["specification"];

interface Versions {
  has(text: string): boolean;
  /** Keep a text that is not the one on show within the student's reach. */
  keep(text: string): void;
}

type Rule<K extends Kind> = (
  old: Values[K],
  incoming: Values[K],
  versions: Versions,
  label: string,
) => Values[K];

function union<T>(...lists: T[][]): T[] {
  return [...new Set(lists.flat())];
}

function isEdited({ code, base }: Values["edit"]): boolean {
  return code !== base;
}

const mergeEdits: Rule<"edit"> = (old, incoming, versions) => {
  const isKnown = [old.code, old.undo].includes(incoming.code) || versions.has(incoming.code);
  const takesOver = isEdited(incoming) && !(isEdited(old) && isKnown);
  const [shown, other] = takesOver ? [incoming, old] : [old, incoming];
  const behind = [takesOver && isEdited(old) ? old.code : null, old.undo, incoming.undo];
  if (isEdited(other)) behind.push(other.code);
  const [undo = null, ...rest] = union(behind).filter(
    (text) => text !== null && text !== shown.code,
  );
  for (const text of rest) if (text !== null) versions.keep(text);
  return { ...shown, undo };
};

const mergeTexts: Rule<"text"> = (old, incoming, versions, label) => {
  if (WHOLE_TEXTS.includes(label)) {
    if (old.text === incoming.text || versions.has(incoming.text)) return old;
    versions.keep(old.text);
    return incoming;
  }
  if (old.text.includes(incoming.text)) return old;
  return incoming.text.includes(old.text) ? incoming : { text: `${incoming.text}\n\n${old.text}` };
};

const RULES: { [K in Kind]: Rule<K> } = {
  edit: mergeEdits,
  text: mergeTexts,
  run: (old) => old,
  quiz: (old, incoming) => (old.right ? old : incoming),
  exercise: (old, incoming) => ({
    passed: old.passed || incoming.passed,
    hints: Math.max(old.hints, incoming.hints),
  }),
  practice: (old, incoming) => ({
    ...(incoming.time > old.time ? incoming : old),
    solved: Math.max(old.solved, incoming.solved),
  }),
  place: (old, incoming) => ({
    ...(incoming.time > old.time ? incoming : old),
    seen: union(old.seen, incoming.seen),
  }),
  versions: (old, incoming) => ({ texts: union(old.texts, incoming.texts) }),
  notebook: (old, incoming) => {
    const cells = union(old.cells, incoming.cells);
    return {
      cells,
      deleted: union(old.deleted, incoming.deleted).filter((id) => !cells.includes(id)),
    };
  },
};

function keyOf({ lesson, kind, label }: Omit<Item, "value">): string {
  return JSON.stringify([lesson, kind, label]);
}

/** All the work that there is after the import. */
export function merge(here: Item[], incoming: Item[]): Item[] {
  const items = new Map(here.map((item) => [keyOf(item), item]));
  const versionsOf = ({ lesson, label }: Item): Versions => {
    const place = { lesson, kind: "versions", label } as const;
    const texts = () => (items.get(keyOf(place))?.value as Values["versions"])?.texts ?? [];
    return {
      has: (text) => texts().includes(text),
      keep: (text) =>
        items.set(keyOf(place), { ...place, value: { texts: union(texts(), [text]) } }),
    };
  };
  // A file's own versions come last, or its code would seem to be known here already.
  const inOrder = [...incoming].sort((a, b) => +(a.kind === "versions") - +(b.kind === "versions"));
  for (const item of inOrder) {
    // Code from a file runs only once the student has pressed Run on it here.
    if (item.kind === "run") continue;
    const [old, rule] = [items.get(keyOf(item)), RULES[item.kind] as Rule<Kind>];
    // A new item is merged with itself, which is all that a second import would do to it.
    const value = rule((old ?? item).value, item.value, versionsOf(item), item.label);
    items.set(keyOf(item), { ...item, value } as Item);
  }
  return [...items.values()];
}
