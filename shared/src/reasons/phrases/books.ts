import type { Phrases } from "./phrase.ts";

/** Why the ledger refuses an entry, or what it finds amiss in a truck's report. */
export const BOOKS = {} as const satisfies Phrases;
