import type { Truck } from "@haulbid/shared/model/truck";
import {
  isSameSetting,
  isTermField,
  settingsOf,
  type TermField,
  termsIn,
  type UnitSettings,
  unitSettingsSchema,
} from "@haulbid/shared/model/truck-edits";
import { type TruckSettings, truckSettingsSchema } from "@haulbid/shared/model/truck-settings";
import { DAY_SECONDS, Zone } from "@haulbid/shared/model/zone";
import type { SettingEdit } from "@haulbid/shared/protocol/mail";
import { because, type Reason } from "@haulbid/shared/reasons/reason";
import type { Ledger } from "./ledger.ts";
import { requireTruck } from "./truck-entries.ts";

// A truck's settings, and the office's edits of them. An edit is kept after its unit has taken it, for a new database.

/** A settings file without its secrets. */
export type KnownSettings = TruckSettings & UnitSettings;
export type EditableField = TermField | "gps" | "scale" | "map";
export type SettingChanges = Partial<Pick<KnownSettings, EditableField>>;
type Edit = SettingEdit & { field: EditableField };

export interface SettingsRecord {
  /** What its unit works by: as it last told them, or else as they were issued. */
  settings: KnownSettings;
  edits: Edit[];
  /** The time of the last edit that the unit has taken. */
  takenUntil: number;
  /** How often the office has changed them, and who did last. */
  revision: number;
  by?: string;
}

/** To people, the three ways to give shifts are one. */
export function fieldsInWords(fields: string[]): Reason[] {
  const names = new Set(fields.map((field): string => field.replace(/^shifts?$/, "calendar")));
  return [...names].map((name): Reason => because(`truck-field.${name as Exclude<EditableField, "shift" | "shifts">}`));
}

function stored({ sql }: Ledger, truck: string): SettingsRecord | undefined {
  const body = sql<string>("SELECT body FROM truck_settings WHERE truck = ?").pluck().get(truck);
  return body === undefined ? undefined : JSON.parse(body);
}

/** For a truck that the first release added. Its unit tells a daily shift as the two times of the present one. */
function guessedFrom(truck: Truck): TruckSettings {
  const { shift, shifts } = truck;
  if (!shift || shifts || shift[1] - shift[0] > DAY_SECONDS) return settingsOf(truck);
  const [from, until] = shift.map((time): string => Zone.local().readingAt(time).slice(11, 16));
  return { ...settingsOf(truck), shift: [from, until] };
}

export function settingsRecordOf(ledger: Ledger, truck: string): SettingsRecord {
  const unedited = { edits: [], takenUntil: 0, revision: 0 };
  return stored(ledger, truck) ?? { settings: guessedFrom(requireTruck(ledger, truck).truck), ...unedited };
}

const differs = ({ field, value }: Edit, settings: KnownSettings): boolean => !isSameSetting(value, settings[field]);

/** As the office wants them. */
export function wantedSettings({ settings, edits }: SettingsRecord): KnownSettings {
  return { ...settings, ...Object.fromEntries(edits.map(({ field, value }) => [field, value])) };
}

/** The driver is the office's matter, and so counts at once. */
function save(ledger: Ledger, truck: Truck, record: SettingsRecord): void {
  const pending = record.edits.filter((edit): boolean => edit.field !== "driver" && differs(edit, record.settings));
  ledger.trucks.put({ ...truck, driver: wantedSettings(record).driver });
  ledger.trucks.setPending(
    truck.id,
    pending.map(({ field }): string => field),
  );
  ledger
    .sql(
      "INSERT INTO truck_settings VALUES (?, ?) ON CONFLICT DO UPDATE SET body = excluded.body WHERE body != excluded.body",
    )
    .run(truck.id, JSON.stringify(record));
}

function tellUnit(ledger: Ledger, truck: string, { edits, takenUntil }: SettingsRecord): void {
  const terms = edits.filter(({ field }): boolean => isTermField(field));
  if (ledger.can(truck, "settings") && terms.some(({ time }): boolean => time > takenUntil))
    ledger.instruct(truck, { kind: "settings", edits: terms });
}

/** Edits go by time and not by count, so that those made after a restore are later than any that a unit has. */
function edited(ledger: Ledger, record: SettingsRecord, changes: SettingChanges): SettingsRecord {
  const time = Math.max(
    ledger.clock.now(),
    ...[record.takenUntil, ...record.edits.map((one) => one.time)].map((last) => last + 0.001),
  );
  const made = Object.entries(changes).map(([field, value]): Edit => ({ field: field as EditableField, value, time }));
  const edits = [...record.edits.filter(({ field }): boolean => !(field in changes)), ...made];
  return { ...record, edits, revision: record.revision + 1, by: ledger.by };
}

/** A field that is undefined in `changes` is taken away. */
export function editSettings(ledger: Ledger, id: string, changes: SettingChanges): void {
  ledger.transact((): void => {
    const record = edited(ledger, settingsRecordOf(ledger, id), changes);
    save(ledger, requireTruck(ledger, id).truck, record);
    tellUnit(ledger, id, record);
  });
}

/** A new file. A unit that keeps its database must drop the earlier edits, and no file that is issued names the driver. */
export function registerTruck(ledger: Ledger, truck: Truck, settings: KnownSettings): void {
  const before = stored(ledger, truck.id) ?? { edits: [], takenUntil: 0, revision: -1 };
  const edits = before.edits.filter(({ field }): boolean => isTermField(field));
  const fields = [...edits.map(({ field }) => field), ...(settings.driver === undefined ? [] : ["driver" as const])];
  const changes = Object.fromEntries(fields.map((field) => [field, settings[field]]));
  ledger.transact((): void => save(ledger, truck, edited(ledger, { ...before, settings, edits }, changes)));
}

/** A file has been issued with these fields, of which its unit may never tell. */
export function noteIssued(ledger: Ledger, id: string, fields: EditableField[]): void {
  const record = settingsRecordOf(ledger, id);
  const wanted = wantedSettings(record);
  const settings = { ...record.settings, ...Object.fromEntries(fields.map((field) => [field, wanted[field]])) };
  const edits = record.edits.filter(({ field }): boolean => isTermField(field));
  ledger.transact((): void => save(ledger, requireTruck(ledger, id).truck, { ...record, settings, edits }));
}

function settingsTold(id: string, told: object | undefined): KnownSettings | undefined {
  const terms = told && truckSettingsSchema.safeParse(termsIn({ ...told, id })).data;
  return terms && { ...unitSettingsSchema.safeParse(told).data, ...terms };
}

/** What a truck shows of the settings of a unit that does not tell them. */
function shownBy(truck: Truck): Partial<TruckSettings> {
  const { capacity, costPerKm, skills, vehicle, end } = settingsOf(truck);
  return { capacity, costPerKm, skills, vehicle, end };
}

/** Enters what a unit says of itself as it greets, and sends it the edits that it lacks. */
export function noteSettings(ledger: Ledger, truck: Truck, told: { settings?: object; editedAt?: number }): void {
  const { id } = truck;
  const [before, own, takenUntil] = [stored(ledger, id), settingsTold(id, told.settings), told.editedAt ?? 0];
  const settings = own ?? (before && { ...before.settings, ...shownBy(truck) });
  if (!settings) {
    ledger.trucks.put(truck);
    return;
  }
  const { edits: all = [], revision = 0, by } = before ?? {};
  const overruled = all.filter(
    (edit) => own && isTermField(edit.field) && edit.time <= takenUntil && differs(edit, own),
  );
  const edits = all.filter((edit) => !overruled.includes(edit) && (isTermField(edit.field) || differs(edit, settings)));
  const record = { settings, edits, takenUntil, revision, by };
  save(ledger, truck, record);
  tellUnit(ledger, id, record);
  if (overruled.length === 0) return;
  const why = because("alert.own-settings", { fields: fieldsInWords(overruled.map(({ field }): string => field)) });
  ledger.alerts.raise({ kind: "settings", time: ledger.clock.now(), truck: id, why });
}
