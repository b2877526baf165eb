import { because } from "@haulbid/shared/reasons/reason";
import { Refusal } from "../state/refusal.ts";
import type { Values } from "../ui/values.ts";

/** As a `TimeField` holds it: to the minute, in the browser's zone. */
export function timeText(time: number | undefined): string {
  if (time === undefined) return "";
  const reading = time * 1000 - new Date(time * 1000).getTimezoneOffset() * 60_000;
  return new Date(reading).toISOString().replace(/^\+0*|:\d\d\.\d+Z$/g, "");
}

/** Refuses a time that the clocks skip, which `Date` takes for the one an hour later. */
export function typedTime(values: Values, name: string): number | undefined {
  const time = values.time(name);
  if (time === undefined) return undefined;
  if (Number.isNaN(time)) throw Refusal.ofField(name, because("field.centuries-ahead"));
  // Before 1970 it is refused as negative, and zones had offsets of odd seconds.
  if (time > 0 && timeText(time) !== values.text(name)) throw Refusal.ofField(name, because("field.skipped-time"));
  return time;
}
