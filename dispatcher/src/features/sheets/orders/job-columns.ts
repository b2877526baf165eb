import type { Column, Meaning } from "../columns/layout.ts";
import type { HeaderWords } from "../columns/words.ts";
import { parseSpans } from "../values/dates.ts";
import type { Concept } from "../vocabulary.ts";

export const SIDES = ["pickup", "delivery"] as const;
export type Side = (typeof SIDES)[number];

const JOB_PARTS = ["place", "lat", "lon", "date", "opens", "closes", "window", "due", "service"] as const;
type JobFields = Record<(typeof JOB_PARTS)[number], string>;
const fieldsOf = (side: Side): JobFields =>
  Object.fromEntries(JOB_PARTS.map((part): string[] => [part, `${side}.${part}`]));
/** Spelt out once, since every row asks for each. */
export const JOB_FIELDS = { pickup: fieldsOf("pickup"), delivery: fieldsOf("delivery") };

const JOB_WORDS =
  "pickup delivery sender receiver from to due window service date time lat lon place position name id load".split(" ");

export function sideOf({ concepts }: HeaderWords): [side: Side, saidBy: Concept] | undefined {
  const sayers = ["pickup", "delivery", "sender", "receiver", "due", "window", "from", "to"] as const;
  const word = sayers.find((sayer): boolean => concepts.has(sayer));
  return word && [word === "pickup" || word === "sender" || word === "from" ? "pickup" : "delivery", word];
}

/** "Deliver to" may head places or times, and "Loading time" times or durations: the values decide. */
export function jobMeaning({ words, sample }: Column): Meaning | undefined {
  const [side, saidBy] = sideOf(words) ?? [];
  if (!side) return undefined;
  const has = (...some: Concept[]): boolean => some.some((word): boolean => words.concepts.has(word));
  const job = (field: string, certainty = 3): Meaning => ({ field: `${side}.${field}`, certainty });
  if ([...words.concepts].some((word): boolean => !JOB_WORDS.includes(word)) || (has("pickup") && has("delivery")))
    return undefined;
  if (has("position") && !has("lat", "lon")) return job("place", 4);
  if (has("lat", "lon")) return has("lat") && has("lon") ? job("place", 4) : job(has("lat") ? "lat" : "lon");
  if (has("service") || words.unit?.dimension === "duration") return job("service");
  const isBound = has("from", "to") && saidBy !== "from" && saidBy !== "to";
  // A number is more often a place's code than a date that has lost its format.
  const holdsTimes =
    sample !== undefined && (isBound || !/^\d+$/.test(String(sample))) && parseSpans(sample) !== undefined;
  const isTime = has("date", "time", "window", "due") || (holdsTimes && !has("place", "name", "id"));
  if (!isTime && !(isBound && sample === undefined)) {
    if (has("id")) return has("place") ? job("place", 2) : undefined;
    return job("place", has("sender", "receiver") && !has("place") ? 1 : has("place") && !has("name") ? 2.5 : 3);
  }
  if (isBound && has("from") !== has("to")) return job(has("from") ? "opens" : "closes");
  if (has("window")) return job("window");
  if (has("date") && !has("time")) return job("date", has("due") ? 3 : 2);
  if (side === "pickup") return job(has("due") ? "closes" : "opens", 2);
  return job("due", has("due") ? 3 : 2);
}
