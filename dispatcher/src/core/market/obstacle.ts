import { heard } from "@haulbid/shared/reasons/heard";
import type { TruckBid } from "../ledger/records.ts";

/**
 * What keeps one truck from one held order, which tells what change is worth asking it again for:
 * - `unasked`: it has not answered, or could not bid on anything just then;
 * - `outfit`: its size, skills or software, or the order's own terms;
 * - `road`, `reach`, `calendar`: no road, a window that it cannot reach, or its shifts and hours;
 * - `work`: its other work;
 * - `bid`: nothing, but the bids cover too few pieces or cost too much.
 */
export type Obstacle = "unasked" | "outfit" | "road" | "reach" | "calendar" | "work" | "bid";

const CODES: Partial<Record<Obstacle, string[]>> = {
  unasked: [
    "truck.broken",
    "truck.off-duty",
    "truck.locked",
    "truck.no-position",
    "truck.cannot-store",
    "truck.map-failed",
    "market.offline",
    "market.no-bid-in-time",
    "market.no-answer-in-time",
    "market.unconfirmed",
    "market.benched",
  ],
  outfit: [
    "refusal.reserved",
    "refusal.lacks-skill",
    "refusal.too-large",
    "refusal.windows-clash",
    "market.needs-upgrade",
  ],
  road: [
    "refusal.pickup-site",
    "refusal.delivery-site",
    "refusal.no-road-to-pickup",
    "refusal.no-road-to-delivery",
    "refusal.no-road-to-end",
  ],
  reach: ["refusal.pickup-window", "refusal.delivery-window"],
  calendar: ["refusal.shift", "refusal.no-shift", "refusal.hours"],
};

const BY_CODE = new Map(
  Object.entries(CODES).flatMap(([obstacle, codes]) => codes.map((code) => [code, obstacle as Obstacle] as const)),
);

const MAX_SENTENCES_KEPT = 10_000;
/** Recognising a released unit's sentence is slow, and the same ones keep coming. */
const codeOfSentence = new Map<string, string>();

function codeOf(sentence: string): string {
  let code = codeOfSentence.get(sentence);
  if (code === undefined) {
    if (codeOfSentence.size >= MAX_SENTENCES_KEPT) codeOfSentence.clear();
    code = heard(sentence).code;
    codeOfSentence.set(sentence, code);
  }
  return code;
}

/** Whether some change of routes could put the order, or a part of it, on the truck that gave this answer. */
export function leavesHope(bid: Omit<TruckBid, "truck"> | undefined): boolean {
  const obstacle = obstacleIn(bid);
  return obstacle === "work" || obstacle === "bid";
}

/** A refusal that this version does not know counts as `work`, which is asked about again the most readily. */
export function obstacleIn(bid: Omit<TruckBid, "truck"> | undefined): Obstacle {
  if (!bid) return "unasked";
  if (bid.steps.length > 0) return "bid";
  return BY_CODE.get(bid.why?.code ?? codeOf(bid.refusal ?? "")) ?? "work";
}
