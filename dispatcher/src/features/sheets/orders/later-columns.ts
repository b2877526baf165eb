import { because } from "@haulbid/shared/reasons/reason";
import type { Column, Meaning } from "../columns/layout.ts";
import { wordsOf } from "../columns/words.ts";
import { Fault } from "../fault.ts";
import type { Cell } from "../files/grid.ts";
import { jobMeaning, SIDES } from "./job-columns.ts";

// The columns that the first release left unread. Their words are kept out of the vocabulary, where they would change
// the meaning of other headers, and a column whose values do not fit stays unread.

export const WINDOW_NUMBERS = [1, 2, 3, 4, 5, 6, 7, 8, 9];
export const WINDOW_FIELD = /^(pickup|delivery)\.((opens|closes|window)[1-9]|windows)$/;
const WINDOW_FIELDS_LISTED = ["windows", "opens2", "closes2", "window2"];

export const LATER_FIELDS = [
  "priority",
  "subcontractCost",
  ...SIDES.flatMap((side): string[] => WINDOW_FIELDS_LISTED.map((part): string => `${side}.${part}`)),
];

const PRIORITY = /priority|\bprio\b|приоритет\p{L}*/iu;
const SUBCONTRACT =
  /sub-?contract(?:ing|ed|or'?s?)?|outsourc(?:e|ed|ing)|(?:суб)?подряд\p{L}*|(?:привлеч[её]нн|сторонн|на[её]мн)\p{L}+(?: (?:перевозчик|транспорт)\p{L}*)?/iu;
const NUMBER = /(?:[#№] ?)?(?<![\d:+−]|(?:utc|gmt|msk|мск) ?-)([1-9])(?:st|nd|rd|th|-?[еяй](?!\p{L}))?(?![\d:])/iu;
const ORDINALS = [/first|перв\p{L}+/iu, /second(?!s)|втор\p{L}+/iu, /third|трет\p{L}+/iu];
const PLURAL = /windows|slots|окна|интервалы/i;

const PRIORITY_WORDS: [RegExp, number][] = [
  [/^(urgent|critical|dringend|срочн(о|ый))$/i, 2],
  [/^(high|h|hoch|высокий)$/i, 1],
  [/^(normal|medium|m|mittel|standard|обычный|средний|нормальный)$/i, 0],
  [/^(low|l|niedrig|низкий)$/i, -1],
];

function priorityIn(cell: Cell): number | undefined {
  const [, sign, digits] = /^'?([-−+]?)(\d+)(?:[.,]0{1,2})?$/.exec(String(cell)) ?? [];
  if (digits) return /[-−]/.test(sign) ? 0 - Number(digits) : Number(digits);
  return PRIORITY_WORDS.find(([word]): boolean => word.test(String(cell)))?.[1];
}

export function parsePriority(cell: Cell): number {
  // Beside L, M and H it is "critical". A column that begins with it may as well hold A, B and C.
  const priority = cell === "C" ? 2 : priorityIn(cell);
  if (priority === undefined) throw new Fault("value", because("sheet.not-a-priority"));
  return priority;
}

/** The concepts of the rest of a header that has this word, and no word or unit that has no place beside it. */
function beside(word: RegExp, header: string, allowed: string[]): string[] | undefined {
  if (!word.test(header)) return undefined;
  const { concepts, unknown, unit } = wordsOf(header.replace(word, " "));
  const fits =
    !unknown && (!unit || unit.dimension === "money") && [...concepts].every((one): boolean => allowed.includes(one));
  return fits ? [...concepts] : undefined;
}

function windowMeaning(column: Column): Meaning | undefined {
  const { header } = column;
  const ordinal = ORDINALS.findIndex((word): boolean => word.test(header));
  const number = ordinal >= 0 ? ordinal + 1 : NUMBER.exec(header)?.[1];
  if (!number && !PLURAL.test(header)) return undefined;
  const words = wordsOf(header.replace(ORDINALS[ordinal] ?? NUMBER, " ").replace(PLURAL, "window"));
  const meaning = words.unknown === "outside" ? undefined : jobMeaning({ ...column, words });
  const field = `${meaning?.field}${number ?? "s"}`;
  return meaning && WINDOW_FIELD.test(field) ? { ...meaning, field } : undefined;
}

export function laterMeaning(column: Column): Meaning | undefined {
  const { header, sample } = column;
  if (beside(PRIORITY, header, ["order", "delivery"])) {
    return priorityIn(sample ?? 0) === undefined ? undefined : { field: "priority", certainty: 3 };
  }
  const money = beside(SUBCONTRACT, header, ["cost", "price"]);
  if (!money) return windowMeaning(column);
  // A bare "Subcontractor" heads names, or their codes.
  const isCost = money.length > 0 || (sample !== undefined && !/contractor|чик/i.test(header));
  return isCost && /^\D{0,5}\d/.test(String(sample ?? 0)) ? { field: "subcontractCost", certainty: 3 } : undefined;
}
