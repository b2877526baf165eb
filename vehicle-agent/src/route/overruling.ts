import type { Order, StopKey } from "@haulbid/shared/model/order";
import type { Instruction } from "@haulbid/shared/protocol/mail";
import { because } from "@haulbid/shared/reasons/reason";
import { placeOf } from "../planning/route.ts";
import type { Salvage } from "../planning/salvage.ts";
import type { RouteStop } from "../route-stop.ts";
import type { AgentState } from "../store/agent-store.ts";
import { stopsInOrder } from "./deal.ts";
import { keyOf, lockedTurns } from "./locks.ts";
import { begunStop, stopInHand, type Transition } from "./transition.ts";
import { unbookedAfter, type Weigh } from "./weight.ts";
import { award, behindJobInHand, giveBack, type Placement, reroute } from "./work.ts";

// The transitions by which the office changes an order, a record or the plan.

export type Correction = Omit<Extract<Instruction, { kind: "correct" }>, "kind">;

export function withTerms(stops: RouteStop[], order: Order): RouteStop[] {
  return stops.map((stop): RouteStop => (stop.order.id === order.id ? { ...stop, order } : stop));
}

/** `refitted` is what the new terms leave of the open stops. */
export function amend(state: AgentState, time: number, order: Order, refitted: Salvage, kgOf: Weigh): Transition {
  const { change, reports } = reroute(state, time, refitted);
  const stops = withTerms(change?.stops ?? [], order);
  return { cause: "delay", change: { stops, unbookedKg: unbookedAfter(state, stops, kgOf) }, reports };
}

export function assign(state: AgentState, time: number, order: Order, placement: Placement): Transition {
  const transition = award(state, time, order, placement);
  const taken = (placement.stops ?? []).filter((stop) => stop.order.id === order.id && stop.action === "pickup");
  const locks = { ...state.locks, parts: [...new Set([...state.locks.parts, ...taken.map(({ part }) => part)])] };
  return { ...transition, change: { ...transition.change, locks } };
}

/** Trading would undo it at once, so the route is locked as far as it has changed. */
export function reorder(state: AgentState, sequence: StopKey[]): Transition {
  const stops = stopsInOrder(sequence, state.stops, stopInHand(state));
  const changed = stops.findLastIndex((stop, index): boolean => stop !== state.stops[index]);
  const turns = Math.max(changed + 1, lockedTurns({ stops: state.stops, locks: { ...state.locks, route: false } }));
  return { cause: "delay", change: { stops, locks: { ...state.locks, through: keyOf(stops[turns - 1]) } } };
}

/** Gives the open stops with one more delivery among them. */
export type AddDelivery = (stop: RouteStop) => RouteStop[];

function stopsCorrected(state: AgentState, { part, held, done }: Correction, add: AddDelivery): RouteStop[] {
  const [{ stops }, begun] = [state, begunStop(state)];
  const isOwn = (stop: RouteStop): boolean => stop.part === part;
  const isBeingLoaded = begun?.part === part && begun.action === "pickup";
  if (held ? !held.aboard : isBeingLoaded && !done) return stops;
  if (!held || stops.some(isOwn)) return stops.filter((stop) => !isOwn(stop) || (held && stop.action === "delivery"));
  return behindJobInHand(state, add({ part, order: held.order, pieces: held.pieces, action: "delivery" }));
}

/** The one transition that may end the job in hand without the driver: the office has recorded it for them. */
export function correct(
  state: AgentState,
  time: number,
  correction: Correction,
  kgOf: Weigh,
  add: AddDelivery,
): Transition {
  const { part, held } = correction;
  if (held && !held.aboard && !state.stops.some((stop): boolean => stop.part === part))
    return giveBack(state, time, [{ ...held, part, action: "pickup" }], because("truck.no-longer-fits"));
  const stops = stopsCorrected(state, correction, add);
  const isOther = (one: { part: string }): boolean => one.part !== part;
  const change: Partial<AgentState> = { stops, unbookedKg: unbookedAfter(state, stops, kgOf) };
  if (held) change.unsigned = state.unsigned.filter(isOther);
  // A record closes the part's hand-over, even if it is taken back. Cargo that is still stuck is then offered anew.
  change.stranded = state.stranded.filter(isOther);
  const inHand = stopInHand(state);
  if (!inHand || stops[0] === inHand) return { cause: "delay", change };
  const boundFor = stops.length > 0 && placeOf(stops[0]).id === state.place?.id ? state.place.id : undefined;
  return { cause: "delay", change: { ...change, task: { kind: "wait" }, dockedAt: time, boundFor, moved: true } };
}
