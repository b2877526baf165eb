import { setImmediate as nextTurn } from "node:timers/promises";
import { DAY_SECONDS } from "@haulbid/shared/model/zone";
import { because } from "@haulbid/shared/reasons/reason";
import { refusing } from "@haulbid/shared/reasons/refusing";
import { command } from "../../core/command.ts";
import { addTo, NO_SUMS, sumsOf } from "../../core/ledger/sums.ts";
import { kmOf } from "../trucks/legs-under-way.ts";
import { periodFields } from "./period.ts";
import { legsIn, type Tally, tallyOf } from "./tally.ts";

export interface PeriodFigures extends Tally {
  from: number;
  until: number;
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
  async run(context, { from, until }): Promise<PeriodFigures> {
    const sums = { ...NO_SUMS };
    // A day at a time, so that a long period holds up no auction.
    for (let start = from; start < until; start += DAY_SECONDS) {
      if (start > from) await nextTurn();
      addTo(sums, sumsOf(context.ledger, start, Math.min(until, start + DAY_SECONDS)));
    }
    const { trades, savedCost, savedKm } = sums;
    return { from, until, ...tallyOf(sums, kmOf(legsIn(context, from, until))), trades, savedCost, savedKm };
  },
});
