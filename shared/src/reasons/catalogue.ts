import { ADDRESSES } from "./phrases/addresses.ts";
import { ALERTS } from "./phrases/alerts.ts";
import { BOOKS } from "./phrases/books.ts";
import { CAB } from "./phrases/cab.ts";
import { COMMANDS } from "./phrases/commands.ts";
import { FIELDS } from "./phrases/fields.ts";
import { GENERAL } from "./phrases/general.ts";
import { MAPS } from "./phrases/maps.ts";
import { MARKET } from "./phrases/market.ts";
import type { Phrase } from "./phrases/phrase.ts";
import { REFUSALS } from "./phrases/refusals.ts";
import { SENSORS } from "./phrases/sensors.ts";
import { SHEETS } from "./phrases/sheets.ts";

/** Every reason, by its code. Programs rely on the codes and on the names of their values: add, never change. */
export const CATALOGUE = {
  ...GENERAL,
  ...FIELDS,
  ...REFUSALS,
  ...MARKET,
  ...BOOKS,
  ...ALERTS,
  ...COMMANDS,
  ...SHEETS,
  ...CAB,
  ...SENSORS,
  ...MAPS,
  ...ADDRESSES,
};

export type Code = keyof typeof CATALOGUE;

export function phraseOf(code: string): Phrase | undefined {
  return Object.hasOwn(CATALOGUE, code) ? CATALOGUE[code as Code] : undefined;
}
