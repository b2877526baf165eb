import { weekText } from "@haulbid/shared/input/week-text";
import type { TruckSettings } from "@haulbid/shared/model/truck-settings";
import { type Column, type Line, table } from "./layout.ts";
import { amount, joined, measures, money } from "./wording.ts";

export function fleetListTable(trucks: TruckSettings[], width: number): Line[] {
  const cost = (title: string, field: "costPerKm" | "costPerHour" | "costPerShift"): Column<TruckSettings> => ({
    title,
    cell: (truck): string => (truck[field] === undefined ? "" : money(truck[field])),
    numeric: true,
  });
  const size = ({ vehicle: { weightKg, heightM } = {} }: TruckSettings): string =>
    joined([weightKg !== undefined && `${amount(weightKg)} kg`, heightM !== undefined && `${amount(heightM)} m high`]);
  const columns: Column<TruckSettings>[] = [
    { title: "TRUCK", cell: ({ id }): string => id },
    { title: "HOLDS", cell: ({ capacity }): string => measures(capacity) },
    cost("PER KM", "costPerKm"),
    cost("PER HOUR", "costPerHour"),
    cost("PER SHIFT", "costPerShift"),
    { title: "BASE", cell: ({ end = "" }): string => (typeof end === "string" ? end : `${end.lat},${end.lon}`) },
    { title: "SHIFT", cell: ({ calendar }): string => weekText(calendar?.week ?? {}), optional: true },
    { title: "LADEN", cell: size, optional: true },
    { title: "HOURS", cell: ({ hours }): string => (typeof hours === "string" ? hours : ""), optional: true },
    { title: "DRIVER", cell: ({ driver = "" }): string => driver, optional: true },
  ];
  return table(columns, trucks, width);
}
