import type { Phrases } from "./phrase.ts";

/** What wants an operator's eye. */
export const ALERTS = {} as const satisfies Phrases;
