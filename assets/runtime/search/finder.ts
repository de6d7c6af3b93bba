// Finds the slides and sections that a few words are about.

import MiniSearch from "minisearch";

/** One slide or section, as the build wrote it to search.json. */
export interface Passage {
  address: string;
  anchor: string;
  isSlide: boolean;
  page: string;
  title: string;
  text: string;
}

export interface Hit {
  passage: Passage;
  /** Some of its text, in pieces. Every second piece is a word that matched. */
  excerpt: string[];
}

const MOST_HITS = 30;
const [LETTERS_BEFORE, EXCERPT_LETTERS] = [50, 190];
const WORD = /[\p{L}\p{N}]+/gu;
const GREEK: Record<string, string> = { β: "beta", δ: "delta", ω: "omega", π: "pi" };

/** One spelling for "quantise" and "quantize", "Nyquist" and "nyquist", "β" and "beta". */
function normalise(word: string): string {
  const plain = word.normalize("NFKD").replace(/\p{M}/gu, "").toLowerCase();
  return GREEK[plain] ?? plain.replace(/([iy])z(e|a|ing)/, "$1s$2");
}

function excerptOf(text: string, terms: string[]): string[] {
  const matches = [...text.matchAll(WORD)].filter(([word]) => terms.includes(normalise(word)));
  const first = matches[0]?.index ?? 0;
  const start = first > LETTERS_BEFORE ? text.lastIndexOf(" ", first - LETTERS_BEFORE) + 1 : 0;
  const nextSpace = text.indexOf(" ", start + EXCERPT_LETTERS);
  const end = nextSpace < 0 ? text.length : nextSpace;
  const pieces: string[] = [];
  let at = start;
  for (const { 0: word, index } of matches.filter(({ index }) => index < end)) {
    pieces.push(text.slice(at, index), word);
    at = index + word.length;
  }
  pieces.push(text.slice(at, end) + (end < text.length ? " …" : ""));
  if (start > 0) pieces[0] = `… ${pieces[0]}`;
  return pieces;
}

export function finderFor(passages: Passage[]): (query: string) => Hit[] {
  const index = new MiniSearch({
    fields: ["title", "text", "page"],
    tokenize: (text) => text.match(WORD) ?? [],
    processTerm: normalise,
    searchOptions: {
      boost: { title: 4, page: 0.3 },
      prefix: (term) => term.length > 2,
      fuzzy: (term) => (term.length > 4 ? 0.2 : false),
    },
  });
  index.addAll(passages.map((passage, id) => ({ id, ...passage })));
  return (query) => {
    const withEveryWord = index.search(query, { combineWith: "AND" });
    const found = withEveryWord.length ? withEveryWord : index.search(query);
    return found.slice(0, MOST_HITS).map(({ id, terms }) => {
      const passage = passages[id] as Passage;
      return { passage, excerpt: excerptOf(passage.text, terms) };
    });
  };
}
