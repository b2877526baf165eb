import type { Comparison, LeftOut, PlanFigures } from "../report/comparison.ts";
import { type TruckLog, truckLogs } from "../report/truck-log.ts";
import { givenAway } from "../scenario/outcome.ts";
import type { Scenario } from "../scenario/scenario.ts";
import { asDriven } from "./as-driven.ts";
import { measure } from "./measure.ts";
import type { Planning } from "./planning.ts";
import type { Result } from "./play.ts";
import { type Tour, toursOf, without } from "./tours.ts";

export interface Compared {
  comparison: Comparison;
  drivenLogs: TruckLog[];
}

function plannedFigures(planning: Planning, { outcome, summary }: Result): PlanFigures {
  const logs = truckLogs(planning.scenario, outcome);
  return measure(planning, logs, summary.delivered + summary.subcontracted, summary.costParts);
}

function drivenFigures(planning: Planning, tours: Tour[]): [PlanFigures, TruckLog[]] {
  const { scenario, outcome, costParts } = asDriven(planning, tours);
  const [logs, orders] = [
    truckLogs(scenario, outcome),
    new Set(tours.flatMap(({ turns }) => turns.map(({ order }) => order.id))).size,
  ];
  return [measure(planning, logs, orders, { ...costParts, subcontracts: 0 }), logs];
}

/**
 * Undefined if no row says who drove it. A saving is only ever the difference between two plans for the same orders:
 * where either lacks some, both are worked out again without them, the fleet's by `play`.
 */
export function compare(
  planning: Planning,
  result: Result,
  play: (scenario: Scenario) => Result,
): Compared | undefined {
  const { scenario } = planning;
  if (planning.orders.every(({ row }): boolean => row.drivenBy === undefined)) return undefined;
  const { tours, leftOut: notDriven } = toursOf(planning);
  const [[driven, drivenLogs], planned] = [drivenFigures(planning, tours), plannedFigures(planning, result)];
  const away = new Set(givenAway(scenario, result.outcome).map(({ id }): string => id));
  const notPlanned: LeftOut[] = result.outcome.unserved.filter(({ order }): boolean => !away.has(order));
  const apart = new Set([...notDriven, ...notPlanned].map(({ order }): string => order));

  let alike: Comparison["alike"] = { driven, planned };
  if (apart.size === scenario.orders.length) alike = undefined;
  else if (apart.size > 0) {
    const again = play({ ...scenario, orders: scenario.orders.filter(({ id }): boolean => !apart.has(id)) });
    alike = { driven: drivenFigures(planning, without(tours, apart))[0], planned: plannedFigures(planning, again) };
    if (alike.planned.orders < alike.driven.orders) alike = undefined;
  }
  const saving = alike && alike.driven.cost - alike.planned.cost;
  return { comparison: { driven, planned, notDriven, notPlanned, alike, saving }, drivenLogs };
}
