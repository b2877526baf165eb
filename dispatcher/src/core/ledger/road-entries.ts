import { UserError } from "@haulbid/shared/input/errors";
import { type ClosedRoad, MAX_CLOSED_ROADS } from "@haulbid/shared/protocol/roads";
import { because, type Reason } from "@haulbid/shared/reasons/reason";
import type { Ledger } from "./ledger.ts";

function hasRoomFor(ledger: Ledger, { id }: ClosedRoad): boolean {
  return ledger.roads.all().filter((other): boolean => other.id !== id).length < MAX_CLOSED_ROADS;
}

/** Closing a closed road again replaces its terms. */
export function closeRoad(ledger: Ledger, road: ClosedRoad): void {
  if (!hasRoomFor(ledger, road)) throw new UserError(because("road.too-many", { most: MAX_CLOSED_ROADS }));
  ledger.roads.put(road);
  ledger.tell(ledger.roadsChanged, road.id);
}

/** A truck's report never shortens a closure. Returns why it could not be recorded, if so. */
export function recordClosure(ledger: Ledger, truck: string, road: ClosedRoad): Reason | undefined {
  if (!hasRoomFor(ledger, road)) return because("report.too-many-closures");
  const known = ledger.roads.all().find((other): boolean => other.id === road.id);
  if (known && (known.until ?? Infinity) >= (road.until ?? Infinity)) ledger.tell(ledger.roadsChanged, road.id);
  else closeRoad(ledger, { ...road, by: truck });
  return undefined;
}

/** Returns whether the road was closed. */
export function openRoad(ledger: Ledger, id: string): boolean {
  const wasClosed = ledger.roads.remove(id);
  if (wasClosed) ledger.tell(ledger.roadsChanged, id);
  return wasClosed;
}
