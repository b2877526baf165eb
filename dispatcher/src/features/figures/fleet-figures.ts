import { setImmediate as nextTurn } from "node:timers/promises";
import { DAY_SECONDS } from "@haulbid/shared/model/zone";
import { because } from "@haulbid/shared/reasons/reason";
import { refusing } from "@haulbid/shared/reasons/refusing";
import { command } from "../../core/command.ts";
import { NO_SUMS, type Sums } from "../../core/ledger/history.ts";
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

const MAX_DAYS = 366;

export const fleetFigures = command({
  about: "What the fleet drove, delivered, earned and saved in a period.",
  role: "read-only",
  args: periodFields.refine(({ from, until }): boolean => until - from <= (MAX_DAYS + 1 / 24) * DAY_SECONDS, {
    path: ["until"],
    ...refusing(because("period.too-long", { days: MAX_DAYS })),
  }),
  async run({ ledger }, { from, until }): Promise<PeriodFigures> {
    const sums = { ...NO_SUMS };
    // A day at a time, so that a long period holds up no auction.
    for (let start = from; start < until; start += DAY_SECONDS) {
      if (start > from) await nextTurn();
      const day = ledger.history.sums(start, Math.min(until, start + DAY_SECONDS));
      for (const key of Object.keys(sums) as (keyof Sums)[]) sums[key] += day[key];
    }
    const { deliveries, lateDeliveries, trades, savedCost, savedKm } = sums;
    const figures = figuresOf({ ...sums, cost: sums.tripCost + sums.wages + sums.shiftCost + sums.lateCost });
    const onTimeShare = deliveries > 0 ? 1 - lateDeliveries / deliveries : undefined;
    return { from, until, ...figures, onTimeShare, deliveries, lateDeliveries, trades, savedCost, savedKm };
  },
});
