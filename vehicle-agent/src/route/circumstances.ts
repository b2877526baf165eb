import type { Condition } from "@haulbid/shared/model/truck";
import type { Report } from "@haulbid/shared/protocol/mail";
import type { ClosedRoad } from "@haulbid/shared/protocol/roads";
import type { Reason } from "@haulbid/shared/reasons/reason";
import { told } from "@haulbid/shared/reasons/words";
import type { AgentState } from "../store/agent-store.ts";
import type { Transition } from "./transition.ts";

// The transitions that leave the stops and the task alone.

export function setCondition(state: AgentState, time: number, wanted: Condition, note?: string): Transition {
  const condition = wanted === "working" && state.wasOffDuty ? "off-duty" : wanted;
  const wasOffDuty = (wanted === "broken" && (state.wasOffDuty || state.condition === "off-duty")) || undefined;
  return { cause: "delay", change: { condition, wasOffDuty }, reports: [{ kind: "condition", time, condition, note }] };
}

/** `found` is the one among them that this truck's driver has just come upon. */
export function setClosures(time: number, closures: ClosedRoad[], found?: ClosedRoad): Transition {
  return { cause: "delay", change: { closures }, reports: found && [{ kind: "closed", time, closure: found }] };
}

export function noteUnbooked(state: AgentState, unbookedKg: number): Transition {
  return { cause: unbookedKg < state.unbookedKg ? "freed" : "progress", change: { unbookedKg } };
}

/** In the driver's own words. */
export function reportIncident(time: number, note: string): Transition {
  return { cause: "progress", reports: [{ kind: "incident", time, about: "other", note }] };
}

export function noticed(time: number, about: Extract<Report, { kind: "incident" }>["about"], why: Reason): Report {
  return { kind: "incident", time, about, note: told(why).reason, why };
}

/** In the unit's words. */
export function reportFinding(time: number, why: Reason): Transition {
  return { cause: "progress", reports: [noticed(time, "other", why)] };
}

/** Where the driver has vouched for the place, GPS shows the truck `km` from its pin. */
export function noteVouched(time: number, km: number, why: Reason | undefined): Transition {
  return { cause: "progress", change: { vouched: { km } }, reports: why && [noticed(time, "other", why)] };
}

export function reportWeight(time: number, why: Reason): Transition {
  return { cause: "progress", reports: [noticed(time, "weight", why)] };
}

/** The truck has its position or its store back, so it is worth asking again. */
export function recover(): Transition {
  return { cause: "freed" };
}

/** Tells the office once in each `period`, such as a shift or a week. */
export function warnOfHours({ warned }: AgentState, time: number, why: Reason, period: number): Transition | undefined {
  if (warned[why.code] === period) return undefined;
  const report = noticed(time, "hours", why);
  return { cause: "progress", change: { warned: { ...warned, [why.code]: period } }, reports: [report] };
}
