import type { OrderView, PartView } from "./order-views.ts";

// A state says who holds the pieces. A stage also says where they are bound, and is what people are shown.

export type OrderStage = OrderView["state"] | "returning" | "subcontracted";
/** A part that was left is "handed-over" once another truck has it, and "put-down" if none is to come. */
export type PartStage = PartView["state"] | "returning" | "handed-over" | "put-down";

export function orderStage({ state, cancelled, parts }: OrderView): OrderStage {
  if (state === "delivered" || state === "cancelled") return state;
  if (cancelled) return "returning";
  const moving = parts.filter((part) => ["awarded", "aboard", "subcontracted"].includes(part.state));
  if (state === "open" || moving.length === 0) return state;
  if (moving.every(({ returnTo }) => returnTo)) return "returning";
  return moving.every((part) => part.state === "subcontracted") ? "subcontracted" : state;
}

export function partStage({ state, parts }: OrderView, part: PartView): PartStage {
  if (part.state === "aboard" && part.returnTo) return "returning";
  if (part.state !== "left") return part.state;
  const piecesIn = (test: (other: PartView) => boolean): number =>
    parts.reduce((sum, other) => sum + (test(other) ? other.pieces : 0), 0);
  // Those that were left first count as collected first.
  const left = piecesIn((other) => other.state === "left" && parts.indexOf(other) <= parts.indexOf(part));
  const collected = piecesIn((other) => other.collectedFrom !== undefined && other.state !== "awarded");
  if (collected >= left || state === "delivered") return "handed-over";
  return state === "cancelled" ? "put-down" : "left";
}
