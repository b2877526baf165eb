import type { Phrases } from "./phrase.ts";

/** Why a truck does not bid, declines, gives work back or votes no. */
export const REFUSALS = {
  "truck.broken": { en: "it has broken down", ru: "поломка" },
} as const satisfies Phrases;
