import type { Phrases } from "./phrase.ts";

/** What is wrong with a spreadsheet, or worth knowing about how it was read. */
export const SHEETS = {} as const satisfies Phrases;
