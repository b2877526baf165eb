import { name } from "@haulbid/shared/model/units";
import * as z from "zod";
import { command } from "../../core/command.ts";
import type { TruckRecord } from "../../core/ledger/records.ts";
import { requireTruck } from "../../core/ledger/truck-entries.ts";
import { MAX_PAGE_SIZE, type Page } from "../../core/paging.ts";
import { type Day, dayField, dayOf } from "./day.ts";
import { type LoadingList, loadingList, type RunSheet, runSheet } from "./papers.ts";
import { type TruckDay, truckDay } from "./truck-day.ts";
import { type Unplanned, unplannedBy } from "./unplanned.ts";

export interface Plan extends Day, Page {
  trucks: TruckDay[];
  /** The first 200. */
  unplanned: Unplanned[];
  unplannedCount: number;
}

/** A page ends early after so many, to fit in one message. */
const MAX_STOPS_PER_PAGE = 6000;

const byName = new Intl.Collator("en", { numeric: true }).compare;
const inOrder = (a: string, b: string): number => byName(a, b) || Number(a > b) - Number(a < b);

export const planShow = command({
  about: "One day of the plan: what each truck has done and means to do, and the orders that wait for a truck.",
  role: "read-only",
  args: z.strictObject({
    day: dayField,
    trucks: z.array(name).max(MAX_PAGE_SIZE).optional().describe("Only these"),
    limit: z.int().min(1).max(MAX_PAGE_SIZE).default(MAX_PAGE_SIZE).describe("The most trucks in the answer"),
    cursor: name.optional().describe("The `nextCursor` of the page before"),
  }),
  run(context, { day: date, trucks: named, limit, cursor }): Plan {
    const { ledger, clock } = context;
    const day = dayOf(date, clock.now());
    const wanted = (
      named ? [...new Set(named)].map((id): TruckRecord => requireTruck(ledger, id)) : ledger.trucks.all()
    )
      .filter(({ truck }): boolean => cursor === undefined || inOrder(truck.id, cursor) > 0)
      .sort((a, b): number => inOrder(a.truck.id, b.truck.id));
    const trucks: TruckDay[] = [];
    for (let stops = 0; trucks.length < Math.min(limit, wanted.length) && stops < MAX_STOPS_PER_PAGE; ) {
      const shown = truckDay(context, wanted[trucks.length], day);
      trucks.push(shown);
      stops += shown.stops.length;
    }
    const nextCursor = trucks.length < wanted.length ? trucks.at(-1)?.id : undefined;
    return { ...day, trucks, ...unplannedBy(context, day), nextCursor };
  },
});

const paperArgs = z.strictObject({ truck: name, day: dayField });

export const planSheet = command({
  about: "A truck's run sheet for a day: its stops with their times, addresses, contacts and goods, and its breaks.",
  role: "read-only",
  args: paperArgs,
  run: (context, { truck, day }): RunSheet => runSheet(context, truck, dayOf(day, context.clock.now())),
});

export const planLoading = command({
  about: "What a truck has yet to load on a day, for each visit, with the last drop first.",
  role: "read-only",
  args: paperArgs,
  run: (context, { truck, day }): LoadingList => loadingList(context, truck, dayOf(day, context.clock.now())),
});
