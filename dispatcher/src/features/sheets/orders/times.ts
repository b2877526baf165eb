import { Zone } from "@haulbid/shared/model/zone";
import { because } from "@haulbid/shared/reasons/reason";
import type { Column } from "../columns/layout.ts";
import type { RowReader } from "../columns/row-reader.ts";
import type { Table } from "../columns/table.ts";
import { Fault, noteOf } from "../fault.ts";
import type { Cell } from "../files/grid.ts";
import { CHOICES, type ReadOptions } from "../options.ts";
import type { Findings } from "../report.ts";
import { parseTimes, type WrittenDate, type WrittenTime } from "../values/dates.ts";
import { DateOrders } from "./date-orders.ts";
import { JOB_FIELDS, type Side } from "./job-columns.ts";
import { TIME_FIELD } from "./order-columns.ts";

export interface JobTimes {
  window?: [number | null, number | null];
  due?: number;
}

type Bound = "opens" | "closes" | "due";
type Span = (WrittenTime | null)[];

const DAY_SECONDS = 86_400;

/** Reads the times of one table, in the light of all of its dates. */
export class Times {
  private readonly spans = new Map<Cell, Span | undefined>();
  private readonly zones = new Map<string, Zone | undefined>();
  private readonly orders: DateOrders;
  private readonly statedDay?: WrittenDate;

  constructor(
    private readonly table: Table,
    private readonly options: ReadOptions,
    private readonly findings: Findings,
  ) {
    this.orders = new DateOrders(options.dateOrder);
    this.statedDay = parseTimes(options.day ?? "")?.[0]?.date;
    for (const [field, { index }] of table.columns) {
      if (!TIME_FIELD.test(field)) continue;
      for (const { cells } of table.rows) {
        const cell = cells[index];
        if (cell === undefined || this.spans.has(cell)) continue;
        this.spans.set(cell, parseTimes(cell, table.grid.date1904));
        for (const time of this.spans.get(cell) ?? []) if (time?.date) this.orders.note(time.date);
      }
    }
  }

  of(reader: RowReader, side: Side): JobTimes {
    const found: Partial<Record<Bound, number>> = {};
    const fields = JOB_FIELDS[side];
    let lastDay: number | undefined;
    let lastClock = 0;
    const dayFor = (time: WrittenTime, bound: Bound, column: Column): number | undefined => {
      if (time.date) return this.orders.read(time.date, column.words.dateOrder);
      // A window from 22:00 to 02:00 ends on the next day.
      if (bound === "closes" && lastDay !== undefined)
        return lastDay + ((time.clock ?? 0) < lastClock ? DAY_SECONDS : 0);
      return this.dayOfRow(reader, side, lastDay);
    };
    const take = (field: keyof typeof fields, single?: Bound): void => {
      reader.read(fields[field], (cell, column): void => {
        for (const [bound, time] of this.boundsIn(cell, single)) {
          const day = dayFor(time, bound, column);
          if (day === undefined) return;
          const clock = time.clock ?? (bound === "opens" ? 0 : DAY_SECONDS - 1);
          found[bound] =
            time.offset === undefined ? this.instant(day + clock, reader, column) : day + clock - time.offset;
          [lastDay, lastClock] = [day, clock];
        }
      });
    };
    take("window");
    for (const bound of ["opens", "closes", "due"] as const) take(bound, bound);
    // A date that has lent itself to no time stands alone, as does a deadline beside a window.
    const isDeadline = this.table.columns.get(fields.date)?.words.concepts.has("due");
    const alone = side === "delivery" ? "due" : isDeadline ? "closes" : "opens";
    if (!reader.isBad && (lastDay === undefined || (isDeadline && found[alone] === undefined))) take("date", alone);
    const { opens = null, closes = null, due } = found;
    return { window: opens === null && closes === null ? undefined : [opens, closes], due };
  }

  private spanIn(cell: Cell): Span {
    const span = this.spans.get(cell);
    if (span) return span;
    throw new Fault("value", because("sheet.not-a-time"));
  }

  /** A span in any column of times makes a window. */
  private boundsIn(cell: Cell, single: Bound | undefined): [Bound, WrittenTime][] {
    const [first, second] = this.spanIn(cell);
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
        const [time, end] = this.spanIn(cell);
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
