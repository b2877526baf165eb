import { isSameStop, type StopKey } from "@haulbid/shared/model/order";
import type { StopLock } from "@haulbid/shared/protocol/status";
import type { RouteStop } from "../route-stop.ts";
import { type AgentState, type Locks, NO_LOCKS } from "../store/agent-store.ts";
import type { Transition } from "./transition.ts";

type Locked = Pick<AgentState, "stops" | "locks">;

export function keyOf(stop: RouteStop | undefined): StopKey | undefined {
  return stop && { part: stop.part, action: stop.action };
}

/** How many stops, from the first, keep their turn. */
export function lockedTurns({ stops, locks }: Locked): number {
  if (locks.route) return stops.length;
  return locks.through ? stops.findIndex((stop): boolean => isSameStop(stop, locks.through)) + 1 : 0;
}

/** Per stop. A part whose pickup keeps its turn keeps its truck. */
export function stopLocks(state: Locked): StopLock[] {
  const turns = lockedTurns(state);
  const kept = new Set([...state.locks.parts, ...state.stops.slice(0, turns).map(({ part }): string => part)]);
  return state.stops.map(
    ({ part }, index): StopLock => (index < turns ? "turn" : kept.has(part) ? "truck" : undefined),
  );
}

/** A lock ends with its stop, and passes to the one before it. A route's lock ends with its last stop. */
export function locksLeft(before: RouteStop[], { stops, locks }: Locked): Locks {
  if (stops.length === 0 || !(locks.route || locks.through || locks.parts.length > 0)) return NO_LOCKS;
  const isLeft = (key: StopKey): boolean => stops.some((stop): boolean => isSameStop(stop, key));
  const earlier = before.slice(0, lockedTurns({ stops: before, locks: { ...locks, route: false } }));
  return {
    route: locks.route,
    through: locks.through && isLeft(locks.through) ? locks.through : keyOf(earlier.findLast(isLeft)),
    parts: locks.parts.filter((part): boolean => isLeft({ part, action: "delivery" })),
  };
}

/** With no `stop`, it locks the whole route, or lifts every lock. */
export function lock(state: AgentState, locked: boolean, stop: StopKey | undefined): Transition | undefined {
  const { stops, locks } = state;
  const cause = locked ? "progress" : "freed";
  if (!stop) return { cause, change: { locks: locked ? { ...locks, route: true } : NO_LOCKS } };
  const index = stops.findIndex((other): boolean => isSameStop(other, stop));
  if (index < 0) return undefined;
  if (locked) {
    const turns = Math.max(index + 1, lockedTurns({ stops, locks: { ...locks, route: false } }));
    return { cause, change: { locks: { ...locks, through: keyOf(stops[turns - 1]) } } };
  }
  const through = keyOf(stops[Math.min(index, lockedTurns(state)) - 1]);
  return {
    cause,
    change: { locks: { route: false, through, parts: locks.parts.filter((part) => part !== stop.part) } },
  };
}
