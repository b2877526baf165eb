import { isDeepStrictEqual } from "node:util";
import type { Order, Stop } from "@haulbid/shared/model/order";
import { lackingFor } from "@haulbid/shared/protocol/abilities";
import type { Lot } from "@haulbid/shared/protocol/auction";
import type { Deal, Invite, Proposal } from "@haulbid/shared/protocol/trade";
import { holderOf } from "../ledger/hand-over-entries.ts";
import type { Ledger } from "../ledger/ledger.ts";
import type { Standing } from "../ledger/order-table.ts";
import { type NewPart, piecesIn } from "../ledger/part-table.ts";
import type { Exchange } from "../ledger/trade-entries.ts";

/** After this many times an order keeps its truck, so that no customer is put off for ever. */
export const MAX_DISPLACEMENTS = 3;

/** Whether a trade may leave an order out, provided that all of it is uncollected and within the group. */
export function mayBeLeftOut({ follows }: Order, { displaced, waiting }: Standing): boolean {
  return !follows && waiting === 0 && displaced < MAX_DISPLACEMENTS;
}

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

function partsOf(id: string, parts: NewPart[]): NewPart[] {
  return parts.filter((part): boolean => part.order === id);
}

/** Whether the pieces taken of an order are those given, and its lot if that is placed, within the order's limits. */
function keepsOrder(ledger: Ledger, id: string, { given, taken, placed }: Exchange): boolean {
  const order = ledger.orders.terms(id);
  const [out, into] = [partsOf(id, given), partsOf(id, taken)];
  const sources = [...out, ...placed.filter((lot) => lot.order.id === id)];
  if (!order || piecesIn(sources) !== piecesIn(into)) return false;
  const least = Math.min(order.minPieces ?? 1, ...sources.map(({ pieces }) => pieces));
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

function stillWaits(ledger: Ledger, { order, pieces }: Lot): boolean {
  const record = ledger.orders.get(order.id);
  return record?.waiting === pieces && isDeepStrictEqual(record.order, order);
}

function isLeftOutWhole(ledger: Ledger, id: string, { given }: Exchange): boolean {
  const isWhole = ledger.parts.ofOrder(id).length === partsOf(id, given).length;
  return isWhole && mayBeLeftOut(ledger.terms(id), ledger.orders.standing(id));
}

/** Whether the ledger is still as the exchange needs it: trucks, the auction and operators go on while a group votes. */
export function stillHolds(ledger: Ledger, exchange: Exchange): boolean {
  return (
    exchange.given.every(({ id, truck }) => ledger.parts.get(id, truck)?.state === "awarded") &&
    exchange.placed.every((lot) => stillWaits(ledger, lot)) &&
    exchange.displaced.every((id) => isLeftOutWhole(ledger, id, exchange))
  );
}

/** Reads a host's proposal against the ledger. Undefined if it would lose, double or wrongly divide any piece. */
export function exchangeOf(
  ledger: Ledger,
  { trade, routes }: Proposal,
  { members, backlog }: Pick<Invite, "members" | "backlog">,
  lockedOf: (truck: string) => Stop[] = (): Stop[] => [],
): Exchange | undefined {
  const exchange: Exchange = { trade, deals: new Map<string, Deal>(), given: [], taken: [], placed: [], displaced: [] };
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
    // A member's plan leaves out the stops that keep their turn.
    const staying = new Set([...stops, ...lockedOf(truck)].map((stop): string => stop.part));
    const given = held.filter((part): boolean => part.state === "awarded" && !staying.has(part.id));
    const orderIds = new Set(taken.map((part): string => part.order));
    const orders = [...orderIds].flatMap((id): Order | [] => ledger.orders.terms(id) ?? []);
    if (!canKeep(ledger, truck, orders)) return undefined;
    if (orders.some((order): boolean => holderOf(ledger, order) === truck)) return undefined;
    const [gives, takes] = [given, taken].map((parts): string[] => parts.map((part): string => part.id));
    exchange.deals.set(truck, { trade, stops, gives, takes, orders });
    exchange.given.push(...given);
    exchange.taken.push(...taken);
  }
  const { given, taken } = exchange;
  const touched = [...new Set([...given, ...taken].map((part): string => part.order))];
  if (backlog) {
    const grows = ({ order: { id } }: Lot): boolean => piecesIn(partsOf(id, taken)) > piecesIn(partsOf(id, given));
    exchange.placed = backlog.lots.filter(grows);
    exchange.displaced = touched.filter((id) => partsOf(id, taken).length === 0);
  }
  const isKept = (id: string): boolean => exchange.displaced.includes(id) || keepsOrder(ledger, id, exchange);
  return hasSoundIds(exchange) && touched.every(isKept) && stillHolds(ledger, exchange) ? exchange : undefined;
}
