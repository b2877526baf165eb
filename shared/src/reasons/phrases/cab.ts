import type { Phrases } from "./phrase.ts";

/** Why a truck's unit refuses what its driver asks. */
export const CAB = {} as const satisfies Phrases;
