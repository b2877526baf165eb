import { isDeepStrictEqual } from "node:util";
import type { Place } from "@haulbid/shared/model/place";
import type { Truck } from "@haulbid/shared/model/truck";
import type { TruckSettings } from "@haulbid/shared/model/truck-settings";
import { truckAt, zoneOf } from "@haulbid/shared/model/truck-times";
import { isListedZone, Zone } from "@haulbid/shared/model/zone";

/** For a process with one truck. Its days then need no `Intl.DateTimeFormat`, which costs a unit over 10 MB. */
export function adoptZone({ timeZone }: TruckSettings): void {
  if (timeZone !== undefined && isListedZone(timeZone)) process.env.TZ = timeZone;
}

/** A truck's terms as the days roll on. Returns the same object until they change, even if the clock is set back. */
export function presentTruck(settings: TruckSettings, end: Place | undefined, now: () => number): () => Truck {
  const { timeZone } = settings;
  const isAdopted = timeZone !== undefined && timeZone === process.env.TZ && isListedZone(timeZone);
  const zone = isAdopted ? Zone.local() : zoneOf(settings);
  let truck: Truck;
  let [since, until] = [Infinity, -Infinity];
  return (): Truck => {
    const time = now();
    if (time >= since && time < until) return truck;
    const next = truckAt(settings, end, zone, time);
    if (!isDeepStrictEqual(next, truck)) truck = next;
    const closes = truck.shift?.[1] ?? time;
    [since, until] = [time, Math.min(zone.startOf(zone.dayAt(time) + 1), closes > time ? closes : Infinity)];
    return truck;
  };
}
