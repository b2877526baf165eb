import { greatCircleKm, type LatLon } from "@haulbid/shared/model/geo";
import { type Address, type Finding, MAX_CANDIDATES } from "../address.ts";
import { townWords, typosBetween } from "../text/spelling.ts";
import { FILLERS } from "../text/vocabulary.ts";
import { isLikePostcode, postcodeKey, textsOf, type Word } from "../text/words.ts";
import type { Span, Sql } from "./street-names.ts";
import { SAME_STREET_KM } from "./verdict.ts";

interface Town extends LatLon {
  key: string;
  name: string;
  postcodes: string;
}

const COLUMNS = "SELECT key, lat, lon, name, postcode_keys AS postcodes FROM towns";
const MIN_LETTERS_SOUGHT = 3;
const MAX_TOWNS_COMPARED = 500;

const keyOf = (texts: string[]): string => townWords(texts).join("");
const townsAt = (sql: Sql, key: string): Town[] => sql<Town>(`${COLUMNS} WHERE key = ?`).all(key);

export function isTown(sql: Sql, texts: string[]): boolean {
  return townsAt(sql, keyOf(texts)).length > 0;
}

function addressesOf(towns: Town[]): Address[] {
  const isFirst = (town: Town, at: number): boolean =>
    !towns
      .slice(0, at)
      .some((other): boolean => other.name === town.name && greatCircleKm(town, other) < SAME_STREET_KM);
  return towns
    .slice(0, MAX_CANDIDATES)
    .filter(isFirst)
    .map(({ name, lat, lon }): Address => ({ lat, lon, label: name, match: "town" }));
}

function townsLike(sql: Sql, key: string): Town[] {
  if (key.length < MIN_LETTERS_SOUGHT) return [];
  const starting = (start: string): Town[] =>
    sql<Town>(`${COLUMNS} WHERE key >= ? AND key < ? LIMIT ${MAX_TOWNS_COMPARED}`).all(start, `${start}\uffff`);
  const unfinished = starting(key);
  if (unfinished.length > 0) return unfinished;
  return starting(key.slice(0, MIN_LETTERS_SOUGHT)).filter((town): boolean => typosBetween(key, town.key, 1) === 1);
}

/** The towns that some words name. Only a text that says nothing else, `isAllSaid`, is taken for one. */
export function findTown(sql: Sql, words: Word[], spans: Span[]): Finding & { isAllSaid: boolean } {
  const key = keyOf(textsOf(words.filter((word): boolean => !isLikePostcode(word) && !FILLERS.has(word.text))));
  const named = townsAt(sql, key);
  if (named.length === 0) {
    const within = spans.flatMap((span): Town[] => townsAt(sql, keyOf(textsOf(span.words))));
    return { candidates: addressesOf(within.length > 0 ? within : townsLike(sql, key)), isAllSaid: false };
  }
  const asked = words.filter(isLikePostcode).map(({ text }): string => postcodeKey(text));
  const fits = ({ postcodes }: Town): boolean =>
    postcodes === "" || asked.every((one): boolean => postcodes.split(",").includes(one));
  const fitting = addressesOf(named.filter(fits));
  return { sure: fitting.length === 1 ? fitting[0] : undefined, candidates: addressesOf(named), isAllSaid: true };
}
