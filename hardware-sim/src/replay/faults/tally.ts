import { ORDER_STATES } from "@haulbid/dispatcher/core/ledger/records";
import { breachesOf } from "../../world/breaches.ts";
import { dutiesOf } from "../../world/duties.ts";
import type { FaultyReplay } from "./faulty-replay.ts";
import { DEEDS, type Deed } from "./wayward-driver.ts";

function sum(totals: Record<string, number>, counts: [string, number][]): void {
  for (const [name, count] of counts) totals[name] = (totals[name] ?? 0) + count;
}

export function listCounts(counts: Record<string, number>): string {
  return Object.entries(counts)
    .map(([name, count]): string => `${name} ${count}`)
    .join(", ");
}

/** What some replays went through. It shows whether a run with no violation put the rules to the test. */
export class Tally {
  readonly faults: Record<string, number> = {};
  readonly events: Record<string, number> = {};
  readonly orders: Record<string, number> = {};
  readonly drivers: Record<string, number> = {};

  add({ plan, ledger, stage, trucks }: FaultyReplay): void {
    const deeds = [...trucks.values()].flatMap(({ driver }): Deed[] => driver?.deeds ?? []);
    sum(
      this.drivers,
      DEEDS.map((deed): [string, number] => [deed, deeds.filter((one) => one === deed).length]),
    );
    for (const { truck, body } of stage.trucks) {
      const excused = breachesOf(truck, body.record.busy);
      const pastShift = excused.filter(({ rule }): boolean => rule === "shift").length;
      sum(this.drivers, [
        ["duties", dutiesOf(truck, body.record.busy).length],
        ["pausesOnTheWay", body.visits.flatMap(({ pauses = [] }): unknown[] => pauses).length],
        ["excusedPastShift", Math.sign(pastShift)],
        ["excusedOverHours", Math.sign(excused.length - pastShift)],
      ]);
    }
    sum(this.faults, Object.entries(plan.counts));
    const kinds = ledger.orders.eventsAfter(0, Number.MAX_SAFE_INTEGER).map(({ event }): string => event.kind);
    sum(
      this.events,
      kinds.sort().map((kind): [string, number] => [kind, 1]),
    );
    const states = ORDER_STATES.toSorted().map((state): [string, number] => [state, ledger.orders.count(state)]);
    sum(
      this.orders,
      states.filter(([, count]): boolean => count > 0),
    );
  }

  describe(): string {
    return `Faults: ${listCounts(this.faults)}\nEvents: ${listCounts(this.events)}\nDrivers: ${listCounts(this.drivers)}\nOrders in the end: ${listCounts(this.orders)}\n`;
  }
}
