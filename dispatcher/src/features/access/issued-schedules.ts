import { isDeepStrictEqual } from "node:util";
import type { TruckSettings } from "@haulbid/shared/model/truck-settings";
import type { Ledger } from "../../core/ledger/ledger.ts";

/** When a truck works, by the settings that it was issued. */
type Schedule = Pick<TruckSettings, "calendar" | "shifts" | "breaks" | "timeZone">;

function bodyOf({ calendar, shifts, breaks, timeZone }: Schedule): string {
  return JSON.stringify({ calendar, shifts, breaks, timeZone });
}

export function storedSchedule(ledger: Ledger, truck: string): Schedule {
  return JSON.parse(ledger.sql<string>("SELECT body FROM truck_schedules WHERE truck = ?").pluck().get(truck) ?? "{}");
}

export function saveSchedule(ledger: Ledger, settings: TruckSettings): void {
  ledger.sql("REPLACE INTO truck_schedules (truck, body) VALUES (?, ?)").run(settings.id, bodyOf(settings));
}

export function hasSchedule(ledger: Ledger, settings: TruckSettings): boolean {
  return isDeepStrictEqual(storedSchedule(ledger, settings.id), JSON.parse(bodyOf(settings)));
}
