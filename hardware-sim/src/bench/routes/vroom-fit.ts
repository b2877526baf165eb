import type { Scenario } from "../../scenario/scenario.ts";

/** The place where every truck starts and every order is loaded in no time, if there is one. */
function depotOf({ trucks, orders }: Scenario): string | undefined {
  const depot = trucks[0]?.start;
  const allLoadThere = orders.every(({ pickup }): boolean => pickup.place === depot && !pickup.service);
  return allLoadThere && trucks.every(({ start }): boolean => start === depot) ? depot : undefined;
}

/** Whether any truck can load any order as its day begins. These are VROOM's one-stop `jobs`, at which it is best. */
export function isLoadedAtDawn(scenario: Scenario): boolean {
  const dawns = scenario.trucks.map(({ shift }): number => shift?.[0] ?? 0);
  const [first, last] = [Math.min(...dawns), Math.max(...dawns)];
  const isReady = ([opens, closes]: (number | null)[] = []): boolean =>
    (opens ?? 0) <= first && (closes ?? last) >= last;
  return depotOf(scenario) !== undefined && scenario.orders.every(({ pickup }): boolean => isReady(pickup.window));
}

/** Why one solve of VROOM would not be the same problem, if so. */
export function whyNotForVroom(scenario: Scenario): string | undefined {
  const { travel, places, trucks, orders } = scenario;
  if (orders.some(({ announced }): boolean => !!announced)) return "its orders arrive over time";
  if (orders.some(({ delivery }): boolean => delivery.due !== undefined)) return "it has due times";
  if (orders.some(({ truck, needs, minPieces, maxTrucks }): boolean => !!(truck || needs || minPieces || maxTrucks))) {
    return "it limits who may carry an order";
  }
  if (places.some(({ setup }): boolean => !!setup)) return "it has setup times";
  if (trucks.some(({ costPerHour, hours, breaks, shifts }): boolean => !!(costPerHour || hours || breaks || shifts))) {
    return "it has wages, hours or calendars";
  }
  if (orders.some(({ subcontractCost, priority }): boolean => subcontractCost !== undefined || !!priority)) {
    return "it prices or ranks the orders that are left out";
  }
  if (orders.some(({ pickup, delivery }): boolean => !!(pickup.windows || delivery.windows)))
    return "it has several windows";
  if (depotOf(scenario) !== undefined && !isLoadedAtDawn(scenario)) return "its trucks must come back for goods";
  const hasGaps =
    travel.kind === "matrix" && [...travel.km, ...travel.seconds].some((row): boolean => row.includes(null));
  return travel.kind === "graph" || hasGaps ? "its places may be cut off from one another" : undefined;
}
