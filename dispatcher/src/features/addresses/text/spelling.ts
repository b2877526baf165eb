import { DIRECTIONS, GLUED_KIND, KINDS, PARTICLES, PLAIN_KINDS, SHORT_FORMS, TOWN_MARKS } from "./vocabulary.ts";
import { textsOf, wordsOf } from "./words.ts";

/** A street's name, in the form in which it is compared. */
export interface Spelling {
  /** Its words but for the kind of street. */
  words: string[];
  /** Those words run together: as they stand, and in the order of the alphabet. */
  keys: string[];
  /** Such as "road"; empty if it names none. */
  kind: string;
  /** With the kind in its place, for when that is what was mistyped. */
  whole: string;
}

export function inFull(word: string): string {
  return SHORT_FORMS.get(word) ?? word;
}

/** "St" and "Dr" are titles before a name, and kinds of street after one. */
function kindAt(texts: string[], at: number): string | undefined {
  const isAfterName = at > 0 && texts.slice(at + 1).every((next): boolean => DIRECTIONS.has(inFull(next)));
  if (texts[at] === "st" || texts[at] === "dr")
    return isAfterName ? { st: "street", dr: "drive" }[texts[at]] : undefined;
  return KINDS.get(texts[at]);
}

export function spellingOf(texts: string[]): Spelling {
  let [words, kinds]: string[][] = [[], []];
  const whole: string[] = [];
  for (const [at, text] of texts.entries()) {
    const kind = kindAt(texts, at);
    whole.push(kind && text.length <= 4 ? kind : inFull(text));
    if (kind) kinds.push(kind);
    else if (!PARTICLES.has(text)) words.push(inFull(text));
  }
  const glued = kinds.length === 0 ? GLUED_KIND.exec(words.at(-1) ?? "") : null;
  if (glued) [words, kinds] = [words.with(-1, glued.input.slice(0, glued.index)), [KINDS.get(glued[0]) as string]];
  if (words.length === 0) {
    words = kinds.filter((kind): boolean => !PLAIN_KINDS.has(kind));
    kinds = kinds.filter((kind): boolean => PLAIN_KINDS.has(kind));
  }
  const keys = [...new Set([words.join(""), words.toSorted().join("")])];
  return { words, keys, kind: kinds.sort().join(" "), whole: whole.join("") };
}

export function townWords(texts: string[]): string[] {
  return texts.filter((text): boolean => !PARTICLES.has(text) && !TOWN_MARKS.has(text)).map(inFull);
}

export function wordsOfTown(name: string): string[] {
  return townWords(textsOf(wordsOf(name)));
}

/** Letters added, lost, changed or swapped; any count past `most` is given as one more than that. */
export function typosBetween(a: string, b: string, most: number): number {
  if (Math.abs(a.length - b.length) > most) return most + 1;
  let at = 0;
  while (at < a.length && a[at] === b[at]) at++;
  if (at === a.length || at === b.length) return Math.abs(a.length - b.length);
  if (most === 0) return 1;
  const after = (inA: number, inB: number): number => typosBetween(a.slice(at + inA), b.slice(at + inB), most - 1);
  const isSwap = a[at] === b[at + 1] && a[at + 1] === b[at];
  return 1 + Math.min(after(1, 1), after(1, 0), after(0, 1), isSwap ? after(2, 2) : most);
}

export function backwards(key: string): string {
  return [...key].reverse().join("");
}
