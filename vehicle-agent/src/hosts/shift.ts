import type { Truck } from "@haulbid/shared/model/truck";

/** "08:00" to "18:00" in the unit's time zone, every day. One that ends before it begins runs over midnight. */
export type DailyShift = [string, string];

function onDay(today: Date, days: number, timeOfDay: string): number {
  const [hours, minutes] = timeOfDay.split(":").map(Number);
  return new Date(today.getFullYear(), today.getMonth(), today.getDate() + days, hours, minutes).getTime() / 1000;
}

/** The shift that is running at `now`, or else the next one. */
export function shiftAt([from, until]: DailyShift, now: number): [number, number] {
  const today = new Date(now * 1000);
  const overMidnight = until <= from ? 1 : 0;
  for (let days = -1; ; days++) {
    const closes = onDay(today, days + overMidnight, until);
    if (closes > now) return [onDay(today, days, from), closes];
  }
}

/** Returns the same object until the shift has closed. */
export function onDailyShift(truck: Truck, daily: DailyShift, now: () => number): () => Truck {
  let current = truck;
  return (): Truck => {
    if (now() >= (current.shift?.[1] ?? 0)) current = { ...truck, shift: shiftAt(daily, now()) };
    return current;
  };
}
