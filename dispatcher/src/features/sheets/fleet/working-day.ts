import { UserError } from "@haulbid/shared/input/errors";
import { parseSpans, parseWeek } from "@haulbid/shared/input/week-text";
import type { Calendar } from "@haulbid/shared/model/calendar";
import type { DailyBreak } from "@haulbid/shared/model/daily-breaks";
import type { TruckSettings } from "@haulbid/shared/model/truck-settings";
import { because } from "@haulbid/shared/reasons/reason";
import { type RowReader, textOf } from "../columns/row-reader.ts";
import { Fault } from "../fault.ts";
import type { Cell } from "../files/grid.ts";

export const SHIFT_COLUMNS = ["shift", "shiftStart", "shiftEnd", "workDays"];

const YES = /^(yes|y|true|x|1|да|истина)$/i;
const NO = /^(no|n|none|false|0|ложь)$/i;

export function parseYesOrNo(cell: Cell): boolean {
  if (YES.test(textOf(cell)) || NO.test(textOf(cell))) return YES.test(textOf(cell));
  throw new Fault("value", because("fleet-list.not-yes-or-no"));
}

function parseHours(cell: Cell): "eu" | "us" | undefined {
  const text = textOf(cell);
  if (/^(eu|ec|aetr|ес|естр|(e[uc] ?)?561(\/2006)?)$/i.test(text)) return "eu";
  if (/^(usa?|fmcsa|сша)$/i.test(text)) return "us";
  if (NO.test(text)) return undefined;
  throw new Fault("value", because("fleet-list.not-hours"));
}

function parseBreak(cell: Cell): DailyBreak[] {
  const [, when = "", minutes] =
    /^(.+?) ?[=,(] ?(\d+) ?(?:m|mins?|minutes|мин\p{L}*)\.?\)?$/iu.exec(textOf(cell)) ?? [];
  const [window, ...others] = parseSpans(/^[\d:]+$/.test(when) ? `${when}-${when}` : when) ?? [];
  if (!window || others.length > 0) throw new Fault("value", because("fleet-list.not-a-break"));
  return [{ window, seconds: 60 * Number(minutes) }];
}

/** From one cell, or from the days, the start and the end in cells of their own. */
function calendarIn(reader: RowReader): Calendar | undefined {
  const [shift, start, end, days] = SHIFT_COLUMNS.map((field): string | undefined => reader.read(field, textOf));
  if ((shift ?? start ?? end ?? days) === undefined) return undefined;
  const times = shift ?? ((start ?? end) === undefined ? "00:00-24:00" : `${start}-${end}`);
  try {
    return { week: parseWeek(days && parseSpans(times) ? `${days} ${times}` : times) };
  } catch (error) {
    if (!(error instanceof UserError)) throw error;
    reader.refuse(SHIFT_COLUMNS, { code: "value", why: because("fleet-list.not-a-shift") });
    return undefined;
  }
}

export function workingDayIn(reader: RowReader): Partial<TruckSettings> {
  return {
    hours: reader.read("hours", parseHours),
    calendar: calendarIn(reader),
    breaks: reader.read("break", parseBreak),
    nightsAway: reader.read("nightsAway", parseYesOrNo) || undefined,
  };
}
