import { DAY_SECONDS, Zone } from "@haulbid/shared/model/zone";
import { because } from "@haulbid/shared/reasons/reason";
import type { Column } from "../columns/layout.ts";
import type { RowReader } from "../columns/row-reader.ts";
import type { Table } from "../columns/table.ts";
import { Fault, noteOf } from "../fault.ts";
import type { Cell } from "../files/grid.ts";
import { CHOICES, type ReadOptions } from "../options.ts";
import type { Findings } from "../report.ts";
import { parseSpans, parseTimes, type WrittenDate, type WrittenTime } from "../values/dates.ts";
import { DateOrders } from "./date-orders.ts";
import { JOB_FIELDS, type Side } from "./job-columns.ts";
import { WINDOW_FIELD, WINDOW_NUMBERS } from "./later-columns.ts";
import { TIME_FIELD } from "./order-columns.ts";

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
  private readonly spans = new Map<Cell, Span[] | undefined>();
  private readonly zones = new Map<string, Zone | undefined>();
  private readonly orders: DateOrders;
  private readonly windowNumbers: number[];
  private readonly statedDay?: WrittenDate;

  constructor(
    private readonly table: Table,
    private readonly options: ReadOptions,
    private readonly findings: Findings,
  ) {
    this.orders = new DateOrders(options.dateOrder);
    this.statedDay = parseTimes(options.day ?? "")?.[0]?.date;
    const later = [...table.columns.keys()].filter((field): boolean => WINDOW_FIELD.test(field));
    this.windowNumbers = WINDOW_NUMBERS.filter((number): boolean =>
      later.some((field): boolean => field.endsWith(`${number}`)),
    );
    for (const [field, { index }] of table.columns) {
      if (!TIME_FIELD.test(field) && !later.includes(field)) continue;
      for (const { cells } of table.rows) {
        const cell = cells[index];
        if (cell === undefined || this.spans.has(cell)) continue;
        this.spans.set(cell, parseSpans(cell, table.grid.date1904));
        for (const time of this.spans.get(cell)?.flat() ?? []) if (time?.date) this.orders.note(time.date);
      }
    }
  }

  /** With `andLater`, from the columns of further windows too. */
  of(reader: RowReader, side: Side, andLater: boolean): JobTimes {
    const fields = JOB_FIELDS[side];
    const job: JobReading = { reader, side, listed: [], lastClock: 0 };
    const first: Found = {};
    this.take(job, fields.window, first);
    for (const bound of ["opens", "closes"] as const) this.take(job, fields[bound], first, bound);
    const [firstDay, hasFirst] = [job.openingDay, isWindow(first)];
    this.take(job, fields.due, first, "due");
    const numbered = andLater ? this.laterWindows(job, firstDay) : [];
    // A date that has lent itself to no time stands alone, as does a deadline beside a window.
    const isDeadline = this.table.columns.get(fields.date)?.words.concepts.has("due");
    const alone = side === "delivery" ? "due" : isDeadline ? "closes" : "opens";
    if (!reader.isBad && (job.lastDay === undefined || (isDeadline && first[alone] === undefined))) {
      this.take(job, fields.date, first, alone);
    }
    const others = [...job.listed, ...numbered];
    const isOneOfThem = others.length === 0 || (hasFirst && job.listed.length === 0);
    const windows = (isOneOfThem ? [first, ...others] : within(first, others))
      .filter(isWindow)
      .map(({ opens = null, closes = null }): WantedWindow => [opens, closes]);
    return windows.length > 1 ? { windows, due: first.due } : { window: windows[0], due: first.due };
  }

  /** Returns the numbered ones. A bare time is on the row's date, or else on the day that the window before it opens. */
  private laterWindows(job: JobReading, firstDay: number | undefined): Found[] {
    const dayOfOthers = job.lastDay;
    const windowIn = (...columns: [part: string, single?: Bound][]): Found => {
      const found: Found = {};
      [job.lastDay, job.lastClock] = [job.openingDay, 0];
      for (const [part, single] of columns) this.take(job, `${job.side}.${part}`, found, single);
      return found;
    };
    job.openingDay = firstDay;
    const listed = windowIn(["windows"]);
    if (isWindow(listed)) job.listed.push(listed);
    const numbered = this.windowNumbers.map((number): Found => {
      return windowIn([`window${number}`], [`opens${number}`, "opens"], [`closes${number}`, "closes"]);
    });
    job.lastDay ??= job.openingDay ?? dayOfOthers;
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
          const followsOn = index > 0 && !time.date && bound === "opens";
          const day = followsOn ? job.openingDay : this.dayFor(job, time, bound, column);
          if (day === undefined) return;
          const clock = time.clock ?? (bound === "opens" ? 0 : DAY_SECONDS - 1);
          const instant =
            time.offset === undefined ? this.instant(day + clock, job.reader, column) : day + clock - time.offset;
          Object.assign(bounds, { [bound]: instant });
          [job.lastDay, job.lastClock] = [day, clock];
          if (bound === "opens" || job.openingDay === undefined) job.openingDay = day;
        }
      }
    });
  }

  private dayFor(
    { reader, side, lastDay, lastClock }: JobReading,
    time: WrittenTime,
    bound: Bound,
    column: Column,
  ): number | undefined {
    if (time.date) return this.orders.read(time.date, column.words.dateOrder);
    // A window from 22:00 to 02:00 ends on the next day.
    if (bound === "closes" && lastDay !== undefined) return lastDay + ((time.clock ?? 0) < lastClock ? DAY_SECONDS : 0);
    return this.dayOfRow(reader, side, lastDay);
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
        ["closes", { ...second, offset: second.offset ?? first.offset }],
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
  private dayOfRow(reader: RowReader, side: Side, lastDay: number | undefined): number | undefined {
    const field = [JOB_FIELDS[side].date, "date"].find((name): boolean => reader.cell(name) !== undefined);
    if (field) {
      return reader.read(field, (cell, { words }): number => {
        const [[time, end]] = this.spansIn(cell);
        if (time?.date && !end) return this.orders.read(time.date, words.dateOrder);
        throw new Fault("value", because("sheet.not-one-date"));
      });
    }
    if (lastDay !== undefined) return lastDay;
    if (this.statedDay) return this.orders.read(this.statedDay);
    throw new Fault("day", because("sheet.no-day"), { option: { name: "day" } });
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

  private zoneFor(reader: RowReader, { words }: Column): Zone {
    const inFile = reader.cell("timeZone") ?? words.zone;
    const name = String(inFile ?? this.options.timeZone ?? "");
    if (!this.zones.has(name)) this.zones.set(name, Zone.named(name));
    const zone = this.zones.get(name);
    if (!zone && inFile !== undefined) throw new Fault("value", because("sheet.unknown-zone-in-row"));
    if (!zone) throw new Fault("time-zone", because("sheet.no-zone"), { option: { name: "timeZone" } });
    const { notes } = this.findings;
    if (inFile === undefined && notes.at(-1)?.code !== "local-times") {
      notes.push(noteOf("local-times", because("sheet.local-times", { zone: name }), [name]));
    }
    return zone;
  }
}
