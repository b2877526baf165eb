import { UserError } from "@haulbid/shared/input/errors";
import type { Place } from "@haulbid/shared/model/place";
import type { Truck } from "@haulbid/shared/model/truck";
import {
  isSameSetting,
  isTermField,
  settingsOf,
  type TermField,
  type UnitSettings,
} from "@haulbid/shared/model/truck-edits";
import { SHIFT_FIELDS, type TruckSettings, truckSettingsSchema } from "@haulbid/shared/model/truck-settings";
import type { Measures } from "@haulbid/shared/model/units";
import type { SettingEdit } from "@haulbid/shared/protocol/mail";
import { findPlace } from "@haulbid/shared/travel/find-place";
import type { Uses } from "../context.ts";
import type { OfficeEdits } from "../store/agent-store.ts";
import { presentTruck } from "./present-truck.ts";

/** A unit's settings file, without its secrets. */
export interface OwnSettings {
  terms: TruckSettings;
  unit: UnitSettings;
}

type Edited = OfficeEdits["fields"][number];

interface InForce {
  edits: OfficeEdits["fields"];
  settings: TruckSettings;
  truck(): Truck;
}

const withItsGroup = (field: string): readonly TermField[] =>
  SHIFT_FIELDS.some((one): boolean => one === field) ? SHIFT_FIELDS : [field as TermField];

/** The truck's terms: its own, under the office's edits. Of the two, a field follows the one that changed it last. */
export class Terms {
  private inForce?: InForce;

  constructor(
    private readonly own: Uses<"truck" | "kgPer" | "map" | "clock" | "log"> & { file?: OwnSettings },
    private readonly edits: () => OfficeEdits | undefined,
  ) {}

  readonly truck = (): Truck => (this.edited() ?? this.own).truck();

  get kgPer(): Measures {
    return (this.edited()?.settings ?? this.own).kgPer;
  }

  /** For the greeting. */
  get told(): { settings?: TruckSettings & UnitSettings; editedAt?: number } {
    const { file } = this.own;
    const terms = this.edited()?.settings ?? file?.terms;
    return { settings: terms && { ...file?.unit, ...terms }, editedAt: this.edits()?.time };
  }

  /** Those whose fields have not been changed in the file since. */
  standing(fields: Edited[]): Edited[] {
    const terms = this.own.file?.terms;
    const overtaken = fields
      .filter(({ field, replaced }): boolean => !!terms && !isSameSetting(terms[field as TermField], replaced))
      .flatMap(({ field }): readonly string[] => withItsGroup(field));
    return fields.filter(({ field }): boolean => !overtaken.includes(field));
  }

  /** Undefined if the letter holds nothing new. */
  after(letter: SettingEdit[]): OfficeEdits | undefined {
    const { time: takenUntil = 0, fields = [] } = this.edits() ?? {};
    const fresh = letter.filter(({ time }): boolean => time > takenUntil);
    if (fresh.length === 0) return undefined;
    const own = this.ownTerms();
    const taken = fresh.flatMap(({ field, value }): Edited | [] =>
      isTermField(field) ? { field, value: value ?? undefined, replaced: own[field] } : [],
    );
    const kept = this.standing(fields).filter(({ field }): boolean => !taken.some((edit) => edit.field === field));
    return { time: Math.max(...fresh.map(({ time }): number => time)), fields: [...kept, ...taken] };
  }

  private ownTerms(): TruckSettings {
    const { file, truck, kgPer } = this.own;
    return file?.terms ?? { ...settingsOf(truck()), kgPer };
  }

  private edited(): InForce | undefined {
    const fields = this.edits()?.fields;
    if (fields && fields !== this.inForce?.edits) this.inForce = this.apply(fields);
    return fields && this.inForce;
  }

  private apply(edits: Edited[]): InForce {
    const { clock, log } = this.own;
    let [settings, end] = [this.ownTerms(), this.own.truck().end];
    // What goes makes room first, as a shift does for a calendar.
    const inTurn = this.standing(edits).sort((a, b) => Number(a.value !== undefined) - Number(b.value !== undefined));
    for (const { field, value } of inTurn) {
      const next = truckSettingsSchema.safeParse({ ...settings, [field]: value }).data;
      const nextEnd = field === "end" ? this.placeOf(next?.end) : end;
      if (next && nextEnd !== null) [settings, end] = [next, nextEnd];
      else log.warn({ field }, "cannot use the office's edit of this setting, and keeps its own");
    }
    return { edits, settings, truck: presentTruck(settings, end, (): number => clock.now()) };
  }

  /** Null where the unit's map has no such place. */
  private placeOf(wanted: TruckSettings["end"]): Place | undefined | null {
    try {
      return wanted === undefined ? undefined : findPlace(this.own.map, wanted, "end");
    } catch (error) {
      if (error instanceof UserError) return null;
      throw error;
    }
  }
}
