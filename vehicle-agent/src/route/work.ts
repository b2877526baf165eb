import type { Order } from "@haulbid/shared/model/order";
import type { Instruction, Report } from "@haulbid/shared/protocol/mail";
import type { Deal } from "@haulbid/shared/protocol/trade";
import { because, type Reason } from "@haulbid/shared/reasons/reason";
import { told } from "@haulbid/shared/reasons/words";
import { partFields } from "../planning/route.ts";
import type { Salvage } from "../planning/salvage.ts";
import { fromWire, type RouteStop } from "../route-stop.ts";
import type { AgentState } from "../store/agent-store.ts";
import { stopsAfter } from "./deal.ts";
import { begunStop, stopInHand, type Transition } from "./transition.ts";

// The transitions by which work comes and goes before it is loaded.

export interface Placement {
  /** The open stops with the parts that fit among them. Absent if the truck has no position to plan from. */
  stops?: RouteStop[];
  unfit: { part: string; pieces: number }[];
}

export type Holdings = Omit<Extract<Instruction, { kind: "restore" }>, "kind">;

export function behindJobInHand(state: AgentState, open: RouteStop[]): RouteStop[] {
  const inHand = stopInHand(state);
  return inHand ? [inHand, ...open] : open;
}

function returned(pickup: RouteStop, time: number, why: Reason): Report {
  return { kind: "returned", ...partFields(pickup, time), ...told(why) };
}

export function award(state: AgentState, time: number, order: Order, { stops, unfit }: Placement): Transition {
  const reports = unfit.map(
    (part): Report => returned({ ...part, order, action: "pickup" }, time, because("truck.no-longer-fits")),
  );
  return { cause: "award", change: stops && { stops: behindJobInHand(state, stops) }, reports };
}

export function withdraw(state: AgentState, parts: string[]): Transition {
  const deal = { stops: [], gives: parts, takes: [], orders: [] };
  return { cause: "freed", change: { stops: stopsAfter(deal, state.stops, begunStop(state)) as RouteStop[] } };
}

export function trade(state: AgentState, deal: Deal): Transition {
  const stops = stopsAfter(deal, state.stops, begunStop(state));
  if (!stops) throw new Error(`trade ${deal.trade} names an order that it does not give`);
  return { cause: "trade", change: { stops } };
}

export function giveBack(state: AgentState, time: number, pickups: RouteStop[], why: Reason): Transition {
  const stops = state.stops.filter((stop): boolean => !pickups.some(({ part }): boolean => part === stop.part));
  return { cause: "freed", change: { stops }, reports: pickups.map((pickup): Report => returned(pickup, time, why)) };
}

/** Goes on with what closed roads have left of the open stops. */
export function reroute(state: AgentState, time: number, { stops, lost }: Salvage): Transition {
  const reports = lost.map(({ pickup, why }): Report => returned(pickup, time, why));
  return { cause: "freed", change: { stops: behindJobInHand(state, stops) }, reports };
}

export function restore({ stops, orders, condition }: Holdings): Transition {
  // Until now the scale showed the cargo as unbooked. Its going from there must not pass for an unloading.
  return {
    cause: "hello",
    change: { stops: fromWire(stops, orders) ?? [], task: { kind: "wait" }, stranded: [], condition, unbookedKg: 0 },
  };
}
