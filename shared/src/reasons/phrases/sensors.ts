import type { Phrases } from "./phrase.ts";

/** What is wrong with a truck's sensors or its load. */
export const SENSORS = {} as const satisfies Phrases;
