import { UsageError } from "./errors.ts";

const UNIT_SECONDS: Record<string, number> = { d: 86_400, h: 3600, m: 60, min: 60, s: 1 };
const DURATION_TERM = /(\d+(?:\.\d+)?) ?(d|h|min|m|s) ?/g;

/** "90s", "15m", "1h30m" or "2d", in seconds. A bare number could be seconds or minutes, so it is refused. */
export function parseDuration(text: string, flag: string): number {
  const written = text.trim().toLowerCase();
  if (written === "0") return 0;
  if (written === "" || written.replace(DURATION_TERM, "") !== "") {
    throw new UsageError(`${flag}: "${text}" is not a duration. Write it with a unit, such as 90s, 15m or 1h30m.`);
  }
  const terms = [...written.matchAll(DURATION_TERM)];
  return terms.reduce((sum, [, amount, unit]): number => sum + Number(amount) * UNIT_SECONDS[unit], 0);
}
