import { LEAD_SECONDS } from "../journey/arrival-watch.ts";

const SETTLE_MS = 2000;
/** On a fast clock, still long enough for the next award of a batch. */
const LEAST_SETTLE_MS = 100;
/** On a fast clock, messages still take real time. */
const LEAST_LEAD_REAL_SECONDS = 0.15;

/** For a fleet whose clock runs `speed` times as fast as real time. */
export function timingAt(speed: number): { settleMs: number; leadSeconds: number } {
  return {
    settleMs: Math.max(LEAST_SETTLE_MS, SETTLE_MS / speed),
    leadSeconds: Math.max(LEAD_SECONDS, LEAST_LEAD_REAL_SECONDS * speed),
  };
}
