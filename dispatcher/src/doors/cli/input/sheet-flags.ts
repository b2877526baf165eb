import { UsageError } from "@haulbid/shared/input/errors";
import { DAY_SECONDS, Zone } from "@haulbid/shared/model/zone";
import type * as z from "zod";
import { timeZone } from "../../../features/sheets/arguments.ts";
import { parseTime } from "./times.ts";

export interface PeriodFlags {
  from?: string;
  until?: string;
  timeZone?: string;
}

export function flagOf(option: string): string {
  return option === "columns" ? "--column" : `--${option.replace(/[A-Z]/g, "-$&").toLowerCase()}`;
}

/** Like `validate`, with the flag named in place of the field. */
export function checkFlags<Schema extends z.ZodType>(schema: Schema, options: unknown): z.output<Schema> {
  const { data, error } = schema.safeParse(options);
  if (!error) return data as z.output<Schema>;
  const [{ path, message }] = error.issues;
  throw new UsageError(`${flagOf(String(path[0] ?? "timeZone"))}: ${message}`);
}

export function zoneOf(flags: PeriodFlags): string {
  return checkFlags(timeZone, flags.timeZone ?? Intl.DateTimeFormat().resolvedOptions().timeZone ?? "UTC");
}

/** A day stands for its start in `--from`, and for its end in `--until`. */
function parseBound(text: string, flag: "--from" | "--until", zone: Zone, now: number): number {
  const today = Math.floor((now + zone.offsetAt(now)) / DAY_SECONDS) * DAY_SECONDS;
  const dateOf = (reading: number): string => new Date(reading * 1000).toISOString().slice(0, 10);
  const dated = text
    .replace(/^today$/, dateOf(today))
    .replace(/^yesterday$/, dateOf(today - DAY_SECONDS))
    .replace(/^\d?\d:\d\d$/, (clock): string => `${dateOf(today)}T${clock.padStart(5, "0")}`);
  const [, date, clock] = /^(\d{4}-\d\d-\d\d)(?:[T ](\d\d:\d\d(?::\d\d)?))?$/.exec(dated) ?? [];
  if (!date) return parseTime(text, flag, now);
  const reading = parseTime(`${date}T${clock ?? "00:00"}Z`, flag, now);
  return zone.instantsOf(reading + (!clock && flag === "--until" ? DAY_SECONDS : 0)).at(-1) as number;
}

export function periodOf(flags: PeriodFlags, now: number): { from?: number; until?: number } {
  const zone = Zone.named(zoneOf(flags)) as Zone;
  const from = flags.from === undefined ? undefined : Math.max(0, parseBound(flags.from, "--from", zone, now));
  const until = flags.until === undefined ? undefined : parseBound(flags.until, "--until", zone, now);
  if ((until ?? Infinity) < (from ?? 0)) throw new UsageError("--until is before --from.");
  return { from, until };
}
