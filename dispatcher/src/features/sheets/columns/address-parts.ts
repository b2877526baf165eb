import type { Column } from "./layout.ts";
import { type RowReader, textOf } from "./row-reader.ts";

// The words for these are kept out of the vocabulary, where they would change the meaning of other headers.

export const ADDRESS_PARTS = ["street", "houseNumber", "postcode", "town", "state"] as const;
export type AddressPart = (typeof ADDRESS_PARTS)[number];

const PART_WORDS: [AddressPart, RegExp][] = [
  [
    "houseNumber",
    /(?:house|street|building) ?(?:number|no|nr|#)|house|haus(?:nummer|nr)|(?:номер |№ ?)?дома?(?!\p{L})/iu,
  ],
  ["street", /street(?: name)?|stra(?:ß|ss)e|улица/iu],
  ["postcode", /post(?:al)? ?code|zip(?: ?code)?|plz|postleitzahl|(?:почтовый )?индекс/iu],
  ["town", /city|town|(?<!\p{L})ort(?!\p{L})|stadt|город|насел[её]нный пункт/iu],
  ["state", /state(?: ?\/ ?province)?|province|bundesland|область|штат|region|county|регион|(?<= )st$/iu],
];
const BARE_NUMBER = /(?<!\p{L})(?:number|no|nr|номер)(?!\p{L})|[#№]/iu;

export const ADDRESS_TITLE = /add?ress|anschrift|адрес/i;

/** The part of an address that a header names, and the rest of the header. "No" is the house's only after a street. */
export function partIn(header: string, isAfterStreet: boolean): { part: AddressPart; rest: string } | undefined {
  const spaced = header.replaceAll("_", " ");
  const found = PART_WORDS.find(([, word]): boolean => word.test(spaced));
  const [part, word] = found ?? ["houseNumber", BARE_NUMBER];
  return found || (isAfterStreet && word.test(spaced)) ? { part, rest: spaced.replace(word, " ") } : undefined;
}

/** "State" may as well be that of the order, and "Region" a sales area. */
export function isOtherState({ part }: { part: AddressPart }, { header, sample }: Column, before?: Column): boolean {
  if (part !== "state" || /^[A-Z]{2}$/.test(String(sample)) || /province|bundesland|область|штат/i.test(header))
    return false;
  if (/\bst$/i.test(header) || /^(open|new|active|pending|planned|delivered|cancell?ed)$/i.test(String(sample)))
    return true;
  const isAfterTown = /^(town|postcode)$/.test(partIn(before?.header ?? "", false)?.part ?? "");
  return !isAfterTown && !/обл|край|респ/i.test(String(sample));
}

/** Of two columns for one part the first is read, so that neither stops a file that does not need them. */
export function partCertainty(index: number): number {
  return 0.4 - index / 1000;
}

/** A program that took a postcode or a house's number for an amount writes 95,512 or 17.0. */
function asDigits(text: string | undefined): string | undefined {
  const whole = text?.replace(/^(\d+)[.,]0{1,2}$/, "$1");
  return whole?.replace(/^(\d{1,2})[.,'\s](\d{3})(?:[.,]0{1,2})?$/, "$1$2");
}

/** An address from the columns `prefix`street and so on, as one text. `line` serves where the street is empty. */
export function addressIn(reader: RowReader, prefix: string, line?: string): string | undefined {
  const [street = line, number, postcode, town, state] = ADDRESS_PARTS.map((part): string | undefined =>
    reader.read(prefix + part, textOf),
  );
  const code = asDigits(postcode);
  // Beside a state's letters, the postcode comes last. The search passes over a state only between commas.
  const rest = /^[A-Z]{2,3}$/.test(state ?? "") ? [[town], [state], [code]] : [[code, town], [state]];
  const groups = [[street, asDigits(number)], ...rest].map((group): string => group.filter(Boolean).join(" "));
  return groups.filter(Boolean).join(", ") || undefined;
}
