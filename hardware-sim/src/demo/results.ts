import type { FleetStatus } from "@haulbid/dispatcher/features/figures/fleet-commands";
import { printable } from "@haulbid/shared/runtime/command-line";
import { OUTCOME_FORMAT, type Outcome, type Visit } from "../scenario/outcome.ts";
import type { Launched } from "./launch.ts";
import { scenarioVisit } from "./scenario-time.ts";
import { describeTotals } from "./wording.ts";

const UNSERVED_SHOWN = 10;

/** What the simulated trucks physically did, in the script's time, with the ledger's reasons for the rest. */
export async function outcomeOf({ fleet, zero }: Launched): Promise<Outcome> {
  const left = await fleet.ordersIn(["open", "awarded", "underway", "cancelled"]);
  const unserved = left.map(({ id, state, reason }): Outcome["unserved"][number] => {
    return { order: id, reason: state === "cancelled" ? state : (reason ?? "its truck could not finish") };
  });
  const trucks = [...fleet.trucks].map(([id, { body }]): Outcome["trucks"][number] => {
    return { id, visits: body.visits.map((visit): Visit => scenarioVisit(visit, zero)) };
  });
  return { format: OUTCOME_FORMAT, trucks, unserved: unserved.reverse() };
}

export function describeResults(status: FleetStatus, unserved: Outcome["unserved"], json: boolean): string {
  if (json) return JSON.stringify({ orders: status.orders, totals: status.totals, unserved });
  const lines = [
    "",
    ...describeTotals(status),
    ...unserved.slice(0, UNSERVED_SHOWN).map(({ order, reason }): string => printable(`Unserved ${order}: ${reason}`)),
  ];
  if (unserved.length > UNSERVED_SHOWN) lines.push(`${unserved.length - UNSERVED_SHOWN} more are unserved.`);
  return lines.join("\n");
}
