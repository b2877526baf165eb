import { ADDRESSES } from "./phrases/addresses.ts";
import { ALERTS } from "./phrases/alerts.ts";
import { BOARD } from "./phrases/board.ts";
import { BOOKS } from "./phrases/books.ts";
import { CAB } from "./phrases/cab.ts";
import { CHANGES } from "./phrases/changes.ts";
import { COMMANDS } from "./phrases/commands.ts";
import { FIELDS } from "./phrases/fields.ts";
import { FIGURES } from "./phrases/figures.ts";
import { GENERAL } from "./phrases/general.ts";
import { HOSTS } from "./phrases/hosts.ts";
import { MAPS } from "./phrases/maps.ts";
import { MARKET } from "./phrases/market.ts";
import { PEOPLE } from "./phrases/people.ts";
import type { Phrase } from "./phrases/phrase.ts";
import { PROOFS } from "./phrases/proofs.ts";
import { REFUSALS } from "./phrases/refusals.ts";
import { SENSORS } from "./phrases/sensors.ts";
import { SHEETS } from "./phrases/sheets.ts";
import { TRUCKS } from "./phrases/trucks.ts";
import { WARNINGS } from "./phrases/warnings.ts";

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
  ...BOARD,
  ...TRUCKS,
  ...HOSTS,
  ...CHANGES,
  ...WARNINGS,
  ...FIGURES,
  ...PEOPLE,
  ...PROOFS,
};

export type Code = keyof typeof CATALOGUE;

export function phraseOf(code: string): Phrase | undefined {
  return Object.hasOwn(CATALOGUE, code) ? CATALOGUE[code as Code] : undefined;
}
