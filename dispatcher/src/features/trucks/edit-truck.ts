import { ConflictError } from "@haulbid/shared/input/errors";
import { validate } from "@haulbid/shared/input/validate";
import { amountIn, LOAD_TOLERANCE } from "@haulbid/shared/model/amounts";
import { isSameSetting, TERM_FIELDS, termsIn } from "@haulbid/shared/model/truck-edits";
import {
  SHIFT_FIELDS,
  type TruckSettings,
  truckFields,
  truckSettingsSchema,
} from "@haulbid/shared/model/truck-settings";
import { amount, count, measures, name, skills } from "@haulbid/shared/model/units";
import { because } from "@haulbid/shared/reasons/reason";
import * as z from "zod";
import { command } from "../../core/command.ts";
import type { FieldChange } from "../../core/ledger/records.ts";
import {
  type EditableField,
  editSettings,
  type KnownSettings,
  settingsRecordOf,
  wantedSettings,
} from "../../core/ledger/settings-entries.ts";
import { requireInFleet } from "../../core/ledger/truck-entries.ts";
import type { AccessContext } from "../access/access.ts";
import { hostOf } from "../hosts/host-table.ts";
import { type Warning, warning } from "../orders/warnings.ts";
import { findFleetPlace } from "../places/saved-places.ts";
import { inFleetZone } from "./schedules.ts";
import { DEVICE_FIELDS, endForAgent, requireNoDevices, USUAL_GPS } from "./settings-file.ts";
import { type TruckDetails, truckDetails } from "./truck-views.ts";

const { id: _id, capacity, ...optionalFields } = truckFields.shape;
// Without their defaults, which would change what was not named.
const CLEARABLE = { ...optionalFields, costPerKm: amount, skills, kgPer: measures, ...DEVICE_FIELDS };
type Clearable = { [Field in keyof typeof CLEARABLE]: z.ZodOptional<z.ZodNullable<(typeof CLEARABLE)[Field]>> };

const changesSchema = z.strictObject({
  capacity: capacity.optional(),
  ...(Object.fromEntries(
    Object.entries(CLEARABLE).map(([field, type]) => [field, z.nullable(type).optional()]),
  ) as Clearable),
});
type Changes = z.output<typeof changesSchema>;

const EDITABLE: EditableField[] = [...TERM_FIELDS, "gps", "scale", "map"];
const BY_THE_CLOCK = [...SHIFT_FIELDS, "hours", "breaks", "timeZone"] as const;

function editedTerms(context: AccessContext, before: KnownSettings, changes: Changes): TruckSettings {
  const given = Object.entries(termsIn({ ...changes, id: before.id })).filter(([, value]) => value !== undefined);
  const replaced = SHIFT_FIELDS.some((field): boolean => !!changes[field]) ? SHIFT_FIELDS : [];
  const merged = {
    ...termsIn(before),
    ...Object.fromEntries(replaced.map((field) => [field, undefined])),
    ...Object.fromEntries(given.map(([field, value]) => [field, value ?? undefined])),
  };
  const terms = validate(z.object({ changes: truckSettingsSchema }), { changes: merged }).changes;
  if (changes.end && !isSameSetting(changes.end, before.end)) {
    const place = findFleetPlace(context, changes.end, "changes.end");
    if (typeof changes.end === "string") terms.end = endForAgent(context.map, place);
  }
  return BY_THE_CLOCK.some((field): boolean => changes[field] !== undefined) ? inFleetZone(terms) : terms;
}

/** What was set on the unit, such as a scale's calibration, stays with a device that only moves to another port. */
function editedDevices(before: KnownSettings, { gps, scale, map }: Changes): Partial<KnownSettings> {
  const isSameGps = !!gps?.port === !!before.gps?.port;
  const isSameScale = scale?.protocol === before.scale?.protocol;
  const newGps = gps ? (isSameGps ? { ...gps, ...before.gps, port: gps.port } : gps) : USUAL_GPS;
  return {
    gps: gps === undefined ? before.gps : newGps,
    scale: scale === undefined ? before.scale : scale ? { ...(isSameScale && before.scale), ...scale } : undefined,
    map: map === undefined ? before.map : (map ?? undefined),
  };
}

function warningsOf({ ledger }: AccessContext, { id, capacity }: KnownSettings): Warning[] {
  const aboard = ledger.journal.loadOf(id);
  const isOver = Object.entries(capacity).some(
    ([measure, room]) => (amountIn(aboard, measure) ?? 0) > room + LOAD_TOLERANCE,
  );
  return isOver ? [warning(["capacity"], because("truck.over-new-capacity"))] : [];
}

export const truckEdit = command({
  about:
    "Changes some of a truck's settings, each as a whole; null takes one away. Its unit takes them over when next in reach, " +
    "and gives back work that no longer fits. With the `revision` that was read, it refuses to overwrite a later edit.",
  args: z.strictObject({ id: name, changes: changesSchema, revision: count.optional() }),
  run(
    context: AccessContext,
    { id, changes, revision },
  ): { truck: TruckDetails; changes: FieldChange[]; warnings: Warning[] } {
    const { ledger } = context;
    requireInFleet(ledger, id);
    if (hostOf(ledger, id) !== undefined) requireNoDevices(changes, "changes.");
    const record = settingsRecordOf(ledger, id);
    const before = wantedSettings(record);
    const after = { ...editedTerms(context, before, changes), ...editedDevices(before, changes) };
    const fields = EDITABLE.filter((field): boolean => !isSameSetting(before[field], after[field]));
    if (fields.length > 0 && (revision ?? record.revision) !== record.revision) {
      const by = record.by ?? because("edit.another-program");
      throw new ConflictError(because("truck.edit-overtaken", { id, by })).at("revision", { quietly: true });
    }
    // The unit's file may give its shifts in another way than the office knows.
    const sent = SHIFT_FIELDS.some((field): boolean => fields.includes(field)) ? [...fields, ...SHIFT_FIELDS] : fields;
    if (sent.length > 0) editSettings(ledger, id, Object.fromEntries(sent.map((field) => [field, after[field]])));
    return {
      truck: truckDetails(context, id),
      changes: fields.map((field): FieldChange => ({ field, from: before[field] ?? null, to: after[field] ?? null })),
      warnings: fields.includes("capacity") ? warningsOf(context, after) : [],
    };
  },
});
