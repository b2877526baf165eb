import type { Phrases } from "./phrase.ts";

/** Why an operator's command or request is refused. */
export const COMMANDS = {} as const satisfies Phrases;
