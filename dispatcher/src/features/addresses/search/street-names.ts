import type { statementCache } from "@haulbid/shared/runtime/database";
import { backwards, type Spelling, spellingOf, typosBetween } from "../text/spelling.ts";
import { GLUED_KIND } from "../text/vocabulary.ts";
import { isLikePostcode, textsOf, type Word } from "../text/words.ts";

export type Sql = ReturnType<typeof statementCache>;

/** Words that follow one another, and so may be one name. */
export interface Span {
  from: number;
  to: number;
  words: Word[];
  spelling: Spelling;
}

/** How a span differs from a name, the least first. From `unlike` on it is never taken for it unasked. */
export const DIFFERENCE = { none: 0, kindLeftOut: 1, typo: 2, unlike: 3 };

export interface NameMatch {
  span: Span;
  name: number;
  difference: number;
}

interface Row {
  key: string;
  name: number;
  kind: string;
  whole: number;
}

const MAX_NAME_WORDS = 7;
const MAX_MISTYPED_WORDS = 4;
/** In a shorter name, one letter makes another word. */
const MIN_LETTERS_FOR_TYPO = 5;
const MIN_LETTERS_SOUGHT = 3;
const MAX_PARTIAL_NAMES = 12;
const COLUMNS = "SELECT key, name, kind, whole FROM spellings";

export function spansOf(words: Word[]): Span[] {
  return words.flatMap(({ part }, from): Span[] => {
    const run = words.slice(from, from + MAX_NAME_WORDS).filter((word): boolean => word.part === part);
    return run.flatMap((_, last): Span | [] => {
      const some = run.slice(0, last + 1);
      const spelling = spellingOf(textsOf(some));
      const isName = spelling.words.length > 0 && some.some(({ isNumber }): boolean => !isNumber);
      return isName ? { from, to: from + last + 1, words: some, spelling } : [];
    });
  });
}

function kindDifference({ spelling, words }: Span, { kind, whole }: Row): number {
  const asked = spelling.kind;
  if (whole) return asked === "" ? DIFFERENCE.none : DIFFERENCE.unlike;
  if (asked === kind || (kind === "проезд" && textsOf(words).includes("пр"))) return DIFFERENCE.none;
  const isLeftOut = asked === "" ? !GLUED_KIND.test(`xx${kind}`) : kind === "" && asked === "улица";
  return isLeftOut ? DIFFERENCE.kindLeftOut : DIFFERENCE.unlike;
}

export function exactNames(sql: Sql, span: Span): NameMatch[] {
  return span.spelling.keys
    .flatMap((key): Row[] => sql<Row>(`${COLUMNS} WHERE length = ? AND key = ?`).all(key.length, key))
    .map((row): NameMatch => ({ span, name: row.name, difference: kindDifference(span, row) }));
}

/** `isReal` tells that the span is some street's name as it stands, and so may be no typo. */
export function mistypedNames(sql: Sql, span: Span, isReal: boolean): NameMatch[] {
  const [key] = span.spelling.keys;
  const hasNumber = span.words.some((word): boolean => word.isNumber || isLikePostcode(word));
  if (hasNumber || key.length < MIN_LETTERS_SOUGHT || span.words.length > MAX_MISTYPED_WORDS) return [];
  const half = Math.max(2, Math.floor(key.length / 2));
  const starting = (column: string, start: string): Row[] =>
    start.length < 2
      ? []
      : sql<Row>(`${COLUMNS} WHERE length IN (?, ?, ?) AND ${column} >= ? AND ${column} < ?`).all(
          ...[key.length - 1, key.length, key.length + 1, start, `${start}\uffff`],
        );
  // The halves leave a letter between them, for two that were swapped there, unless the key is too short.
  const end = key.slice(Math.min(half + 1, key.length - 2));
  const digitsOf = (text: string): string => text.replace(/\D/g, "");
  return [...starting("key", key.slice(0, half)), ...starting("backwards", backwards(end))].flatMap(
    (row): NameMatch | [] => {
      const most = key.length > 2 * MIN_LETTERS_FOR_TYPO ? 2 : 1;
      const typos = typosBetween(key, row.key, most);
      if (typos === 0 || typos > most || digitsOf(key) !== digitsOf(row.key)) return [];
      const isSlip =
        typos === 1 &&
        !isReal &&
        row.key.length >= MIN_LETTERS_FOR_TYPO &&
        kindDifference(span, row) === DIFFERENCE.none;
      return { span, name: row.name, difference: isSlip ? DIFFERENCE.typo : DIFFERENCE.unlike };
    },
  );
}

/** Names with words that begin as the span's do: one that is still being typed, or "Маркса" for "Карла Маркса". */
export function partialNames(sql: Sql, span: Span): NameMatch[] {
  const { words, keys } = span.spelling;
  if (keys[0].length < MIN_LETTERS_SOUGHT || span.words.some((word): boolean => /\d/.test(word.text))) return [];
  const eachWord = words.map((word): string => `"${word}"${word.length < MIN_LETTERS_SOUGHT ? "" : "*"}`).join(" AND ");
  return sql<number>(`SELECT rowid FROM name_words WHERE name_words MATCH ? LIMIT ${MAX_PARTIAL_NAMES}`)
    .pluck()
    .all(`(${eachWord}) OR "${keys[0]}"*`)
    .map((name): NameMatch => ({ span, name, difference: DIFFERENCE.unlike }));
}
