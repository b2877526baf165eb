import { parseOffset } from "@haulbid/shared/model/zone";
import { serialAsText } from "../files/cell-formats.ts";
import type { Cell } from "../files/grid.ts";
import type { ReadOptions } from "../options.ts";

export type DateOrder = NonNullable<ReadOptions["dateOrder"]>;

export interface WrittenDate {
  /** Its midnight, as a clock's reading, for each order in which it makes a date. */
  readings: Partial<Record<DateOrder, number>>;
  /** "plain" needs no order. Dates with dots are all but always day first; others may be anything. */
  style: "plain" | "dots" | "dashes" | "other";
}

/** A date, a time of day, or both. */
export interface WrittenTime {
  date?: WrittenDate;
  /** Seconds since midnight. */
  clock?: number;
  /** Seconds east of Greenwich, where the cell states its zone. */
  offset?: number;
  /** As in "02:00 +1". The first release took that for a zone, and `offset` holds its reading. */
  daysLater?: number;
}

const MONTHS = "jan|янв feb|фев mar|мар apr|апр may|ма[йя] jun|июн jul|июл aug|авг sep|сен oct|окт nov|ноя dec|дек"
  .split(" ")
  .map((starts): RegExp => new RegExp(`^(${starts})`));
const FILLER =
  /(?<![\p{L}/])(?:(?:mon|tues?|wed(?:nes)?|thu(?:rs)?|fri|sat(?:ur)?|sun)(?:day)?|пн|вт|ср|чт|пт|сб|вс|понедельник|вторник|среда|четверг|пятница|суббота|воскресенье|года?|г|at|of|в|uhr|(?<=\d)(?:st|nd|rd|th))(?!\p{L})\.?/gu;
const ZONE = String.raw`z|(?:utc|gmt|msk|мск)? ?[-−+]\d{1,2}(?::?\d\d)?|utc|gmt|msk|мск`;
const CLOCK = new RegExp(
  String.raw`(?:^|[ t])(\d{1,2})(?:[:.h-](\d\d)(?:[:.](\d\d)(?:[.,]\d+)?)?|(?= ?[ap]))(?: ?([ap])\.?m\.?)?(?: ?(${ZONE}))?$`,
);
const CLOCK_FIRST = /^(\d{1,2}:\d\d(?::\d\d)?(?: ?[ap]m)?) (\d+[./-]\d.*|\d+ \p{L}.*)$/u;
const RANGE =
  / ?(?:\.\.+|…|[–—]) ?| (?:-|to|до|по|bis) |(?<=^\d\d?[:.]\d\d| \d\d?[:.]\d\d|[ap]m) ?- ?(?=\d\d?[:.]\d\d|\d\d? ?[ap]m)|(?<=^(?:\d\.)?\d\d?:\d\d:\d\d|:\d\d ?\(?\+1\)?) ?- ?(?=(?:\d\.)?\d\d?:\d\d:\d\d|\d\d?:\d\d ?\(?\+1)/;
const [FIRST_YEAR, LAST_YEAR] = [1970, 2199];

function midnight(year: string, month: number, day: number): number | undefined {
  const fullYear = year.length === 2 ? 2000 + Number(year) : Number(year);
  const date = new Date(Date.UTC(fullYear, month - 1, day));
  const exists = date.getUTCMonth() === month - 1 && date.getUTCDate() === day;
  return exists && fullYear >= FIRST_YEAR && fullYear <= LAST_YEAR ? date.getTime() / 1000 : undefined;
}

function dateOf(style: WrittenDate["style"], readings: WrittenDate["readings"]): WrittenDate | undefined {
  return (readings.dmy ?? readings.mdy ?? readings.ymd) === undefined ? undefined : { style, readings };
}

function parseDate(text: string): WrittenDate | undefined {
  const parts = /^(\d{4})(\d\d)(\d\d)$/.exec(text)?.slice(1) ?? text.split(/[-./ ]+/).filter(Boolean);
  if (parts.length !== 3) return undefined;
  const named = parts.findIndex((part): boolean => /\D/.test(part));
  if (named >= 0) {
    const month = MONTHS.findIndex((starts): boolean => starts.test(parts[named])) + 1;
    const [first, second] = parts.toSpliced(named, 1);
    const [year, day] = first.length === 4 ? [first, second] : [second, first];
    return dateOf("plain", { ymd: midnight(year, month, Number(day)) });
  }
  const [a, b, c] = parts.map(Number);
  if (parts[0].length === 4) return dateOf("plain", { ymd: midnight(parts[0], b, c) });
  const ymd = parts[2].length <= 2 ? midnight(parts[0], b, c) : undefined;
  const [dmy, mdy] = [midnight(parts[2], b, a), midnight(parts[2], a, b)];
  return dateOf(text.includes(".") ? "dots" : text.includes("-") ? "dashes" : "other", { dmy, mdy, ymd });
}

function clockOf([, hours, minutes = "0", seconds = "0", half]: string[]): number | undefined {
  if (Number(minutes) > 59 || Number(seconds) > 59 || (half && Number(hours) > 12)) return undefined;
  const hour = half ? (Number(hours) % 12) + (half === "p" ? 12 : 0) : Number(hours);
  const clock = hour * 3600 + Number(minutes) * 60 + Number(seconds);
  return clock <= 86_400 ? clock : undefined;
}

function parsePlain(text: string): WrittenTime | undefined {
  const alone = parseDate(text);
  if (alone) return { date: alone };
  const ordered = text.replace(CLOCK_FIRST, "$2 $1");
  const match = CLOCK.exec(ordered);
  // Alone, 13.01 may be a date without its year, and 10-12 a span of hours.
  if (!match || (match.index === 0 && /^\d+(-|\.(0[1-9]|1[0-2]))/.test(text) && !match[4])) return undefined;
  const [rest, zone] = [ordered.slice(0, match.index), match[5]];
  const [date, clock, offset] = [parseDate(rest), clockOf(match), zone ? parseOffset(zone.trim()) : undefined];
  const isWhole = clock !== undefined && (date || rest === "") && (!zone || offset !== undefined);
  return isWhole ? { date, clock, offset } : undefined;
}

const DAYS_LATER =
  / ?(?:\( ?\+ ?(\d) ?(?:d|days?|д|день|дня|tage?)?\.? ?\)|\+ ?(\d) ?(?:d|days?|д|день|дня|tage?)\.?|\(?(?:next day|folgetag|(?:на )?след(?:\.|ующий|ующего)? ?(?:день|дня))\)?)$/;

/** A time past midnight is written 02:00 +1, 02:00 (next day), 1.02:00:00 or 26:00. */
function parseText(text: string): WrittenTime | undefined {
  const plain = parsePlain(text);
  if (plain)
    return !plain.date && /[\dm.] ?\+1$/.test(text) && !/utc|gmt|msk|мск/.test(text)
      ? { ...plain, daysLater: 1 }
      : plain;
  const marked = DAYS_LATER.exec(text);
  const [, days, clock] = /^(\d)\.(\d\d?:\d\d(?::\d\d)?)$/.exec(text) ?? [];
  const [, hours, rest] = /^(2[4-9]|[34]\d)(:\d\d(?::\d\d)?)$/.exec(text) ?? [];
  if (!marked && !clock && !hours) return undefined;
  const time = parsePlain(marked ? text.slice(0, marked.index) : (clock ?? `${Number(hours) - 24}${rest}`));
  return time?.clock === undefined
    ? undefined
    : { ...time, daysLater: Number(marked?.[1] ?? marked?.[2] ?? days ?? 1) };
}

/** A date that has lost its format is a count of days, and some systems write Unix seconds. */
function numberAsText(value: number, date1904: boolean): string {
  if (value >= 1e9 && value < 7e9) return new Date(value * 1000).toISOString();
  const isSerial = (value > 0 && value < 1) || (value > 35_000 && value < 100_000);
  return isSerial ? serialAsText(value, { date: true }, date1904) : value < 1e7 ? "" : String(value);
}

/** One time, or the two ends of a span, of which one may be open. Undefined for anything else. */
export function parseTimes(cell: Cell, date1904 = false): (WrittenTime | null)[] | undefined {
  const isNumber = typeof cell === "number" || /^(\d{5,}([.,]\d+)?|0[.,]\d{3,})$/.test(cell);
  const written = isNumber ? numberAsText(Number(String(cell).replace(",", ".")), date1904) : cell;
  if (written.length > 100) return undefined;
  const text = written
    .toLowerCase()
    .replace(FILLER, "")
    .replace(/,(?!\d+(z|$))|^'/g, " ")
    .replace(/ +/g, " ")
    .trim();
  const [, from, until, rest] = /^(?:(from|after|с|после|von|ab) |(by|until|before|до|к|bis) )?(.*)$/s.exec(
    text,
  ) as string[];
  const sides = rest.split(RANGE);
  const times = sides.map((side): WrittenTime | null | undefined => (side === "" ? null : parseText(side)));
  if (times.length > 2 || !times.some(Boolean)) return undefined;
  if (times.includes(undefined)) return sides.length === 2 ? parseDashed(sides) : undefined;
  const [first] = times as WrittenTime[];
  if (times.length === 1) return from ? [first, null] : until ? [null, first] : [first];
  // "13.01.2027 - 16:30" is one time.
  const [, second] = times as WrittenTime[];
  // In "04:00-06:00 +1" the mark is for the whole span.
  const isForBoth =
    second?.daysLater && !first?.date && (first?.clock ?? Infinity) < (second.clock ?? 0) && !/:\d\d$/.test(text);
  if (isForBoth) return [{ daysLater: second.daysLater, ...first }, second];
  return first && first.clock === undefined && second && !second.date ? parseDashed(sides) : (times as WrittenTime[]);
}

function parseDashed(sides: string[]): WrittenTime[] | undefined {
  const time = parseText(sides.join(" "));
  return time && [time];
}

const BETWEEN_SPANS =
  / ?; ?|(?<=\d[:.]\d\d|[ap]m)(?: ?[,/] ?| (?:and|or|и|или|und|oder|&) )|(?<=(?:[-–—]|до) ?\d\d?:\d\d) (?=\d\d?:\d\d ?[-–—]|с )/i;

/** What `parseTimes` reads, or several spans such as "08:00-12:00; 14:00-17:00". Undefined for anything else. */
export function parseSpans(cell: Cell, date1904 = false): (WrittenTime | null)[][] | undefined {
  const one = parseTimes(cell, date1904);
  if (one) return [one];
  const spans = String(cell)
    .split(BETWEEN_SPANS)
    .filter(Boolean)
    .map((text): (WrittenTime | null)[] => parseTimes(text) ?? []);
  return spans.length > 0 && spans.every(({ length }): boolean => length === 2) ? spans : undefined;
}

/** "8-12" and "с 9 до 18", with their minutes. Only a column of windows may be read so. */
export function withMinutes(cell: Cell): string {
  return String(cell).replace(
    /(?<![\d:./])(?<!\d-)(\d\d?)( ?[-–—] ?| (?:to|до|bis) )(\d\d?)(?![\d:./-]| ?[ap]m)/gi,
    "$1:00$2$3:00",
  );
}
