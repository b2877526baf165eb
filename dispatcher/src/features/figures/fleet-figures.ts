import { setImmediate as nextTurn } from "node:timers/promises";
import { command } from "../../core/command.ts";
import { type Figures, figuresOf } from "../trucks/figures.ts";
import { periodFields } from "./period.ts";

export interface PeriodFigures extends Figures {
  from: number;
  until: number;
  /** Each part of a split order counts. */
  deliveries: number;
  lateDeliveries: number;
  /** Of the deliveries, from 0 to 1. Absent where there were none. */
  onTimeShare?: number;
  trades: number;
  savedCost: number;
  savedKm: number;
}

const DAY_SECONDS = 86_400;
const MAX_DAYS = 366;
const NOTHING = {
  km: 0,
  emptyKm: 0,
  tripCost: 0,
  deliveries: 0,
  lateDeliveries: 0,
  revenue: 0,
  lateCost: 0,
  trades: 0,
  savedCost: 0,
  savedKm: 0,
};
type Sums = typeof NOTHING;

/** Each part reads one range of an index. */
export const SUMS_QUERY = `
  SELECT * FROM
    (SELECT total(km) AS km, total(km * empty) AS emptyKm, total(cost) AS tripCost
     FROM trips WHERE arrived_at >= @from AND arrived_at < @until),
    (SELECT count(*) AS deliveries, total(late_seconds > 0) AS lateDeliveries, total(revenue) AS revenue,
       total(late_cost) AS lateCost
     FROM handlings WHERE time >= @from AND time < @until AND action = 'delivery'),
    (SELECT count(*) AS trades, total(saved_cost) AS savedCost, total(saved_km) AS savedKm
     FROM trades WHERE time >= @from AND time < @until)`;

export const fleetFigures = command({
  about: "What the fleet drove, delivered, earned and saved in a period.",
  args: periodFields.refine(({ from, until }): boolean => until - from <= (MAX_DAYS + 1 / 24) * DAY_SECONDS, {
    path: ["until"],
    message: `must be at most ${MAX_DAYS} days after from`,
  }),
  async run({ ledger }, { from, until }): Promise<PeriodFigures> {
    const sums = { ...NOTHING };
    // A day at a time, so that a long period holds up no auction.
    for (let start = from; start < until; start += DAY_SECONDS) {
      if (start > from) await nextTurn();
      const day = ledger
        .sql<Sums>(SUMS_QUERY)
        .get({ from: start, until: Math.min(until, start + DAY_SECONDS) }) as Sums;
      for (const key of Object.keys(sums) as (keyof Sums)[]) sums[key] += day[key];
    }
    const { km, emptyKm, revenue, tripCost, lateCost, ...counts } = sums;
    const onTimeShare = counts.deliveries > 0 ? 1 - counts.lateDeliveries / counts.deliveries : undefined;
    return { from, until, ...figuresOf({ km, emptyKm, revenue, cost: tripCost + lateCost }), onTimeShare, ...counts };
  },
});
