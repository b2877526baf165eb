import { counted, distance, money } from "./wording.ts";

/**
 * What one trade, or all of them, did to the plan. It follows a subject: "3 trades saved 12.50 and 9.0 km".
 * A trade also weighs missed windows and slack for the orders to come, so it need not save money.
 */
export function savingText({ savedCost, savedKm }: { savedCost: number; savedKm: number }): string {
  const [cost, km] = [money(Math.abs(savedCost)), distance(Math.abs(savedKm))];
  const sameKm = km === distance(0);
  const driving = sameKm ? "" : `, with ${km} km ${savedKm > 0 ? "less" : "more"}`;
  if (cost === money(0)) return `kept time in hand at no cost${driving}`;
  if (savedCost < 0) return `spent ${cost} to keep time in hand${driving}`;
  return savedKm > 0 && !sameKm ? `saved ${cost} and ${km} km` : `saved ${cost}${driving}`;
}

/** A run's trades in one sentence. What they change is the plan: later orders change it again. */
export function tradesSentence(trades: number, savedCost: number): string {
  const cost = money(Math.abs(savedCost));
  const added = savedCost < 0 && cost !== money(0);
  const effect = added
    ? `added ${cost} to the planned cost, to keep time in hand`
    : `took ${cost} off the planned cost`;
  return `${counted(trades, "trade")} ${effect}.`;
}
