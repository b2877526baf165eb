import { distinctMeasures } from "@haulbid/shared/model/spellings";
import type { Measures } from "@haulbid/shared/model/units";
import type { FieldChange } from "../../../core/ledger/records.ts";
import { amount, counted, duration, joined, measures, moment } from "./wording.ts";

type OpenWindow = (number | null)[];

const MAX_WINDOWS_LISTED = 3;

function windowsText(windows: OpenWindow[], now: number): string {
  if (windows.length > MAX_WINDOWS_LISTED) return counted(windows.length, "window");
  return joined(windows.map((window) => window.map((time) => (time === null ? "" : moment(time, now))).join("..")));
}

function valueText(field: string, value: unknown, now: number): string {
  if (value === null || value === "") return "none";
  if (field === "load") return measures(distinctMeasures(value as Measures));
  if (field.endsWith(".window")) return windowsText([value as OpenWindow], now);
  if (field.endsWith(".windows")) return windowsText(value as OpenWindow[], now);
  if (typeof value !== "number") return String(value).replace(/\s+/g, " ");
  if (field.endsWith(".due")) return moment(value, now);
  return field.endsWith(".service") ? duration(value) : amount(value);
}

export function changesText(changes: FieldChange[], now: number): string {
  return joined(
    changes.map(({ field, from, to }) => `${field} ${valueText(field, from, now)} → ${valueText(field, to, now)}`),
    "; ",
  );
}
