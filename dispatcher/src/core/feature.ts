import type { Command } from "./command.ts";

/** Ends what a feature has started. */
export type Ending = () => void | Promise<void>;

/** What one folder of `features/` brings to a live dispatcher. Its tables are listed with the ledger's format. */
export interface Feature {
  commands?: Record<string, Command<never>>;
  /** Starts its behaviours, before the first message is heard. */
  start?(context: never): Ending;
}
