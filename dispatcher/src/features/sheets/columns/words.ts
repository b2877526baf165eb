import { Zone } from "@haulbid/shared/model/zone";
import { type Unit, unitNamed } from "../values/units.ts";
import { type Concept, conceptOf } from "../vocabulary.ts";

const PHRASES: [RegExp, string][] = [
  [/pick[ _-]up/g, "pickup"],
  [/drop[ _-]off/g, "dropoff"],
  [/кол[ -]во/g, "колво"],
  [/места(?= (по|вы|раз|за)грузки| доставки| назначения| отправления)/g, "место"],
  [/load(?= (point|place|address|location|date|time))/g, "pickup"],
  [/куб\.? ?м(?!\p{L})|м\.? ?куб|m\^3|cu\.? ?m\b|cubic met(re|er)s/gu, "m3"],
  [/cu\.? ?ft/g, "ft3"],
  [/не позднее|не позже/g, "срок"],
  [/(с|без) ндс|(incl|excl?)\.? vat/g, ""],
  [/min(?=[ _]pieces)|мин(?=\.? мест)/g, "minimum"],
];
const ZONE =
  /(?<![a-z])(?:(?:utc|gmt|msk|мск)(?: ?[-−+]\d{1,2}(?::?\d\d)?)?(?![a-z])|[a-z]+(?:\/[a-z][\w+-]*){1,2})|[-+]\d\d:\d\d/gi;
const DATE_PATTERN = /(dd?|mm?|yy+|дд|мм|гг+)[./-](?:dd?|mm?|дд|мм)[./-](?:dd?|yy+|дд|гг+)( hh?:mm| чч:мм)?/;
const MAX_HEADER_LENGTH = 120;

/** What a header says. */
export interface HeaderWords {
  concepts: Set<Concept>;
  unit?: Unit;
  zone?: string;
  dateOrder?: "dmy" | "mdy" | "ymd";
  /** Where it has words that mean nothing here. In brackets they are often just a remark. */
  unknown?: "in brackets" | "outside";
}

/** "pickuplat" and "orderid" are two words each. */
function unglued(word: string): string {
  const isKnown = (part: string): boolean => conceptOf(part) !== undefined || unitNamed(part) !== undefined;
  if (isKnown(word)) return word;
  for (let at = /^to(lat|lon|lng)/.test(word) ? 2 : 3; at < word.length - 1; at++) {
    if (isKnown(word.slice(0, at)) && isKnown(word.slice(at))) return `${word.slice(0, at)} ${word.slice(at)}`;
  }
  return word;
}

export function wordsOf(header: string): HeaderWords {
  const words: HeaderWords = { concepts: new Set() };
  if (header.length > MAX_HEADER_LENGTH) return { ...words, unknown: "outside" };
  words.zone = header.match(ZONE)?.find((name): boolean => Zone.named(name) !== undefined);
  const spaced = (words.zone ? header.replace(words.zone, " ") : header).replace(/(\p{Ll})(\p{Lu})/gu, "$1 $2");
  const lower = spaced.replaceAll("№", " # ").normalize("NFKC").toLowerCase().replaceAll("ё", "е");
  const first = DATE_PATTERN.exec(lower)?.[1];
  if (first) words.dateOrder = /[dд]/.test(first) ? "dmy" : /[mм]/.test(first) ? "mdy" : "ymd";
  const text = PHRASES.reduce((changed, [phrase, word]): string => changed.replace(phrase, word), lower);
  let inBrackets = false;
  for (const [word] of text
    .replace(DATE_PATTERN, "")
    .replace(/[a-z]{5,20}/g, unglued)
    .matchAll(/[\p{L}\d]+|[#%()[\]\p{Sc}]/gu)) {
    const concept = conceptOf(word);
    const unit = concept ? undefined : unitNamed(word);
    if (/[()[\]]/.test(word)) inBrackets = /[([]/.test(word);
    else if (unit) words.unit = unit;
    else if (!concept) words.unknown = inBrackets ? (words.unknown ?? "in brackets") : "outside";
    else if (concept !== "filler") words.concepts.add(concept);
  }
  return words;
}
