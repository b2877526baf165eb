import { parseDuration } from "@haulbid/shared/input/duration";
import { UsageError } from "@haulbid/shared/input/errors";

export const DEFAULT_KEEP = "90d";
/** "6m" is six minutes, and whoever meant months must not lose the fleet's history. */
const LEAST_SECONDS = 86_400;

/** How long history is kept, in seconds. */
export function parseKeep(text = DEFAULT_KEEP): number {
  const seconds = parseDuration(text, "--keep");
  if (seconds >= LEAST_SECONDS) return seconds;
  throw new UsageError(`--keep: "${text}" is less than a day. Give it in days, such as 30d or 3650d.`);
}
