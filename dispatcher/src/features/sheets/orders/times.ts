import { DAY_SECONDS, Zone } from "@haulbid/shared/model/zone";
import { because } from "@haulbid/shared/reasons/reason";
import type { Column } from "../columns/layout.ts";
import type { RowReader } from "../columns/row-reader.ts";
import type { Table } from "../columns/table.ts";
import { Fault, flawOf, noteOf, noteOnce } from "../fault.ts";
import type { Cell } from "../files/grid.ts";
import { CHOICES, type ReadOptions } from "../options.ts";
import type { Findings } from "../report.ts";
import { parseSpans, parseTimes, type WrittenDate, type WrittenTime, withMinutes } from "../values/dates.ts";
import { DateOrders } from "./date-orders.ts";
import { TIME_FIELD } from "./first-columns.ts";
import { JOB_FIELDS, type Side } from "./job-columns.ts";
import { WINDOW_FIELD, WINDOW_NUMBERS } from "./later-columns.ts";
import type { Stops } from "./stops.ts";

type WantedWindow = [number | null, number | null];

export interface JobTimes {
  window?: WantedWindow;
  windows?: WantedWindow[];
  due?: number;
}

type Bound = "opens" | "closes" | "due";
type Span = (WrittenTime | null)[];

type Found = Partial<Record<Bound, number>>;

/** What is known so far of one job of one row. */
interface JobReading {
  reader: RowReader;
  side: Side;
  /** Windows from cells that list them. */
  listed: Found[];
  lastDay?: number;
  lastClock: number;
  openingDay?: number;
  /** The day of bare times that nothing else dates. */
  lentDay?: () => number | undefined;
  /** Added to the day of bare times, in seconds. */
  shift: number;
  /** The day from which "+1" counts. */
  firstDay?: number;
  /** A time has its date in its cell, or in a column of this job. */
  isDated?: boolean;
  /** The last time closed a window. */
  isClosed?: boolean;
  /** The next time begins a further window. */
  followsOn?: boolean;
  /** A time says how many days later it is. */
  isCounted?: boolean;
}

interface JobRead extends JobReading {
  found: Found[];
  due?: number;
}

/** A window that opens this soon after the one before it, but by the clock earlier, is past midnight. */
const NIGHT_GAP_SECONDS = 6 * 3600;

const startOf = ({ found }: JobRead): number =>
  Math.min(...found.map(({ opens = -Infinity }): number => opens), found.length > 0 ? Infinity : -Infinity);
const endOf = ({ found, due = Infinity }: JobRead): number =>
  Math.min(due, found.length > 0 ? Math.max(...found.map(({ closes = Infinity }): number => closes)) : Infinity);

/** The day of a bare time that goes on from the job's last one, if it does. */
function dayFollowing(
  { lastDay, lastClock, openingDay, followsOn }: JobReading,
  { clock = 0 }: WrittenTime,
  bound: Bound,
): number | undefined {
  if (lastDay === undefined) return undefined;
  // A window from 22:00 to 02:00 ends on the next day.
  const next = lastDay + (clock < lastClock ? DAY_SECONDS : 0);
  if (!followsOn) return bound === "closes" ? next : undefined;
  return next + clock - (lastDay + lastClock) <= NIGHT_GAP_SECONDS ? next : (openingDay ?? lastDay);
}

function timesOf({ found, due }: JobRead): JobTimes {
  const windows = found.map(({ opens = null, closes = null }): WantedWindow => [opens, closes]);
  return windows.length > 1 ? { windows, due } : { window: windows[0], due };
}

const isWindow = ({ opens, closes }: Found): boolean => opens !== undefined || closes !== undefined;

/** Beside a list of windows, one time to open and one to close bound them all. If none is left, they are refused. */
function within({ opens, closes }: Found, windows: Found[]): Found[] {
  const cut = windows.map(
    (window): Found => ({
      opens: opens === undefined ? window.opens : Math.max(opens, window.opens ?? opens),
      closes: closes === undefined ? window.closes : Math.min(closes, window.closes ?? closes),
    }),
  );
  const isBackward = ({ opens = 0, closes = Infinity }: Found): boolean => opens > closes;
  const left = cut.filter((window, index): boolean => !isBackward(window) || isBackward(windows[index]));
  return left.length > 0 ? left : cut;
}

/** Reads the times of one table, in the light of all of its dates. */
export class Times {
  /** How often a time was read otherwise than the first release read it. */
  corrections = 0;
  private readonly spans = new Map<Cell, Span[] | undefined>();
  private readonly zones = new Map<string, Zone | undefined>();
  private readonly orders: DateOrders;
  private readonly windowNumbers: number[];
  private readonly statedDay?: WrittenDate;
  private readonly hasLaterWindows: boolean;
  /** Its title may name the zone. */
  private readonly anyColumn?: Column;

  constructor(
    table: Table,
    private readonly options: ReadOptions,
    private readonly findings: Findings,
  ) {
    this.orders = new DateOrders(options.dateOrder);
    this.statedDay = parseTimes(options.day ?? "")?.[0]?.date;
    const later = [...table.columns.keys()].filter((field): boolean => WINDOW_FIELD.test(field));
    this.windowNumbers = WINDOW_NUMBERS.filter((number): boolean =>
      later.some((field): boolean => field.endsWith(`${number}`)),
    );
    this.hasLaterWindows = later.length > 0;
    this.anyColumn = [...table.columns].find(([field]): boolean => TIME_FIELD.test(field))?.[1];
    for (const [field, { index }] of table.columns) {
      if (!TIME_FIELD.test(field) && !later.includes(field)) continue;
      for (const { cells } of table.rows) {
        const cell = cells[index];
        if (cell === undefined || this.spans.has(cell)) continue;
        const spans = parseSpans(cell, table.grid.date1904);
        this.spans.set(cell, spans ?? (/window|due/.test(field) ? parseSpans(withMinutes(cell)) : undefined));
        for (const time of this.spans.get(cell)?.flat() ?? []) if (time?.date) this.orders.note(time.date);
      }
    }
  }

  of(stops: Stops): Record<Side, JobTimes> {
    const read = (side: Side, lentDay?: () => number | undefined, shift = 0): JobRead =>
      this.job({ reader: stops[side], side, listed: [], lastClock: 0, lentDay, shift });
    if (this.options.asReleased) return { pickup: timesOf(read("pickup")), delivery: timesOf(read("delivery")) };
    const deliveryDay = (): number | undefined => this.dayIn(stops.delivery, JOB_FIELDS.delivery.date);
    let pickup = read("pickup", deliveryDay);
    const pickupDay = (): number | undefined => pickup.firstDay;
    let delivery = read("delivery", pickupDay);
    if (!stops.order.isBad && endOf(delivery) < startOf(pickup)) {
      const isFree = ({ isDated, isCounted }: JobRead): boolean => !isDated && !isCounted;
      if (isFree(delivery)) delivery = read("delivery", pickupDay, DAY_SECONDS);
      else if (isFree(pickup) && stops.pickup.cell("date") === undefined)
        pickup = read("pickup", deliveryDay, -DAY_SECONDS);
      if (delivery.shift !== pickup.shift) {
        this.corrections++;
        noteOnce(this.findings, "next-day", because("sheet.next-day"));
      }
    }
    if (!stops.order.isBad) this.keepToDays(stops, pickup, delivery);
    return { pickup: timesOf(pickup), delivery: timesOf(delivery) };
  }

  private job(job: JobReading): JobRead {
    const { reader, side } = job;
    const fields = JOB_FIELDS[side];
    const first: Found = {};
    this.take(job, fields.window, first);
    for (const bound of ["opens", "closes"] as const) this.take(job, fields[bound], first, bound);
    const [firstDay, hasFirst] = [job.openingDay, isWindow(first)];
    this.take(job, fields.due, first, "due");
    const numbered = this.hasLaterWindows ? this.laterWindows(job, firstDay) : [];
    // A date that has lent itself to no time stands alone, as does a deadline beside a window.
    const isDeadline = this.isDeadline(job);
    const alone = side === "delivery" ? "due" : isDeadline ? "closes" : "opens";
    if (!reader.isBad && (job.lastDay === undefined || (isDeadline && first[alone] === undefined))) {
      this.take(job, fields.date, first, alone);
    }
    const others = [...job.listed, ...numbered];
    const isOneOfThem = others.length === 0 || (hasFirst && job.listed.length === 0);
    const found = (isOneOfThem ? [first, ...others] : within(first, others)).filter(isWindow);
    return Object.assign(job, { found, due: first.due });
  }

  /** "Due date" sets an end only, where "Delivery date" names a day. */
  private isDeadline({ reader, side }: JobReading): boolean {
    return !!reader.column(JOB_FIELDS[side].date)?.words.concepts.has("due");
  }

  /** The day that a job's own date names. */
  private ownDay(job: JobRead): number | undefined {
    const field = JOB_FIELDS[job.side].date;
    const [span = [], ...more] = this.spans.get(job.reader.cell(field) ?? "") ?? [];
    const words = job.reader.column(field)?.words.concepts;
    const isBound = words?.has("due") || words?.has("from") || words?.has("to");
    return span.length === 1 && more.length === 0 && !isBound ? this.dayIn(job.reader, field) : undefined;
  }

  /** Gives the ends that the row leaves open to a job that has a day. A delivery may be late; a customer's pickup may not. */
  private keepToDays(stops: Stops, pickup: JobRead, delivery: JobRead): void {
    const isStops = stops.depot !== undefined || stops.pickup !== stops.delivery;
    const dayOf = (job: JobRead): number | undefined => {
      if (job.isDated) return this.ownDay(job);
      if (job.reader.cell("date") !== undefined) return job.firstDay ?? this.dayIn(job.reader, "date");
      return isStops && this.statedDay ? (job.firstDay ?? this.orders.read(this.statedDay)) : undefined;
    };
    let from = dayOf(pickup);
    let until = stops.order.isBad ? undefined : dayOf(delivery);
    // Beside a pickup's own date, a bare "Date" may be the day of ordering.
    if (pickup.isDated && !delivery.isDated && delivery.firstDay === undefined && !isStops) until = undefined;
    const opening = (job: JobRead): number | undefined => (startOf(job) > -Infinity ? job.firstDay : undefined);
    if (stops.depot === "pickup" && pickup.firstDay === undefined) from = until ?? opening(delivery) ?? from;
    if (stops.depot === "delivery" && delivery.firstDay === undefined) until = from ?? opening(pickup) ?? until;
    if (from !== undefined) {
      this.bound(pickup, "opens", from, endOf(delivery));
      if (isStops && stops.depot !== "pickup") this.bound(pickup, "closes", Math.max(from, pickup.lastDay ?? from));
    }
    if (until === undefined) return;
    this.bound(delivery, "opens", until);
    if (endOf(delivery) === Infinity)
      this.bound(delivery, "due", Math.max(until, pickup.lastDay ?? until, delivery.lastDay ?? until));
  }

  /** Puts the day's start or end where a job has none, unless it is after `latest`. */
  private bound(job: JobRead, bound: Bound, day: number, latest = Infinity): void {
    const open = bound === "due" ? [job] : job.found.filter((window): boolean => window[bound] === undefined);
    if (open.length === 0 && job.found.length > 0) return;
    const { reader, side } = job;
    const column = reader.column(JOB_FIELDS[side].date) ?? reader.column("date") ?? this.anyColumn;
    try {
      const reading = day + (bound === "opens" ? 0 : DAY_SECONDS - 1);
      const instant = this.zoneFor(reader, column).instantsOf(reading).at(-1) as number;
      if (bound === "opens" && instant > Math.min(latest, endOf(job))) return;
      if (open.length === 0) job.found.push({ [bound]: instant });
      for (const window of open) Object.assign(window, { [bound]: instant });
      this.corrections++;
    } catch (thrown) {
      if (!reader.isBad) reader.refuse([JOB_FIELDS[side].date, "date"], flawOf(thrown));
    }
  }

  /** Returns the numbered ones. A bare time is on the row's date, or else on the day that the window before it opens. */
  private laterWindows(job: JobReading, firstDay: number | undefined): Found[] {
    const windowIn = (...columns: [part: string, single?: Bound][]): Found => {
      const found: Found = {};
      job.followsOn = true;
      for (const [part, single] of columns) this.take(job, `${job.side}.${part}`, found, single);
      job.followsOn = false;
      return found;
    };
    job.openingDay = firstDay;
    const listed = windowIn(["windows"]);
    if (isWindow(listed)) job.listed.push(listed);
    const numbered = this.windowNumbers.map((number): Found => {
      return windowIn([`window${number}`], [`opens${number}`, "opens"], [`closes${number}`, "closes"]);
    });
    return numbered.filter(isWindow);
  }

  /** Puts a cell's times into `found`; or, if it has several spans, among the job's listed windows. */
  private take(job: JobReading, field: string, found: Found, single?: Bound): void {
    job.reader.read(field, (cell, column): void => {
      const spans = this.spansIn(cell);
      for (const [index, span] of spans.entries()) {
        const bounds = spans.length > 1 ? {} : found;
        if (spans.length > 1) job.listed.push(bounds);
        for (const [bound, time] of this.boundsIn(span, single)) {
          job.followsOn ||= index > 0 && bound === "opens";
          const day = this.dayFor(job, time, bound, column);
          job.followsOn = false;
          if (day === undefined) return;
          const clock = time.clock ?? (bound === "opens" ? 0 : DAY_SECONDS - 1);
          const offset =
            time.daysLater && !time.date && !this.options.asReleased && time.offset === 3600 ? undefined : time.offset;
          const instant = offset === undefined ? this.instant(day + clock, job.reader, column) : day + clock - offset;
          Object.assign(bounds, { [bound]: instant });
          [job.lastDay, job.lastClock, job.isClosed] = [day, clock, bound === "closes"];
          if (bound === "opens" || job.openingDay === undefined) job.openingDay = day;
        }
      }
    });
  }

  private dayFor(job: JobReading, time: WrittenTime, bound: Bound, column: Column): number | undefined {
    const later = this.options.asReleased ? undefined : time.daysLater;
    job.isDated ||= !!time.date;
    const following = time.date || later !== undefined ? undefined : dayFollowing(job, time, bound);
    if (following !== undefined) return following;
    const counted = later === undefined ? undefined : job.firstDay;
    const day = time.date ? this.orders.read(time.date, column.words.dateOrder) : (counted ?? this.dayOfRow(job));
    job.firstDay ??= day;
    if (day === undefined) return undefined;
    // In "from 22:00, due 02:00" the deadline is on the next day.
    const isAfterOpening = job.openingDay === day && job.lastDay === day && !job.isClosed;
    const isPastMidnight = bound === "due" && !time.date && isAfterOpening && (time.clock ?? 0) < job.lastClock;
    const days = later ?? Number(isPastMidnight && !this.options.asReleased);
    job.isCounted ||= later !== undefined;
    this.corrections += days;
    return day + days * DAY_SECONDS;
  }

  private spansIn(cell: Cell): Span[] {
    const spans = this.spans.get(cell);
    if (spans) return spans;
    throw new Fault("value", because("sheet.not-a-time"));
  }

  /** A span in any column of times makes a window. */
  private boundsIn([first, second]: Span, single: Bound | undefined): [Bound, WrittenTime][] {
    if (first && second) {
      return [
        ["opens", first],
        [
          "closes",
          {
            ...second,
            offset: second.offset ?? (first.daysLater && !this.options.asReleased ? undefined : first.offset),
          },
        ],
      ];
    }
    if (second) return [[single === "due" ? "due" : "closes", second]];
    const time = first as WrittenTime;
    if (second === null) return [["opens", time]];
    if (single) return [[single, time]];
    if (time.clock === undefined)
      return [
        ["opens", time],
        ["closes", time],
      ];
    throw new Fault("value", because("sheet.half-window"));
  }

  /** For a bare time of day. Undefined where the cell with its date is bad. */
  private dayOfRow(job: JobReading): number | undefined {
    const { reader, side, lastDay, shift } = job;
    const field = [JOB_FIELDS[side].date, "date"].find((name): boolean => reader.cell(name) !== undefined);
    if (field) {
      job.isDated ||= field !== "date";
      const day = this.dayIn(reader, field);
      return day === undefined ? undefined : day + shift;
    }
    if (lastDay !== undefined) return lastDay;
    const day = this.statedDay ? this.orders.read(this.statedDay) : job.lentDay?.();
    if (day === undefined) throw new Fault("day", because("sheet.no-day"), { option: { name: "day" } });
    return day + shift;
  }

  private dayIn(reader: RowReader, field: string): number | undefined {
    return reader.read(field, (cell, { words }): number => {
      const [[time, end]] = this.spansIn(cell);
      if (time?.date && !end) return this.orders.read(time.date, words.dateOrder);
      throw new Fault("value", because("sheet.not-one-date"));
    });
  }

  private instant(reading: number, reader: RowReader, column: Column): number {
    const zone = this.zoneFor(reader, column);
    const [earlier, later] = zone.instantsOf(reading);
    if (later === undefined || this.options.clockChange === "earlier") return earlier;
    if (this.options.clockChange === "later") return later;
    const isTwice = earlier + zone.offsetAt(earlier) === reading;
    const why = because(isTwice ? "sheet.time-twice" : "sheet.time-skipped", { zone: zone.name });
    const option = { name: "clockChange", choices: CHOICES.clockChange } as const;
    throw new Fault("clock-change", why, { option });
  }

  private zoneFor(reader: RowReader, column: Column | undefined): Zone {
    const inFile = reader.cell("timeZone") ?? column?.words.zone;
    const name = String(inFile ?? this.options.timeZone ?? "");
    if (!this.zones.has(name)) this.zones.set(name, Zone.named(name));
    const zone = this.zones.get(name);
    if (!zone && inFile !== undefined) throw new Fault("value", because("sheet.unknown-zone-in-row"));
    if (!zone) throw new Fault("time-zone", because("sheet.no-zone"), { option: { name: "timeZone" } });
    const { notes } = this.findings;
    if (inFile === undefined && !notes.some(({ code }): boolean => code === "local-times")) {
      notes.push(noteOf("local-times", because("sheet.local-times", { zone: name }), [name]));
    }
    return zone;
  }
}
