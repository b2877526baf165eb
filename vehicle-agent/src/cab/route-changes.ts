import type { Behaviour } from "@haulbid/shared/runtime/bus";
import type { Cancel } from "@haulbid/shared/runtime/clock";
import { placeOf } from "../planning/route.ts";
import type { Logbook } from "../route/logbook.ts";
import type { RouteStop } from "../route-stop.ts";

export function keyOf({ action, part }: Pick<RouteStop, "action" | "part">): string {
  return `${action} ${part}`;
}

/** Work getting done takes stops off the front, and never both ends of one part at once. */
function isProgress(before: RouteStop[], after: RouteStop[]): boolean {
  const gone = before.length - after.length;
  const isSame = (stop: RouteStop, index: number): boolean => {
    const old = before[gone + index];
    // A short pickup leaves its delivery with fewer pieces, which is no news to the driver.
    const hasItsPieces = stop.pieces === old.pieces || (gone > 0 && stop.part === before[0].part);
    return keyOf(stop) === keyOf(old) && placeOf(stop).id === placeOf(old).id && hasItsPieces;
  };
  if (gone < 0 || !after.every(isSame)) return false;
  return new Set(before.slice(0, gone).map(({ part }): string => part)).size === gone;
}

/** Tells a route that has been changed from one that is being worked through. Changes go by the route's version. */
export class RouteChanges implements Behaviour {
  latest = 0;
  private stops: RouteStop[];
  private added = new Map<string, number>();

  constructor(private readonly logbook: Pick<Logbook, "state" | "changed">) {
    this.stops = logbook.state.stops;
  }

  start(): Cancel[] {
    return [this.logbook.changed.on((): void => this.compare())];
  }

  addedBy(stop: RouteStop): number {
    return this.added.get(keyOf(stop)) ?? 0;
  }

  private compare(): void {
    const [before, { stops, version }] = [this.stops, this.logbook.state];
    this.stops = stops;
    if (stops === before || isProgress(before, stops)) return;
    this.latest = version;
    const known = new Set(before.map(keyOf));
    this.added = new Map(
      stops.map((stop): [string, number] => [keyOf(stop), known.has(keyOf(stop)) ? this.addedBy(stop) : version]),
    );
  }
}
