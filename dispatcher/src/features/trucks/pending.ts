import { isTermField } from "@haulbid/shared/model/truck-edits";
import { WORKING_DAY_FIELDS } from "@haulbid/shared/model/truck-settings";
import { because, type Reason } from "@haulbid/shared/reasons/reason";
import type { Software } from "../../core/ledger/records.ts";
import { fieldsInWords } from "../../core/ledger/settings-entries.ts";
import type { FleetRecord } from "../../core/ledger/truck-table.ts";

const WAITS = ["unit", "file", "file-or-upgrade", "upgrade"] as const;

/** Edits that a truck does not work by yet. */
export interface Pending {
  fields: string[];
  waitsFor: (typeof WAITS)[number];
  why: Reason;
}

function waitOf(field: string, software: Software | undefined): Pending["waitsFor"] {
  if (!isTermField(field)) return "file";
  if (!software || software.abilities.includes("settings")) return "unit";
  return field in WORKING_DAY_FIELDS && !software.abilities.includes("working-day") ? "upgrade" : "file-or-upgrade";
}

export function pendingOf({ pending, software }: FleetRecord, isHosted: boolean): Pending[] | undefined {
  if (pending.length === 0) return undefined;
  return WAITS.flatMap((waitsFor): Pending | [] => {
    const fields = pending.filter((field): boolean => waitOf(field, software) === waitsFor);
    const why = because(isHosted ? "pending.host" : `pending.${waitsFor}`, { fields: fieldsInWords(fields) });
    return fields.length > 0 ? { fields, waitsFor, why } : [];
  });
}
