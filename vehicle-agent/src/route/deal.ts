import type { Stop, StopKey } from "@haulbid/shared/model/order";
import type { Deal } from "@haulbid/shared/protocol/trade";
import { fromWire, jobKey, type RouteStop } from "../route-stop.ts";

/**
 * The stops after a deal, given what has happened since it was drawn up. Stops done since then are left out.
 * Stops that it does not mention stay, and so does a part given away too late: what is on board is delivered.
 * `begun` is the stop being worked at. Undefined if the deal names an unknown order.
 */
export function stopsAfter(
  deal: Omit<Deal, "trade">,
  current: RouteStop[],
  begun: RouteStop | undefined,
): RouteStop[] | undefined {
  const taken = fromWire(
    deal.stops.filter((stop): boolean => deal.takes.includes(stop.part)),
    deal.orders,
  );
  if (!taken) return undefined;
  const pending = new Map([...taken, ...current].map((stop): [string, RouteStop] => [jobKey(stop), stop]));
  const dealt = deal.stops.flatMap((proposed): RouteStop[] => {
    const stop = pending.get(jobKey(proposed));
    pending.delete(jobKey(proposed));
    return stop && stop !== begun ? [stop] : [];
  });
  const givenAway = new Set<string>();
  for (const stop of current) {
    if (stop.action === "pickup" && stop !== begun && deal.gives.includes(stop.part)) givenAway.add(stop.part);
  }
  const placed = new Set(dealt);
  const stays = (stop: RouteStop): boolean => !placed.has(stop) && !givenAway.has(stop.part);
  const firstMoved = current.findIndex((stop): boolean => !stays(stop));
  const leading = firstMoved < 0 ? current.length : firstMoved;
  // The driver may have put off a pickup that the deal took to be first. Its delivery then stays behind it.
  const putOff = new Set(
    current.slice(leading).flatMap((stop) => (stop.action === "pickup" && stays(stop) ? stop.part : [])),
  );
  const trailing = current.slice(leading).filter((stop): boolean => stays(stop) || putOff.has(stop.part));
  return [...current.slice(0, leading), ...dealt.filter(({ part }): boolean => !putOff.has(part)), ...trailing];
}

/** The same for a new order of the route's own stops. */
export function stopsInOrder(sequence: StopKey[], current: RouteStop[], begun: RouteStop | undefined): RouteStop[] {
  return stopsAfter({ stops: sequence as Stop[], gives: [], takes: [], orders: [] }, current, begun) as RouteStop[];
}
