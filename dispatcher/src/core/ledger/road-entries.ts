import { UserError } from "@haulbid/shared/input/errors";
import { type ClosedRoad, type ListedRoad, MAX_CLOSED_ROADS } from "@haulbid/shared/protocol/roads";
import { because, type Reason } from "@haulbid/shared/reasons/reason";
import type { Ledger } from "./ledger.ts";
import { sidesOf } from "./road-table.ts";

/** A divided road is the same whichever side it was closed from. */
function isSame(a: ClosedRoad, b: ClosedRoad): boolean {
  return a.id === b.id || (a.id === b.otherSide?.id && b.id === a.otherSide?.id);
}

function hasRoomFor(ledger: Ledger, road: ClosedRoad): boolean {
  const others = ledger.roads.listed().filter((other): boolean => !isSame(other, road));
  return [...others, road].flatMap(sidesOf).length <= MAX_CLOSED_ROADS;
}

/** Closing a closed road again replaces its terms. */
export function closeRoad(ledger: Ledger, road: ListedRoad): void {
  if (!hasRoomFor(ledger, road)) throw new UserError(because("road.too-many", { most: MAX_CLOSED_ROADS }));
  ledger.transact((): void => {
    for (const other of ledger.roads.listed()) if (isSame(other, road)) ledger.roads.remove(other.id);
    ledger.roads.put(road);
  });
  ledger.tell(ledger.roadsChanged, road.id);
}

/** A truck's report never shortens a closure. Returns why it could not be recorded, if so. */
export function recordClosure(ledger: Ledger, truck: string, road: ClosedRoad): Reason | undefined {
  if (!hasRoomFor(ledger, road)) return because("report.too-many-closures");
  const known = ledger.roads.listed().find((other): boolean => isSame(other, road));
  if (known && (known.until ?? Infinity) >= (road.until ?? Infinity)) ledger.tell(ledger.roadsChanged, road.id);
  else closeRoad(ledger, { ...road, by: truck });
  return undefined;
}

/** Adds what the map tells of a closure, if that still stands. It never takes the place of another. */
export function completeClosure(ledger: Ledger, id: string, found: Pick<ListedRoad, "otherSide" | "stretch">): void {
  const road = ledger.roads.listed().find((other): boolean => other.id === id);
  const isFull = ledger.roads.all().length >= MAX_CLOSED_ROADS;
  if (!road || (isFull && found.otherSide && !road.otherSide)) return;
  ledger.roads.put({ ...road, ...found });
  ledger.tell(ledger.roadsChanged, id);
}

/** Returns whether the road was closed. */
export function openRoad(ledger: Ledger, id: string): boolean {
  const wasClosed = ledger.roads.remove(id);
  if (wasClosed) ledger.tell(ledger.roadsChanged, id);
  return wasClosed;
}
