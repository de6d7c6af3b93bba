// The kinds of saved work, and the file that holds them all. docs/saved-work.md describes it.

export const FORMAT = "firdeck-work";
export const VERSION = 2;
// Version 2 only added kinds, so a version 1 file is read as it is.
const READABLE_VERSIONS: unknown[] = [1, 2];

export interface Values {
  edit: { code: string; base: string; undo: string | null };
  run: { code: string; finished: boolean };
  exercise: { passed: boolean; hints: number };
  quiz: { answer: string; right: boolean };
  text: { text: string };
  place: { slide: string; title: string; seen: string[]; total: number; time: number };
  practice: { seed: number; counted: boolean; missed: boolean; solved: number; time: number };
  versions: { texts: string[] };
  notebook: { cells: string[]; deleted: string[] };
}

export type Kind = keyof Values;
export type Item = {
  [K in Kind]: { lesson: string; kind: K; label: string; value: Values[K] };
}[Kind];

type Test = (value: unknown) => boolean;

const text: Test = (value) => typeof value === "string";
const flag: Test = (value) => typeof value === "boolean";
const count: Test = (value) => Number.isSafeInteger(value) && (value as number) >= 0;
const texts: Test = (value) => Array.isArray(value) && value.every(text);

const FIELDS: { [K in Kind]: Record<keyof Values[K], Test> } = {
  edit: { code: text, base: text, undo: (value) => value === null || text(value) },
  run: { code: text, finished: flag },
  exercise: { passed: flag, hints: count },
  quiz: { answer: text, right: flag },
  text: { text },
  place: { slide: text, title: text, seen: texts, total: count, time: count },
  practice: { seed: count, counted: flag, missed: flag, solved: count, time: count },
  versions: { texts },
  notebook: { cells: texts, deleted: texts },
};

function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null;
}

export function isItem(item: unknown): item is Item {
  if (!isRecord(item) || !text(item.lesson) || !text(item.label)) return false;
  const { kind, value } = item;
  if (typeof kind !== "string" || !Object.hasOwn(FIELDS, kind) || !isRecord(value)) return false;
  return Object.entries(FIELDS[kind as Kind]).every(([field, test]) => test(value[field]));
}

export function writeWorkFile(course: string, items: Item[]): string {
  const exported = new Date().toISOString();
  return JSON.stringify({ format: FORMAT, version: VERSION, course, exported, items }, null, 1);
}

/** The file's items. Throws, with a sentence for the student, unless all of it is sound. */
export function readWorkFile(content: string, course: string): Item[] {
  let file: unknown;
  try {
    file = JSON.parse(content);
  } catch {
    throw new Error("This file is damaged, or is not a file of saved work.");
  }
  if (!isRecord(file) || file.format !== FORMAT)
    throw new Error("This is not a file of saved work.");
  if (typeof file.version === "number" && file.version > VERSION) {
    throw new Error(
      `This file is from a newer firdeck (version ${file.version}). Update the course.`,
    );
  }
  if (!READABLE_VERSIONS.includes(file.version) || !Array.isArray(file.items))
    throw new Error("This file is damaged.");
  if (file.course !== course)
    throw new Error(`This work is from another course, "${file.course}".`);
  const damaged = file.items.findIndex((item) => !isItem(item));
  if (damaged >= 0) throw new Error(`This file is damaged at item ${damaged + 1}.`);
  return file.items;
}
