import type { Place } from "@haulbid/shared/model/place";
import { heard } from "@haulbid/shared/reasons/heard";
import type { Reason } from "@haulbid/shared/reasons/reason";
import type { DispatcherContext } from "../../core/context.ts";
import { isOffered } from "../../core/ledger/hand-over-entries.ts";
import { inState, piecesIn } from "../../core/ledger/part-table.ts";
import type { PartRecord } from "../../core/ledger/records.ts";

export interface Fetcher {
  truck: string;
  pieces: number;
  /** Absent until that truck has told its route. */
  expectedAt?: number;
}

export interface CargoView {
  order: string;
  pieces: number;
  /** It is no longer on board: the truck has put it down for another. */
  putDown?: true;
  /** Where it waits for other trucks. */
  waitsAt?: Place;
  coming: Fetcher[];
  /** Of those that wait, the pieces for which no truck is coming, and why. */
  unclaimed: number;
  why?: Reason;
}

function fetcherOf({ fleet }: DispatcherContext, { id, truck, pieces }: PartRecord): Fetcher {
  const stop = fleet.get(truck)?.route?.stops.find(({ part, action }): boolean => part === id && action === "pickup");
  return { truck, pieces, expectedAt: stop?.start };
}

function cargoView(context: DispatcherContext, part: PartRecord): CargoView {
  const { ledger } = context;
  const [order, handOver] = [ledger.rootOf(part.order), part.handOver as string];
  const putDown = part.state === "left" || undefined;
  if (!isOffered(ledger, part)) return { order, pieces: putDown ? 0 : part.pieces, coming: [], unclaimed: 0 };
  const record = ledger.orders.handOvers(order).find((one): boolean => one.order.id === handOver);
  const coming = inState(ledger.parts.ofOrder(handOver), "awarded").map((one): Fetcher => fetcherOf(context, one));
  const unclaimed = record?.waiting ?? 0;
  return {
    order,
    pieces: putDown ? piecesIn(coming) + unclaimed : part.pieces,
    putDown,
    waitsAt: ledger.terms(handOver).pickup.place,
    coming,
    unclaimed,
    why: unclaimed > 0 && record?.reason ? heard(record.reason, record.why) : undefined,
  };
}

/** By the ledger: what a truck has on board, and what it has put down that has not been fetched. */
export function cargoOf(context: DispatcherContext, truck: string): CargoView[] {
  const { parts, trucks } = context.ledger;
  const left = trucks.partsLeftBy(truck).map((id): PartRecord => parts.get(id, truck) as PartRecord);
  return [...inState(parts.ofTruck(truck), "aboard"), ...left]
    .map((part): CargoView => cargoView(context, part))
    .filter(({ pieces }): boolean => pieces > 0);
}
