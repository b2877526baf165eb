import type { Order, Stop } from "@haulbid/shared/model/order";
import { lackingFor } from "@haulbid/shared/protocol/abilities";
import type { Deal, Proposal } from "@haulbid/shared/protocol/trade";
import type { Ledger } from "../ledger/ledger.ts";
import { type NewPart, piecesIn } from "../ledger/part-table.ts";
import type { Exchange } from "../ledger/trade-entries.ts";

/** The parts that a route takes on; undefined unless each is one pickup and then one matching delivery. */
function partsTaken(truck: string, stops: Stop[]): NewPart[] | undefined {
  const taken = new Map<string, NewPart>();
  const aboard = new Set<string>();
  for (const { part: id, order, action, pieces } of stops) {
    const part = taken.get(id);
    if (action === "pickup" ? part : !aboard.delete(id) || part?.order !== order || part.pieces !== pieces)
      return undefined;
    if (action === "pickup") {
      taken.set(id, { id, order, truck, pieces });
      aboard.add(id);
    }
  }
  return aboard.size === 0 ? [...taken.values()] : undefined;
}

/** Whether the same pieces of an order are taken as are given, within the order's limits. */
function keepsOrder(ledger: Ledger, id: string, { given, taken }: Exchange): boolean {
  const order = ledger.orders.terms(id);
  const [out, into] = [given, taken].map((parts): NewPart[] => parts.filter((part): boolean => part.order === id));
  if (!order || piecesIn(out) !== piecesIn(into)) return false;
  const least = Math.min(order.minPieces ?? 1, ...out.map((part): number => part.pieces));
  if (into.some((part): boolean => part.pieces < least)) return false;
  if (order.maxTrucks === undefined) return true;
  const kept = ledger.parts.ofOrder(id).filter((part): boolean => !out.some((gone): boolean => gone.id === part.id));
  return new Set([...kept, ...into].map((part): string => part.truck)).size <= order.maxTrucks;
}

/** A part's id is either fresh from this trade, or that of a part which moves whole. */
function hasSoundIds({ trade, given, taken }: Exchange): boolean {
  const movesWhole = ({ id, order, pieces }: NewPart): boolean =>
    given.some((part): boolean => part.id === id && part.order === order && part.pieces === pieces);
  const unique = new Set(taken.map((part): string => part.id)).size === taken.length;
  return unique && taken.every((part): boolean => part.id.startsWith(`${trade}.`) || movesWhole(part));
}

/** An older unit votes on the terms that it knows, and ignores the others. */
function canKeep(ledger: Ledger, truck: string, orders: Order[]): boolean {
  const abilities = orders.length > 0 ? (ledger.trucks.softwareOf(truck)?.abilities ?? []) : [];
  return orders.every((order): boolean => lackingFor(abilities, order).length === 0);
}

/** Reads a host's proposal against the ledger. Undefined if it would lose, double or wrongly divide any piece. */
export function exchangeOf(ledger: Ledger, { trade, routes }: Proposal, members: string[]): Exchange | undefined {
  const exchange: Exchange = { trade, deals: new Map<string, Deal>(), given: [], taken: [] };
  for (const { truck, stops } of routes) {
    if (!members.includes(truck) || exchange.deals.has(truck)) return undefined;
    const held = ledger.parts.ofTruck(truck);
    const heldIds = new Set(held.map((part): string => part.id));
    // A part that the truck has delivered since it sent its plan is still its own.
    const isOwn = (part: string): boolean => heldIds.has(part) || ledger.parts.get(part, truck) !== undefined;
    const taken = partsTaken(
      truck,
      stops.filter((stop): boolean => !isOwn(stop.part)),
    );
    if (!taken) return undefined;
    const staying = new Set(stops.map((stop): string => stop.part));
    const given = held.filter((part): boolean => part.state === "awarded" && !staying.has(part.id));
    const orderIds = new Set(taken.map((part): string => part.order));
    const orders = [...orderIds].flatMap((id): Order | [] => ledger.orders.terms(id) ?? []);
    if (!canKeep(ledger, truck, orders)) return undefined;
    const [gives, takes] = [given, taken].map((parts): string[] => parts.map((part): string => part.id));
    exchange.deals.set(truck, { trade, stops, gives, takes, orders });
    exchange.given.push(...given);
    exchange.taken.push(...taken);
  }
  const moved = new Set([...exchange.given, ...exchange.taken].map((part): string => part.order));
  return hasSoundIds(exchange) && [...moved].every((id): boolean => keepsOrder(ledger, id, exchange))
    ? exchange
    : undefined;
}
