import { amountIn } from "@haulbid/shared/model/amounts";
import type { Measures } from "@haulbid/shared/model/units";
import type { Scenario } from "../scenario/scenario.ts";

/** Well above the 40 kg that an agent cannot tell from the scale's noise. */
const LIGHTEST_PIECE_KG = 100;
/** The simulated scale shows six digits. */
const HEAVIEST_LOAD_KG = 500_000;

/** A weight for each measure of the loads that state no `kg`, so that the scale sees every piece and no overload. */
export function chooseKgPer({ orders, trucks }: Pick<Scenario, "orders" | "trucks">): Measures {
  const found = new Map<string, { smallestPiece: number; total: number }>();
  for (const { load, pieces = 1 } of orders) {
    if (amountIn(load, "kg") !== undefined) continue;
    for (const [measure, size] of Object.entries(load)) {
      const { smallestPiece = Infinity, total = 0 } = found.get(measure) ?? {};
      if (size > 0) found.set(measure, { smallestPiece: Math.min(smallestPiece, size / pieces), total: total + size });
    }
  }
  const weights = [...found].map(([measure, { smallestPiece, total }]): [string, number] => {
    const room = Math.max(0, ...trucks.map(({ capacity }): number => amountIn(capacity, measure) ?? Infinity));
    return [measure, Math.min(LIGHTEST_PIECE_KG / smallestPiece, HEAVIEST_LOAD_KG / Math.min(room, total))];
  });
  return Object.fromEntries(weights);
}
