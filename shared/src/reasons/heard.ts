import { phraseOf } from "./catalogue.ts";
import { ALERTS } from "./phrases/alerts.ts";
import { BOOKS } from "./phrases/books.ts";
import { MAPS } from "./phrases/maps.ts";
import { MARKET } from "./phrases/market.ts";
import type { Phrases } from "./phrases/phrase.ts";
import { REFUSALS } from "./phrases/refusals.ts";
import { SENSORS } from "./phrases/sensors.ts";
import { because, type Reason, type Value } from "./reason.ts";
import { SLOT } from "./words.ts";

// Version 0.1.0 gave no codes. Its units are still in the field, and its sentences are in ledgers.

interface Pattern {
  code: string;
  /** The words before the first value, between each two, and after the last. */
  words: string[];
  names: string[];
}

const UNCODED: Phrases[] = [REFUSALS, MARKET, BOOKS, ALERTS, SENSORS, MAPS];
/** A sentence with fewer fixed letters than this could match anything. */
const LEAST_LETTERS = 8;

let patterns: Pattern[] | undefined;

const lettersOf = ({ words }: Pattern): number => words.join("").length;

/** A sentence for each form of the words that agree with a number. */
function formsOf(template: string): string[] {
  const inForm = (form: number): string =>
    template.replace(SLOT, (slot, _name, forms?: string): string => forms?.split("|")[form] ?? slot);
  return [...new Set([inForm(0), inForm(1)])];
}

function patternOf(code: string, template: string): Pattern {
  const names = [...template.matchAll(SLOT)].map(([, name]): string => name);
  return { code, names, words: template.split(/\{\w+\}/) };
}

/** The most particular first. */
function allPatterns(): Pattern[] {
  return UNCODED.flatMap((phrases): [string, Phrases[string]][] => Object.entries(phrases))
    .flatMap(([code, { en, text = en }]): Pattern[] => formsOf(text).map((form): Pattern => patternOf(code, form)))
    .filter((pattern): boolean => lettersOf(pattern) >= LEAST_LETTERS)
    .sort((a, b): number => lettersOf(b) - lettersOf(a));
}

/** A name that only a space parts from a reason may hold spaces itself, and ends where a known reason begins. */
function endOfValue(text: string, from: number, nextWords: string, nextName: string): number {
  let end = text.indexOf(nextWords, from + 1);
  if (nextWords !== " " || nextName !== "why") return end;
  while (end >= 0 && !isSiteProblem(text.slice(end + 1))) end = text.indexOf(nextWords, end + 1);
  return end;
}

function isSiteProblem(text: string): boolean {
  return patterns?.some((pattern): boolean => pattern.code.startsWith("site.") && !!valuesIn(text, pattern)) ?? false;
}

/** Each value ends where the next words first stand, so that no text takes long to read. */
function valuesIn(text: string, { words, names }: Pattern): Record<string, Value> | undefined {
  const ending = words[names.length];
  if (!text.startsWith(words[0]) || !text.endsWith(ending)) return undefined;
  const values: Record<string, Value> = {};
  let at = words[0].length;
  for (const [index, name] of names.entries()) {
    const end =
      index === names.length - 1
        ? text.length - ending.length
        : endOfValue(text, at, words[index + 1], names[index + 1]);
    if (end <= at) return undefined;
    const value = text.slice(at, end);
    values[name] = name === "why" ? recognised(value) : value;
    at = end + words[index + 1].length;
  }
  return at === text.length ? values : undefined;
}

function recognised(text: string): Reason {
  patterns ??= allPatterns();
  for (const pattern of patterns) {
    const values = valuesIn(text, pattern);
    if (values) return pattern.names.length > 0 ? { code: pattern.code, values } : { code: pattern.code };
  }
  return because("text", { text });
}

function isKnown(value: Value): boolean {
  if (Array.isArray(value)) return value.every(isKnown);
  return typeof value !== "object" || (!!phraseOf(value.code) && Object.values(value.values ?? {}).every(isKnown));
}

/** A reason that this version can put into words, from what a unit of any version has told or a ledger has kept. */
export function heard(text: string, why?: Reason): Reason {
  return why && isKnown(why) ? why : recognised(text);
}
